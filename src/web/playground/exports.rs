//! What the playground puts into the Export dialog.

use std::rc::Rc;

use cpedf_charts::{Chart, GanttChart, Printed};
use cpedf_files::write;
use cpedf_session::{Run, ValidDraft, naming};

use crate::web::dialogs::Export;
use crate::web::workers::FileFormat;

/// In the pixels of an exported figure.
const CHART_HEIGHT: f64 = 230.0;
const LANE_HEIGHT: f64 = 34.0;

pub fn task_set(valid: &Rc<ValidDraft>) -> Export {
    Export::new("Task set")
        .task_file("JSON", "tasks.json", FileFormat::Json, valid.document.clone())
        .task_file("CSV", "tasks.csv", FileFormat::Csv, valid.document.clone())
        .task_file("SimSo XML", "tasks.xml", FileFormat::Simso, valid.document.clone())
}

pub fn figure(caption: String, chart: impl Chart + 'static) -> Printed {
    Printed(vec![(caption, Rc::new(chart), CHART_HEIGHT)])
}

/// Every schedule that is on show, each with its label.
pub fn schedules(valid: &Rc<ValidDraft>, runs: &Rc<Vec<Run>>, charts: &[GanttChart]) -> Export {
    let captions: Rc<[String]> = runs.iter().map(|run| naming::caption(valid, &run.assessment)).collect();
    let parts = captions.iter().zip(charts).map(|(caption, chart)| {
        let plain: Rc<dyn Chart> =
            Rc::new(GanttChart { pointed_task: None, chosen_release: None, ..chart.clone() });
        (caption.clone(), plain, chart.height_with_lanes_of(LANE_HEIGHT))
    });
    let (from, to) = charts[0].window.ticks();
    let [latex, jobs] = [(); 2].map(|()| (valid.document.clone(), runs.clone(), captions.clone()));
    Export::new("Schedule")
        .picture("schedule", Printed(parts.collect()))
        .text("LaTeX", "schedule.tex", move || {
            write::rtsched(&latex.0, &labelled(&latex.1, &latex.2), from, to)
        })
        .text("Jobs CSV", "jobs.csv", move || Ok(write::jobs_csv(&jobs.0, &labelled(&jobs.1, &jobs.2))))
}

fn labelled<'a>(runs: &'a [Run], captions: &'a [String]) -> Vec<write::Labelled<'a>> {
    captions.iter().zip(runs).map(|(caption, run)| (caption.as_str(), &run.timeline.schedule)).collect()
}

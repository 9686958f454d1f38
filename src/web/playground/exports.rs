//! What the playground puts up for export, under Share.

use std::rc::Rc;

use cpedf_charts::{Chart, GanttChart, Printed, PrintedChart};
use cpedf_core::model::{Document, Error, Ticks};
use cpedf_files::write;
use cpedf_session::{Run, ValidDraft, naming};

use crate::web::dialogs::Export;
use crate::web::workers::FileFormat;

// Both heights are in the pixels of an exported figure.
const CHART_HEIGHT: f64 = 230.0;
const LANE_HEIGHT: f64 = 34.0;

pub fn task_set(valid: &Rc<ValidDraft>) -> Export {
    Export::new("Task set")
        .task_file("JSON", "tasks.json", FileFormat::Json, valid.document.clone())
        .task_file("CSV", "tasks.csv", FileFormat::Csv, valid.document.clone())
        .task_file("SimSo XML", "tasks.xml", FileFormat::Simso, valid.document.clone())
}

pub fn figure(caption: String, chart: impl Chart + 'static) -> Printed {
    Printed::single(caption, Rc::new(chart), CHART_HEIGHT)
}

/// Every schedule that is on show, each with its caption. There is one chart for each run.
pub fn schedules(valid: &Rc<ValidDraft>, runs: &Rc<Vec<Run>>, charts: &[GanttChart]) -> Export {
    let captions: Rc<[String]> = runs.iter().map(|run| naming::caption(valid, &run.assessment)).collect();
    let picture = gantt_picture(&captions, charts);
    let (from, to) = charts[0].viewport.ticks();
    let for_latex = CaptionedRuns { document: valid.document.clone(), runs: runs.clone(), captions };
    let for_csv = for_latex.clone();
    Export::new("Schedule")
        .picture("schedule", picture)
        .text("LaTeX", "schedule.tex", move || for_latex.latex(from, to))
        .text("Jobs CSV", "jobs.csv", move || Ok(for_csv.jobs_csv()))
}

/// The charts one below the other, without the marks that follow the pointer.
fn gantt_picture(captions: &[String], charts: &[GanttChart]) -> Printed {
    let parts = captions.iter().zip(charts).map(|(caption, chart)| {
        let unmarked = GanttChart { pointed_task: None, chosen_job: None, with_axis: true, ..chart.clone() };
        let height = unmarked.height_with_lanes_of(LANE_HEIGHT);
        PrintedChart { caption: caption.clone(), chart: Rc::new(unmarked), height }
    });
    Printed::stacked(parts.collect())
}

/// What the writers of text files need. It is kept until the user asks for a file.
#[derive(Clone)]
struct CaptionedRuns {
    document: Rc<Document>,
    runs: Rc<Vec<Run>>,
    captions: Rc<[String]>,
}

impl CaptionedRuns {
    fn latex(&self, from: Ticks, to: Ticks) -> Result<String, Error> {
        write::rtsched(&self.document, &self.labelled(), from, to)
    }

    fn jobs_csv(&self) -> String {
        write::jobs_csv(&self.document, &self.labelled())
    }

    fn labelled(&self) -> Vec<write::Labelled<'_>> {
        let pairs = self.captions.iter().zip(self.runs.iter());
        pairs.map(|(label, run)| write::Labelled { label, schedule: &run.timeline.schedule }).collect()
    }
}

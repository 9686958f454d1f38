//! What the playground puts into the Export dialog.

use std::rc::Rc;

use super::schedule::Lane;
use crate::chart::{Chart, GanttChart, Printed};
use crate::formats::write;
use crate::schedule::Timeline;
use crate::session::Checked;
use crate::web::dialogs::Offer;
use crate::web::workers::FileFormat;

pub fn task_set(checked: &Rc<Checked>) -> Offer {
    Offer::new("Task set")
        .task_file("JSON", "tasks.json", FileFormat::Json, checked.document.clone())
        .task_file("CSV", "tasks.csv", FileFormat::Csv, checked.document.clone())
        .task_file("SimSo XML", "tasks.xml", FileFormat::Simso, checked.document.clone())
}

fn labelled(timelines: &[(String, Rc<Timeline>)]) -> Vec<write::Labelled<'_>> {
    timelines.iter().map(|(label, timeline)| (label.as_str(), &timeline.schedule)).collect()
}

pub fn schedule(checked: &Rc<Checked>, lanes: &[Lane], charts: &[GanttChart]) -> Offer {
    let caption = |lane: &Lane| format!("{}, α = {}", lane.title, checked.document.alpha);
    let parts = lanes.iter().zip(charts).map(|(lane, chart)| {
        let plain: Rc<dyn Chart> =
            Rc::new(GanttChart { pointed_task: None, chosen_release: None, ..chart.clone() });
        (caption(lane), plain, chart.natural_height())
    });
    let timelines: Rc<[_]> = lanes.iter().map(|lane| (caption(lane), lane.timeline.clone())).collect();
    let [latex, jobs] = [(); 2].map(|()| (checked.document.clone(), timelines.clone()));
    let (from, to) = charts[0].window.ticks();
    Offer::new("Schedule")
        .picture("schedule", Printed(parts.collect()))
        .text("LaTeX", "schedule.tex", move || write::rtsched(&latex.0, &labelled(&latex.1), from, to))
        .text("Jobs CSV", "jobs.csv", move || Ok(write::jobs_csv(&jobs.0, &labelled(&jobs.1))))
}

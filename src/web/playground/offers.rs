//! What the playground puts into the Export dialog.

use std::rc::Rc;

use super::schedule::Lane;
use crate::chart::{Chart, GanttChart, Printed};
use crate::formats::write;
use crate::session::Checked;
use crate::web::browser::files::download_text;
use crate::web::dialogs::Offer;

pub fn task_set(checked: &Rc<Checked>) -> Offer {
    let [json, csv, simso] = [(); 3].map(|()| checked.document.clone());
    Offer::new("Task set")
        .text("JSON", "tasks.json", move || Ok(write::json(&json)))
        .text("CSV", "tasks.csv", move || Ok(write::csv(&csv)))
        .format("SimSo XML", move || {
            let written = write::simso(&simso)?;
            download_text("tasks.xml", "application/xml", &written.text).map(|()| written.warnings)
        })
}

/// The pictures show every lane; LaTeX and CSV are of the first.
pub fn schedule(checked: &Rc<Checked>, lanes: &[Lane], charts: &[GanttChart]) -> Offer {
    let parts = lanes.iter().zip(charts).map(|(lane, chart)| {
        let plain: Rc<dyn Chart> =
            Rc::new(GanttChart { pointed_task: None, chosen_release: None, ..chart.clone() });
        (format!("{}, α = {}", lane.title, checked.document.alpha), plain, chart.natural_height())
    });
    let [latex, jobs] = [(); 2].map(|()| (checked.document.clone(), lanes[0].timeline.clone()));
    let (from, to) = charts[0].window.ticks();
    Offer::new("Schedule")
        .picture("schedule", Printed(parts.collect()))
        .text("LaTeX", "schedule.tex", move || write::rtsched(&latex.0, &latex.1.schedule, from, to))
        .text("Jobs CSV", "jobs.csv", move || Ok(write::jobs_csv(&jobs.0, &jobs.1.schedule)))
}

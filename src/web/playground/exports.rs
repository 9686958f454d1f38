//! What the playground puts up for export, under Share.

use std::rc::Rc;

use cpedf_charts::{Chart, GanttChart, Printed, PrintedChart};
use cpedf_core::evaluation::Run;
use cpedf_core::model::Document;
use cpedf_core::policy::Evidence;
use cpedf_files::write::{self, RTSCHED_NOTE};
use cpedf_scene::{Extra, Part, Scene};
use cpedf_sentences::naming;

use super::Shown;
use super::demand::DemandPicture;
use super::responses::ResponsePicture;
use super::schedule::Stage;
use crate::web::dialogs::Export;
use crate::web::workers::FileFormat;

// These are in the pixels of an exported figure.
const CHART_HEIGHT: f64 = 230.0;
const LANE_HEIGHT: f64 = 34.0;
const WIDEST_CHART: f64 = 838.0;

impl Shown {
    /// The task set, and each chart that is on show, as it is on show.
    pub fn exports(&self, scene: &Scene) -> Vec<Export> {
        let Some(workbench) = scene.workbench() else { return Vec::new() };
        let viewpoint = &workbench.viewpoint;
        let parts = scene.parts();
        let mut exports = Vec::from_iter(workbench.editor.current().map(|valid| task_set(&valid.document)));
        if let Some(evaluation) = self.evaluation.as_ref().filter(|_| parts.has(Part::Test)) {
            let (valid, report) = (&self.valid, &evaluation.report);
            let mut add = |title, stem, subject: &str, chart: Rc<dyn Chart>| {
                let caption = format!("{subject}: {}", naming::caption(valid, &report.assessment));
                exports.push(Export::new(title).picture(stem, Printed::single(caption, chart, CHART_HEIGHT)));
            };
            let window = match &report.evidence {
                Evidence::Demand(evidence) => {
                    let wants_other = viewpoint.extras.contains(&Extra::Inequality);
                    let picture = DemandPicture::new(valid, report, evidence, self.focus, wants_other);
                    let place = picture.place(&viewpoint.test);
                    add(
                        "Demand chart",
                        "demand",
                        picture.inequality.name,
                        Rc::new(picture.chart(place, WIDEST_CHART)),
                    );
                    picture.point(place.l).map(|worst| picture.window(&worst, viewpoint.test.b))
                }
                Evidence::Responses(responses) => {
                    let picture = ResponsePicture::new(valid, report, responses, viewpoint.test.task);
                    let subject = format!("Time demand of {}", picture.name());
                    add("Time-demand chart", "time-demand", &subject, Rc::new(picture.chart.clone()));
                    picture.window()
                }
            };
            if let Some(window) = window.filter(|_| parts.has(Part::Window)) {
                add("Window", "window", &window.title, Rc::new(window.chart));
            }
        }
        if !self.runs.is_empty() {
            exports.push(self.schedules(&Stage::new(self, &viewpoint.schedule).charts(scene.present)));
        }
        exports
    }

    /// There is one chart for each run.
    fn schedules(&self, charts: &[GanttChart]) -> Export {
        let valid = self.scheduled();
        let captions: Rc<[String]> =
            self.runs.iter().map(|run| naming::caption(valid, &run.assessment)).collect();
        let picture = gantt_picture(&captions, charts);
        let (from, to) = charts[0].viewport.ticks();
        let (document, runs) = (valid.document.clone(), self.runs.clone());
        let latex = {
            let (document, runs, captions) = (document.clone(), runs.clone(), captions.clone());
            move || write::rtsched(&document, &labelled(&captions, &runs), from, to)
        };
        let mut export = Export::new("Schedule")
            .picture("schedule", picture)
            .text("LaTeX", "schedule.tex", latex)
            .text("Jobs CSV", "jobs.csv", move || {
                Ok(write::jobs_csv(&document, &labelled(&captions, &runs)))
            });
        export.note = Some(format!("Pictures and LaTeX show the range that is on screen. {RTSCHED_NOTE}"));
        export
    }
}

fn task_set(document: &Rc<Document>) -> Export {
    Export::new("Task set")
        .task_file("JSON", "tasks.json", FileFormat::Json, document.clone())
        .task_file("CSV", "tasks.csv", FileFormat::Csv, document.clone())
        .task_file("SimSo XML", "tasks.xml", FileFormat::Simso, document.clone())
}

/// The charts one below the other, each with an axis of its own.
fn gantt_picture(captions: &[String], charts: &[GanttChart]) -> Printed {
    let parts = captions.iter().zip(charts).map(|(caption, chart)| {
        let with_axis = GanttChart { with_axis: true, ..chart.clone() };
        let height = with_axis.height_with_lanes_of(LANE_HEIGHT);
        PrintedChart { caption: caption.clone(), chart: Rc::new(with_axis), height }
    });
    Printed::stacked(parts.collect())
}

fn labelled<'a>(captions: &'a [String], runs: &'a [Run]) -> Vec<write::Labelled<'a>> {
    let pairs = captions.iter().zip(runs);
    pairs.map(|(label, run)| write::Labelled { label, schedule: &run.timeline.schedule }).collect()
}

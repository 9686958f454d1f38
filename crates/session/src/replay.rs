//! Releases that the page plays to show a miss. They stand in for the user's own without replacing them.

use std::rc::Rc;

use cpedf_core::model::limits::MAX_TICKS;
use cpedf_core::model::{Error, Pattern, PlannedJob, Ticks};
use cpedf_core::policy::{Assessment, Report};
use cpedf_core::schedule::Arrival;

use super::{Headline, Run, ValidDraft};

#[derive(Clone, PartialEq)]
pub struct Replay {
    /// The user's tasks with these releases. Its ticks may differ from the user's own.
    pub valid: Rc<ValidDraft>,
    /// Under the scheduler on show.
    pub run: Run,
    /// Tells one press of the button from the next.
    pub serial: u32,
    original: Rc<ValidDraft>,
}

impl Replay {
    /// Releases that are known to miss.
    pub fn new(original: &Rc<ValidDraft>, report: &Report, releases: Vec<PlannedJob>) -> Result<Self, Error> {
        let valid = original.with_pattern(Pattern::custom(releases))?;
        let arrivals = Arrival::list(&valid.document.custom_jobs(), valid.set.scale);
        let deadlines = arrivals.iter().map(|arrival| arrival.time + valid.set.tasks[arrival.task].deadline);
        // Long enough for a late job to finish as well.
        let until = (2 * deadlines.max().unwrap_or(1)).min(MAX_TICKS);
        Ok(Self {
            run: run_on(&valid, original, &report.assessment, until),
            valid: valid.into(),
            serial: 0,
            original: original.clone(),
        })
    }

    pub fn numbered(self, serial: u32) -> Self {
        Self { serial, ..self }
    }

    /// The same releases under another scheduler, as assessed for the user's own draft.
    pub fn run_under(&self, assessment: &Assessment) -> Run {
        run_on(&self.valid, &self.original, assessment, self.run.timeline.schedule.until)
    }

    /// Any edit since makes its words untrue.
    pub fn is_of(&self, valid: &ValidDraft) -> bool {
        self.original.document == valid.document
    }

    /// Where playing stops, which is at the miss.
    pub fn stops_at(&self) -> Ticks {
        self.run.timeline.schedule.first_miss().map_or(0, |job| job.deadline)
    }

    /// How far the chart has to reach.
    pub fn ends_at(&self) -> Ticks {
        let late_finish = self.run.timeline.schedule.first_miss().and_then(|job| job.finish);
        late_finish.unwrap_or(self.stops_at())
    }

    /// It names the miss on show, if there is one.
    pub fn headline(&self) -> Option<Headline> {
        let Ok(Some(late)) = self.run.first_miss(&self.valid) else { return None };
        Some(Headline::of_run(&self.valid, "In the pattern below", late))
    }
}

/// `assessment` is of the `original` draft, so its chunks have to follow the change of ticks.
fn run_on(valid: &ValidDraft, original: &ValidDraft, assessment: &Assessment, until: Ticks) -> Run {
    let mut assessment = assessment.clone();
    if let Some(chunking) = &mut assessment.rule.control.chunking {
        for length in &mut chunking.lengths {
            *length = valid.set.scale.converted(*length, original.set.scale);
        }
    }
    Run::on(valid, &assessment, &valid.document.pattern, until)
}

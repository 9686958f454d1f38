//! Releases that the page plays to show a miss. They stand in for the user's own without replacing them.

use std::rc::Rc;

use cpedf_core::evaluation::{LateJob, Run};
use cpedf_core::model::limits::MAX_TICKS;
use cpedf_core::model::{Error, Pattern, Scale, Ticks};
use cpedf_core::policy::Assessment;
use cpedf_core::schedule::Arrival;
use cpedf_editor::ValidDraft;

#[derive(Clone, PartialEq)]
pub struct Replay {
    /// The user's tasks with these releases. Its ticks may differ from the user's own.
    pub valid: Rc<ValidDraft>,
    /// Under the scheduler on show.
    pub run: Run,
    /// `None` if these releases have no miss, as in a link that was edited by hand.
    pub late: Option<LateJob>,
    /// That of the user's own draft, on which schedulers are assessed.
    original_scale: Scale,
}

impl Replay {
    pub fn new(original: &ValidDraft, assessment: &Assessment, releases: Pattern) -> Result<Self, Error> {
        let valid = original.with_pattern(releases)?;
        let arrivals = Arrival::list(&valid.document.custom_jobs(), valid.set.scale);
        let deadlines = arrivals.iter().map(|arrival| arrival.time + valid.set.tasks[arrival.task].deadline);
        // Long enough for a late job to finish as well.
        let until = (2 * deadlines.max().unwrap_or(1)).min(MAX_TICKS);
        let original_scale = original.set.scale;
        let run = Run::rescaled(&valid.set, assessment, original_scale, &valid.document.pattern, until);
        let late = run.first_miss(&valid.set).unwrap_or_default();
        Ok(Self { valid: valid.into(), run, late, original_scale })
    }

    /// The same releases under another scheduler.
    pub fn run_under(&self, assessment: &Assessment) -> Run {
        let ValidDraft { set, document, .. } = &*self.valid;
        Run::rescaled(
            set,
            assessment,
            self.original_scale,
            &document.pattern,
            self.run.timeline.schedule.until,
        )
    }

    /// Where playing stops.
    pub fn missed_deadline(&self) -> Option<Ticks> {
        self.late.as_ref().map(|late| late.job.deadline)
    }

    /// How far the chart has to reach.
    pub fn late_finish(&self) -> Option<Ticks> {
        self.late.as_ref().map(|LateJob { job, .. }| job.finish.unwrap_or(job.deadline))
    }
}

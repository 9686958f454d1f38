//! One run of the dispatcher, as a Gantt chart shows it.

use std::rc::Rc;

use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Pattern, PlannedJob, Ticks};
use cpedf_core::policy::Assessment;
use cpedf_core::schedule::{Arrival, Job, Timeline, arrivals, default_horizon};
use cpedf_core::search::{Unreal, in_real_time};

use super::{ValidDraft, naming};

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub title: String,
    pub assessment: Rc<Assessment>,
    pub timeline: Rc<Timeline>,
}

/// The job that misses first in a run.
pub struct LateJob {
    pub job: Job,
    /// Real releases that lead to its miss, if a custom pattern can hold them.
    pub releases: Option<Vec<PlannedJob>>,
}

impl Run {
    /// Runs the document's releases. Unless the user has set the end, the run goes half as far again as the time
    /// `interest`, if that is affordable.
    pub fn new(valid: &ValidDraft, assessment: &Assessment, interest: Option<Ticks>) -> Self {
        let pattern = &valid.document.pattern;
        let at_least = interest.map_or(0, |time| time.saturating_add(time / 2));
        let until = valid.until_ticks().unwrap_or_else(|| default_horizon(&valid.set, pattern, at_least));
        Self::on(valid, assessment, pattern, until)
    }

    pub fn on(valid: &ValidDraft, assessment: &Assessment, pattern: &Pattern, until: Ticks) -> Self {
        let mut title = naming::title(&valid.set, assessment);
        if !assessment.is_chosen {
            let is_unworkable = assessment.unworkable_chunk(&valid.set).is_some();
            let trouble = if is_unworkable { "cannot run your chunks" } else { "found nothing" };
            title += &format!(" {trouble}; shown is {}", naming::control(valid, assessment));
        }
        Self {
            title,
            assessment: assessment.clone().into(),
            timeline: Timeline::run(&valid.set, &assessment.rule, arrivals(&valid.set, pattern), until)
                .into(),
        }
    }

    pub fn has_real_miss(&self, valid: &ValidDraft) -> bool {
        matches!(self.first_miss(valid), Ok(Some(_)))
    }

    /// `None` if no job misses. A miss in a stored pattern with ranks counts only if it can really happen.
    pub fn first_miss(&self, valid: &ValidDraft) -> Result<Option<LateJob>, Unreal> {
        let schedule = &self.timeline.schedule;
        let Some(job) = self.timeline.first_miss() else { return Ok(None) };
        let earlier_jobs = || schedule.jobs().take_while(|other| other.release < job.deadline);
        if earlier_jobs().nth(MAX_CUSTOM_RELEASES).is_some() {
            return Ok(Some(LateJob { job, releases: None }));
        }
        let has_ranks = earlier_jobs().any(|other| other.rank > 0);
        let releases = if has_ranks {
            in_real_time(&valid.set, &self.assessment.rule, schedule)?.jobs()
        } else {
            Arrival::planned(&schedule.releases_before(job.deadline), valid.set.scale)
        };
        Ok(Some(LateJob { job, releases: Some(releases) }))
    }
}

//! One run of the dispatcher, as a Gantt chart shows it.

use std::rc::Rc;

use crate::model::limits::MAX_CUSTOM_RELEASES;
use crate::model::{Pattern, PlannedJob, Scale, TaskSet, Ticks};
use crate::policy::Assessment;
use crate::schedule::{Arrival, Job, Timeline, arrivals};
use crate::search::{Unreal, in_real_time};

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub assessment: Rc<Assessment>,
    pub timeline: Rc<Timeline>,
}

/// The job that misses first in a run.
#[derive(Clone, Debug, PartialEq)]
pub struct LateJob {
    pub job: Job,
    /// Real releases that lead to its miss, if a custom pattern can hold them.
    pub releases: Option<Vec<PlannedJob>>,
}

impl Run {
    pub fn new(set: &TaskSet, assessment: Assessment, pattern: &Pattern, until: Ticks) -> Self {
        let timeline = Timeline::run(set, &assessment.rule, arrivals(set, pattern), until).into();
        Self { assessment: assessment.into(), timeline }
    }

    /// For an `assessment` that was made on the ticks of `scale`, which may not be those of `set`.
    pub fn rescaled(
        set: &TaskSet,
        assessment: &Assessment,
        scale: Scale,
        pattern: &Pattern,
        until: Ticks,
    ) -> Self {
        Self::new(set, on_scale(assessment, scale, set.scale), pattern, until)
    }

    /// `None` if no job misses. A miss in a stored pattern with ranks counts only if it can really happen.
    pub fn first_miss(&self, set: &TaskSet) -> Result<Option<LateJob>, Unreal> {
        let schedule = &self.timeline.schedule;
        let Some(job) = self.timeline.first_miss() else { return Ok(None) };
        let earlier_jobs = || schedule.jobs().take_while(|other| other.release < job.deadline);
        if earlier_jobs().nth(MAX_CUSTOM_RELEASES).is_some() {
            return Ok(Some(LateJob { job, releases: None }));
        }
        let has_ranks = earlier_jobs().any(|other| other.rank > 0);
        let releases = if has_ranks {
            in_real_time(set, &self.assessment.rule, schedule)?.jobs()
        } else {
            Arrival::planned(&schedule.releases_before(job.deadline), set.scale)
        };
        Ok(Some(LateJob { job, releases: Some(releases) }))
    }
}

/// The lengths of chunks have to follow a change of ticks.
pub(super) fn on_scale(assessment: &Assessment, from: Scale, to: Scale) -> Assessment {
    let mut assessment = assessment.clone();
    if let Some(chunking) = &mut assessment.rule.control.chunking {
        for length in &mut chunking.lengths {
            *length = to.converted(*length, from);
        }
    }
    assessment
}

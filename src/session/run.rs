//! One run of the dispatcher, as a Gantt chart shows it.

use std::rc::Rc;

use super::{ValidDraft, naming};
use crate::model::{Pattern, Ticks};
use crate::policy::Assessment;
use crate::schedule::{Schedule, Timeline, arrivals, default_horizon};

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub title: String,
    pub assessment: Rc<Assessment>,
    pub timeline: Rc<Timeline>,
}

impl Run {
    /// On the document's releases, reaching past `interest` if that is affordable.
    pub fn new(valid: &ValidDraft, assessment: &Assessment, interest: Option<Ticks>) -> Self {
        let pattern = &valid.document.pattern;
        let at_least = interest.map_or(0, |time| time.saturating_add(time / 2));
        let until = valid.until_ticks().unwrap_or_else(|| default_horizon(&valid.set, pattern, at_least));
        Self::on(valid, assessment, pattern, until)
    }

    pub fn on(valid: &ValidDraft, assessment: &Assessment, pattern: &Pattern, until: Ticks) -> Self {
        let schedule = Schedule::run(&valid.set, &assessment.rule, arrivals(&valid.set, pattern), until);
        // A policy that found nothing runs the table's X, and must not pass for more than that.
        let fallback = if assessment.is_chosen { "" } else { " found nothing: your X" };
        Self {
            title: naming::title(&valid.set, assessment) + fallback,
            assessment: assessment.clone().into(),
            timeline: Timeline::new(schedule, valid.set.tasks.len()).into(),
        }
    }
}

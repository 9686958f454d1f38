//! The worst case that a test assumes, as releases for the dispatcher to try.

use super::{Evidence, Report};
use crate::analysis::{Bound, Demand, Iteration, Responses, Verdict};
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, TaskSet, Ticks};
use crate::schedule::{Scenario, Stream};

impl Report {
    /// The scenario in which the test first fails, or else the guarded test. `None` if neither is known to fail.
    pub fn worst_case(&self, set: &TaskSet) -> Option<Scenario> {
        match &self.evidence {
            Evidence::Demand(evidence) => {
                self.window(set, evidence.first_failure.or(evidence.guarded_failure)?)
            }
            Evidence::Responses(responses) => {
                Some(self.critical_instant(set, responses, responses.first(Verdict::Fails)?))
            }
        }
    }

    /// The window of length `l`: the blocker first, tasks with X = 0 just after, those with X = 1 at the worst b.
    pub fn window(&self, set: &TaskSet, l: Ticks) -> Option<Scenario> {
        let evidence = self.demand()?;
        let control = &self.rule().control;
        // If only the guarded test fails, it is that test's window which is of interest.
        let only_guarded_fails = evidence.guarded_failure.is_some();
        let guarded = only_guarded_fails.then(|| Demand::guarded(&set.with_x(&control.x)));
        let demand = guarded.as_ref().unwrap_or(&evidence.demand);
        let worst_b = demand.at(l, &mut Budget::frame()).ok()?.worst_b;
        let mut streams = Vec::new();
        for task in set.deadline_order().into_iter().rev() {
            let deadline = set.tasks[task].deadline;
            if deadline <= l {
                let first = if control.x[task] { worst_b } else { 0 };
                streams.push(Stream { task, first, last: l - deadline });
            }
        }
        // Eq. (7) as published counts no delay for the blocker.
        let blocker_pays = only_guarded_fails || control.chunking.is_some();
        let opening = self.opening(set, demand.blocker(l), blocker_pays);
        Some(Scenario { until: l, opening, streams })
    }

    /// The blocker first, and then the task at `place` together with all above it.
    pub fn critical_instant(&self, set: &TaskSet, responses: &Responses, place: usize) -> Scenario {
        let level = responses.levels[place];
        let release = Iteration::new(responses, place).release();
        let until = match responses.bounds[place] {
            Bound::At { response, .. } => release + response,
            Bound::Overloaded | Bound::Unknown { .. } => level.deadline,
        };
        let last = (until - 1).min(MAX_TICKS);
        let streams =
            responses.levels[..=place].iter().rev().map(|level| Stream { task: level.task, first: 0, last });
        Scenario { until, opening: self.opening(set, level.blocker, true), streams: streams.collect() }
    }

    /// The tasks that start before the window. A blocker that `pays` its delay needs a less urgent job to preempt.
    fn opening(&self, set: &TaskSet, blocker: Option<usize>, pays: bool) -> Vec<usize> {
        let Some(blocker) = blocker else { return Vec::new() };
        let least_urgent = self.rule().order.least_urgent(set);
        if pays && self.rule().can_preempt(set, blocker, least_urgent) {
            vec![least_urgent, blocker]
        } else {
            vec![blocker]
        }
    }
}

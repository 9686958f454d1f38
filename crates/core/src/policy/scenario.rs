//! The worst case that a test assumes, as releases for the dispatcher to try.

use super::{Evidence, Report};
use crate::analysis::{Bound, Demand, Iteration, Point, Responses, Verdict};
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, TaskSet};
use crate::schedule::{Scenario, Stream};

impl Report {
    /// The scenario in which the test first fails, or else the guarded test. `None` if neither is known to fail.
    pub fn worst_case(&self, set: &TaskSet) -> Option<Scenario> {
        match &self.evidence {
            Evidence::Demand(evidence) => {
                let l = evidence.first_failure.or(evidence.guarded_failure)?;
                let guarded = evidence.guarded_failure.map(|_| evidence.demand.with_guard());
                let demand = guarded.as_ref().unwrap_or(&evidence.demand);
                let point = demand.at(l, &mut Budget::frame()).ok()?;
                Some(self.interval_scenario(set, demand, &point))
            }
            Evidence::Responses(responses) => {
                Some(self.critical_instant(set, responses, responses.first(Verdict::Fails)?))
            }
        }
    }

    /// The interval of length l: the blocker first, tasks with X = 0 just after, and those with X = 1 at b.
    pub(super) fn interval_scenario(&self, set: &TaskSet, demand: &Demand, point: &Point) -> Scenario {
        let l = point.l;
        let control = &self.rule().control;
        let mut streams = Vec::new();
        for task in set.deadline_order().into_iter().rev() {
            let deadline = set.tasks[task].deadline;
            if deadline <= l {
                let first = if control.x[task] { point.worst_b } else { 0 };
                streams.push(Stream { task, first, last: l - deadline });
            }
        }
        // Eq. (7) as published counts no delay for the blocker. The guarded test does, and so do those with chunks.
        let blocker = demand.blocker(l);
        let pays = blocker.is_some_and(|task| demand.longest_block(l) > control.first_hold(set, task, false));
        Scenario { until: l, opening: self.opening(set, blocker, pays), streams }
    }

    /// The blocker first, and then the task at `place` together with all at or above its priority.
    pub fn critical_instant(&self, set: &TaskSet, responses: &Responses, place: usize) -> Scenario {
        let level = responses.levels[place];
        let release = Iteration::new(responses, place).release();
        let until = match responses.bounds[place] {
            Bound::At { response, .. } => release + response,
            Bound::Overloaded | Bound::Unknown { .. } => level.deadline,
        };
        let last = (until - 1).min(MAX_TICKS);
        // The task loses to its equals if they come first.
        let equals = responses.interfering(place).skip(level.above);
        let above = responses.levels[..level.above].iter().rev();
        let in_order = equals.chain([&level]).chain(above);
        let streams = in_order.map(|level| Stream { task: level.task, first: 0, last });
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

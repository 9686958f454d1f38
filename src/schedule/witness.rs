//! The release pattern that a failing l of Eq. (9) stands for.

use super::{Arrival, Rule, Schedule};
use crate::model::{TaskSet, Ticks, limits::MAX_CUSTOM_RELEASES};

/// A window from 0 to `l`, as a failed test describes it.
#[derive(Clone, Copy, Debug)]
pub struct Scenario {
    pub l: Ticks,
    /// When the tasks with X = 1 arrive.
    pub worst_b: Ticks,
    pub blocker: Option<usize>,
    /// Whether the blocker starts by preempting a third job, as the guarded test fears.
    pub blocker_pays: bool,
}

/// Sorted releases, or `None` if the window holds more than a custom pattern may.
pub fn witness(set: &TaskSet, rule: &Rule, scenario: Scenario) -> Option<Vec<Arrival>> {
    let misses =
        |list: &[Arrival]| Schedule::run(set, rule, list.iter().copied(), scenario.l).first_miss().is_some();
    let together = pattern(set, rule, scenario, false)?;
    if misses(&together) {
        return Some(together);
    }
    // Jobs that arrive together share one preemption, while Eq. (9) charges each of them.
    Some(pattern(set, rule, scenario, true).filter(|staggered| misses(staggered)).unwrap_or(together))
}

fn pattern(set: &TaskSet, rule: &Rule, scenario: Scenario, staggered: bool) -> Option<Vec<Arrival>> {
    let mut order = set.deadline_order();
    order.reverse();
    let third_job = scenario.blocker.filter(|_| scenario.blocker_pays).and_then(|blocker| {
        let could_pay = set.tasks[blocker].preempts && set.tasks[blocker].deadline < set.longest_deadline();
        could_pay.then_some(order[0])
    });
    let early = third_job.into_iter().chain(scenario.blocker);
    let mut list: Vec<_> = early.zip(0..).map(|(task, rank)| Arrival { time: 0, rank, task }).collect();
    let mut rank = list.len() as u32;
    for task in order {
        let timing = set.tasks[task];
        let mut time = if timing.preempts && *rule == Rule::Controlled { scenario.worst_b } else { 0 };
        let listed = list.len();
        while time + timing.deadline <= scenario.l {
            if list.len() == MAX_CUSTOM_RELEASES {
                return None;
            }
            list.push(Arrival { time, rank, task });
            time += timing.period;
        }
        rank += u32::from(staggered && list.len() > listed);
    }
    list.sort_unstable();
    Some(list)
}

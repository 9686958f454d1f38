//! Where to look for a miss: only where the safe test fails.

use crate::analysis::{Bound, Demand, Responses, Verdict};
use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use crate::model::{Budget, Order, Rule, Search, TaskSet, Ticks};
use crate::policy::Report;
use crate::search::stages::safe_demand;

/// Windows that differ by less than one part in this many count as one.
const SPACING: Ticks = 50;

/// A window from 0 to `until` that is to be overfilled.
#[derive(Clone, Copy, Debug)]
pub struct Aim {
    pub until: Ticks,
    /// Under fixed priorities, the task that is to miss.
    pub target: Option<usize>,
    /// When the tasks with X = 1 first release: the test's worst b.
    pub preempt_at: Ticks,
}

impl Aim {
    /// The last release of `task` that adds to the window. `None` for a task that can only block.
    pub fn last_release(&self, set: &TaskSet, rule: &Rule, task: usize) -> Option<Ticks> {
        match (&rule.order, self.target) {
            (Order::Fixed(levels), Some(target)) => (levels[task] <= levels[target]).then(|| self.until - 1),
            _ => self.until.checked_sub(set.tasks[task].deadline),
        }
    }
}

/// From the shortest window up, as far as the budget goes.
pub fn aims(set: &TaskSet, report: &Report, budget: &mut Budget) -> Vec<Aim> {
    let mut aims = Vec::new();
    // What was listed before the budget ran out is still of use.
    let _ = match report.responses() {
        Some(responses) => failing_levels(set, report, responses, &mut aims, budget),
        None => failing_lengths(set, &safe_demand(set, report.rule()), &mut aims, budget),
    };
    aims.sort_by_key(|aim| aim.until);
    aims
}

/// The length of time in which tasks with these periods fill a custom pattern.
fn reach(periods: impl Iterator<Item = Ticks>) -> Ticks {
    let jobs_per_tick: f64 = periods.map(|period| 1.0 / period as f64).sum();
    ((MAX_CUSTOM_RELEASES as f64 / jobs_per_tick) as Ticks).min(MAX_TICKS)
}

fn failing_lengths(set: &TaskSet, demand: &Demand, aims: &mut Vec<Aim>, budget: &mut Budget) -> Search<()> {
    let last = (reach(set.tasks.iter().map(|task| task.period)) + set.longest_deadline()).min(MAX_TICKS);
    let mut from = 0;
    while from <= last
        && let Some(l) = demand.first_failure(from, last, budget)?
    {
        let until = demand.last_deadline(l).unwrap_or(l);
        if aims.last().is_none_or(|aim| aim.until < until) {
            aims.push(Aim { until, target: None, preempt_at: demand.at(until, budget)?.worst_b });
        }
        from = l + 1 + l / SPACING;
    }
    Ok(())
}

fn failing_levels(
    set: &TaskSet,
    report: &Report,
    responses: &Responses,
    aims: &mut Vec<Aim>,
    budget: &mut Budget,
) -> Search<()> {
    for place in (0..set.tasks.len()).filter(|&place| responses.verdict_at(place) != Verdict::Passes) {
        budget.spend(100 * set.tasks.len() as u64)?;
        let first = report.critical_instant(set, responses, place).until.min(MAX_TICKS);
        // Without a bound there is no worst job, and the miss may need a long backlog.
        let last = match responses.bounds[place] {
            Bound::At { .. } => first,
            _ => reach(responses.levels[..=place].iter().map(|level| level.period)),
        };
        let lengths =
            std::iter::successors(Some(first), |&until| (until < last).then(|| last.min(4 * until)));
        aims.extend(lengths.map(|until| Aim {
            until,
            target: Some(responses.levels[place].task),
            preempt_at: 0,
        }));
    }
    Ok(())
}

//! Where to look for a miss: only where the safe test fails.

use crate::analysis::{Bound, Demand, Responses, Verdict};
use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use crate::model::{Budget, Order, Rule, Search, TaskSet, Ticks};
use crate::policy::Report;

/// Windows that differ by less than one part in this many count as one.
const SPACING: Ticks = 50;
/// The blocker comes one tick before the others, and a job for it to preempt one tick before that.
pub const OPENING_TICKS: Ticks = 2;

/// A window from 0 to `until` that is to be overfilled.
#[derive(Clone, Copy, Debug)]
pub struct Aim {
    pub until: Ticks,
    /// Under fixed priorities, the task that is to miss.
    pub target: Option<usize>,
    /// When the tasks with X = 1 first release: the test's worst b.
    pub preempt_at: Ticks,
    /// The part of the window that is kept for releases that come a tick after others, and so drift.
    pub drift: Ticks,
}

impl Aim {
    /// The same aim on ticks that are `zoom` times finer. A test fails by at least one of the set's own ticks,
    /// so half of one can be spared for the opening and the drift.
    fn magnified(self, zoom: u64) -> Self {
        let until = self.until.saturating_mul(zoom).saturating_add(OPENING_TICKS + zoom / 2);
        Self { until: until.min(MAX_TICKS), preempt_at: self.preempt_at * zoom, drift: zoom / 4, ..self }
    }

    /// How much later than `time` a job can come before its task has one job fewer in the window.
    pub fn slack(&self, time: Ticks, last_release: Ticks, period: Ticks) -> Ticks {
        (last_release.saturating_sub(time) % period).saturating_sub(self.drift)
    }

    /// The last release of `task` that adds to the window. `None` for a task that can only block.
    pub fn last_release(&self, set: &TaskSet, rule: &Rule, task: usize) -> Option<Ticks> {
        match &rule.order {
            Order::Deadline => self.until.checked_sub(set.tasks[task].deadline),
            Order::Fixed(levels) => (levels[task] <= levels[self.target?]).then(|| self.until - 1),
        }
    }
}

/// From the shortest window up, as far as the budget goes, on ticks that are `zoom` times finer than the set's.
pub fn aims(set: &TaskSet, report: &Report, zoom: u64, budget: &mut Budget) -> Vec<Aim> {
    let mut aims = Vec::new();
    // What was listed before the budget ran out is still of use.
    let _ = match report.responses() {
        Some(responses) => failing_levels(set, report, responses, &mut aims, budget),
        None => failing_lengths(set, &Demand::tightest(set, &report.rule().control), &mut aims, budget),
    };
    aims.sort_by_key(|aim| aim.until);
    aims.into_iter().map(|aim| aim.magnified(zoom)).collect()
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
            aims.push(Aim { until, target: None, preempt_at: demand.at(until, budget)?.worst_b, drift: 0 });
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
            _ => {
                let at_or_above = &responses.levels[..responses.levels[place].at_or_above];
                reach(at_or_above.iter().map(|level| level.period))
            }
        };
        let lengths =
            std::iter::successors(Some(first), |&until| (until < last).then(|| last.min(4 * until)));
        aims.extend(lengths.map(|until| Aim {
            until,
            target: Some(responses.levels[place].task),
            preempt_at: 0,
            drift: 0,
        }));
    }
    Ok(())
}

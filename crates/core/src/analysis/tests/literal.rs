//! The definitions with no shortcuts: every l and every b.

use num_integer::Integer;

use crate::model::{TaskSet, Timing};

pub fn jobs(task: &Timing, l: u64) -> u64 {
    if l < task.deadline { 0 } else { (l - task.deadline) / task.period + 1 }
}

fn cost(set: &TaskSet, i: usize) -> u64 {
    set.tasks[i].wcet + u64::from(set.tasks[i].preempts) * set.delay(i)
}

/// W(s): the demand of the tasks with X = 1, delays included.
pub fn preempting_demand(set: &TaskSet, s: u64) -> u64 {
    let preempting = (0..set.tasks.len()).filter(|&i| set.tasks[i].preempts);
    preempting.map(|i| jobs(&set.tasks[i], s) * cost(set, i)).sum()
}

/// Eq. (7). If `guarded`, a blocker may have paid its own delay.
pub fn blocking(set: &TaskSet, l: u64, guarded: bool) -> u64 {
    if set.tasks.iter().all(|task| l < task.deadline) {
        return 0;
    }
    let mut longest = 0;
    for (i, task) in set.tasks.iter().enumerate().filter(|(_, task)| task.deadline > l) {
        let may_have_paid = guarded && task.deadline < set.longest_deadline();
        longest = longest.max(if may_have_paid { cost(set, i) } else { task.wcet });
    }
    longest.min(l)
}

pub fn lhs_with_b(set: &TaskSet, l: u64, b: u64) -> u64 {
    let length = |task: &Timing| if task.preempts { l - b } else { l };
    b + set.tasks.iter().enumerate().map(|(i, task)| jobs(task, length(task)) * cost(set, i)).sum::<u64>()
}

pub fn lhs(set: &TaskSet, l: u64, guarded: bool) -> u64 {
    (0..=blocking(set, l, guarded)).map(|b| lhs_with_b(set, l, b)).max().unwrap()
}

pub fn hyperperiod(set: &TaskSet) -> u64 {
    set.tasks.iter().fold(1, |common, task| task.period.lcm(&common))
}

pub fn first_failure(set: &TaskSet, guarded: bool) -> Option<u64> {
    let cycle = hyperperiod(set);
    let work: u64 = (0..set.tasks.len()).map(|i| cycle / set.tasks[i].period * cost(set, i)).sum();
    let last = if work > cycle { u64::MAX } else { cycle + set.longest_deadline() };
    (1..=last).find(|&l| lhs(set, l, guarded) > l)
}

pub fn heuristic(set: &TaskSet) -> Vec<bool> {
    let order = set.deadline_order();
    let mut set = set.with_uniform_x(false);
    for k in 0..order.len() - 1 {
        let band = set.tasks[order[k]].deadline..set.tasks[order[k + 1]].deadline;
        for &j in order[..=k].iter().rev() {
            if set.tasks[j].preempts || band.clone().all(|l| lhs(&set, l, false) <= l) {
                break;
            }
            set.tasks[j].preempts = true;
        }
    }
    set.x()
}

/// The least chunk counts, if they pass.
pub fn limited(set: &TaskSet) -> Option<Vec<u64>> {
    let mut grown = set.with_uniform_x(true).without_delays();
    let order = set.deadline_order();
    let mut counts = vec![1; set.tasks.len()];
    for &i in &order {
        let wcet = set.tasks[i].wcet;
        let delay = set.delay(i);
        let earlier = set.tasks[order[0]].deadline..set.tasks[i].deadline;
        let room = earlier.map(|l| l.saturating_sub(lhs_with_b(&grown, l, 0))).min().unwrap_or(wcet);
        counts[i] = (1..=wcet).find(|p| wcet + (p - 1) * delay <= room * p)?;
        grown.tasks[i].wcet += (counts[i] - 1) * delay;
    }
    first_failure(&grown, false).is_none().then_some(counts)
}

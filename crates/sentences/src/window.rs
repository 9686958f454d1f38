//! The picture of one window, in words: how it opens, and what the real run makes of the charges.

use cpedf_core::analysis::Charge;
use cpedf_core::policy::DemandBreakdown;
use cpedf_core::schedule::RealRun;
use cpedf_editor::ValidDraft;

use super::naming::{self, TaskList};

/// For a window of length l under EDF. `blocking_name` is b or B.
pub fn of_demand(
    valid: &ValidDraft,
    breakdown: &DemandBreakdown,
    run: Option<&RealRun>,
    blocking_name: &str,
) -> String {
    if breakdown.charges.is_empty() {
        return "No job can be both released and due in so short a window.".into();
    }
    let mut sentences = Vec::new();
    if let Some(blocker) = breakdown.blocker
        && breakdown.blocking > 0
    {
        sentences.push(format!(
            "{} is due later, but it is running when the window opens, and blocks for {blocking_name} = {}.",
            valid.names[blocker],
            valid.spoken(breakdown.blocking)
        ));
        sentences.extend(after_blocking(valid, breakdown));
    }
    if breakdown.job_count() == 0 && run.is_none_or(|run| run.first_miss().is_none()) {
        sentences
            .push("With no job to delay, the blocking does no harm, even if it fills the window.".into());
        return sentences.join(" ");
    }
    sentences.push(outcome(valid, breakdown, run, "A shorter window is to blame for that."));
    let has_later_job = |charge: &Charge| {
        u128::from(charge.first_release) + u128::from(charge.jobs) * u128::from(charge.period)
            < breakdown.length.into()
    };
    if run.is_some() && breakdown.charges.iter().any(has_later_job) {
        sentences.push("The run releases only the jobs that count.".into());
    }
    sentences.join(" ")
}

/// For the task that is charged last, under fixed priorities.
pub fn of_critical_instant(valid: &ValidDraft, breakdown: &DemandBreakdown, run: Option<&RealRun>) -> String {
    let mut sentences = Vec::new();
    if let [_, .., own] = breakdown.charges[..] {
        let name = &valid.names[own.task];
        sentences.push(format!("The test counts every job that can go before {name}."));
        if breakdown.has_equals {
            sentences.push("Its equals come a moment sooner, so it waits for them too.".into());
        }
    }
    if let Some(blocker) = breakdown.blocker {
        sentences.push(format!(
            "{} has a lower priority, but it has just started, and blocks for B = {}.",
            valid.names[blocker],
            valid.spoken(breakdown.blocking)
        ));
        if breakdown.blocking > valid.set.tasks[blocker].wcet {
            sentences.push("That is its C, and the α that it pays for preempting a still lower task.".into());
        }
        if run.is_some_and(|run| run.is_held_back) {
            sentences.push(
                "Here the tasks with X = 1 come just before it ends. Any sooner, they would cut it short."
                    .into(),
            );
        } else if run.is_some() && breakdown.charges.iter().any(|charge| charge.preempts) {
            sentences.push("The test charges all of that, even where a preemption cuts it short.".into());
        }
    }
    sentences.push(outcome(valid, breakdown, run, "That task has a window of its own."));
    sentences.join(" ")
}

/// Why the tasks with X = 1 count only from b on, and which of them that pushes out of the window.
fn after_blocking(valid: &ValidDraft, breakdown: &DemandBreakdown) -> Vec<String> {
    let preempting = breakdown.charges.iter().filter(|charge| charge.preempts);
    let task_of = |charge: &Charge| charge.task;
    let TaskList { names, count } = naming::tasks(valid, preempting.clone().map(task_of));
    let pushed_out = naming::tasks(valid, preempting.filter(|charge| charge.jobs == 0).map(task_of));
    let mut sentences = Vec::new();
    if count > 0 {
        let whose = if count == 1 { "its" } else { "their" };
        sentences
            .push(format!("A release of {names} would end the blocking, so {whose} jobs count from b on."));
    }
    if pushed_out.count > 0 {
        sentences.push(format!("That leaves {} no room for a job.", pushed_out.names));
    }
    sentences
}

/// `other_blame` explains a miss in a window whose charges fit.
fn outcome(
    valid: &ValidDraft,
    breakdown: &DemandBreakdown,
    run: Option<&RealRun>,
    other_blame: &str,
) -> String {
    let length = u128::from(breakdown.length);
    let total = breakdown.total();
    let sum = if breakdown.overflows() {
        format!("The charges overflow by {}", valid.spoken(total - length))
    } else if total == length {
        "The charges just fit".into()
    } else {
        format!("The charges fit, with {} to spare", valid.spoken(length - total))
    };
    let Some(run) = run else { return format!("{sum}.") };
    let Some(late) = run.first_miss() else {
        return format!("{sum}.{}", difference(valid, breakdown, run));
    };
    let name = &valid.names[late.task];
    let mut text = if breakdown.overflows() {
        format!("{sum}, and in the real run {name} misses its deadline.")
    } else {
        format!("{sum}, yet {name} misses in the real run. {other_blame}")
    };
    if run.is_staggered && !breakdown.has_equals {
        text += " In the run above, the jobs come a moment apart, the least urgent first, so each may preempt or block another.";
    }
    text
}

/// How a run with no miss differs from what the test has charged. It is empty, or starts with a space.
fn difference(valid: &ValidDraft, breakdown: &DemandBreakdown, run: &RealRun) -> String {
    let mut text = String::new();
    if u128::from(run.delays_paid()) < breakdown.delays() {
        text += &format!(
            " The test charges {} in delays, and this run pays {}.",
            valid.spoken(breakdown.delays()),
            valid.spoken(run.delays_paid())
        );
    }
    if breakdown.overflows() {
        text += " No job misses here, but this is only one of many possible runs.";
    }
    text
}

//! What the page calls schedulers, lists and shares.

use cpedf_core::model::{Policy, Priorities, Scheduler, TaskSet};
use cpedf_core::policy::{Assessment, Source};
use cpedf_editor::ValidDraft;

/// An X is cut off after this many tasks.
const MOST_LISTED: usize = 12;

/// A scheduler's name in a list, where the policy's gist stands beside it.
pub fn label(Scheduler { priorities, policy }: Scheduler) -> &'static str {
    if priorities.is_fixed() { priorities.definition().title } else { policy.label() }
}

/// A scheduler's name on its own, such as "RM: none preempts".
pub fn in_full(Scheduler { priorities, policy }: Scheduler) -> String {
    let name = if policy.suits(Priorities::Rm) { priorities.definition().title } else { policy.label() };
    if policy == Policy::Own { name.into() } else { format!("{name}: {}", policy.definition().gist) }
}

/// What is being run, named by what it does: the table's X may be all 1 or all 0.
pub fn title(set: &TaskSet, assessment: &Assessment) -> String {
    let Scheduler { priorities, policy } = assessment.scheduler;
    let order = priorities.definition().title;
    let all_preempt = !assessment.rule.control.x.contains(&false);
    let none_preempts = !assessment.rule.control.x.contains(&true);
    if priorities.is_fixed() {
        return if all_preempt {
            order.into()
        } else if none_preempts {
            format!("Non-preemptive {}", order.replace("Fixed", "fixed"))
        } else {
            format!("{order} with your X")
        };
    }
    let title = match policy.definition().source {
        Source::Table if all_preempt && !set.has_delays() => order,
        Source::Table if all_preempt => Policy::Fp.label(),
        Source::Table if none_preempts => Policy::Np.label(),
        Source::Table | Source::Uniform(_) | Source::DemandTest => policy.label(),
    };
    title.into()
}

/// The title of a schedule. It says so if the policy has chosen nothing, and another rule stands in.
pub fn run_title(valid: &ValidDraft, assessment: &Assessment) -> String {
    let title = title(&valid.set, assessment);
    if assessment.is_chosen {
        return title;
    }
    let is_unworkable = assessment.unworkable_chunk(&valid.set).is_some();
    let trouble = if is_unworkable { "cannot run your chunks" } else { "found nothing" };
    format!("{title} {trouble}; shown is {}", control(valid, assessment))
}

/// How preemption is controlled: "X = 1,1,0", or "τ3 in 2 chunks", or both.
pub fn control(valid: &ValidDraft, assessment: &Assessment) -> String {
    let control = &assessment.rule.control;
    let x = x_equation(&control.x);
    let Some(chunking) = &control.chunking else { return x };
    let chunks = chunks(valid, &chunking.counts);
    if assessment.scheduler.policy.definition().has_x { format!("{x} and {chunks}") } else { chunks }
}

fn chunks(valid: &ValidDraft, counts: &[u64]) -> String {
    let cut_tasks: Vec<usize> = (0..counts.len()).filter(|&task| counts[task] > 1).collect();
    let in_words = |task: usize| format!("{} in {} chunks", valid.names[task], counts[task]);
    match cut_tasks[..] {
        [] => "every job in one piece".into(),
        [only] => in_words(only),
        [first, second] => format!("{} and {}", in_words(first), in_words(second)),
        _ => format!("{} tasks in chunks", cut_tasks.len()),
    }
}

/// Such as "X = 1,1,0", with spaces at which no line breaks.
pub fn x_equation(x: &[bool]) -> String {
    let ellipsis = if x.len() > MOST_LISTED { ",…" } else { "" };
    format!("X\u{a0}=\u{a0}{}{ellipsis}", x_digits(&x[..x.len().min(MOST_LISTED)]))
}

/// Such as "1,1,0".
pub fn x_digits(x: &[bool]) -> String {
    let digits: Vec<_> = x.iter().map(|&preempts| if preempts { "1" } else { "0" }).collect();
    digits.join(",")
}

/// The scheduler, its control and α, so that an exported figure can be read without the page.
pub fn caption(valid: &ValidDraft, assessment: &Assessment) -> String {
    let alpha = valid.with_unit(valid.document.alpha);
    format!("{}, {}, α\u{a0}=\u{a0}{alpha}", title(&valid.set, assessment), control(valid, assessment))
}

pub struct TaskList {
    /// Such as "τ1", "τ1 and τ2" or "τ1, τ2 and 5 more".
    pub names: String,
    pub count: usize,
}

pub fn tasks(valid: &ValidDraft, tasks: impl Iterator<Item = usize>) -> TaskList {
    let names: Vec<_> = tasks.map(|task| valid.names[task].as_str()).collect();
    let text = match names[..] {
        [] | [_] | [_, _] => names.join(" and "),
        [first, second, third] => format!("{first}, {second} and {third}"),
        [first, second, ..] => format!("{first}, {second} and {} more", names.len() - 2),
    };
    TaskList { names: text, count: names.len() }
}

/// A share that is not quite 100% never reads as 100%.
pub fn percent(share: f64) -> String {
    if share >= 10.0 {
        return ">999%".into();
    }
    let text = format!("{:.1}%", 100.0 * share);
    let only_rounds_to_full = text == "100.0%" && (share - 1.0).abs() > 1e-12;
    if !only_rounds_to_full {
        text
    } else if share > 1.0 {
        ">100%".into()
    } else {
        "<100%".into()
    }
}

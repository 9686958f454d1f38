//! What the page calls schedulers, lists and shares.

use cpedf_core::model::{Policy, Scheduler, TaskSet};
use cpedf_core::policy::{Assessment, Source};

use super::ValidDraft;

/// A list of numbers, one for each task, is cut off after this many.
const MOST_LISTED: usize = 12;

/// A scheduler's name in a list, where the policy's gist stands beside it.
pub fn label(Scheduler { priorities, policy }: Scheduler) -> &'static str {
    if priorities.is_fixed() { priorities.definition().title } else { policy.label() }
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

/// How preemption is controlled: "X = 1,1,0", or "p = 1,1,2 chunks to a job", or both.
pub fn control(assessment: &Assessment) -> String {
    let control = &assessment.rule.control;
    let x = list_equation("X", control.x.iter().map(|&preempts| u64::from(preempts)));
    let Some(chunking) = &control.chunking else { return x };

    let chunks = list_equation("p", chunking.counts.iter().copied()) + " chunks to a job";
    // If no task preempts on release, the chunks say it all.
    let some_task_preempts = control.x.contains(&true);
    if some_task_preempts { format!("{x} and {chunks}") } else { chunks }
}

/// Such as "X = 1,1,0", with spaces at which no line breaks.
fn list_equation(symbol: &str, numbers: impl ExactSizeIterator<Item = u64>) -> String {
    let ellipsis = if numbers.len() > MOST_LISTED { ",…" } else { "" };
    let listed: Vec<_> = numbers.take(MOST_LISTED).map(|number| number.to_string()).collect();
    format!("{symbol}\u{a0}=\u{a0}{}{ellipsis}", listed.join(","))
}

/// The scheduler, its control and α, so that an exported figure can be read without the page.
pub fn caption(valid: &ValidDraft, assessment: &Assessment) -> String {
    let alpha = valid.with_unit(valid.document.alpha);
    format!("{}, {}, α\u{a0}=\u{a0}{alpha}", title(&valid.set, assessment), control(assessment))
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

//! What the page calls schedulers, lists and shares.

use cpedf_core::model::{Policy, Scheduler, TaskSet};
use cpedf_core::policy::{Assessment, Source};

use super::ValidDraft;

const MOST_LISTED: usize = 12;

/// In a list of policies, beside the policy's gist.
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

/// "X = 1,1,0", and "p = 1,1,2" if jobs run in chunks.
pub fn control(assessment: &Assessment) -> String {
    let control = &assessment.rule.control;
    let x = format!("X\u{a0}=\u{a0}{}", numbers(control.x.iter().map(|&bit| bit.into())));
    match control.chunking.as_ref().map(|chunking| numbers(chunking.counts.iter().copied())) {
        Some(counts) if control.x.contains(&true) => {
            format!("{x} and p\u{a0}=\u{a0}{counts} chunks to a job")
        }
        Some(counts) => format!("p\u{a0}=\u{a0}{counts} chunks to a job"),
        None => x,
    }
}

/// For a figure, which has to stand without the page.
pub fn caption(valid: &ValidDraft, assessment: &Assessment) -> String {
    let alpha = valid.with_unit(valid.document.alpha);
    format!("{}, {}, α\u{a0}=\u{a0}{alpha}", title(&valid.set, assessment), control(assessment))
}

fn numbers(mut numbers: impl Iterator<Item = u64>) -> String {
    let listed: Vec<_> = numbers.by_ref().take(MOST_LISTED).map(|number| number.to_string()).collect();
    listed.join(",") + if numbers.next().is_some() { ",…" } else { "" }
}

/// "τ1", "τ1 and τ2", "τ1, τ2 and 5 more"; and how many they are.
pub fn tasks(valid: &ValidDraft, tasks: impl Iterator<Item = usize>) -> (String, usize) {
    let names: Vec<_> = tasks.map(|task| valid.names[task].as_str()).collect();
    let text = match names[..] {
        [first, second, third] => format!("{first}, {second} and {third}"),
        [first, second, _, _, ..] => format!("{first}, {second} and {} more", names.len() - 2),
        _ => names.join(" and "),
    };
    (text, names.len())
}

/// A share that is not quite 100% never reads as 100%.
pub fn percent(share: f64) -> String {
    match format!("{:.1}%", 100.0 * share) {
        _ if share >= 10.0 => ">999%".into(),
        text if text == "100.0%" && (share - 1.0).abs() > 1e-12 => {
            if share > 1.0 { ">100%" } else { "<100%" }.into()
        }
        text => text,
    }
}

//! The dispatcher's and Algorithm 3's decisions, in plain sentences.

use super::{Checked, Subject};
use crate::analysis::{HeuristicAction, HeuristicStep};
use crate::model::Ticks;
use crate::schedule::{Decision, Instant, JobId, Reason, Timeline};

/// `3`, `3+`, `3++`.
pub fn instant(checked: &Checked, (time, rank): Instant) -> String {
    match rank {
        0..=4 => format!("{}{}", checked.time(time), "+".repeat(rank as usize)),
        _ => format!("{} (rank {rank})", checked.time(time)),
    }
}

/// "τ1", "τ1 and τ2", "τ1, τ2 and 5 more".
fn list(checked: &Checked, tasks: impl Iterator<Item = usize>) -> (String, usize) {
    let names: Vec<_> = tasks.map(|task| checked.names[task].as_str()).collect();
    let text = match names[..] {
        [first, second, third] => format!("{first}, {second} and {third}"),
        [first, second, _, _, ..] => format!("{first}, {second} and {} more", names.len() - 2),
        _ => names.join(" and "),
    };
    (text, names.len())
}

pub fn misses(checked: &Checked, timeline: &Timeline, time: Ticks) -> Option<String> {
    let (names, count) = list(checked, timeline.missing_at(time));
    let verb = if count == 1 { "misses its" } else { "miss their" };
    (count > 0).then(|| format!("{names} {verb} deadline at {}.", checked.time(time)))
}

pub fn decision(checked: &Checked, subject: &Subject, timeline: &Timeline, decision: &Decision) -> String {
    let schedule = &timeline.schedule;
    let name = |job: Option<JobId>| job.map_or("", |job| checked.names[schedule.job(job).task].as_str());
    let deadline = |job: Option<JobId>| checked.time(job.map_or(0, |job| schedule.job(job).deadline));
    let delay =
        |job: Option<JobId>| checked.time(job.map_or(0, |job| subject.set.delay(schedule.job(job).task)));
    let step =
        |step: &str| if subject.is_limited() { String::new() } else { format!(" (Algorithm 1, {step})") };
    let (before, after) = (name(decision.before), name(decision.after));
    let earlier = |job| format!("({} < {})", deadline(Some(job)), deadline(decision.before));

    let mut text = format!("At {}: ", instant(checked, (decision.time, decision.rank)));
    if decision.before.is_some() && matches!(decision.reason, Reason::Free | Reason::NothingToRun) {
        text += &format!("{before} completes. ");
    }
    match list(checked, decision.released.clone().map(|job| schedule.job(job).task)) {
        (_, 0) => {}
        (names, count) => text += &format!("{names} {} released. ", if count == 1 { "is" } else { "are" }),
    }
    text + &match decision.reason {
        Reason::NothingToRun => format!("No job waits, so the processor is idle{}.", step("completion")),
        Reason::Free if decision.before.is_none() && decision.released.len() == 1 => {
            format!("The processor is free, so it runs{}.", step("Step 4"))
        }
        Reason::Free => {
            let step = step(if decision.before.is_some() { "completion" } else { "Step 4" });
            format!("{after} has the earliest deadline, {}, and runs{step}.", deadline(decision.after))
        }
        Reason::NotMoreUrgent => {
            format!(
                "No new deadline is earlier than {}, so {before} runs on{}.",
                deadline(decision.before),
                step("Step 7")
            )
        }
        Reason::MayNotPreempt(job) => format!(
            "{} has an earlier deadline {} but X = 0, so it waits and {before} runs on{}.",
            name(Some(job)),
            earlier(job),
            step("Step 7")
        ),
        Reason::PreemptedBy(job) => {
            let (trigger, cost, step) = (name(Some(job)), delay(Some(job)), step("Step 9"));
            let first = match decision.after == Some(job) {
                true => String::new(),
                false => format!(" {after} is the most urgent in the queue and runs first."),
            };
            format!(
                "{trigger} has an earlier deadline {} and X = 1, so it preempts {before} and pays {cost}{step}.{first}",
                earlier(job)
            )
        }
        Reason::InsideChunk(job) => {
            format!(
                "{} has an earlier deadline {} but waits for {before} to end its chunk.",
                name(Some(job)),
                earlier(job)
            )
        }
        Reason::YieldedTo(_) => {
            format!(
                "{before} ends a chunk and yields to {after}. It will pay {} when it resumes.",
                delay(decision.before)
            )
        }
    }
}

pub fn heuristic_step(checked: &Checked, step: &HeuristicStep) -> String {
    let (k, j) = (step.k + 1, step.j + 1);
    let name = &checked.names[checked.set.deadline_order()[step.j]];
    let band = format!("{} ≤ l < {}", checked.time(step.band.0), checked.time(step.band.1));
    let outcome = match step.action {
        HeuristicAction::Flip(point) => {
            let (l, lhs) = (checked.time(point.l), checked.time(point.lhs));
            format!("Eq. (9) fails at l = {l} ({lhs} > {l}), so X{j} of {name} becomes 1 (Step 5).")
        }
        HeuristicAction::AlreadyPreempts => {
            format!("X{j} of {name} is 1 already, so this band is done (Step 7).")
        }
        HeuristicAction::BandHolds if step.band.0 == step.band.1 => {
            "It is empty, so nothing changes (Step 7).".into()
        }
        HeuristicAction::BandHolds => "Eq. (9) holds all through it, so nothing changes (Step 7).".into(),
    };
    format!("k = {k}, j = {j}: the band is {band}. {outcome}")
}

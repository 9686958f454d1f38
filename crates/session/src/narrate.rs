//! The dispatcher's and Algorithm 3's decisions, in plain sentences.

use cpedf_core::analysis::{HeuristicAction, HeuristicStep};
use cpedf_core::model::{Order, Ticks};
use cpedf_core::schedule::{Decision, Instant, Job, JobId, Reason, Schedule, Timeline};

use super::{Run, ValidDraft, naming};

/// `3`, `3+`, `3++`.
pub fn instant(valid: &ValidDraft, (time, rank): Instant) -> String {
    match rank {
        0..=4 => format!("{}{}", valid.spoken(time), "+".repeat(rank as usize)),
        _ => format!("{} (rank {rank})", valid.spoken(time)),
    }
}

pub fn misses(valid: &ValidDraft, timeline: &Timeline, time: Ticks) -> Option<String> {
    let (names, count) = naming::tasks(valid, timeline.missing_at(time));
    let verb = if count == 1 { "misses its" } else { "miss their" };
    (count > 0).then(|| format!("{names} {verb} deadline at {}.", valid.spoken(time)))
}

/// All about one job, for the pointer that rests on it.
pub fn job(valid: &ValidDraft, schedule: &Schedule, job: &Job) -> String {
    let (release, deadline) = (instant(valid, (job.release, job.rank)), valid.spoken(job.deadline));
    let mut text = format!("release {release} · deadline {deadline} · ");
    text += &match job.finish {
        Some(finish) => {
            format!("finish {} · response {}", valid.spoken(finish), valid.spoken(finish - job.release))
        }
        None => "not finished in this run".into(),
    };
    if let Some(late) = job.finish.filter(|&finish| finish > job.deadline) {
        text += &format!(" · late by {}", valid.spoken(late - job.deadline));
    }
    if let Some(blocker) = job.blocked_by {
        text += &format!(" · blocked by {}", valid.names[schedule.job(blocker).task]);
    }
    text
}

pub fn decision(valid: &ValidDraft, run: &Run, decision: &Decision) -> String {
    let schedule = &run.timeline.schedule;
    let mut text = format!("At {}: ", instant(valid, (decision.time, decision.rank)));
    if let (Some(job), Reason::Free | Reason::NothingToRun) = (decision.before, decision.reason) {
        text += &format!("{} completes. ", valid.names[schedule.job(job).task]);
    }
    match naming::tasks(valid, decision.released.clone().map(|job| schedule.job(job).task)) {
        (_, 0) => {}
        (names, count) => text += &format!("{names} {} released. ", if count == 1 { "is" } else { "are" }),
    }
    text + &why(valid, run, decision)
}

fn why(valid: &ValidDraft, run: &Run, decision: &Decision) -> String {
    let (schedule, rule) = (&run.timeline.schedule, &run.assessment.rule);
    let by_deadline = match rule.order {
        Order::Deadline => true,
        Order::Fixed(_) => false,
    };
    let name = |job: Option<JobId>| job.map_or("", |job| valid.names[schedule.job(job).task].as_str());
    let deadline = |job: Option<JobId>| valid.time(job.map_or(0, |job| schedule.job(job).deadline));
    let delay = |job: Option<JobId>| job.map_or(0, |job| valid.set.delay(schedule.job(job).task));
    // Algorithm 1 is written for EDF with no chunks.
    let step = |step: &str| match by_deadline && rule.control.chunking.is_none() {
        true => format!(" (Algorithm 1, {step})"),
        false => String::new(),
    };
    let (before, after) = (name(decision.before), name(decision.after));
    let more_urgent = |job: JobId| match by_deadline {
        true => format!(
            "{} has an earlier deadline ({} < {})",
            name(Some(job)),
            deadline(Some(job)),
            deadline(decision.before)
        ),
        false => format!("{} has a higher priority", name(Some(job))),
    };
    match decision.reason {
        Reason::NothingToRun => "No job waits, so the processor is idle.".into(),
        Reason::Free if decision.before.is_none() && decision.released.len() == 1 => {
            format!("The processor is free, so it runs{}.", step("Step 4"))
        }
        Reason::Free if by_deadline => {
            let step = step(if decision.before.is_some() { "completion" } else { "Step 4" });
            format!("{after} has the earliest deadline, {}, and runs{step}.", deadline(decision.after))
        }
        Reason::Free => format!("{after} has the highest priority of the jobs that wait, and runs."),
        Reason::NotMoreUrgent if by_deadline => {
            format!(
                "No new deadline is earlier than {}, so {before} runs on{}.",
                deadline(decision.before),
                step("Step 7")
            )
        }
        Reason::NotMoreUrgent => format!("No new job has a higher priority, so {before} runs on."),
        Reason::MayNotPreempt(job) => {
            format!("{} but X = 0, so it waits and {before} runs on{}.", more_urgent(job), step("Step 7"))
        }
        Reason::PreemptedBy(job) => {
            let pays = match delay(Some(job)) {
                0 => String::new(),
                delay => format!(" and pays {}", valid.spoken(delay)),
            };
            let first = match decision.after == Some(job) {
                true => String::new(),
                false => format!(" {after} is more urgent still, and runs first."),
            };
            format!("{} and X = 1, so it preempts {before}{pays}{}.{first}", more_urgent(job), step("Step 9"))
        }
        Reason::InsideChunk(job) => format!("{} but waits for {before} to end its chunk.", more_urgent(job)),
        Reason::YieldedTo(_) => {
            let delay = valid.spoken(delay(decision.before));
            format!("{before} ends a chunk and yields to {after}. It will pay {delay} when it resumes.")
        }
    }
}

/// True while the page shows the X from before the step.
pub fn heuristic_step(valid: &ValidDraft, step: &HeuristicStep) -> String {
    let name = &valid.names[valid.set.deadline_order()[step.j]];
    let band = format!("{} ≤ l < {}", valid.time(step.band.0), valid.time(step.band.1));
    let outcome = match step.action {
        HeuristicAction::Flip(point) => {
            let (l, lhs) = (valid.time(point.l), valid.time(point.lhs));
            format!(
                "Eq. (9) fails at l = {l} ({lhs} > {l}), so the next step will let {name} preempt (Step 5)."
            )
        }
        HeuristicAction::AlreadyPreempts => {
            format!("{name} may preempt already, so this band is done (Step 7).")
        }
        HeuristicAction::BandHolds if step.band.0 == step.band.1 => {
            "It is empty, so nothing changes (Step 7).".into()
        }
        HeuristicAction::BandHolds => "Eq. (9) holds all through it, so nothing changes (Step 7).".into(),
    };
    format!("k = {}, j = {}: the band is {band}. {outcome}", step.k + 1, step.j + 1)
}

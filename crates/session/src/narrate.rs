//! The dispatcher's and Algorithm 3's decisions, in plain sentences.

use cpedf_core::analysis::{HeuristicAction, HeuristicStep};
use cpedf_core::model::{Decimal, Order, Rule, Ticks};
use cpedf_core::schedule::{Decision, Instant, Job, JobId, Reason, Schedule, Timeline};

use super::naming::TaskList;
use super::{Run, ValidDraft, naming};

/// Such as `3`, `3+` or `3++`. Each `+` is one rank, which means "just after".
pub fn instant(valid: &ValidDraft, Instant { time, rank }: Instant) -> String {
    match rank {
        0..=4 => format!("{}{}", valid.spoken(time), "+".repeat(rank as usize)),
        _ => format!("{} (rank {rank})", valid.spoken(time)),
    }
}

pub fn misses(valid: &ValidDraft, timeline: &Timeline, time: Ticks) -> Option<String> {
    let TaskList { names, count } = naming::tasks(valid, timeline.missing_at(time));
    let verb = match count {
        0 => return None,
        1 => "misses its",
        _ => "miss their",
    };
    Some(format!("{names} {verb} deadline at {}.", valid.spoken(time)))
}

/// The tooltip of a job in the chart.
pub fn job(valid: &ValidDraft, schedule: &Schedule, job: &Job) -> String {
    let release = instant(valid, job.released_at());
    let deadline = valid.spoken(job.deadline);
    let mut text = format!("release {release} · deadline {deadline} · ");
    if let Some(finish) = job.finish {
        text += &format!("finish {} · response {}", valid.spoken(finish), valid.spoken(finish - job.release));
        if finish > job.deadline {
            text += &format!(" · late by {}", valid.spoken(finish - job.deadline));
        }
    } else {
        text += "not finished in this run";
    }
    if let Some(blocker) = job.blocked_by {
        text += &format!(" · blocked by {}", valid.names[schedule.job(blocker).task]);
    }
    text
}

/// What happened at an instant, and what the dispatcher made of it.
pub fn decision(valid: &ValidDraft, run: &Run, decision: &Decision) -> String {
    let narrator = Narrator { valid, schedule: &run.timeline.schedule, rule: &run.assessment.rule, decision };
    narrator.events() + &narrator.choice()
}

/// Puts one decision into words.
struct Narrator<'a> {
    valid: &'a ValidDraft,
    schedule: &'a Schedule,
    rule: &'a Rule,
    decision: &'a Decision,
}

impl Narrator<'_> {
    /// The instant, with the completion and the releases that fall on it.
    fn events(&self) -> String {
        let decision = self.decision;
        let mut text = format!("At {}: ", instant(self.valid, decision.instant()));
        if decision.before.is_some() && matches!(decision.reason, Reason::Free | Reason::NothingToRun) {
            text += &format!("{} completes. ", self.name(decision.before));
        }
        let released = decision.released.clone().map(|job| self.schedule.job(job).task);
        let TaskList { names, count } = naming::tasks(self.valid, released);
        if count > 0 {
            let verb = if count == 1 { "is" } else { "are" };
            text += &format!("{names} {verb} released. ");
        }
        text
    }

    /// Which job runs next, and why.
    fn choice(&self) -> String {
        let before = self.name(self.decision.before);
        match self.decision.reason {
            Reason::NothingToRun => "No job waits, so the processor is idle.".into(),
            Reason::Free => self.start_on_free_processor(),
            Reason::NotMoreUrgent if self.is_by_deadline() => {
                let deadline = self.deadline(self.decision.before);
                format!(
                    "No new deadline is earlier than {deadline}, so {before} runs on{}.",
                    self.cite("Step 7")
                )
            }
            Reason::NotMoreUrgent => format!("No new job has a higher priority, so {before} runs on."),
            Reason::MayNotPreempt(job) => {
                let more_urgent = self.more_urgent(job);
                format!("{more_urgent} but X = 0, so it waits and {before} runs on{}.", self.cite("Step 7"))
            }
            Reason::PreemptedBy(job) => self.preemption(job),
            Reason::InsideChunk(job) => {
                format!("{} but waits for {before} to end its chunk.", self.more_urgent(job))
            }
            Reason::YieldedTo(_) => {
                let after = self.name(self.decision.after);
                let delay = self.valid.spoken(self.delay(self.decision.before));
                format!("{before} ends a chunk and yields to {after}. It will pay {delay} when it resumes.")
            }
        }
    }

    fn start_on_free_processor(&self) -> String {
        let was_idle = self.decision.before.is_none();
        if was_idle && self.decision.released.len() == 1 {
            return format!("The processor is free, so it runs{}.", self.cite("Step 4"));
        }
        let after = self.name(self.decision.after);
        if !self.is_by_deadline() {
            return format!("{after} has the highest priority of the jobs that wait, and runs.");
        }
        let deadline = self.deadline(self.decision.after);
        let citation = self.cite(if was_idle { "Step 4" } else { "completion" });
        format!("{after} has the earliest deadline, {deadline}, and runs{citation}.")
    }

    fn preemption(&self, job: JobId) -> String {
        let before = self.name(self.decision.before);
        let mut text = format!("{} and X = 1, so it preempts {before}", self.more_urgent(job));
        let delay = self.delay(Some(job));
        if delay > 0 {
            text += &format!(" and pays {}", self.valid.spoken(delay));
        }
        text += &format!("{}.", self.cite("Step 9"));
        if self.decision.after != Some(job) {
            text += &format!(" {} is more urgent still, and runs first.", self.name(self.decision.after));
        }
        text
    }

    /// Says in what way `job` is more urgent than the one that was running.
    fn more_urgent(&self, job: JobId) -> String {
        let name = self.name(Some(job));
        if !self.is_by_deadline() {
            return format!("{name} has a higher priority");
        }
        let earlier = self.deadline(Some(job));
        let later = self.deadline(self.decision.before);
        format!("{name} has an earlier deadline ({earlier} < {later})")
    }

    /// Algorithm 1 is written for EDF with no chunks, so under any other rule nothing is cited.
    fn cite(&self, step: &str) -> String {
        if self.is_by_deadline() && self.rule.control.chunking.is_none() {
            format!(" (Algorithm 1, {step})")
        } else {
            String::new()
        }
    }

    fn is_by_deadline(&self) -> bool {
        match self.rule.order {
            Order::Deadline => true,
            Order::Fixed(_) => false,
        }
    }

    fn name(&self, job: Option<JobId>) -> &str {
        let Some(job) = job else { return "" };
        &self.valid.names[self.schedule.job(job).task]
    }

    fn deadline(&self, job: Option<JobId>) -> Decimal {
        let Some(job) = job else { return Decimal::ZERO };
        self.valid.time(self.schedule.job(job).deadline)
    }

    fn delay(&self, job: Option<JobId>) -> Ticks {
        let Some(job) = job else { return 0 };
        self.valid.set.delay(self.schedule.job(job).task)
    }
}

/// One step of Algorithm 3. The page shows the X from before the step, so a change of X is told as yet to come.
pub fn heuristic_step(valid: &ValidDraft, step: &HeuristicStep) -> String {
    let name = &valid.names[valid.set.deadline_order()[step.j]];
    let band = format!("{} ≤ l < {}", valid.time(step.band.start), valid.time(step.band.end));
    let outcome = match step.action {
        HeuristicAction::Flip(point) => {
            let l = valid.time(point.l);
            let lhs = valid.time(point.lhs);
            format!(
                "Eq. (9) fails at l = {l} ({lhs} > {l}), so the next step will let {name} preempt (Step 5)."
            )
        }
        HeuristicAction::AlreadyPreempts => {
            format!("{name} may preempt already, so this band is done (Step 7).")
        }
        HeuristicAction::BandHolds if step.band.is_empty() => {
            "It is empty, so nothing changes (Step 7).".into()
        }
        HeuristicAction::BandHolds => "Eq. (9) holds all through it, so nothing changes (Step 7).".into(),
    };
    format!("k = {}, j = {}: the band is {band}. {outcome}", step.k + 1, step.j + 1)
}

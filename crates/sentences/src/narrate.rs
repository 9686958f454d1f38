//! The dispatcher's and Algorithm 3's decisions, in plain sentences.

use cpedf_core::analysis::{HeuristicAction, HeuristicStep};
use cpedf_core::evaluation::Run;
use cpedf_core::model::{Decimal, Order, Rule, Ticks};
use cpedf_core::schedule::{ChunkEnd, Decision, Instant, Job, JobId, Reason, Schedule, Timeline};
use cpedf_editor::ValidDraft;

use super::naming::{self, TaskList};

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
    if job.unused > 0 {
        text +=
            &format!(" · takes {} of C = {}", valid.spoken(job.work), valid.spoken(job.work + job.unused));
    }
    if let Some(blocker) = job.blocked_by {
        text += &format!(" · blocked by {}", valid.names[schedule.job(blocker).task]);
    }
    text
}

/// The last thing that happened by `at`, and what the dispatcher made of it.
pub fn latest(valid: &ValidDraft, run: &Run, at: Instant) -> String {
    let timeline = &*run.timeline;
    let Some(decision) = timeline.last_decision(at) else { return "No job has been released yet.".into() };
    let schedule = &timeline.schedule;
    if let Some(end) = timeline.last_chunk_end(at.time).filter(|end| end.time > decision.time) {
        return unopposed_chunk_end(valid, schedule, end);
    }
    let narrator = Narrator { valid, timeline, schedule, rule: &run.assessment.rule, decision: &decision };
    narrator.events() + &narrator.choice()
}

fn unopposed_chunk_end(valid: &ValidDraft, schedule: &Schedule, end: ChunkEnd) -> String {
    let job = schedule.job(end.job);
    format!(
        "At {}: {} ends a chunk. No job that waits has a deadline before {}, so it runs on and pays nothing.",
        valid.spoken(end.time),
        valid.names[job.task],
        valid.time(job.deadline)
    )
}

/// Puts one decision into words.
struct Narrator<'a> {
    valid: &'a ValidDraft,
    timeline: &'a Timeline,
    schedule: &'a Schedule,
    rule: &'a Rule,
    decision: &'a Decision,
}

impl Narrator<'_> {
    /// The instant, with the completion and the releases that fall on it.
    fn events(&self) -> String {
        let decision = self.decision;
        let mut text = format!("At {}: ", instant(self.valid, decision.instant()));
        if let Some(before) = decision.before {
            let name = self.name(Some(before));
            let unused = self.schedule.job(before).unused;
            let has_completed = matches!(decision.reason, Reason::Free | Reason::NothingToRun);
            if has_completed && unused > 0 {
                text += &format!("{name} completes, {} short of its C. ", self.valid.spoken(unused));
            } else if has_completed {
                text += &format!("{name} completes. ");
            } else if self.is_at_chunk_end() {
                text += &format!("{name} ends a chunk. ");
            }
        }
        let released = decision.released.clone().map(|job| self.schedule.job(job).task);
        let TaskList { names, count } = naming::tasks(self.valid, released);
        if count > 0 {
            let verb = if count == 1 { "is" } else { "are" };
            text += &format!("{names} {verb} released. ");
        }
        text
    }

    /// A release with a rank comes too late for a chunk that ends at its time.
    fn is_at_chunk_end(&self) -> bool {
        let Decision { time, rank, .. } = *self.decision;
        rank == 0 && self.timeline.last_chunk_end(time).is_some_and(|end| end.time == time)
    }

    /// Which job runs next, and why.
    fn choice(&self) -> String {
        let before = self.name(self.decision.before);
        match self.decision.reason {
            Reason::NothingToRun => "No job waits, so the processor is idle.".into(),
            Reason::Free => self.start_on_free_processor(),
            Reason::NotMoreUrgent if self.is_by_deadline() => {
                let deadline = self.deadline(self.decision.before);
                format!("No new deadline is earlier than {deadline}, so {before} runs on.")
            }
            Reason::NotMoreUrgent if self.is_an_equal_released() => {
                format!("A job of the same priority does not preempt, so {before} runs on.")
            }
            Reason::NotMoreUrgent => format!("No new job has a higher priority, so {before} runs on."),
            Reason::MayNotPreempt(job) => {
                let more_urgent = self.more_urgent(job);
                format!("{more_urgent} but X = 0, so it waits and {before} runs on.")
            }
            Reason::PreemptedBy(job) => self.preemption(job),
            Reason::InsideChunk(job) if self.rule.control.x.contains(&true) => {
                format!("{} but X = 0, so it waits for {before} to end its chunk.", self.more_urgent(job))
            }
            Reason::InsideChunk(job) => {
                format!("{} but waits for {before} to end its chunk.", self.more_urgent(job))
            }
            Reason::YieldedTo(job) => {
                let delay = self.valid.spoken(self.delay(self.decision.before));
                format!(
                    "{}, so {before} gives way. It will pay {delay} when it resumes.",
                    self.more_urgent(job)
                )
            }
        }
    }

    fn start_on_free_processor(&self) -> String {
        let was_idle = self.decision.before.is_none();
        if was_idle && self.decision.released.len() == 1 {
            return "It runs at once.".into();
        }
        let after = self.name(self.decision.after);
        if !self.is_by_deadline() {
            return if self.has_waiting_equal() {
                format!("Of the jobs with the highest priority, {after} is first in line, and runs.")
            } else {
                format!("{after} has the highest priority of the jobs that wait, and runs.")
            };
        }
        let deadline = self.deadline(self.decision.after);
        format!("{after} has the earliest deadline, {deadline}, and runs.")
    }

    fn is_an_equal_released(&self) -> bool {
        self.decision.released.clone().any(|job| self.is_equal_of_running(&self.schedule.job(job)))
    }

    fn has_waiting_equal(&self) -> bool {
        let queue = self.timeline.queue(self.decision.instant(), 1);
        queue.front.first().is_some_and(|job| self.is_equal_of_running(job))
    }

    /// Whether `job` is of another task than the one that runs on from here, and just as urgent.
    fn is_equal_of_running(&self, job: &Job) -> bool {
        let running = self.decision.after.map(|id| self.schedule.job(id));
        running.is_some_and(|running| running.urgency == job.urgency && running.task != job.task)
    }

    fn preemption(&self, job: JobId) -> String {
        let before = self.name(self.decision.before);
        let mut text = format!("{} and X = 1, so it preempts {before}", self.more_urgent(job));
        let delay = self.delay(Some(job));
        if delay > 0 {
            text += &format!(" and pays {}", self.valid.spoken(delay));
        }
        text.push('.');
        if self.decision.after != Some(job) {
            let is_equal = self.decision.after.map(|after| self.schedule.job(after).urgency)
                == Some(self.schedule.job(job).urgency);
            let claim =
                if is_equal { "is as urgent and was in line before it" } else { "is more urgent still" };
            text += &format!(" {} {claim}, so that runs first.", self.name(self.decision.after));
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
            format!("Eq. (9) fails at l = {l} ({lhs} > {l}), so the next step will let {name} preempt.")
        }
        HeuristicAction::AlreadyPreempts => {
            format!("{name} may preempt already, so this band is done.")
        }
        HeuristicAction::BandHolds if step.band.is_empty() => "It is empty, so nothing changes.".into(),
        HeuristicAction::BandHolds => "Eq. (9) holds all through it, so nothing changes.".into(),
    };
    format!("k = {}, j = {}: the band is {band}. {outcome}", step.k + 1, step.j + 1)
}

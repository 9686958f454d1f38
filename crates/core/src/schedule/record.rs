//! The full record of what the dispatcher did, and why.
//!
//! The page can hold six schedules of 250,000 jobs at once. So only the releases and the context switches are
//! stored, in packed columns. A [`Job`], a [`Slice`] or a [`Decision`] is worked out from them when it is asked for.

use std::ops::Range;

use super::column::{Column, partition_point};
use super::{Arrival, Log, Pending, Reason, dispatch};
use crate::model::{Control, Order, Rule, TaskSet, Ticks, Timing};

/// Jobs are numbered from 0 in the order of their release.
pub type JobId = u32;

/// A place among the dispatcher's events, ordered by time and then by rank. Only stored patterns have ranks above 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant {
    pub time: Ticks,
    pub rank: u32,
}

impl Instant {
    pub fn start_of(time: Ticks) -> Self {
        Self { time, rank: 0 }
    }

    /// After every event at `time`.
    pub fn end_of(time: Ticks) -> Self {
        Self { time, rank: u32::MAX }
    }
}

impl Arrival {
    pub fn instant(&self) -> Instant {
        Instant { time: self.time, rank: self.rank }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Job {
    pub task: usize,
    pub release: Ticks,
    pub rank: u32,
    /// What it really takes, and the rest of its task's C.
    pub work: Ticks,
    pub unused: Ticks,
    pub deadline: Ticks,
    /// Its place in the order of jobs: a smaller number is more urgent.
    pub urgency: u64,
    /// The less urgent job that it found running, and had to wait for.
    pub blocked_by: Option<JobId>,
    pub finish: Option<Ticks>,
}

impl Job {
    pub fn arrival(&self) -> Arrival {
        let work = (self.unused > 0).then_some(self.work);
        Arrival { time: self.release, rank: self.rank, task: self.task, work }
    }

    pub fn released_at(&self) -> Instant {
        Instant { time: self.release, rank: self.rank }
    }
}

/// An unbroken stretch of one job on the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice {
    pub start: Ticks,
    pub end: Ticks,
    pub job: JobId,
    /// Whether it pays a preemption delay, and does no work.
    pub is_delay: bool,
    /// The work that is left of the job's chunk at `start`, or 0 if the job is not cut into chunks.
    pub chunk_left: Ticks,
}

/// What the dispatcher did at one event.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    pub time: Ticks,
    pub rank: u32,
    pub released: Range<JobId>,
    /// The job that ran up to here. It has completed if the reason is `Free` or `NothingToRun`.
    pub before: Option<JobId>,
    pub after: Option<JobId>,
    pub reason: Reason,
}

impl Decision {
    pub fn instant(&self) -> Instant {
        Instant { time: self.time, rank: self.rank }
    }
}

/// What happened from 0 to `until`. Everything is listed in order of time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    /// Earlier than asked for if the limit on jobs was reached.
    pub until: Ticks,
    tasks: Box<[Timing]>,
    order: Order,
    jobs: Jobs,
    switches: Switches,
}

/// An entry for each job. Another job is named by how many jobs back it lies, which is a small number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Jobs {
    released: Instants,
    task: Column,
    unused: Column,
    /// The job that blocks it, or 0 if none does.
    blocker: Column,
    /// The reason for the decision at its release, as [`encode`] gives it.
    reason: Column,
    /// The switch at which the job completes, or 0 if it does not.
    completion: Column,
}

/// An entry for each time that the processor passes to another job or falls idle. The last one is at `until`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Switches {
    at: Instants,
    /// One more than the id of the job that runs from here on, or 0 if none does.
    job: Column,
    /// What that job then owes, and the work that is left of its chunk.
    delay_left: Column,
    chunk_left: Column,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Instants {
    time: Column,
    rank: Column,
}

impl Instants {
    #[inline(always)]
    fn push(&mut self, Instant { time, rank }: Instant) {
        self.time.push(time);
        self.rank.push(rank.into());
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Instant {
        Instant { time: self.time.get(index), rank: self.rank.get(index) as u32 }
    }

    /// How many instants are early. The early ones have to come first.
    fn count(&self, is_early: impl Fn(Instant) -> bool) -> usize {
        partition_point(self.time.len(), |index| is_early(self.get(index)))
    }
}

/// A reason is stored as its kind, in the lowest three bits, and how far its job lies before `next_id`.
fn encode(reason: Reason, next_id: JobId) -> u64 {
    let (kind, job) = match reason {
        Reason::NothingToRun => (0, next_id),
        Reason::Free => (1, next_id),
        Reason::NotMoreUrgent => (2, next_id),
        Reason::MayNotPreempt(job) => (3, job),
        Reason::PreemptedBy(job) => (4, job),
        Reason::InsideChunk(job) => (5, job),
        Reason::YieldedTo(job) => (6, job),
    };
    u64::from(next_id - job) * 8 + kind
}

fn decode(code: u64, next_id: JobId) -> Reason {
    let job = next_id - (code / 8) as JobId;
    match code % 8 {
        0 => Reason::NothingToRun,
        1 => Reason::Free,
        2 => Reason::NotMoreUrgent,
        3 => Reason::MayNotPreempt(job),
        4 => Reason::PreemptedBy(job),
        5 => Reason::InsideChunk(job),
        _ => Reason::YieldedTo(job),
    }
}

impl Log for Schedule {
    fn released(&mut self, job: Job) {
        let id = self.job_count() as JobId;
        self.jobs.released.push(job.released_at());
        self.jobs.task.push(job.task as u64);
        self.jobs.unused.push(job.unused);
        self.jobs.blocker.push(job.blocked_by.map_or(0, |blocker| id - blocker).into());
        self.jobs.completion.push(0);
    }

    fn finished(&mut self, job: &Pending, _: Ticks) {
        self.jobs.completion.fill_in(job.id as usize, self.switches.job.len() as u64);
    }

    fn decided(&mut self, Decision { released, reason, .. }: Decision) {
        for _ in released.clone() {
            self.jobs.reason.push(encode(reason, released.end));
        }
    }

    fn switched(&mut self, at: Instant, to: Option<&Pending>) {
        let chunk_left = to.map(|job| job.chunk_left).filter(|&work| work != Control::UNBROKEN);
        self.switches.at.push(at);
        self.switches.job.push(to.map_or(0, |job| job.id + 1).into());
        self.switches.delay_left.push(to.map_or(0, |job| job.delay_left));
        self.switches.chunk_left.push(chunk_left.unwrap_or(0));
    }
}

impl Schedule {
    pub fn run(set: &TaskSet, rule: &Rule, arrivals: impl Iterator<Item = Arrival>, until: Ticks) -> Self {
        let mut schedule = Self::empty(set, rule);
        let until = dispatch(set, rule, arrivals, until, &mut schedule);
        schedule.end_at(until);
        schedule
    }

    pub(super) fn empty(set: &TaskSet, rule: &Rule) -> Self {
        let (tasks, order) = (set.tasks.as_slice().into(), rule.order.clone());
        Self { until: 0, tasks, order, jobs: Jobs::default(), switches: Switches::default() }
    }

    pub(super) fn end_at(&mut self, until: Ticks) {
        self.until = until;
        self.switched(Instant::start_of(until), None);
    }

    /// Gives back the spare room in the widest columns.
    pub(super) fn shrink_to_fit(&mut self) {
        let Jobs { released, task, blocker, reason, completion, .. } = &mut self.jobs;
        let Switches { at, job, delay_left, chunk_left } = &mut self.switches;
        [&mut released.time, task, blocker, reason, completion, &mut at.time, job, delay_left, chunk_left]
            .into_iter()
            .for_each(Column::shrink_to_fit);
    }

    pub fn job_count(&self) -> usize {
        self.jobs.task.len()
    }

    pub fn jobs(&self) -> impl Iterator<Item = Job> {
        (0..self.job_count() as JobId).map(|id| self.job(id))
    }

    pub fn job(&self, id: JobId) -> Job {
        let task = self.task_of(id);
        let Instant { time: release, rank } = self.released_at(id);
        let deadline = release + self.tasks[task].deadline;
        let unused = self.unused_of(id);
        let blocker = self.jobs.blocker.get(id as usize) as JobId;
        Job {
            task,
            release,
            rank,
            work: self.tasks[task].wcet - unused,
            unused,
            deadline,
            urgency: self.order.urgency(task, deadline),
            blocked_by: (blocker > 0).then(|| id - blocker),
            finish: self.finish_of(id),
        }
    }

    pub fn task_of(&self, id: JobId) -> usize {
        self.jobs.task.get(id as usize) as usize
    }

    pub(super) fn unused_of(&self, id: JobId) -> Ticks {
        self.jobs.unused.get(id as usize)
    }

    pub(super) fn deadline_of(&self, job: &Pending) -> Ticks {
        job.release + self.tasks[job.task].deadline
    }

    pub(super) fn released_at(&self, id: JobId) -> Instant {
        self.jobs.released.get(id as usize)
    }

    pub(super) fn finish_of(&self, id: JobId) -> Option<Ticks> {
        let switch = self.jobs.completion.get(id as usize) as usize;
        (switch > 0).then(|| self.switch_times().get(switch))
    }

    pub fn has_ranks(&self) -> bool {
        !self.jobs.released.rank.is_all_zero()
    }

    /// Finishing exactly at the deadline is no miss, and neither is a deadline after `until`.
    pub fn misses(&self, job: &Job) -> bool {
        match job.finish {
            Some(finish) => finish > job.deadline,
            None => job.deadline <= self.until,
        }
    }

    pub fn first_miss(&self) -> Option<Job> {
        self.jobs().filter(|job| self.misses(job)).min_by_key(|job| job.deadline)
    }

    pub fn releases_before(&self, time: Ticks) -> Vec<Arrival> {
        self.jobs().take_while(|job| job.release < time).map(|job| job.arrival()).collect()
    }

    pub(super) fn switch_times(&self) -> &Column {
        &self.switches.at.time
    }

    fn running_after(&self, switch: usize) -> Option<JobId> {
        (self.switches.job.get(switch) as JobId).checked_sub(1)
    }

    /// What runs from one switch to the next: first the delay that the job owes, and then its work.
    pub(super) fn slices_after(&self, switch: usize) -> [Option<Slice>; 2] {
        let Some(job) = self.running_after(switch) else { return [None, None] };
        let start = self.switch_times().get(switch);
        let end = self.switch_times().get(switch + 1);
        let paid_at = end.min(start + self.switches.delay_left.get(switch));
        let chunk_left = self.switches.chunk_left.get(switch);
        let slice =
            |start, end, is_delay| (start < end).then_some(Slice { start, end, job, is_delay, chunk_left });
        [slice(start, paid_at, true), slice(paid_at, end, false)]
    }

    pub fn slices(&self) -> impl Iterator<Item = Slice> {
        (0..self.switches.job.len()).flat_map(|switch| self.slices_after(switch)).flatten()
    }

    /// The job that is stopped, for each preemption. The end of the run stops a job too, and does not count.
    pub fn preemptions(&self) -> impl Iterator<Item = JobId> {
        (1..self.switches.job.len() - 1).filter_map(|switch| {
            let job = self.running_after(switch - 1)?;
            (self.jobs.completion.get(job as usize) != switch as u64).then_some(job)
        })
    }

    pub fn decisions(&self) -> impl Iterator<Item = Decision> {
        let first = self.first_decision(|_| true);
        let instants = std::iter::successors(first, |&last| self.first_decision(|at| at > last));
        instants.map(|at| self.decision_at(at))
    }

    /// When the first decision is made for which `is_late` holds. There is one at each release and at each switch.
    pub(super) fn first_decision(&self, is_late: impl Fn(Instant) -> bool) -> Option<Instant> {
        let first_of = |list: &Instants| {
            let index = list.count(|at| !is_late(at));
            (index < list.time.len()).then(|| list.get(index)).filter(|at| at.time < self.until)
        };
        first_of(&self.jobs.released).into_iter().chain(first_of(&self.switches.at)).min()
    }

    /// When the last decision is made for which `is_early` holds.
    pub(super) fn last_decision(&self, is_early: impl Fn(Instant) -> bool) -> Option<Instant> {
        let last_of = |list: &Instants| {
            let count = list.count(|at| is_early(at) && at.time < self.until);
            Some(list.get(count.checked_sub(1)?))
        };
        last_of(&self.jobs.released).max(last_of(&self.switches.at))
    }

    pub(super) fn decision_at(&self, at: Instant) -> Decision {
        let first_id = self.jobs.released.count(|other| other < at) as JobId;
        let next_id = self.jobs.released.count(|other| other <= at) as JobId;
        let running = |switches: usize| self.running_after(switches.checked_sub(1)?);
        let before = running(self.switches.at.count(|other| other < at));
        let after = running(self.switches.at.count(|other| other <= at));
        // Without a release, the dispatcher acts only on a completion, or on a chunk's end that a job waits for.
        let reason = match after {
            _ if first_id < next_id => decode(self.jobs.reason.get(first_id as usize), next_id),
            None => Reason::NothingToRun,
            Some(_) if before.and_then(|job| self.finish_of(job)) == Some(at.time) => Reason::Free,
            Some(job) => Reason::YieldedTo(job),
        };
        Decision { time: at.time, rank: at.rank, released: first_id..next_id, before, after, reason }
    }
}

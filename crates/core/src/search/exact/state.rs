//! What the search knows when the dispatcher has to decide: the named jobs, and a zone of their times.
//!
//! A job is named only when it starts or preempts. Until then it is no more than its task's next release,
//! which may lie in the past. A named job resumes only when all that were named after it have finished,
//! so the named jobs form a stack.

use super::zone::{Variable, Zone};
use crate::model::Ticks;

pub const NOW: Variable = Variable(0);
/// The deadline of the job that is to be late. It ends the window.
pub const END: Variable = Variable(1);
const FIXED_VARIABLES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NamedJob {
    pub task: usize,
    /// The work that it has left after its present chunk.
    pub later_work: Ticks,
    /// Whether it is the job from outside the window that holds the processor as the window opens.
    pub is_blocker: bool,
}

/// Why the dispatcher has to decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Occasion {
    /// The processor is free, and goes to the most urgent job.
    Free,
    /// The top job has ended a chunk. If it gives way, it will pay.
    ChunkEnd,
    /// The top job is done, and is about to leave the stack.
    Completion,
}

/// The variables of its zone are [`NOW`], [`END`], each recorded release, and each job's deadline and finish.
#[derive(Clone, Debug)]
pub struct State {
    /// From the least urgent to the most.
    pub jobs: Vec<NamedJob>,
    pub occasion: Occasion,
    pub zone: Zone,
    /// The task of every release so far. Only the retracing of a miss records them.
    pub recorded_tasks: Option<Vec<usize>>,
}

impl State {
    /// No job is named, and nothing is known of any time.
    pub fn new(tasks: usize, is_recorded: bool) -> Self {
        Self {
            jobs: Vec::new(),
            occasion: Occasion::Free,
            zone: Zone::new(tasks, FIXED_VARIABLES),
            recorded_tasks: is_recorded.then(Vec::new),
        }
    }

    /// The variable of a recorded release, counted from 0.
    pub fn recorded(index: usize) -> Variable {
        Variable(FIXED_VARIABLES + index)
    }

    /// The deadline of the job at this depth of the stack.
    pub fn due(&self, depth: usize) -> Variable {
        let recorded = self.recorded_tasks.as_ref().map_or(0, Vec::len);
        Variable(FIXED_VARIABLES + recorded + 2 * depth)
    }

    /// When that job will finish, if no other job is named before then.
    pub fn finish(&self, depth: usize) -> Variable {
        Variable(self.due(depth).0 + 1)
    }

    /// The depth of the most urgent job. There must be one.
    pub fn top(&self) -> usize {
        self.jobs.len() - 1
    }

    /// A copy with one more job on top, of whose times nothing is known yet.
    pub fn with_job(&self, job: NamedJob) -> Self {
        Self {
            jobs: [&self.jobs[..], &[job]].concat(),
            occasion: Occasion::Free,
            zone: self.zone.with_inserted(self.due(self.jobs.len()), 2),
            recorded_tasks: self.recorded_tasks.clone(),
        }
    }

    pub fn remove_top(&mut self) {
        self.zone.truncate(self.due(self.top()));
        self.jobs.pop();
        self.occasion = Occasion::Free;
    }

    /// Adds `cost` to the finish of every job.
    pub fn postpone_finishes(&mut self, cost: Ticks) {
        for depth in 0..self.jobs.len() {
            self.zone.shift(self.finish(depth), cost as i64);
        }
    }

    /// If releases are recorded, adds one of `task`, of whose time nothing is known yet.
    pub fn record_release(&mut self, task: usize) -> Option<Variable> {
        let tasks = self.recorded_tasks.as_mut()?;
        let release = Self::recorded(tasks.len());
        tasks.push(task);
        self.zone = self.zone.with_inserted(release, 1);
        Some(release)
    }
}

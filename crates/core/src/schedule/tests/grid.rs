//! The plainest search there is: at each point of a grid, any tasks that may release do so or do not.
//! It leaves out only idle states, and is the reference for the tests and for the exact search.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::model::{Rule, TaskSet, Ticks};
use crate::schedule::{Pending, Processor};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OnGrid {
    Misses,
    /// With each task's worst response time, in points of the grid.
    Meets(Vec<Ticks>),
    TooManyStates,
}

/// The processor, and how long each task must still wait before its next release.
#[derive(Clone)]
struct Situation {
    processor: Processor,
    waits: Vec<Ticks>,
}

/// The grid has `points` points to each of the set's ticks.
pub fn search_grid(set: &TaskSet, rule: &Rule, points: u64, most_states: usize) -> OnGrid {
    let set = &set.times(points);
    let rule = &rule.times(points);
    let tasks = set.tasks.len();
    let mut worst_responses = vec![0; tasks];
    let mut seen = FxHashSet::default();
    let mut open = VecDeque::from([Situation { processor: Processor::default(), waits: vec![0; tasks] }]);
    while let Some(from) = open.pop_front() {
        if seen.len() > most_states {
            return OnGrid::TooManyStates;
        }
        // Sets of tasks are bit masks. Any set may be chosen that has no task which must still wait.
        let waiting = (0..tasks).filter(|&task| from.waits[task] > 0).fold(0, |mask, task| mask | 1 << task);
        for chosen in (0..1u32 << tasks).filter(|chosen| chosen & waiting == 0) {
            let mut next = from.clone();
            if let Some(job) = next.step(set, rule, chosen) {
                worst_responses[job.task] = worst_responses[job.task].max(next.processor.now - job.release);
            }
            if next.processor.pending().any(|job| job.deadline(set) <= next.processor.now) {
                return OnGrid::Misses;
            }
            // Whatever can follow an idle processor can also follow the start, where no task has to wait.
            if next.processor.pending().next().is_some() && seen.insert(next.key()) {
                open.push_back(next);
            }
        }
    }
    OnGrid::Meets(worst_responses)
}

impl Situation {
    /// Releases the tasks whose bits are set in `chosen`, and runs for one point. Returns the job that completes.
    fn step(&mut self, set: &TaskSet, rule: &Rule, chosen: u32) -> Option<Pending> {
        let now = self.processor.now;
        let mut fresh = Vec::new();
        for (task, wait) in self.waits.iter_mut().enumerate() {
            if chosen >> task & 1 == 1 {
                fresh.push(Pending::released(set, rule, task, now, 0));
                *wait = set.tasks[task].period;
            }
            *wait = wait.saturating_sub(1);
        }
        self.processor.decide(set, rule, &mut fresh);
        self.processor.run_until(set, rule, now + 1)
    }

    /// Times are counted from now, so that a state is the same whenever it occurs.
    fn key(&self) -> Vec<u64> {
        let mut queue: Vec<_> = self.processor.queue.iter().map(|Reverse(job)| job).collect();
        queue.sort_unstable();
        let mut key = self.waits.clone();
        key.push(self.processor.running.is_some().into());
        for job in self.processor.running.iter().chain(queue) {
            let age = self.processor.now - job.release;
            key.extend([job.task as u64, age, job.delay_left, job.work_left, job.chunk_left]);
        }
        key
    }
}

//! A breadth-first search of the dispatcher's states under every sporadic pattern on whole ticks.
//! It leaves out only idle states, and so serves as the reference for the tests and for the pruned search.

use std::cmp::Reverse;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::model::{Budget, OutOfWork, Rule, Search, TaskSet, Ticks};
use crate::schedule::{Arrival, Pending, Processor};

/// The releases of one step are a bit mask.
const MAX_TASKS: usize = 31;
const STEP_WORK: u64 = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exploration {
    /// No pattern misses sooner after its first release.
    Miss(Vec<Arrival>),
    NoMiss,
    Undecided,
}

pub fn explore(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Exploration {
    if set.tasks.len() > MAX_TASKS {
        return Exploration::Undecided;
    }
    match Explorer::new(set, rule).search(budget) {
        Ok(Some(releases)) => Exploration::Miss(releases),
        Ok(None) => Exploration::NoMiss,
        Err(OutOfWork) => Exploration::Undecided,
    }
}

/// Each task's worst response time, if the search ends and finds no miss.
pub fn exhaustive_responses(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Option<Vec<Ticks>> {
    let mut explorer = Explorer::new(set, rule);
    (explorer.search(budget) == Ok(None)).then_some(explorer.worst_responses)
}

#[derive(Clone, Copy)]
enum Move {
    /// These tasks release together, at the next rank, and the dispatcher decides.
    Release(u32),
    Tick,
}

/// The processor, and how long each task must still wait before its next release.
struct Situation {
    processor: Processor,
    waits: Vec<Ticks>,
}

impl Situation {
    /// Times are kept relative to now, so that a state is the same whenever it occurs.
    fn encode(&self, jobs: &mut Vec<Pending>, key: &mut Vec<u8>) {
        let Processor { now, running, .. } = self.processor;
        jobs.clear();
        jobs.extend(self.processor.pending());
        jobs[usize::from(running.is_some())..].sort_unstable();
        let jobs = jobs.iter().flat_map(|job| {
            [
                job.task as u64,
                now - job.release,
                job.delay_left,
                job.work_left,
                job.chunk_left.wrapping_add(1),
            ]
        });
        key.clear();
        for mut number in self.waits.iter().copied().chain([running.is_some().into()]).chain(jobs) {
            while number >= 0x80 {
                key.push(number as u8 | 0x80);
                number >>= 7;
            }
            key.push(number as u8);
        }
    }

    fn decode(&mut self, set: &TaskSet, rule: &Rule, key: &[u8]) {
        let mut numbers = (key.split_inclusive(|byte| *byte < 0x80))
            .map(|bytes| bytes.iter().rev().fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f)));
        self.waits.clear();
        self.waits.extend(numbers.by_ref().take(set.tasks.len()));
        let is_running = numbers.next() == Some(1);
        // No job is older than the longest deadline, so releases stay positive.
        let now = set.longest_deadline();
        let mut jobs = std::iter::from_fn(|| {
            let (task, age, delay_left, work_left) =
                (numbers.next()?, numbers.next()?, numbers.next()?, numbers.next()?);
            let chunk_left = numbers.next()?.wrapping_sub(1);
            Some(Pending {
                delay_left,
                work_left,
                chunk_left,
                ..Pending::released(set, rule, task as usize, now - age, 0)
            })
        });
        self.processor.now = now;
        self.processor.running = if is_running { jobs.next() } else { None };
        self.processor.queue.clear();
        self.processor.queue.extend(jobs.map(Reverse));
    }
}

struct Explorer<'a> {
    set: &'a TaskSet,
    rule: &'a Rule,
    seen: IndexSet<Box<[u8]>, FxBuildHasher>,
    /// For each state in `seen`, the state and the step that first led to it.
    origins: Vec<(u32, Move)>,
    state: Situation,
    jobs: Vec<Pending>,
    key: Vec<u8>,
    worst_responses: Vec<Ticks>,
}

impl<'a> Explorer<'a> {
    fn new(set: &'a TaskSet, rule: &'a Rule) -> Self {
        let state = Situation { processor: Processor::default(), waits: vec![0; set.tasks.len()] };
        Self {
            set,
            rule,
            seen: IndexSet::default(),
            origins: vec![],
            state,
            jobs: vec![],
            key: vec![],
            worst_responses: vec![0; set.tasks.len()],
        }
    }

    fn search(&mut self, budget: &mut Budget) -> Search<Option<Vec<Arrival>>> {
        self.remember(0, Move::Tick, budget)?;
        let mut first_of_instant = 0;
        while first_of_instant < self.seen.len() {
            // All ranks of an instant come before any tick, or a miss might not be the shortest.
            let mut next = first_of_instant;
            while next < self.seen.len() {
                self.try_releases(next, budget)?;
                next += 1;
            }
            for from in first_of_instant..next {
                if self.tick_misses(from, budget)? {
                    return Ok(Some(self.releases_leading_to(from)));
                }
            }
            first_of_instant = next;
        }
        Ok(None)
    }

    fn try_releases(&mut self, from: usize, budget: &mut Budget) -> Search<()> {
        self.state.decode(self.set, self.rule, &self.seen[from]);
        let ready = self.state.waits.iter().rev().fold(0, |mask, &wait| mask << 1 | u32::from(wait == 0));
        // After a completion or a chunk the dispatcher decides even if nobody is released.
        let decides_anyway = self.state.processor.decision_is_due();
        let subsets = std::iter::successors(Some(0), |&mask: &u32| {
            (mask != ready).then(|| mask.wrapping_sub(ready) & ready)
        });
        for mask in subsets.filter(|&mask| mask != 0 || decides_anyway) {
            self.state.decode(self.set, self.rule, &self.seen[from]);
            self.jobs.clear();
            for task in tasks_in(mask) {
                self.state.waits[task] = self.set.tasks[task].period;
                self.jobs.push(Pending::released(self.set, self.rule, task, self.state.processor.now, 0));
            }
            self.state.processor.decide(self.set, self.rule, &mut self.jobs);
            self.remember(from, Move::Release(mask), budget)?;
        }
        Ok(())
    }

    fn tick_misses(&mut self, from: usize, budget: &mut Budget) -> Search<bool> {
        self.state.decode(self.set, self.rule, &self.seen[from]);
        let Situation { processor, waits } = &mut self.state;
        if processor.decision_is_due() {
            return Ok(false);
        }
        if let Some(job) = processor.run_until(self.set, self.rule, processor.now + 1) {
            let worst = &mut self.worst_responses[job.task];
            *worst = (processor.now - job.release).max(*worst);
        }
        if processor.pending().any(|job| job.deadline(self.set) <= processor.now) {
            return Ok(true);
        }
        // Whatever can follow an idle processor can also follow the start, where no task has to wait.
        if processor.pending().next().is_some() {
            waits.iter_mut().for_each(|wait| *wait = wait.saturating_sub(1));
            self.remember(from, Move::Tick, budget)?;
        }
        Ok(false)
    }

    fn remember(&mut self, from: usize, step: Move, budget: &mut Budget) -> Search<()> {
        self.state.encode(&mut self.jobs, &mut self.key);
        budget.spend(STEP_WORK + 4 * self.key.len() as u64)?;
        if !self.seen.contains(self.key.as_slice()) {
            self.seen.insert(self.key.as_slice().into());
            self.origins.push((from as u32, step));
        }
        Ok(())
    }

    fn releases_leading_to(&self, mut state: usize) -> Vec<Arrival> {
        let mut steps = Vec::new();
        while state != 0 {
            let (from, step) = self.origins[state];
            steps.push(step);
            state = from as usize;
        }
        let (mut releases, mut time, mut rank) = (Vec::new(), 0, 0);
        for step in steps.into_iter().rev() {
            match step {
                Move::Tick => (time, rank) = (time + 1, 0),
                Move::Release(mask) => {
                    releases.extend(tasks_in(mask).map(|task| Arrival { time, rank, task }));
                    rank += 1;
                }
            }
        }
        releases
    }
}

fn tasks_in(mask: u32) -> impl Iterator<Item = usize> {
    (0..u32::BITS - mask.leading_zeros()).filter(move |task| mask >> task & 1 == 1).map(|task| task as usize)
}

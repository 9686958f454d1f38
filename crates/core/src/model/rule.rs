//! A scheduler made concrete for one task set. The tests judge a rule, and the dispatcher runs it.

use serde::{Deserialize, Serialize};

use super::{Error, Priorities, Ranking, TaskSet, Ticks, Ties, bail};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rule {
    pub order: Order,
    pub control: Control,
}

/// Which of two jobs is the more urgent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Order {
    /// The one with the earlier absolute deadline.
    Deadline,
    /// The one whose task has the lower level. A task's level is the number of tasks above it.
    /// Tasks share a level only where ties go by arrival.
    Fixed(Vec<usize>),
}

/// When a more urgent job may take the processor from a running one. Lists are in table order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Control {
    /// The paper's X: whether a task's jobs preempt as they are released.
    pub x: Vec<bool>,
    /// If jobs run in chunks, any more urgent job takes over where one ends.
    pub chunking: Option<Chunking>,
}

/// How each task's jobs are cut into chunks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chunking {
    /// The paper's p.
    pub counts: Vec<u64>,
    /// q: the longest that a job holds the processor, with the delay that it may have paid.
    pub lengths: Vec<Ticks>,
    /// The first task that no p can fit. It is left whole, and so are the later deadlines that have no chunk
    /// of their own. The test then fails.
    pub unfit: Option<usize>,
}

impl Rule {
    /// cp-EDF with the set's own X.
    #[cfg(any(test, feature = "samples"))]
    pub fn controlled(set: &TaskSet) -> Self {
        Self { order: Order::Deadline, control: Control::by_x(set.x()) }
    }

    /// The same rule, for a set whose times have all been multiplied by `factor`.
    pub fn times(&self, factor: u64) -> Self {
        let mut rule = self.clone();
        if let Some(chunking) = &mut rule.control.chunking {
            for length in &mut chunking.lengths {
                *length *= factor;
            }
        }
        rule
    }

    /// Whether a job of `task` preempts one of `other` that was released a moment earlier.
    pub fn can_preempt(&self, set: &TaskSet, task: usize, other: usize) -> bool {
        let urgency = |task: usize| self.order.urgency(task, set.tasks[task].deadline);
        self.control.x[task] && urgency(task) < urgency(other)
    }
}

impl Control {
    /// The work in the chunk of a job that is not cut into several.
    pub const UNBROKEN: Ticks = Ticks::MAX;

    pub fn by_x(x: Vec<bool>) -> Self {
        Self { x, chunking: None }
    }

    /// False if some task has no p that fits.
    pub fn chunks_fit(&self) -> bool {
        self.chunking.as_ref().is_none_or(|chunking| chunking.unfit.is_none())
    }

    /// The work in a job's first chunk. It leaves room for the delay of a job that begins by preempting.
    pub fn first_chunk(&self, set: &TaskSet, task: usize) -> Ticks {
        self.chunk_work(task, if self.x[task] { set.delay(task) } else { 0 })
    }

    /// The work in each later chunk. It leaves room for the delay of resuming, whether that is paid or not.
    pub fn later_chunk(&self, set: &TaskSet, task: usize) -> Ticks {
        self.chunk_work(task, set.delay(task))
    }

    fn chunk_work(&self, task: usize, delay: Ticks) -> Ticks {
        match &self.chunking {
            Some(chunking) if chunking.counts[task] > 1 => {
                chunking.lengths[task].saturating_sub(delay).max(1)
            }
            _ => Self::UNBROKEN,
        }
    }

    /// How long a new job keeps the processor if nobody preempts it. `pays` if it began by preempting.
    pub fn first_hold(&self, set: &TaskSet, task: usize, pays: bool) -> Ticks {
        let work = self.first_chunk(set, task).min(set.tasks[task].wcet);
        work + if pays { set.delay(task) } else { 0 }
    }
}

impl Order {
    /// Fails if priorities are to be given, and one is not.
    pub fn new(set: &TaskSet, priorities: Priorities) -> Result<Self, Error> {
        let keys: Vec<u64> = match priorities.definition().ranking {
            Ranking::ByDeadline => return Ok(Self::Deadline),
            Ranking::ByTask { time, .. } => set.tasks.iter().map(time).collect(),
            Ranking::ByPriorityField => given_priorities(set)?,
        };
        let mut tasks: Vec<usize> = (0..keys.len()).collect();
        tasks.sort_by_key(|&task| keys[task]);
        let mut levels = vec![0; tasks.len()];
        let share_a_level =
            |&one: &usize, &other: &usize| set.ties == Ties::Arrival && keys[one] == keys[other];
        let mut level = 0;
        for equals in tasks.chunk_by(share_a_level) {
            for &task in equals {
                levels[task] = level;
            }
            level += equals.len();
        }
        Ok(Self::Fixed(levels))
    }

    /// Whether two tasks have the same priority, so that the rule for ties has a say.
    pub fn has_ties(set: &TaskSet, priorities: Priorities) -> bool {
        if !priorities.is_fixed() {
            return false;
        }
        let by_arrival = Self::new(&TaskSet { ties: Ties::Arrival, ..set.clone() }, priorities);
        by_arrival.is_ok_and(|order| order.with_equals(set.tasks.len()).contains(&true))
    }

    /// For each task, whether another one shares its level.
    pub fn with_equals(&self, task_count: usize) -> Vec<bool> {
        let Self::Fixed(levels) = self else { return vec![false; task_count] };
        let mut sharers = vec![0; task_count];
        for &level in levels {
            sharers[level] += 1;
        }
        levels.iter().map(|&level| sharers[level] > 1).collect()
    }

    /// A job's place in the order. A smaller number is more urgent.
    pub fn urgency(&self, task: usize, absolute_deadline: Ticks) -> u64 {
        match self {
            Self::Deadline => absolute_deadline,
            Self::Fixed(levels) => levels[task] as u64,
        }
    }

    /// The task whose job comes last when all are released together.
    pub fn least_urgent(&self, set: &TaskSet) -> usize {
        (0..set.tasks.len()).max_by_key(|&task| self.urgency(task, set.tasks[task].deadline)).unwrap_or(0)
    }

    /// Table rows, from the most urgent to the least when all are released together.
    pub fn tasks(&self, set: &TaskSet) -> Vec<usize> {
        let mut tasks: Vec<usize> = (0..set.tasks.len()).collect();
        tasks.sort_by_key(|&task| self.urgency(task, set.tasks[task].deadline));
        tasks
    }
}

fn given_priorities(set: &TaskSet) -> Result<Vec<u64>, Error> {
    let mut priorities = Vec::with_capacity(set.tasks.len());
    for (task, number) in set.tasks.iter().zip(1..) {
        let Some(priority @ 1..) = task.priority else {
            bail!("Task {number} needs a priority: a whole number, with 1 the highest.");
        };
        priorities.push(priority.into());
    }
    Ok(priorities)
}

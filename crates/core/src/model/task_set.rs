//! A checked document in whole ticks: the input of every analysis and schedule.
//!
//! The tick is the coarsest power of ten on which all the document's times are whole, so the arithmetic is exact.
//! Whatever takes a [`TaskSet`] may assume that it has at least one task, that every T, C and D is above 0, and that
//! no time is past the limit on ticks. It may not assume that C ≤ D or that D ≤ T.

use num_integer::Integer;

use super::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use super::{Decimal, Document, Error, Field, PlannedJob, Scale, Task, Ticks, Ties, bail};

/// A [`Document`] that has been checked and scaled to whole ticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaskSet {
    // The fields are for the other crates of this workspace only.
    /// In table order, and never empty.
    #[doc(hidden)]
    pub tasks: Vec<Timing>,
    #[doc(hidden)]
    pub alpha: Ticks,
    #[doc(hidden)]
    pub scale: Scale,
    #[doc(hidden)]
    pub ties: Ties,
}

/// A [`Task`] in ticks, without its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    pub period: Ticks,
    pub wcet: Ticks,
    pub deadline: Ticks,
    pub offset: Ticks,
    /// The paper's X.
    pub preempts: bool,
    /// Stands in for α. [`TaskSet::delay`] gives whichever applies.
    pub own_delay: Option<Ticks>,
    pub priority: Option<u32>,
    /// Stands in for the q that a policy with chunks would choose.
    pub own_chunk: Option<Ticks>,
}

impl Timing {
    pub fn new(period: Ticks, wcet: Ticks, deadline: Ticks) -> Self {
        Self {
            period,
            wcet,
            deadline,
            offset: 0,
            preempts: true,
            own_delay: None,
            priority: None,
            own_chunk: None,
        }
    }

    /// An error names the task by its `row`, which counts from 0.
    fn checked(task: &Task, row: usize, scale: Scale) -> Result<Self, Error> {
        // Every field is named, so that a new one cannot be lost on its way to the tests, the dispatcher and the
        // search. Each of those names every field of a `Timing` in its turn.
        let Task { ref name, period, wcet, deadline, offset, preempts, delay, priority, chunk } = *task;
        let ticks = |field: Field, value: Decimal| {
            field.ticks(value, scale).map_err(|problem| {
                problem.of(format_args!("The {} of task {} ({name})", field.label(), row + 1))
            })
        };
        Ok(Self {
            period: ticks(Field::Period, period)?,
            wcet: ticks(Field::Wcet, wcet)?,
            deadline: ticks(Field::Deadline, deadline)?,
            offset: ticks(Field::Offset, offset)?,
            preempts,
            own_delay: delay.map(|delay| ticks(Field::Delay, delay)).transpose()?,
            priority,
            own_chunk: chunk.map(|chunk| ticks(Field::Chunk, chunk)).transpose()?,
        })
    }

    fn largest_time(&self) -> Ticks {
        // Every field is named here and in `times`, so that a new one does not compile until it is handled.
        let Self { period, wcet, deadline, offset, own_delay, own_chunk, preempts: _, priority: _ } = *self;
        period.max(wcet).max(deadline).max(offset).max(own_delay.max(own_chunk).unwrap_or(0))
    }

    fn times(self, factor: u64) -> Self {
        Self {
            period: self.period * factor,
            wcet: self.wcet * factor,
            deadline: self.deadline * factor,
            offset: self.offset * factor,
            own_delay: self.own_delay.map(|delay| delay * factor),
            own_chunk: self.own_chunk.map(|chunk| chunk * factor),
            preempts: self.preempts,
            priority: self.priority,
        }
    }
}

impl TaskSet {
    /// Fails on an empty table, a zero where none may stand, a passed limit, or releases closer than T.
    pub fn new(document: &Document) -> Result<Self, Error> {
        Self::on_scale(document, Scale::fitting(document.times()))
    }

    /// Tasks (T, C, D) on a tick of 1, all of which may preempt.
    pub(crate) fn from_tuples(alpha: Ticks, tuples: &[(Ticks, Ticks, Ticks)]) -> Self {
        let tasks = tuples.iter().map(|&(period, wcet, deadline)| Timing::new(period, wcet, deadline));
        Self::of(tasks.collect(), alpha, Scale::default())
    }

    /// For tasks that the program has drawn itself, and that need no check.
    pub(crate) fn of(tasks: Vec<Timing>, alpha: Ticks, scale: Scale) -> Self {
        Self { tasks, alpha, scale, ties: Ties::default() }
    }

    /// fp-EDF for `true` and np-EDF for `false` (Lemma 1).
    pub(crate) fn with_uniform_x(&self, preempts: bool) -> Self {
        self.with_x(&vec![preempts; self.tasks.len()])
    }

    #[cfg(test)]
    pub(crate) fn without_delays(mut self) -> Self {
        self.alpha = 0;
        for task in &mut self.tasks {
            task.own_delay = None;
        }
        self
    }

    /// With every time multiplied by `factor`.
    pub(crate) fn times(&self, factor: u64) -> Self {
        let tasks = self.tasks.iter().map(|task| task.times(factor)).collect();
        Self { tasks, alpha: self.alpha * factor, ..*self }
    }

    pub(crate) fn largest_time(&self) -> Ticks {
        self.tasks.iter().map(Timing::largest_time).fold(self.alpha, Ticks::max)
    }

    fn no_such_task(&self, task: usize) -> Error {
        let last = self.tasks.len() - 1;
        Error::new(format!("A release names task {task}, but tasks count from 0 to {last}."))
    }

    fn check_work(&self, job: &PlannedJob) -> Result<(), Error> {
        let Some(work) = job.work else { return Ok(()) };
        let wcet = self.scale.decimal(self.tasks[job.task].wcet);
        if work > Decimal::ZERO && work <= wcet {
            return Ok(());
        }
        Err(Error::new(format!(
            "The work of the job of task {} at {} is {work}, but must be above 0 and at most its C, {wcet}.",
            job.task, job.time
        )))
    }

    fn releases_too_close(&self, task: usize, earlier: Ticks, later: Ticks) -> Error {
        let earlier = self.scale.decimal(earlier);
        let later = self.scale.decimal(later);
        let period = self.scale.decimal(self.tasks[task].period);
        Error::new(format!(
            "The releases of task {task} at {earlier} and {later} are closer than its period, {period}."
        ))
    }
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl TaskSet {
    /// As [`Self::new`], on a `scale` that must be at least as fine as the document needs.
    pub fn on_scale(document: &Document, scale: Scale) -> Result<Self, Error> {
        if document.tasks.is_empty() {
            bail!("There are no tasks: add at least one.");
        }
        if document.tasks.len() > MAX_TASKS {
            return Err(Error::too_many_tasks());
        }
        let jobs = document.custom_jobs();
        if jobs.len() > MAX_CUSTOM_RELEASES {
            return Err(Error::too_many_releases());
        }
        let mut tasks = Vec::with_capacity(document.tasks.len());
        for (row, task) in document.tasks.iter().enumerate() {
            tasks.push(Timing::checked(task, row, scale)?);
        }
        let alpha = scale.ticks(document.alpha).map_err(|problem| problem.of("The delay alpha"))?;
        let set = Self { tasks, alpha, scale, ties: document.ties };
        set.check_jobs(&jobs)?;
        Ok(set)
    }

    /// Each job must name a task, take no more than its C, and keep T away from that task's others.
    pub fn check_jobs(&self, jobs: &[PlannedJob]) -> Result<(), Error> {
        let mut by_time = Vec::with_capacity(jobs.len());
        for job in jobs {
            if job.task >= self.tasks.len() {
                return Err(self.no_such_task(job.task));
            }
            self.check_work(job)?;
            let time = self.scale.ticks(job.time).map_err(|problem| problem.of("A release time"))?;
            by_time.push((time, job.task));
        }
        by_time.sort_unstable();
        let mut last_release = vec![None; self.tasks.len()];
        for (time, task) in by_time {
            if let Some(earlier) = last_release[task]
                && time - earlier < self.tasks[task].period
            {
                return Err(self.releases_too_close(task, earlier, time));
            }
            last_release[task] = Some(time);
        }
        Ok(())
    }

    /// The delay of one preemption that is charged to `task`.
    pub fn delay(&self, task: usize) -> Ticks {
        self.tasks[task].own_delay.unwrap_or(self.alpha)
    }

    /// The first task whose own chunk is too short for its job, and no longer than the delay of resuming.
    pub fn unworkable_chunk(&self) -> Option<usize> {
        (0..self.tasks.len()).find(|&task| {
            let Timing { own_chunk, wcet, .. } = self.tasks[task];
            own_chunk.is_some_and(|chunk| chunk < wcet && chunk <= self.delay(task))
        })
    }

    pub fn has_offsets(&self) -> bool {
        self.tasks.iter().any(|task| task.offset > 0)
    }

    pub fn has_delays(&self) -> bool {
        (0..self.tasks.len()).any(|task| self.delay(task) > 0)
    }

    /// X in table order.
    pub fn x(&self) -> Vec<bool> {
        self.tasks.iter().map(|task| task.preempts).collect()
    }

    /// Tasks past the end of `x` keep their X.
    pub fn with_x(&self, x: &[bool]) -> Self {
        let mut set = self.clone();
        for (task, &preempts) in set.tasks.iter_mut().zip(x) {
            task.preempts = preempts;
        }
        set
    }

    pub fn with_alpha(&self, alpha: Ticks) -> Self {
        Self { alpha, ..self.clone() }
    }

    /// Table rows in the paper's order: by deadline, and equal deadlines by row.
    pub fn deadline_order(&self) -> Vec<usize> {
        let mut order: Vec<_> =
            self.tasks.iter().enumerate().map(|(row, task)| (task.deadline, row)).collect();
        order.sort_unstable();
        order.into_iter().map(|(_, row)| row).collect()
    }

    /// The paper's D_n.
    pub fn longest_deadline(&self) -> Ticks {
        self.tasks.iter().map(|task| task.deadline).max().unwrap_or(0)
    }
}

/// The least common multiple, if it fits.
pub fn hyperperiod(mut periods: impl Iterator<Item = Ticks>) -> Option<Ticks> {
    periods.try_fold(1, |common: Ticks, period| (common / common.gcd(&period)).checked_mul(period))
}

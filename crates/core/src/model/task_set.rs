//! A checked document in whole ticks: the input of every analysis and schedule.

use num_integer::Integer;

use super::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use super::{Document, Error, Field, Release, Scale, Ticks};

/// A [`Document`] that has been checked and scaled to whole ticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaskSet {
    /// In table order, and never empty.
    #[doc(hidden)]
    pub tasks: Vec<Timing>,
    #[doc(hidden)]
    pub alpha: Ticks,
    #[doc(hidden)]
    pub scale: Scale,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    pub period: Ticks,
    pub wcet: Ticks,
    pub deadline: Ticks,
    pub offset: Ticks,
    pub preempts: bool,
    pub own_delay: Option<Ticks>,
    pub priority: Option<u32>,
}

impl Timing {
    pub fn new(period: Ticks, wcet: Ticks, deadline: Ticks) -> Self {
        Self { period, wcet, deadline, offset: 0, preempts: true, own_delay: None, priority: None }
    }

    fn times(self, factor: u64) -> Self {
        Self {
            period: self.period * factor,
            wcet: self.wcet * factor,
            deadline: self.deadline * factor,
            offset: self.offset * factor,
            own_delay: self.own_delay.map(|delay| delay * factor),
            ..self
        }
    }
}

impl TaskSet {
    /// Fails on an empty table, a zero where none may stand, a passed limit, or releases closer than T.
    pub fn new(document: &Document) -> Result<Self, Error> {
        Self::on_scale(document, Scale::fitting(document.times()))
    }

    /// `scale` must be at least as fine as the document needs.
    #[doc(hidden)]
    pub fn on_scale(document: &Document, scale: Scale) -> Result<Self, Error> {
        if document.tasks.is_empty() {
            return Err(Error::new("There are no tasks: add at least one."));
        }
        if document.tasks.len() > MAX_TASKS {
            return Err(Error::too_many_tasks());
        }
        if document.custom_releases().len() > MAX_CUSTOM_RELEASES {
            return Err(Error::too_many_releases());
        }
        let tasks = document.tasks.iter().enumerate().map(|(index, task)| {
            let ticks = |field: Field, value| {
                field.ticks(value, scale).map_err(|problem| {
                    problem.of(format_args!("The {} of task {} ({})", field.label(), index + 1, task.name))
                })
            };
            Ok(Timing {
                period: ticks(Field::Period, task.period)?,
                wcet: ticks(Field::Wcet, task.wcet)?,
                deadline: ticks(Field::Deadline, task.deadline)?,
                offset: ticks(Field::Offset, task.offset)?,
                preempts: task.preempts,
                own_delay: task.delay.map(|delay| ticks(Field::Delay, delay)).transpose()?,
                priority: task.priority,
            })
        });
        let tasks = tasks.collect::<Result<_, Error>>()?;
        let alpha = scale.ticks(document.alpha).map_err(|problem| problem.of("The delay alpha"))?;
        let set = Self { tasks, alpha, scale };
        set.check_releases(document.custom_releases())?;
        Ok(set)
    }

    /// Tasks (T, C, D) on a tick of 1, all of which may preempt.
    pub(crate) fn from_tuples(alpha: Ticks, tuples: &[(Ticks, Ticks, Ticks)]) -> Self {
        let tasks = tuples.iter().map(|&(t, c, d)| Timing::new(t, c, d)).collect();
        Self { tasks, alpha, scale: Scale::default() }
    }

    /// Each release must name a task and keep T away from that task's others.
    #[doc(hidden)]
    pub fn check_releases(&self, releases: &[Release]) -> Result<(), Error> {
        let mut times = Vec::with_capacity(releases.len());
        for release in releases {
            if release.task >= self.tasks.len() {
                let (task, last) = (release.task, self.tasks.len() - 1);
                return Err(Error::new(format!(
                    "A release names task {task}, but tasks count from 0 to {last}."
                )));
            }
            let time = self.scale.ticks(release.time).map_err(|problem| problem.of("A release time"))?;
            times.push((time, release.task));
        }
        times.sort_unstable();
        let mut latest = vec![None; self.tasks.len()];
        for (later, task) in times {
            if let Some(earlier) = latest[task].replace(later)
                && later - earlier < self.tasks[task].period
            {
                let [earlier, later, period] =
                    [earlier, later, self.tasks[task].period].map(|ticks| self.scale.decimal(ticks));
                return Err(Error::new(format!(
                    "The releases of task {task} at {earlier} and {later} are closer than its period, {period}."
                )));
            }
        }
        Ok(())
    }

    /// The delay of one preemption that is charged to `task`.
    #[doc(hidden)]
    pub fn delay(&self, task: usize) -> Ticks {
        self.tasks[task].own_delay.unwrap_or(self.alpha)
    }

    #[doc(hidden)]
    pub fn has_offsets(&self) -> bool {
        self.tasks.iter().any(|task| task.offset > 0)
    }

    #[doc(hidden)]
    pub fn has_delays(&self) -> bool {
        (0..self.tasks.len()).any(|task| self.delay(task) > 0)
    }

    #[doc(hidden)]
    pub fn x(&self) -> Vec<bool> {
        self.tasks.iter().map(|task| task.preempts).collect()
    }

    #[doc(hidden)]
    pub fn with_x(&self, x: &[bool]) -> Self {
        let mut set = self.clone();
        for (task, &preempts) in set.tasks.iter_mut().zip(x) {
            task.preempts = preempts;
        }
        set
    }

    /// fp-EDF for `true` and np-EDF for `false` (Lemma 1).
    pub(crate) fn with_uniform_x(&self, preempts: bool) -> Self {
        self.with_x(&vec![preempts; self.tasks.len()])
    }

    #[doc(hidden)]
    pub fn with_alpha(&self, alpha: Ticks) -> Self {
        Self { alpha, ..self.clone() }
    }

    #[cfg(test)]
    pub(crate) fn without_delays(mut self) -> Self {
        self.tasks.iter_mut().for_each(|task| task.own_delay = None);
        self.with_alpha(0)
    }

    /// Table rows in the paper's order: by deadline, and equal deadlines by row.
    #[doc(hidden)]
    pub fn deadline_order(&self) -> Vec<usize> {
        let mut order: Vec<(Ticks, usize)> = self.tasks.iter().map(|task| task.deadline).zip(0..).collect();
        order.sort_unstable();
        order.into_iter().map(|(_, task)| task).collect()
    }

    /// With every time multiplied by `factor`.
    pub(crate) fn times(&self, factor: u64) -> Self {
        let tasks = self.tasks.iter().map(|task| task.times(factor)).collect();
        Self { tasks, alpha: self.alpha * factor, scale: self.scale }
    }

    pub(crate) fn largest_time(&self) -> Ticks {
        let times =
            |task: &Timing| [task.period, task.wcet, task.deadline, task.offset, task.own_delay.unwrap_or(0)];
        self.tasks.iter().flat_map(times).fold(self.alpha, Ticks::max)
    }

    /// The paper's D_n.
    #[doc(hidden)]
    pub fn longest_deadline(&self) -> Ticks {
        self.tasks.iter().map(|task| task.deadline).max().unwrap_or(0)
    }
}

/// The least common multiple, if it fits.
pub fn hyperperiod(mut periods: impl Iterator<Item = Ticks>) -> Option<Ticks> {
    periods.try_fold(1, |common: Ticks, period| (common / common.gcd(&period)).checked_mul(period))
}

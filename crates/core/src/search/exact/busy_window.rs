//! The busy window that leads up to a late job, and how it can begin.
//!
//! A job is a hep job, for "higher or equal priority", if it is at least as urgent as the late one. Under EDF those are
//! the jobs due by its deadline; under fixed priorities, those of its priority and above. The rest have lower
//! priority.
//!
//! The window opens at the last moment before which no hep job was unfinished. From then on only hep jobs start,
//! so the search needs just the one lower-priority job that may hold the processor at that moment: the blocker.
//! docs/search.md has the proof.

use super::difference_bound::DifferenceBound;
use super::state::{END, NOW, NamedJob, State};
use crate::model::{Order, Rule, TaskSet, Ticks, Timing};

/// Whether one job is more urgent than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    Always,
    Never,
    /// Only if its deadline minus that of the other is within this bound.
    IfDeadlineGap(DifferenceBound),
}

/// All that the search knows of a task, apart from its place in the rule's order and its X.
pub struct TaskTimes {
    pub period: Ticks,
    pub wcet: Ticks,
    pub deadline: Ticks,
    pub delay: Ticks,
    /// The work in each chunk after the first.
    pub later_chunk: Ticks,
}

impl TaskTimes {
    /// It names every field of a task, so that a new one does not compile until it is handled. To abstain on a
    /// field, return `OutOfWork` from here and from [`BusyWindow::new`]: the search then answers "undecided".
    fn of(set: &TaskSet, rule: &Rule, task: usize) -> Self {
        let Timing {
            period,
            wcet,
            deadline,
            // It is read through `TaskSet::delay`.
            own_delay: _,
            // The search covers every sporadic pattern, whatever its first releases.
            offset: _,
            // The rule holds the X, the order and the chunks that the scheduler has made of these three.
            preempts: _,
            priority: _,
            own_chunk: _,
        } = set.tasks[task];
        Self {
            period,
            wcet,
            deadline,
            delay: set.delay(task),
            later_chunk: rule.control.later_chunk(set, task),
        }
    }
}

pub struct BusyWindow<'a> {
    /// Only for asking the rule. The search itself reads `times`.
    set: &'a TaskSet,
    /// In table order.
    pub times: Vec<TaskTimes>,
    pub longest_deadline: Ticks,
    pub rule: &'a Rule,
    /// The task whose job is to be late. Under EDF it may be `None`, for any task.
    pub victim: Option<usize>,
    pub has_preemption: bool,
    /// For each task, whether another shares its fixed priority.
    has_equals: Vec<bool>,
}

impl<'a> BusyWindow<'a> {
    pub fn new(set: &'a TaskSet, rule: &'a Rule, victim: Option<usize>) -> Self {
        Self {
            set,
            times: (0..set.tasks.len()).map(|task| TaskTimes::of(set, rule, task)).collect(),
            longest_deadline: set.longest_deadline(),
            rule,
            victim,
            has_preemption: rule.control.x.contains(&true),
            has_equals: rule.order.with_equals(set.tasks.len()),
        }
    }

    /// The tasks that can have hep jobs, from the least urgent to the most.
    pub fn hep_tasks(&self) -> impl Iterator<Item = usize> {
        self.rule.order.tasks(self.set).into_iter().rev().filter(|&task| !self.is_lower_priority(task))
    }

    pub fn tasks(&self) -> std::ops::Range<usize> {
        0..self.times.len()
    }

    pub fn is_victim(&self, task: usize) -> bool {
        self.victim.is_none_or(|victim| victim == task)
    }

    /// Whether the deadlines of `task` play a part. If they do, its hep jobs are the jobs due by [`END`].
    pub fn minds_deadline(&self, task: usize) -> bool {
        match self.rule.order {
            Order::Deadline => true,
            Order::Fixed(_) => self.is_victim(task),
        }
    }

    /// Whether no job of `task` is a hep job, whenever it is released.
    pub fn is_lower_priority(&self, task: usize) -> bool {
        self.victim.is_some_and(|victim| task != victim && self.order_of(task, victim) == Precedence::Never)
    }

    /// Whether a job of `task` is more urgent than an earlier-named job of `other`.
    pub fn order_of(&self, task: usize, other: usize) -> Precedence {
        let deadline = self.times[task].deadline as i64;
        let other_deadline = self.times[other].deadline as i64;
        let if_gap_below = |gap: i64, wins_ties: bool| {
            Precedence::IfDeadlineGap(if wins_ties {
                DifferenceBound::at_most(gap)
            } else {
                DifferenceBound::below(gap)
            })
        };
        // Of two jobs with one deadline or one priority, the earlier release goes first, and then the upper row.
        match &self.rule.order {
            Order::Fixed(levels) if levels[task] < levels[other] => Precedence::Always,
            Order::Fixed(levels) if levels[task] > levels[other] || task == other => Precedence::Never,
            Order::Fixed(_) => if_gap_below(deadline - other_deadline, task < other),
            Order::Deadline => {
                if_gap_below(0, deadline > other_deadline || (deadline == other_deadline && task < other))
            }
        }
    }

    /// Whether a hep job of `task` is more urgent than the `top` job of a stack.
    pub fn precedence(&self, task: usize, top: Option<&NamedJob>) -> Precedence {
        match top {
            Some(job) if !job.is_blocker => self.order_of(task, job.task),
            _ => Precedence::Always,
        }
    }

    pub fn new_job(&self, task: usize) -> NamedJob {
        let first_chunk = self.rule.control.first_chunk(self.set, task);
        NamedJob { task, later_work: self.times[task].wcet.saturating_sub(first_chunk), is_blocker: false }
    }

    /// Keeps the runs in which a job of `task` that is released now has lower priority. Returns whether there is any.
    pub fn require_lower_priority(&self, state: &mut State, task: usize) -> bool {
        match self.rule.order {
            Order::Deadline => {
                state.zone.require(END, NOW, DifferenceBound::below(self.times[task].deadline as i64))
            }
            Order::Fixed(_) => self.is_lower_priority(task),
        }
    }

    /// Every way in which the window can open: on an idle processor, or behind a blocker that starts now.
    /// `length` bounds [`END`] minus now.
    pub fn openings(&self, length: DifferenceBound, is_recorded: bool) -> impl Iterator<Item = State> {
        let idle = self.before_hep_jobs(length, DifferenceBound::at_most(0), is_recorded);
        let undisturbed = self.before_hep_jobs(length, DifferenceBound::below(0), is_recorded);
        let least_urgent = self.rule.order.least_urgent(self.set);
        let blocked = self.tasks().flat_map(move |task| {
            let can_pay = self.rule.can_preempt(self.set, task, least_urgent) && self.times[task].delay > 0;
            let paying = can_pay.then(|| self.behind_blocker(&undisturbed, task, Some(least_urgent)));
            paying.flatten().into_iter().chain(self.behind_blocker(&undisturbed, task, None))
        });
        blocked.chain([idle])
    }

    /// No hep job has been released yet: now minus each next release is within `since_release`.
    fn before_hep_jobs(
        &self,
        length: DifferenceBound,
        since_release: DifferenceBound,
        is_recorded: bool,
    ) -> State {
        let mut state = State::new(self.times.len(), is_recorded);
        let is_possible = state.zone.require(END, NOW, length);
        debug_assert!(is_possible, "nothing else is known of the end");
        for task in self.tasks() {
            if self.is_lower_priority(task) {
                state.zone.retire(task);
            } else {
                state.zone.require_release(NOW, task, since_release);
            }
        }
        state
    }

    /// A job of `task` starts now. If it has `preempted` a job of another task, it first pays its delay.
    fn behind_blocker(&self, state: &State, task: usize, preempted: Option<usize>) -> Option<State> {
        let timing = &self.times[task];
        let mut blocked = state.with_job(NamedJob { is_blocker: true, ..self.new_job(task) });
        if !self.require_lower_priority(&mut blocked, task) {
            return None;
        }
        let delay = if preempted.is_some() { self.times[task].delay } else { 0 };
        blocked.zone.assign(blocked.due(0), NOW, timing.deadline as i64);
        blocked.zone.assign(blocked.finish(0), NOW, (delay + timing.wcet) as i64);
        if let Some(preempted) = preempted {
            self.record_preempted(&mut blocked, preempted, task)?;
        }
        if let Some(release) = blocked.record_release(task) {
            blocked.zone.assign(release, NOW, 0);
        }
        Some(blocked)
    }

    /// The job of `task` came so shortly before the blocker that it is unfinished, and is the less urgent.
    fn record_preempted(&self, state: &mut State, task: usize, blocker: usize) -> Option<()> {
        let Some(release) = state.record_release(task) else { return Some(()) };
        let timing = &self.times[task];
        let longest_lead = match self.rule.order {
            Order::Deadline => timing.wcet.min(timing.deadline - self.times[blocker].deadline),
            Order::Fixed(_) => timing.wcet,
        };
        let is_possible = state.zone.require(release, NOW, DifferenceBound::below(0))
            && state.zone.require(NOW, release, DifferenceBound::below(longest_lead as i64));
        is_possible.then_some(())
    }

    /// Forgets what cannot matter any more, so that one zone more often subsumes another.
    /// Returns whether a job of the victim is still unfinished or to come.
    pub fn widen(&self, state: &mut State) -> bool {
        // A run that suits some end suits an earlier one too, as far as the deadlines on the stack allow.
        state.zone.let_fall(END);
        for depth in 0..state.jobs.len() {
            let job = state.jobs[depth];
            let due = state.due(depth);
            if let Order::Fixed(_) = self.rule.order
                && !self.has_equals[job.task]
            {
                // A deadline has no say in this order, unless it tells which of two equals came first.
                // An earlier one can only make a job later.
                state.zone.let_rise(due);
                if !self.is_victim(job.task) {
                    state.zone.let_fall(due);
                }
            }
            let is_hep = self.minds_deadline(job.task) && !job.is_blocker;
            if is_hep && !state.zone.require(due, END, DifferenceBound::at_most(0)) {
                return false;
            }
        }
        let mut has_victim = state.jobs.iter().any(|job| self.is_victim(job.task) && !job.is_blocker);
        for task in self.tasks() {
            let deadline = self.times[task].deadline as i64;
            let is_too_late = self.minds_deadline(task)
                && state.zone.bound_to_release(END, task) < DifferenceBound::at_most(deadline);
            if is_too_late || state.zone.is_retired(task) {
                state.zone.retire(task);
            } else {
                has_victim |= self.is_victim(task);
            }
        }
        has_victim
    }

    /// Of the victim's jobs on the stack, the one that can be the latest: the bound on its finish minus its deadline.
    pub fn greatest_lateness(&self, state: &State) -> Option<Lateness> {
        let victims =
            state.jobs.iter().enumerate().filter(|(_, job)| self.is_victim(job.task) && !job.is_blocker);
        let latenesses = victims.map(|(depth, _)| Lateness {
            bound: state.zone.bound(state.finish(depth), state.due(depth)),
            depth,
        });
        latenesses.max_by_key(|lateness| lateness.bound)
    }
}

pub struct Lateness {
    pub bound: DifferenceBound,
    /// The job's place on the stack.
    pub depth: usize,
}

//! Response-time bounds under fixed priorities, for any X and α.
//!
//! With every X = 1 this is the analysis of Joseph and Pandya, extended by Lehoczky to every job of the
//! busy period. With every X = 0 it is that of George et al. The cases in between are ours; see docs/theory.md.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::line::LoadSum;
use super::{HORIZON, Verdict};
use crate::model::{Budget, OutOfWork, Search, TaskSet, Ticks, hyperperiod};

/// One task at its priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Level {
    /// The table row.
    pub task: usize,
    pub period: Ticks,
    pub deadline: Ticks,
    /// C, and α too if it can preempt.
    pub cost: Ticks,
    /// B: the greatest cost below it, or 0 if it and all above it have X = 1.
    pub blocking: Ticks,
    /// The table row of the task that sets B.
    pub blocker: Option<usize>,
    /// Whether some task above it has X = 1. If none has, a job that has started runs to its end.
    pub preemptible: bool,
}

impl Level {
    /// Whether the iteration counts a higher job that is released at the very instant t.
    ///
    /// Such a job goes before one that would start at t. But a blocker has to start a moment before the others,
    /// so with blocking the job starts a moment before t, and a release at t comes too late.
    pub fn counts_release_at_t(&self) -> bool {
        !self.preemptible && self.blocking == 0
    }

    /// ⌈t / T⌉: its jobs released before t.
    #[inline(always)]
    pub fn jobs_before(&self, t: Ticks) -> u64 {
        match t {
            // Division is most of the work, and narrow division is the faster.
            _ if t <= self.period => u64::from(t > 0),
            _ if t >> 32 == 0 => u64::from((t as u32 - 1) / self.period as u32) + 1,
            _ => t.div_ceil(self.period),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bound {
    /// With the job of the busy period, counted from 0, that takes so long.
    At { response: Ticks, job: u64 },
    /// The load at this level and above exceeds 1.
    Overloaded,
    /// The work budget ran out.
    Unknown { at_least: Ticks },
}

impl Bound {
    pub fn response(self) -> Option<Ticks> {
        if let Self::At { response, .. } = self { Some(response) } else { None }
    }

    pub fn verdict(self, deadline: Ticks) -> Verdict {
        match self {
            Self::At { response, .. } if response <= deadline => Verdict::Passes,
            Self::Unknown { at_least } if at_least <= deadline => Verdict::Undecided,
            _ => Verdict::Fails,
        }
    }
}

/// Every task's bound. Both lists run from the highest priority down.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Responses {
    pub levels: Vec<Level>,
    pub bounds: Vec<Bound>,
}

impl Responses {
    /// `order` lists the table rows from the highest priority down.
    pub fn new(set: &TaskSet, x: &[bool], order: &[usize], budget: &mut Budget) -> Self {
        let levels = levels(set, x, order);
        let (mut load, mut above) = (LoadSum::default(), Settled::default());
        let bounds = (0..levels.len()).map(|place| {
            let mut period = BusyPeriod { higher: &levels[..place], level: &levels[place], worst: (0, 0) };
            // Half of what is left, so that one hard task cannot starve those below it.
            let ended =
                budget.share(2, |budget| match load.add(period.level.cost, period.level.period, budget)? {
                    Ordering::Greater => Ok(false),
                    _ => period.follow(&mut above, budget).map(|()| true),
                });
            match (ended, period.worst) {
                (Ok(true), (response, job)) => Bound::At { response, job },
                (Ok(false), _) => Bound::Overloaded,
                (Err(OutOfWork), (at_least, _)) => Bound::Unknown { at_least },
            }
        });
        Self { bounds: bounds.collect(), levels }
    }

    pub fn verdict_at(&self, place: usize) -> Verdict {
        self.bounds[place].verdict(self.levels[place].deadline)
    }

    /// The place of the highest task with this verdict.
    pub fn first(&self, verdict: Verdict) -> Option<usize> {
        (0..self.levels.len()).find(|&place| self.verdict_at(place) == verdict)
    }

    pub fn verdict(&self) -> Verdict {
        let worst = [Verdict::Fails, Verdict::Undecided].into_iter().find(|&it| self.first(it).is_some());
        worst.unwrap_or(Verdict::Passes)
    }

    pub fn place_of(&self, task: usize) -> Option<usize> {
        self.levels.iter().position(|level| level.task == task)
    }
}

fn levels(set: &TaskSet, x: &[bool], order: &[usize]) -> Vec<Level> {
    // The lowest priority never preempts, so it never pays.
    let pays = |task: usize| x[task] && Some(&task) != order.last();
    let first_preempting = order.iter().position(|&task| x[task]).unwrap_or(order.len());
    let first_waiting = order.iter().position(|&task| !x[task]).unwrap_or(order.len());
    let mut costliest_below = (0, None);
    let upward = order.iter().enumerate().rev().map(|(place, &task)| {
        let timing = &set.tasks[task];
        let cost = timing.wcet + if pays(task) { set.delay(task) } else { 0 };
        let (blocking, blocker) = if place >= first_waiting { costliest_below } else { (0, None) };
        if cost >= costliest_below.0 {
            costliest_below = (cost, Some(task));
        }
        let (period, deadline, preemptible) = (timing.period, timing.deadline, first_preempting < place);
        Level { task, period, deadline, cost, blocking, blocker, preemptible }
    });
    let mut levels: Vec<_> = upward.collect();
    levels.reverse();
    levels
}

/// A solved equation t = work + Σ ⌈t / T⌉ cost. With more work, t is later by at least as much,
/// which lets the next iteration start close to its end.
#[derive(Clone, Copy, Default)]
struct Settled {
    work: Ticks,
    t: Ticks,
}

/// The jobs of one task from the critical instant until the processor first has nothing to do at its level.
struct BusyPeriod<'a> {
    higher: &'a [Level],
    level: &'a Level,
    /// The longest response so far, and its job.
    worst: (Ticks, u64),
}

impl BusyPeriod<'_> {
    /// `above` is an equation solved for a higher level, and is left as one for this level.
    fn follow(&mut self, above: &mut Settled, budget: &mut Budget) -> Search<()> {
        let Level { period, cost, blocking, preemptible, .. } = *self.level;
        // At a load of exactly 1 blocking never drains away, but the responses repeat after a hyperperiod.
        let cycle = hyperperiod(self.higher.iter().map(|level| level.period).chain([period]));
        // One job of the task just above is part of every t here.
        let sure_work = self.higher.last().map_or(0, |level| level.cost);
        let mut known = Settled { work: above.work.saturating_sub(sure_work), t: above.t };
        if above.work < sure_work {
            known.t += sure_work - above.work;
        }
        *above = Settled::default();
        for job in 0.. {
            let before = blocking + job * cost;
            let start = if preemptible {
                None
            } else {
                // The releases before t + 1 are those up to and including t.
                let extra = Ticks::from(self.level.counts_release_at_t());
                Some(self.settle(before + extra, &mut known, budget)? - extra)
            };
            let busy_until = self.settle(before + cost, &mut known, budget)?;
            if job == 0 {
                *above = known;
            }
            let response = start.map_or(busy_until, |start| start + cost) - job * period;
            if response > self.worst.0 {
                self.worst = (response, job);
            }
            let next_release = (job + 1) * period;
            if busy_until <= next_release || cycle.is_some_and(|cycle| next_release >= cycle) {
                break;
            }
        }
        Ok(())
    }

    /// The least t with t = `work` + the cost of the higher jobs released before t.
    fn settle(&self, work: Ticks, known: &mut Settled, budget: &mut Budget) -> Search<Ticks> {
        let mut t = work.checked_sub(known.work).map_or(work, |more| work.max(known.t + more));
        while t < HORIZON {
            budget.spend(self.higher.len() as u64 + 4)?;
            let next =
                work + self.higher.iter().map(|level| level.jobs_before(t) * level.cost).sum::<Ticks>();
            if next == t {
                *known = Settled { work, t };
                return Ok(t);
            }
            t = next;
        }
        Err(OutOfWork)
    }
}

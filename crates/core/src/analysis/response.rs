//! Response-time bounds under fixed priorities, for any X and α.
//!
//! With every X = 1 this is the analysis of Joseph and Pandya, extended by Lehoczky to every job of the
//! busy period. With every X = 0 it is that of George et al. The cases in between are ours; see docs/theory.md.
//!
//! It assumes that a task's jobs run in the order of their release, and that a job may be released at any real time.
//! Tasks that share a priority count each other as higher, which is safe and not exact. From the highest priority down:
//!
//! 1. Each task becomes a [`Level`], with the cost of its jobs and the blocking that it can suffer.
//! 2. If the utilization at that level and above exceeds 1, the task has no bound.
//! 3. Otherwise its bound is the longest response in its busy period.
//!
//! The busy period starts at the critical instant: the blocker has just started, and the task is released together
//! with all those above it. It ends when the processor first has nothing to do at the task's priority or above.
//! If D > T, or if jobs run to their end, the first job need not be the slowest. So for each job k = 0, 1, ...:
//!
//! 1. The work up to and including job k is done at the least t = B + (k + 1) cost + Σ ⌈t / T⌉ cost, summed over the
//!    higher tasks. If the job can be preempted, that is its finish.
//! 2. If it cannot, it starts at the least t = B + k cost + the higher jobs released by then, and runs to its end.
//! 3. Its response is its finish minus k T.
//! 4. It is the last job if the t of step 1 is no later than the next release.

use serde::{Deserialize, Serialize};

use super::demand::HORIZON;
use super::level::{Level, interfering, levels};
use super::utilization::{Fraction, spare_capacity};
use super::verdict::Verdict;
use crate::model::{Budget, OutOfWork, Rule, Search, TaskSet, Ticks, hyperperiod};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bound {
    /// The longest response, and which job of the busy period has it, counted from 0.
    At { response: Ticks, job: u64 },
    /// The utilization at this level and above exceeds 1.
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
    /// The order of `rule` must be a fixed one.
    pub fn new(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Self {
        let levels = levels(set, rule);
        let share_of = |level: &Level| Fraction { numerator: level.cost, denominator: level.period };
        let mut utilization = 0.0;
        let mut head_start = HeadStart::default();
        let mut bounds = Vec::with_capacity(levels.len());
        for equals in levels.chunk_by(|level, next| level.above == next.above) {
            for level in equals {
                utilization += share_of(level).rounded();
            }
            let shares = levels[..equals[0].at_or_above].iter().map(share_of);
            let spare = budget.share(2, |budget| spare_capacity(utilization, shares, budget));
            for _ in equals {
                let busy_period = BusyPeriod::new(&levels, bounds.len());
                bounds.push(match spare {
                    Ok(spare) if spare < 0.0 => Bound::Overloaded,
                    // Each task gets half of what is left, so that a hard one cannot starve those below it.
                    Ok(_) => budget.share(2, |budget| busy_period.bound(&mut head_start, budget)),
                    Err(OutOfWork) => Bound::Unknown { at_least: 0 },
                });
            }
        }
        Self { levels, bounds }
    }

    /// The other tasks whose jobs can go before those of the task at `place`.
    pub fn interfering(&self, place: usize) -> impl Iterator<Item = &Level> + Clone {
        interfering(&self.levels, place)
    }

    /// The verdict on one task. A place is an index into `levels`.
    pub fn verdict_at(&self, place: usize) -> Verdict {
        self.bounds[place].verdict(self.levels[place].deadline)
    }

    /// The place of the highest task with this verdict.
    pub fn first(&self, verdict: Verdict) -> Option<usize> {
        (0..self.levels.len()).find(|&place| self.verdict_at(place) == verdict)
    }

    pub fn verdict(&self) -> Verdict {
        if self.first(Verdict::Fails).is_some() {
            Verdict::Fails
        } else if self.first(Verdict::Undecided).is_some() {
            Verdict::Undecided
        } else {
            Verdict::Passes
        }
    }
}

/// The work of one round of an iteration besides one unit for each task in it.
const ROUND_WORK: u64 = 3;

/// A lower bound on the solution of t = work + Σ ⌈t / T⌉ cost, for one amount of work.
/// With more work, t is later by at least as much. So the next iteration can start close to its end.
#[derive(Clone, Copy, Default)]
struct HeadStart {
    work: Ticks,
    t: Ticks,
}

impl HeadStart {
    /// Where the iteration for `work` may start.
    fn first_guess(self, work: Ticks) -> Ticks {
        match work.checked_sub(self.work) {
            Some(more_work) => work.max(self.t + more_work),
            None => work,
        }
    }

    /// The same for the next level down. Its sum has one more task, which adds at least one job of this `cost`.
    fn below_task(self, cost: Ticks) -> Self {
        if self.work >= cost {
            Self { work: self.work - cost, t: self.t }
        } else {
            Self { work: 0, t: self.t + (cost - self.work) }
        }
    }
}

struct BusyPeriod<'a> {
    levels: &'a [Level],
    /// The task's place in `levels`.
    place: usize,
    /// The longest response so far, and the job that has it.
    worst_response: Ticks,
    worst_job: u64,
}

impl<'a> BusyPeriod<'a> {
    fn new(levels: &'a [Level], place: usize) -> Self {
        Self { levels, place, worst_response: 0, worst_job: 0 }
    }

    /// `handed_down` comes from the level just above, and is replaced with one for the level just below.
    fn bound(mut self, handed_down: &mut HeadStart, budget: &mut Budget) -> Bound {
        match self.follow_jobs(handed_down, budget) {
            Ok(()) => Bound::At { response: self.worst_response, job: self.worst_job },
            Err(OutOfWork) => Bound::Unknown { at_least: self.worst_response },
        }
    }

    fn follow_jobs(&mut self, handed_down: &mut HeadStart, budget: &mut Budget) -> Search<()> {
        let Level { period, cost, blocking, preemptible, above, at_or_above, .. } = self.levels[self.place];
        // At a utilization of exactly 1 blocking never drains away, but the responses repeat after a hyperperiod.
        let cycle = hyperperiod(self.levels[..at_or_above].iter().map(|level| level.period));
        let from_the_last_level = std::mem::take(handed_down);
        let mut head_start = match self.levels[..self.place].last() {
            // The sum of an equal has this very task in it, so it gives no lower bound.
            Some(last) if last.above < above => from_the_last_level.below_task(last.cost),
            _ => HeadStart::default(),
        };

        for job in 0.. {
            let earlier_work = blocking + job * cost;
            let start = if preemptible {
                None
            } else {
                Some(self.start_after(earlier_work, &mut head_start, budget)?)
            };
            let busy_until = self.solve(earlier_work + cost, &mut head_start, budget)?;
            if job == 0 {
                *handed_down = head_start;
            }

            let finish = match start {
                Some(start) => start + cost,
                None => busy_until,
            };
            let response = finish - job * period;
            if response > self.worst_response {
                self.worst_response = response;
                self.worst_job = job;
            }

            let next_release = (job + 1) * period;
            if busy_until <= next_release || cycle.is_some_and(|cycle| next_release >= cycle) {
                break;
            }
        }
        Ok(())
    }

    /// When a job starts that has to wait for `earlier_work`, and for the higher jobs.
    fn start_after(
        &self,
        earlier_work: Ticks,
        head_start: &mut HeadStart,
        budget: &mut Budget,
    ) -> Search<Ticks> {
        // The releases up to and including t are those before t + 1. So solve for t + 1, where those count.
        let shift = Ticks::from(self.levels[self.place].counts_release_at_t());
        Ok(self.solve(earlier_work + shift, head_start, budget)? - shift)
    }

    /// The least t with t = `work` + the cost of the higher jobs released before t. It becomes the new `head_start`.
    fn solve(&self, work: Ticks, head_start: &mut HeadStart, budget: &mut Budget) -> Search<Ticks> {
        let mut t = head_start.first_guess(work);
        while t < HORIZON {
            budget.spend(self.levels[self.place].at_or_above as u64 + ROUND_WORK)?;
            let higher = interfering(self.levels, self.place);
            let interference: Ticks = higher.map(|level| level.jobs_before(t) * level.cost).sum();
            if work + interference == t {
                *head_start = HeadStart { work, t };
                return Ok(t);
            }
            t = work + interference;
        }
        Err(OutOfWork)
    }
}

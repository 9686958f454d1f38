//! The searches in turn, from the cheapest to the dearest.

use serde::{Deserialize, Serialize};

use super::Counterexample;
use super::counterexample::dispatched;
use super::exact::{Timetable, missing_pattern};
use super::local::local_search;
use super::shrink::shrink;
use crate::analysis::{Demand, HORIZON, Verdict};
use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_DECIMALS};
use crate::model::{Budget, Magnified, Order, OutOfWork, Scale, Search, TaskSet, work_limit};
use crate::policy::Report;
use crate::schedule::{Arrival, worst_case_pattern};

/// The local search and the exact search take turns, since either may be the one that ends soon.
const TURNS: [Turn; 2] = [
    Turn { local: work_limit::SHORT_LOCAL_SEARCH, exact: work_limit::SHORT_EXACT_SEARCH },
    Turn { local: work_limit::LONG_LOCAL_SEARCH, exact: work_limit::LONG_EXACT_SEARCH },
];

struct Turn {
    local: u64,
    exact: u64,
}

/// Whether any sporadic pattern misses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sporadic {
    Counterexample(Counterexample),
    /// The dispatcher has shown a miss, but a custom pattern cannot hold its releases.
    Unplayable(Obstacle),
    /// Under any sporadic pattern, with each job running its full C.
    NoMiss,
    /// The budget ran out, a task's own chunks cannot run, or the dispatcher did not confirm a miss.
    Undecided,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Obstacle {
    TooFine,
    TooLong,
}

impl std::fmt::Display for Obstacle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("The miss that was found cannot be shown: ")?;
        match self {
            Self::TooFine => write!(f, "its release times need more than {MAX_DECIMALS} decimals."),
            Self::TooLong => {
                write!(f, "it is past the limit of {MAX_CUSTOM_RELEASES} releases or 10^15 ticks.")
            }
        }
    }
}

/// Can a job miss under the rule of `report`?
pub fn decide(set: &TaskSet, report: &Report, budget: &mut Budget) -> Sporadic {
    if report.judgement().guarded == Verdict::Passes {
        return Sporadic::NoMiss;
    }
    if report.assessment.unworkable_chunk(set).is_some() {
        return Sporadic::Undecided;
    }
    let searches = Searches::new(set, report);
    let miss = match searches.run(budget) {
        Sporadic::Counterexample(miss) => searches.shrunk(miss, budget),
        other => return other,
    };
    if miss.releases.iter().all(|arrival| arrival.time % searches.fine.zoom == 0) {
        return Sporadic::Counterexample(miss);
    }
    // Another pattern may do without the extra decimals.
    let coarse = Searches { fine: Magnified::unchanged(set, report.rule()), ..searches };
    Sporadic::Counterexample(
        coarse
            .search_locally(work_limit::ROUNDER_LOCAL_SEARCH, budget)
            .map_or(miss, |round| coarse.shrunk(round, budget)),
    )
}

/// Whether the worst-case pattern or a short local search shows a miss.
pub fn misses_readily(set: &TaskSet, report: &Report, budget: &mut Budget) -> bool {
    let searches = Searches::new(set, report);
    searches.worst_case_miss(budget).is_some()
        || searches.search_locally(work_limit::SHORT_LOCAL_SEARCH, budget).is_some()
}

struct Searches<'a> {
    set: &'a TaskSet,
    report: &'a Report,
    fine: Magnified,
}

impl<'a> Searches<'a> {
    fn new(set: &'a TaskSet, report: &'a Report) -> Self {
        Self { set, report, fine: Magnified::new(set, report.rule()) }
    }

    fn run(&self, budget: &mut Budget) -> Sporadic {
        if let Some(miss) = self.worst_case_miss(budget) {
            return Sporadic::Counterexample(miss);
        }
        if self.passes_tightest_test(budget) {
            return Sporadic::NoMiss;
        }
        for turn in TURNS {
            if let Some(miss) = self.search_locally(turn.local, budget) {
                return Sporadic::Counterexample(miss);
            }
            match budget.at_most(turn.exact, |budget| self.search_exactly(budget)) {
                Ok(None) => return Sporadic::NoMiss,
                Ok(Some(timetable)) => {
                    return played(&timetable, &self.fine, budget).unwrap_or(Sporadic::Undecided);
                }
                Err(OutOfWork) => {}
            }
        }
        Sporadic::Undecided
    }

    fn worst_case_miss(&self, budget: &mut Budget) -> Option<Counterexample> {
        let pattern = worst_case_pattern(&self.fine, &self.report.worst_case(self.set)?)?;
        Counterexample::replay(&self.fine, pattern.releases, budget).ok()?
    }

    fn passes_tightest_test(&self, budget: &mut Budget) -> bool {
        let rule = self.report.rule();
        let test = |budget: &mut Budget| Demand::tightest(self.set, &rule.control).verdict(budget);
        match rule.order {
            Order::Deadline => budget.at_most(work_limit::TIGHTEST_TEST, test) == Verdict::Passes,
            // The report's own test charges no delay that cannot be paid.
            Order::Fixed(_) => false,
        }
    }

    fn search_locally(&self, work: u64, budget: &mut Budget) -> Option<Counterexample> {
        budget.at_most(work, |budget| local_search(self.set, self.report, &self.fine, budget)).ok()?
    }

    fn shrunk(&self, miss: Counterexample, budget: &mut Budget) -> Counterexample {
        budget.at_most(work_limit::SHRINKING, |budget| shrink(&self.fine, miss, budget))
    }

    /// Under fixed priorities each task whose bound does not pass has a search of its own.
    fn search_exactly(&self, budget: &mut Budget) -> Search<Option<Timetable>> {
        let rule = self.report.rule();
        let Some(responses) = self.report.responses() else {
            return missing_pattern(self.set, rule, None, budget);
        };
        let places = 0..responses.levels.len();
        let suspects: Vec<_> =
            places.filter(|&place| responses.verdict_at(place) != Verdict::Passes).collect();
        let mut outcome = Ok(None);
        for &place in &suspects {
            let victim = responses.levels[place].task;
            let sharers = if Some(&place) == suspects.last() { 1 } else { 2 };
            match budget.share(sharers, |budget| missing_pattern(self.set, rule, Some(victim), budget)) {
                Ok(Some(timetable)) => return Ok(Some(timetable)),
                Ok(None) => {}
                Err(OutOfWork) => outcome = Err(OutOfWork),
            }
        }
        outcome
    }
}

/// What a path of the exact search proves. Only a miss that the dispatcher reproduces counts.
pub(super) fn played(timetable: &Timetable, fine: &Magnified, budget: &mut Budget) -> Search<Sporadic> {
    if let Some(releases) = timetable.releases(fine.zoom) {
        return Ok(match Counterexample::replay(fine, releases.clone(), budget)? {
            Some(miss) => Sporadic::Counterexample(miss),
            None => unplayable_if(misses_past_the_limits(fine, releases, budget)?, Obstacle::TooLong),
        });
    }
    // No custom pattern has ticks that are fine enough, but the dispatcher takes any.
    let finer = fine.times(timetable.sufficient_zoom()).ok_or(OutOfWork)?;
    let is_reproduced = match timetable.releases(finer.zoom) {
        Some(releases) => misses_past_the_limits(&finer, releases, budget)?,
        None => false,
    };
    let is_finest = Scale::all().all(|scale| scale <= fine.set.scale);
    Ok(unplayable_if(is_reproduced, if is_finest { Obstacle::TooFine } else { Obstacle::TooLong }))
}

/// A path that the dispatcher does not reproduce shows a fault in one of the two, and says nothing of the tasks.
fn unplayable_if(is_reproduced: bool, obstacle: Obstacle) -> Sporadic {
    debug_assert!(is_reproduced, "the dispatcher does not reproduce a path of the exact search");
    if is_reproduced { Sporadic::Unplayable(obstacle) } else { Sporadic::Undecided }
}

/// Whether a job misses, however many and late the releases are. It gives up where times could overflow.
fn misses_past_the_limits(fine: &Magnified, releases: Vec<Arrival>, budget: &mut Budget) -> Search<bool> {
    if releases.iter().any(|arrival| arrival.time.saturating_add(fine.set.largest_time()) > HORIZON) {
        return Err(OutOfWork);
    }
    Ok(dispatched(fine, releases, HORIZON, budget)?.first_miss().is_some())
}

//! A seeded local search for a miss. Its cost follows jobs and not ticks, so it suits sets of any size.
//!
//! It works on magnified ticks, where "just after" is simply one tick later.

mod aim;
mod plan;
mod trial;

use std::cmp::Reverse;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::aim::Aim;
use self::plan::ReleasePlan;
use self::trial::{Trial, TrialResult};
use super::Counterexample;
use crate::model::{Budget, Magnified, Search, TaskSet};
use crate::policy::Report;

/// Each climb dispatches about this many jobs, so that long windows cannot crowd out short ones.
const JOBS_OF_A_CLIMB: usize = 2_000;
/// A plan starts afresh after this many changes without gain, for each of its jobs.
const PATIENCE: usize = 50;

struct Candidate {
    plan: ReleasePlan,
    /// The best score that it has had, before fresh starts too.
    promise: i64,
    fruitless_changes: usize,
}

/// Runs until it has a miss or the budget ends. `None` if the test leaves nothing to aim at.
pub fn local_search(
    set: &TaskSet,
    report: &Report,
    fine: &Magnified,
    budget: &mut Budget,
) -> Search<Option<Counterexample>> {
    let trial = Trial::new(&fine.set, &fine.rule);
    let mut search = LocalSearch { fine, trial, rng: Xoshiro256PlusPlus::seed_from_u64(1), miss: None };
    let aims = budget.share(8, |budget| aim::aims(set, report, fine.zoom, budget));
    let mut candidates = budget.share(6, |budget| search.first_tries(aims, budget));
    while search.miss.is_none() && !candidates.is_empty() {
        budget.spend(4 * candidates.len() as u64)?;
        candidates.sort_by_key(|candidate| Reverse(candidate.promise));
        // It draws from the best one, two, four and so on. So the most promising climb most, and each gets a turn.
        let count = candidates.len() as u32;
        let best = count >> search.rng.random_range(0..=count.ilog2());
        let place = search.rng.random_range(0..best);
        search.climb(&mut candidates[place as usize], budget)?;
    }
    Ok(search.miss)
}

struct LocalSearch<'a> {
    fine: &'a Magnified,
    trial: Trial<'a>,
    rng: Xoshiro256PlusPlus,
    miss: Option<Counterexample>,
}

impl LocalSearch<'_> {
    /// Ends early on a miss, or with the budget.
    fn first_tries(&mut self, aims: Vec<Aim>, budget: &mut Budget) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for aim in aims {
            let plan = ReleasePlan::new(&self.fine.set, &self.fine.rule, aim);
            let Ok(promise) = self.score(&plan, budget) else { break };
            if self.miss.is_some() {
                break;
            }
            candidates.push(Candidate { plan, promise, fruitless_changes: 0 });
        }
        candidates
    }

    /// Keeps each change that is no worse, so that it can cross level ground.
    fn climb(&mut self, candidate: &mut Candidate, budget: &mut Budget) -> Search<()> {
        let mut score = self.score(&candidate.plan, budget)?;
        let mut history = self.trial.history.clone();
        let mut changed = candidate.plan.clone();
        let jobs = history.jobs.len() + 1;
        for _ in 0..JOBS_OF_A_CLIMB.div_ceil(jobs) {
            if self.miss.is_some() {
                break;
            }
            changed.clone_from(&candidate.plan);
            changed.change(&self.fine.set, &self.fine.rule, &history, &mut self.rng);
            let new_score = self.score(&changed, budget)?;
            candidate.fruitless_changes = if new_score > score { 0 } else { candidate.fruitless_changes + 1 };
            if new_score >= score {
                score = new_score;
                std::mem::swap(&mut candidate.plan, &mut changed);
                std::mem::swap(&mut history, &mut self.trial.history);
            }
        }
        candidate.promise = candidate.promise.max(score);
        if candidate.fruitless_changes > PATIENCE * jobs {
            candidate.plan.start_afresh(&self.fine.set, &self.fine.rule, &mut self.rng);
            candidate.fruitless_changes = 0;
        }
        Ok(())
    }

    /// Notes a miss as it goes.
    fn score(&mut self, plan: &ReleasePlan, budget: &mut Budget) -> Search<i64> {
        match self.trial.run(plan, budget)? {
            TrialResult::Met { score } => Ok(score),
            TrialResult::Late => {
                self.miss = Counterexample::replay(self.fine, self.trial.history.releases(), budget)?;
                // The score matters only if the miss lay beyond the limits, and such a plan is of no use.
                Ok(i64::MIN)
            }
        }
    }
}

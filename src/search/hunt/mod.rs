//! A seeded local search for a miss. Its cost follows jobs and not ticks, so it suits sets of any size.

mod aim;
mod plan;
mod trial;

use std::cmp::Reverse;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::plan::Plan;
use self::trial::{Outcome, Trial};
use super::Miss;
use crate::model::{Budget, Rule, Search, TaskSet};
use crate::policy::Report;

/// A climb tries this many changes, and as many more as its plan has jobs.
const CHANGES: usize = 20;
/// After this many climbs without gain, a plan starts afresh.
const FRUITLESS_CLIMBS: u32 = 4;

struct Candidate {
    plan: Plan,
    score: i64,
    /// The best score that it has had, before fresh starts too.
    promise: i64,
    fruitless_climbs: u32,
}

/// Runs until it has a miss or the budget ends. `None` if the test leaves nothing to aim at.
pub fn hunt(set: &TaskSet, report: &Report, budget: &mut Budget) -> Search<Option<Miss>> {
    let mut hunter = Hunter::new(set, report.rule());
    let mut candidates = Vec::new();
    for aim in budget.share(8, |budget| aim::aims(set, report, budget)) {
        let plan = Plan::new(set, report.rule(), aim);
        let score = hunter.score(&plan, budget)?;
        if hunter.miss.is_some() {
            return Ok(hunter.miss);
        }
        candidates.push(Candidate { plan, score, promise: score, fruitless_climbs: 0 });
    }
    while hunter.miss.is_none() && !candidates.is_empty() {
        budget.spend(4 * candidates.len() as u64)?;
        candidates.sort_by_key(|candidate| Reverse(candidate.promise));
        // The nearer to a miss, the more often; but each gets its turn.
        let mut place = candidates.len() as u32 - 1;
        for _ in 0..hunter.rng.random_range(1..=4u32) {
            place = hunter.rng.random_range(0..=place);
        }
        hunter.climb(&mut candidates[place as usize], budget)?;
    }
    Ok(hunter.miss)
}

struct Hunter<'a> {
    set: &'a TaskSet,
    rule: &'a Rule,
    trial: Trial<'a>,
    rng: Xoshiro256PlusPlus,
    miss: Option<Miss>,
}

impl<'a> Hunter<'a> {
    fn new(set: &'a TaskSet, rule: &'a Rule) -> Self {
        Self {
            set,
            rule,
            trial: Trial::new(set, rule),
            rng: Xoshiro256PlusPlus::seed_from_u64(1),
            miss: None,
        }
    }

    /// Keeps each change that is no worse, so that it can cross level ground.
    fn climb(&mut self, candidate: &mut Candidate, budget: &mut Budget) -> Search<()> {
        if candidate.fruitless_climbs == FRUITLESS_CLIMBS {
            candidate.plan.start_afresh(self.set, self.rule, &mut self.rng);
            candidate.fruitless_climbs = 0;
        }
        let before = self.score(&candidate.plan, budget)?;
        candidate.score = before;
        let (mut history, mut changed) = (self.trial.history.clone(), candidate.plan.clone());
        for _ in 0..CHANGES + history.jobs.len() {
            if self.miss.is_some() {
                break;
            }
            changed.clone_from(&candidate.plan);
            changed.change(self.set, self.rule, &history, &mut self.rng);
            let score = self.score(&changed, budget)?;
            if score >= candidate.score {
                candidate.score = score;
                std::mem::swap(&mut candidate.plan, &mut changed);
                std::mem::swap(&mut history, &mut self.trial.history);
            }
        }
        candidate.promise = candidate.promise.max(candidate.score);
        candidate.fruitless_climbs =
            if candidate.score > before { 0 } else { candidate.fruitless_climbs + 1 };
        Ok(())
    }

    /// Notes a miss as it goes.
    fn score(&mut self, plan: &Plan, budget: &mut Budget) -> Search<i64> {
        match self.trial.run(plan, budget)? {
            Outcome::Met { score } => Ok(score),
            Outcome::Late => {
                self.miss = Miss::replay(self.set, self.rule, self.trial.history.releases(), budget)?;
                // If it goes on, the miss lay beyond the limits.
                Ok(i64::MIN)
            }
        }
    }
}

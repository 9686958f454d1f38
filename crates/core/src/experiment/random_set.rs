//! One random task set for the playground.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::draw::{Deadlines, check_size, document, log_uniform, uunifast_rest};
use crate::analysis::{TestResult, Verdict};
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, Document, Error, Policy, Scale, Scheduler, TaskSet, Ticks, bail};
use crate::policy::{assess, edf_verdict};

const MOST_DRAWS: u32 = 20_000;
/// The tests of one draw get one of this many shares of the budget that is left, so that a hard set cannot use it up.
const BUDGET_SHARES: u64 = 20;
/// What a draw that is thrown away costs, apart from its tests.
const WORK_PER_DRAWN_TASK: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RandomSet {
    pub tasks: u64,
    pub utilization: f64,
    /// Periods are log-uniform between these two.
    pub shortest_period: Ticks,
    pub longest_period: Ticks,
    pub deadlines: Deadlines,
    pub seed: u64,
    /// Draws again until, at some α, cp-EDF passes and fp-EDF, np-EDF and lp-EDF fail.
    pub only_controlled: bool,
}

impl RandomSet {
    pub fn generate(&self, budget: &mut Budget) -> Result<Document, Error> {
        self.check()?;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        for _ in 0..MOST_DRAWS {
            let set = self.draw(&mut rng);
            if !self.only_controlled {
                return Ok(document(&set));
            }
            if let Some(set) =
                budget.share(BUDGET_SHARES, |budget| where_only_controlled_passes(&set, budget))
            {
                return Ok(document(&set));
            }
            if budget.spend(WORK_PER_DRAWN_TASK * self.tasks).is_err() {
                break;
            }
        }
        Err(Error::new(
            "No draw gave a set that only cp-EDF passes. \
             Such sets are commonest with 3 to 10 tasks, constrained deadlines and a utilization near 0.7.",
        ))
    }

    fn check(&self) -> Result<(), Error> {
        check_size(self.tasks, self.utilization)?;
        if self.shortest_period == 0 || self.longest_period > MAX_TICKS {
            bail!("Periods must be from 1 to 10^15.");
        }
        if self.shortest_period > self.longest_period {
            bail!("The shortest period is above the longest.");
        }
        Ok(())
    }

    /// Every C is at least one tick, which would swamp the utilization of many short tasks. So this is the coarsest
    /// scale at which one tick for each task fits into U, or else the finest that can hold the longest period.
    fn scale(&self) -> Scale {
        let mut finest_usable = Scale::default();
        for scale in Scale::all() {
            if scale.ticks(self.longest_period.into()).is_err() {
                break;
            }
            let shortest_in_ticks = self.shortest_period as f64 * scale.ticks_per_unit() as f64;
            if shortest_in_ticks * self.utilization >= self.tasks as f64 {
                return scale;
            }
            finest_usable = scale;
        }
        finest_usable
    }

    /// UUniFast shares out the utilization.
    fn draw(&self, rng: &mut impl Rng) -> TaskSet {
        let scale = self.scale();
        let mut tasks = Vec::new();
        let mut left = self.utilization;
        for to_come in (0..self.tasks).rev() {
            let rest = uunifast_rest(left, to_come, rng);
            let period = log_uniform(self.shortest_period, self.longest_period, rng) * scale.ticks_per_unit();
            tasks.push(self.deadlines.rounded_task(period, left - rest, rng));
            left = rest;
        }
        tasks.sort_by_key(|task| task.deadline);
        TaskSet::of(tasks, 0, scale)
    }
}

/// The set with an α and an X at which only cp-EDF passes. Just one α is tried: the least at which fp-EDF and
/// lp-EDF both fail. np-EDF never pays α, so it has to fail at 0.
fn where_only_controlled_passes(set: &TaskSet, budget: &mut Budget) -> Option<TaskSet> {
    let mut fails =
        |policy: Policy, alpha| edf_verdict(&set.with_alpha(alpha), policy, budget) == Verdict::Fails;
    if !fails(Policy::Np, 0) || fails(Policy::Fp, 0) {
        return None;
    }
    let mut passing = 0;
    let mut failing = set.longest_deadline();
    while passing + 1 < failing {
        let middle = passing.midpoint(failing);
        if fails(Policy::Fp, middle) && fails(Policy::Limited, middle) {
            failing = middle;
        } else {
            passing = middle;
        }
    }
    let set = set.with_alpha(failing);
    let best = assess(&set, Scheduler::edf(Policy::Optimal), budget).ok()?;
    if best.judgement.result() != TestResult::Passes {
        return None;
    }
    Some(set.with_x(&best.rule.control.x))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: RandomSet = RandomSet {
        tasks: 5,
        utilization: 0.7,
        shortest_period: 1000,
        longest_period: 9000,
        deadlines: Deadlines::Constrained,
        seed: 1,
        only_controlled: false,
    };

    fn generated(settings: RandomSet) -> Result<TaskSet, Error> {
        TaskSet::new(&settings.generate(&mut Budget::full())?)
    }

    #[test]
    fn follows_its_settings() {
        for seed in 0..50 {
            let set = generated(RandomSet { seed, ..PLAIN }).unwrap();
            let utilization: f64 = set.tasks.iter().map(|task| task.wcet as f64 / task.period as f64).sum();
            assert!((utilization - 0.7).abs() < 0.005);
            for task in &set.tasks {
                assert!((1000..=9000).contains(&task.period));
                assert!(task.deadline <= task.period);
            }
        }
    }

    #[test]
    fn refuses_a_utilization_that_is_no_number() {
        let error = generated(RandomSet { utilization: f64::NAN, ..PLAIN }).unwrap_err();
        assert!(error.to_string().contains("utilization"));
    }

    #[test]
    fn many_short_periods_keep_near_the_utilization() {
        for tasks in [50, 2000] {
            let set =
                generated(RandomSet { tasks, shortest_period: 10, longest_period: 100, ..PLAIN }).unwrap();
            let utilization = crate::analysis::Demand::published(&set).utilization_with_delays();
            assert!((utilization - 0.7).abs() < 0.05, "{utilization}");
        }
    }

    #[test]
    fn finds_a_set_that_only_cp_edf_passes() {
        for seed in 0..5 {
            let set = generated(RandomSet { seed, only_controlled: true, ..PLAIN }).unwrap();
            let verdict = |policy| edf_verdict(&set, policy, &mut Budget::full());
            assert_eq!(verdict(Policy::Own), Verdict::Passes);
            assert_eq!(verdict(Policy::Fp), Verdict::Fails);
            assert_eq!(verdict(Policy::Np), Verdict::Fails);
            assert_eq!(verdict(Policy::Limited), Verdict::Fails);
        }
    }
}

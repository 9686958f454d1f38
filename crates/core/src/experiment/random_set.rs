//! One random task set for the playground.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::draw::{Deadlines, check_size, document, log_uniform, uunifast_rest};
use crate::analysis::{Mark, Verdict};
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, Document, Error, Policy, Scale, Scheduler, TaskSet, Ticks};
use crate::policy::{assess, edf_verdict};

const MOST_DRAWS: u32 = 20_000;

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
            let found = match self.only_controlled {
                true => budget.share(20, |budget| only_controlled_passes(&set, budget)),
                false => Some(set),
            };
            if let Some(set) = found {
                return Ok(document(&set));
            }
            if budget.spend(100 * self.tasks).is_err() {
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
            Err(Error::new("Periods must be from 1 to 10^15."))
        } else if self.shortest_period > self.longest_period {
            Err(Error::new("The shortest period is above the longest."))
        } else {
            Ok(())
        }
    }

    /// Whole units, unless rounding so many C up to 1 would swamp the utilization.
    fn scale(&self) -> Scale {
        let usable = Scale::all().take_while(|scale| scale.ticks(self.longest_period.into()).is_ok());
        let fine_enough = |scale: &Scale| {
            self.shortest_period as f64 * scale.ticks_per_unit() as f64 * self.utilization
                >= self.tasks as f64
        };
        usable.clone().find(fine_enough).or(usable.last()).unwrap_or_default()
    }

    /// UUniFast shares out the utilization.
    fn draw(&self, rng: &mut impl Rng) -> TaskSet {
        let (shortest, longest) = (self.shortest_period, self.longest_period);
        let (mut set, mut left) =
            (TaskSet { tasks: Vec::new(), alpha: 0, scale: self.scale() }, self.utilization);
        for to_come in (0..self.tasks).rev() {
            let kept = uunifast_rest(left, to_come, rng);
            let period = log_uniform(shortest, longest, rng) * set.scale.ticks_per_unit();
            set.tasks.push(self.deadlines.rounded_task(period, left - kept, rng));
            left = kept;
        }
        set.tasks.sort_by_key(|task| task.deadline);
        set
    }
}

/// The set with such an α and its X. The α is the least at which fp-EDF and lp-EDF both fail.
fn only_controlled_passes(set: &TaskSet, budget: &mut Budget) -> Option<TaskSet> {
    let mut fails =
        |policy: Policy, alpha| edf_verdict(&set.with_alpha(alpha), policy, budget) == Verdict::Fails;
    if !fails(Policy::Np, 0) || fails(Policy::Fp, 0) {
        return None;
    }
    let (mut passing, mut failing) = (0, set.longest_deadline());
    while passing + 1 < failing {
        let middle = passing.midpoint(failing);
        *if fails(Policy::Fp, middle) && fails(Policy::Limited, middle) {
            &mut failing
        } else {
            &mut passing
        } = middle;
    }
    let set = set.with_alpha(failing);
    let best = assess(&set, Scheduler::edf(Policy::Optimal), budget).ok()?;
    (best.judgement.mark() == Mark::Passes).then(|| set.with_x(&best.rule.control.x))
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
            assert!(
                (set.tasks.iter().map(|task| task.wcet as f64 / task.period as f64).sum::<f64>() - 0.7).abs()
                    < 0.005
            );
            assert!(
                set.tasks
                    .iter()
                    .all(|task| (1000..=9000).contains(&task.period) && task.deadline <= task.period)
            );
        }
        assert!(
            generated(RandomSet { utilization: f64::NAN, ..PLAIN })
                .unwrap_err()
                .to_string()
                .contains("utilization")
        );
    }

    #[test]
    fn many_short_periods_keep_near_the_utilization() {
        for tasks in [50, 2000] {
            let set =
                generated(RandomSet { tasks, shortest_period: 10, longest_period: 100, ..PLAIN }).unwrap();
            let utilization = crate::analysis::Demand::published(&set).load();
            assert!((utilization - 0.7).abs() < 0.05, "{utilization}");
        }
    }

    #[test]
    fn finds_a_set_that_only_cp_edf_passes() {
        for seed in 0..5 {
            let set = generated(RandomSet { seed, only_controlled: true, ..PLAIN }).unwrap();
            let verdicts = [Policy::Own, Policy::Fp, Policy::Np, Policy::Limited]
                .map(|it| edf_verdict(&set, it, &mut Budget::full()));
            assert_eq!(verdicts, [Verdict::Passes, Verdict::Fails, Verdict::Fails, Verdict::Fails]);
        }
    }
}

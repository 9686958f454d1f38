//! One random task set for the playground.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::generator::Deadlines;
use super::verdict::verdict;
use crate::analysis::Verdict;
use crate::model::limits::{MAX_TASKS, MAX_TICKS};
use crate::model::{Budget, Document, Error, Policy, Scale, Scheduler, Task, TaskSet, Ticks, default_name};
use crate::policy::{Mark, assess};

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
        self.check().map_err(Error::new)?;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        for _ in 0..MOST_DRAWS {
            let set = self.draw(&mut rng);
            let found = match self.only_controlled {
                true => budget.share(20, |budget| only_controlled_passes(&set, budget)),
                false => Some(set),
            };
            if let Some(set) = found {
                let time = |ticks: Ticks| set.scale.decimal(ticks);
                let tasks = set.tasks.iter().enumerate().map(|(index, task)| {
                    Task::new(default_name(index), time(task.period), time(task.wcet), time(task.deadline))
                });
                return Ok(Document::new(time(set.alpha), tasks.collect()).with_x(&set.x()));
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

    fn check(&self) -> Result<(), String> {
        if !(1..=MAX_TASKS as u64).contains(&self.tasks) {
            Err(format!("The number of tasks must be from 1 to {MAX_TASKS}."))
        } else if !(self.utilization > 0.0 && self.utilization <= 1.0) {
            Err("The utilization must be above 0 and at most 1.".into())
        } else if self.shortest_period == 0 || self.longest_period > MAX_TICKS {
            Err("Periods must be from 1 to 10^15.".into())
        } else if self.shortest_period > self.longest_period {
            Err("The shortest period is above the longest.".into())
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
            let kept = if to_come == 0 { 0.0 } else { left * libm::pow(rng.random(), 1.0 / to_come as f64) };
            let period = shortest as f64 * libm::pow(longest as f64 / shortest as f64, rng.random());
            set.tasks.push(self.deadlines.task(
                (period.round() as Ticks).clamp(shortest, longest) * set.scale.ticks_per_unit(),
                left - kept,
                rng,
            ));
            left = kept;
        }
        set.tasks.sort_by_key(|task| task.deadline);
        set
    }
}

/// The set with such an α and its X. The α is the least at which fp-EDF and lp-EDF both fail.
fn only_controlled_passes(set: &TaskSet, budget: &mut Budget) -> Option<TaskSet> {
    let mut fails = |policy: Policy, alpha| verdict(policy, &set.with_alpha(alpha), budget) == Verdict::Fails;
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
                .map(|it| verdict(it, &set, &mut Budget::full()));
            assert_eq!(verdicts, [Verdict::Passes, Verdict::Fails, Verdict::Fails, Verdict::Fails]);
        }
    }
}

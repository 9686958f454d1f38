//! One point of a sweep, and the task sets behind it.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::Sweep;
use crate::experiment::draw::{Deadlines, check_size, document, log_uniform, uunifast_rest};
use crate::model::{Decimal, Document, Error, Scale, Scheduler, TaskSet, Ticks, Timing};

/// Even in millionths, such a period or α is within the limit on ticks.
const LONGEST_TIME: u64 = 1_000_000_000;
/// The tick is made finer until U times the shortest period is this many. Rounding then costs 0.01% of U at most.
const FINE_TICKS: f64 = 10_000.0;
/// With fewer of those ticks to a task, the least C of one tick would bend UUniFast's shares.
const LEAST_TICKS_PER_TASK: f64 = 100.0;
const MILLION: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepPoint {
    pub tasks: u32,
    pub utilization: f64,
    pub alpha: Decimal,
    periods: [Decimal; 2],
    deadlines: Deadlines,
    seed: u32,
    /// Of C and D. It does not depend on α, so every α sees the same sets.
    scale: Scale,
}

fn millionths(utilization: f64) -> f64 {
    (utilization * MILLION).round()
}

impl SweepPoint {
    pub(super) fn new(sweep: &Sweep, tasks: u32, utilization: f64, alpha: Decimal) -> Result<Self, Error> {
        let &Sweep { periods: periods @ [shortest, longest], deadlines, seed, .. } = sweep;
        let rounded = millionths(utilization) / MILLION;
        check_size(tasks.into(), rounded)?;
        if shortest == Decimal::ZERO || longest > LONGEST_TIME.into() {
            return Err(Error::new("Periods must be above 0 and at most 10^9."));
        }
        if shortest > longest {
            return Err(Error::new(
                "The periods are the wrong way round: the shortest is above the longest.",
            ));
        }
        if alpha > LONGEST_TIME.into() {
            return Err(Error::new("The delay α (alpha) must be at most 10^9."));
        }
        let ticks = |scale: &Scale| rounded * shortest.to_f64() * scale.ticks_per_unit() as f64;
        let usable = Scale::all().filter(|&scale| scale >= Scale::fitting(periods));
        let usable = usable.filter(|scale| ticks(scale) >= LEAST_TICKS_PER_TASK * f64::from(tasks));
        let Some(scale) = usable.clone().find(|scale| ticks(scale) >= FINE_TICKS).or(usable.last()) else {
            return Err(Error::new(format!(
                "With {tasks} tasks at a utilization of {rounded}, C would need more than 6 decimals: \
                 take longer periods."
            )));
        };
        Ok(Self { tasks, utilization, alpha, periods, deadlines, seed, scale })
    }

    /// Each set has a random stream of its own, so it is the same whatever else the sweep holds.
    pub(super) fn set(&self, index: u32) -> TaskSet {
        let pair = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
        let of_point: u64 =
            Xoshiro256PlusPlus::seed_from_u64(pair(self.tasks, millionths(self.utilization) as u32)).random();
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(of_point ^ pair(self.seed, index));
        let mut tasks = loop {
            if let Some(tasks) = self.draw(&mut rng) {
                break tasks;
            }
        };
        tasks.sort_by_key(|task| task.deadline);
        let scale = self.scale.max(Scale::fitting([self.alpha]));
        let finer = scale.ticks_per_unit() / self.scale.ticks_per_unit();
        for task in &mut tasks {
            *task = Timing::new(task.period * finer, task.wcet * finer, task.deadline * finer);
        }
        TaskSet { tasks, alpha: ticks(scale, self.alpha), scale }
    }

    /// C is rounded down, and what that loses goes to the next task. So the utilization is never above the
    /// point's, and a set at U = 1 is not overloaded. `None`, which is rare, if no tick is left for the last task.
    fn draw(&self, rng: &mut impl Rng) -> Option<Vec<Timing>> {
        let coarse = Scale::fitting(self.periods);
        let [shortest, longest] = self.periods.map(|period| ticks(coarse, period));
        let finer = self.scale.ticks_per_unit() / coarse.ticks_per_unit();
        let mut rest = millionths(self.utilization) / MILLION;
        let mut unspent = rest;
        let tasks = (0..self.tasks).rev().map(|to_come| {
            rest = uunifast_rest(rest, to_come.into(), rng);
            let period = log_uniform(shortest, longest, rng) * finer;
            let wcet = ((unspent - rest) * period as f64) as Ticks;
            let task = self.deadlines.task(period, wcet, rng);
            unspent -= task.wcet as f64 / period as f64;
            (to_come > 0 || wcet > 0).then_some(task)
        });
        tasks.collect()
    }
}

fn ticks(scale: Scale, time: Decimal) -> Ticks {
    scale.ticks(time).expect("`SweepPoint::new` refuses a time past LONGEST_TIME")
}

/// One of a point's sets, under the scheduler of one curve.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepSet {
    pub point: SweepPoint,
    pub index: u32,
    pub scheduler: Scheduler,
}

impl SweepSet {
    pub fn document(&self) -> Document {
        document(&self.point.set(self.index)).under(self.scheduler)
    }
}

//! One point of a sweep, and the task sets behind it.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::Sweep;
use crate::experiment::draw::{Deadlines, check_size, document, log_uniform, uunifast_rest};
use crate::model::{Decimal, Document, Error, Scale, Scheduler, TaskSet, Ticks, Timing, bail};

/// Even in millionths, such a period or α is within the limit on ticks.
const LONGEST_TIME: u64 = 1_000_000_000;
/// The tick is made finer until U times the shortest period is this many ticks. Rounding then costs 0.01% of U at most.
const FINE_TICKS: f64 = 10_000.0;
/// U times the shortest period must hold this many ticks for each task. With fewer, raising every C to at least
/// one tick would distort UUniFast's shares.
const LEAST_TICKS_PER_TASK: f64 = 100.0;
const MILLION: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepPoint {
    pub tasks: u32,
    pub utilization: f64,
    pub alpha: Decimal,
    /// The shortest and the longest.
    periods: [Decimal; 2],
    deadlines: Deadlines,
    seed: u32,
    /// The scale at which C and D are drawn. It does not depend on α, so every α sees the same sets.
    scale: Scale,
}

impl SweepPoint {
    pub(super) fn new(sweep: &Sweep, tasks: u32, utilization: f64, alpha: Decimal) -> Result<Self, Error> {
        let rounded = to_six_decimals(utilization);
        check_size(tasks.into(), rounded)?;
        check_periods(sweep.periods)?;
        if alpha > LONGEST_TIME.into() {
            bail!("The delay α (alpha) must be at most 10^9.");
        }
        let Some(scale) = drawing_scale(tasks, rounded, sweep.periods) else {
            bail!(
                "With {tasks} tasks at a utilization of {rounded}, C would need more than 6 decimals: \
                 take longer periods."
            );
        };
        Ok(Self {
            tasks,
            utilization,
            alpha,
            periods: sweep.periods,
            deadlines: sweep.deadlines,
            seed: sweep.seed,
            scale,
        })
    }

    pub(super) fn set(&self, index: u32) -> TaskSet {
        let mut rng = self.random_stream(index);
        let mut tasks = loop {
            if let Some(tasks) = self.draw(&mut rng) {
                break tasks;
            }
        };
        tasks.sort_by_key(|task| task.deadline);

        // α may have more decimals than the tasks were drawn with.
        let scale = self.scale.max(Scale::fitting([self.alpha]));
        let factor = scale.ticks_per_unit() / self.scale.ticks_per_unit();
        for task in &mut tasks {
            *task = Timing::new(task.period * factor, task.wcet * factor, task.deadline * factor);
        }
        TaskSet::of(tasks, ticks(scale, self.alpha), scale)
    }

    /// Each set has a random stream of its own, so it is the same whatever else the sweep holds.
    fn random_stream(&self, index: u32) -> Xoshiro256PlusPlus {
        let point_seed = side_by_side(self.tasks, millionths(self.utilization) as u32);
        let point_bits: u64 = Xoshiro256PlusPlus::seed_from_u64(point_seed).random();
        Xoshiro256PlusPlus::seed_from_u64(point_bits ^ side_by_side(self.seed, index))
    }

    /// C is rounded down, and what that loses goes to the next task. So the utilization is never above the
    /// point's, and a set at U = 1 is not overloaded. `None`, which is rare, if no tick is left for the last task.
    fn draw(&self, rng: &mut impl Rng) -> Option<Vec<Timing>> {
        // Periods have no more decimals than their two bounds.
        let period_scale = Scale::fitting(self.periods);
        let [shortest, longest] = self.periods;
        let shortest = ticks(period_scale, shortest);
        let longest = ticks(period_scale, longest);
        let factor = self.scale.ticks_per_unit() / period_scale.ticks_per_unit();

        // `rest` is what UUniFast means for the tasks to come, and `unspent` what the rounded tasks really leave.
        let mut rest = to_six_decimals(self.utilization);
        let mut unspent = rest;
        let mut tasks = Vec::with_capacity(self.tasks as usize);
        for to_come in (0..self.tasks).rev() {
            rest = uunifast_rest(rest, to_come.into(), rng);
            let period = log_uniform(shortest, longest, rng) * factor;
            let wcet = ((unspent - rest) * period as f64) as Ticks;
            let task = self.deadlines.task(period, wcet, rng);
            if to_come == 0 && wcet == 0 {
                return None;
            }
            unspent -= task.wcet as f64 / period as f64;
            tasks.push(task);
        }
        Some(tasks)
    }
}

fn check_periods([shortest, longest]: [Decimal; 2]) -> Result<(), Error> {
    if shortest == Decimal::ZERO || longest > LONGEST_TIME.into() {
        bail!("Periods must be above 0 and at most 10^9.");
    }
    if shortest > longest {
        bail!("The periods are the wrong way round: the shortest is above the longest.");
    }
    Ok(())
}

/// The coarsest usable scale that reaches [`FINE_TICKS`], or else the finest. A scale is usable if it can hold the
/// periods, and gives each task [`LEAST_TICKS_PER_TASK`].
fn drawing_scale(tasks: u32, utilization: f64, periods: [Decimal; 2]) -> Option<Scale> {
    let [shortest, _] = periods;
    let period_scale = Scale::fitting(periods);
    let mut finest_usable = None;
    for scale in Scale::all() {
        let ticks_to_share = utilization * shortest.to_f64() * scale.ticks_per_unit() as f64;
        if scale < period_scale || ticks_to_share < LEAST_TICKS_PER_TASK * f64::from(tasks) {
            continue;
        }
        if ticks_to_share >= FINE_TICKS {
            return Some(scale);
        }
        finest_usable = Some(scale);
    }
    finest_usable
}

fn millionths(utilization: f64) -> f64 {
    (utilization * MILLION).round()
}

fn to_six_decimals(utilization: f64) -> f64 {
    millionths(utilization) / MILLION
}

fn side_by_side(high_bits: u32, low_bits: u32) -> u64 {
    u64::from(high_bits) << 32 | u64::from(low_bits)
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

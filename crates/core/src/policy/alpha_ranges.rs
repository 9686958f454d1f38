//! Sensitivity to the delay: for each policy, the ranges of α in which it passes.
//!
//! Most policies are monotone: what passes at some α passes at every smaller one. So if two values of α have the same
//! verdict, so has everything between them, and bisection finds each change. Algorithm 3 is not monotone, since it may
//! pass again with another X. It is also sampled between values at which its X differs, though not so closely, so a
//! very short range can go unseen.
//!
//! 1. Put the set on fine ticks, so that α can take values between the user's own.
//! 2. Sample the monotone policies, from 0 to the longest deadline.
//! 3. Sample the others, up to twice the last α at which a monotone one begins to fail.
//! 4. Join neighbouring samples with one verdict into ranges.

use serde::{Deserialize, Serialize};

use super::assess;
use crate::analysis::TestResult;
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, Decimal, Document, Error, Scale, Scheduler, TaskSet, Ticks};

/// A change of verdict is placed to one part in this many: far less than a pixel.
const PRECISION: Ticks = 10_000;
/// Ticks are made finer until the longest deadline has about this many.
const FINE_TICKS: Ticks = 100_000_000;
/// A policy that is not monotone is probed at up to this many values of α, divided by the number of tasks.
const PROBES_TIMES_TASKS: Ticks = 8_192;
const FEWEST_PROBES: Ticks = 64;

/// Values of α, both ends included, with one verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct AlphaRange {
    pub first: Decimal,
    /// `None` if it holds for every larger α.
    pub last: Option<Decimal>,
    pub result: TestResult,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct AlphaRanges {
    /// One list for each scheduler that [`Scheduler::under`] lists for the document's priorities.
    pub ranges: Vec<Vec<AlphaRange>>,
    /// The largest α just after which some policy begins to fail.
    pub last_change: Decimal,
}

impl AlphaRanges {
    /// The document's own α and policy play no part.
    pub fn new(document: &Document, budget: &mut Budget) -> Result<Self, Error> {
        let set = on_fine_ticks(document)?;
        let schedulers: Vec<_> = Scheduler::under(document.priorities).collect();
        let mut ranges = vec![Vec::new(); schedulers.len()];
        // No job can pay as much as the longest deadline, so nothing changes beyond it.
        let mut end = set.longest_deadline();
        let mut last_change = 0;
        for monotone in [true, false] {
            for (index, &scheduler) in schedulers.iter().enumerate() {
                if scheduler.policy.definition().is_monotone() != monotone {
                    continue;
                }
                let sampler = Sampler { set: &set, scheduler, end };
                let samples = budget.share(3, |budget| sampler.run(budget))?;
                last_change = last_change.max(last_before_failing(&samples));
                ranges[index] = join(&samples, set.scale);
            }
            // A heuristic picks an X that the monotone policies could pick too, so it cannot outlast them all.
            end = end.min(2 * last_change + 1);
        }
        Ok(Self { ranges, last_change: set.scale.decimal(last_change) })
    }
}

fn on_fine_ticks(document: &Document) -> Result<TaskSet, Error> {
    let mut set = TaskSet::new(document)?;
    let own_scale = set.scale;
    for finer in Scale::all().filter(|&scale| scale > own_scale) {
        match TaskSet::on_scale(document, finer) {
            Ok(refined) if refined.longest_deadline() <= FINE_TICKS => set = refined,
            _ => break,
        }
    }
    Ok(set)
}

/// The α of the last sample that does not fail while the next one does, or 0 if there is none.
fn last_before_failing(samples: &[Sample]) -> Ticks {
    let begins_to_fail =
        |pair: &&[Sample]| pair[0].result != TestResult::Fails && pair[1].result == TestResult::Fails;
    samples.windows(2).rfind(begins_to_fail).map_or(0, |pair| pair[0].alpha)
}

/// Makes a range of each run of samples with one result. The last range has no end.
fn join(samples: &[Sample], scale: Scale) -> Vec<AlphaRange> {
    let mut ranges = Vec::new();
    for run in samples.chunk_by(|sample, next| sample.result == next.result) {
        let first = scale.decimal(run[0].alpha);
        let last = scale.decimal(run[run.len() - 1].alpha);
        ranges.push(AlphaRange { first, last: Some(last), result: run[0].result });
    }
    if let Some(endless) = ranges.last_mut() {
        endless.last = None;
    }
    ranges
}

/// Tests one scheduler at enough values of α, from 0 to `end`, that neighbours either agree or are very close.
struct Sampler<'a> {
    set: &'a TaskSet,
    scheduler: Scheduler,
    end: Ticks,
}

/// What a scheduler does at one α.
struct Sample {
    alpha: Ticks,
    result: TestResult,
    x: Vec<bool>,
}

impl Sampler<'_> {
    /// The samples in order of α.
    fn run(&self, budget: &mut Budget) -> Result<Vec<Sample>, Error> {
        // The gaps within `done` need no more samples. `ahead` is a stack of larger values, with the nearest on top.
        let mut done = vec![self.sample(0, budget)?];
        let mut ahead = vec![self.sample(self.end, budget)?];
        while let Some(high) = ahead.pop() {
            let low = &done[done.len() - 1];
            if self.needs_sample_between(low, &high) {
                let between = self.sample(roundest_between(low.alpha, high.alpha), budget)?;
                ahead.push(high);
                ahead.push(between);
            } else {
                done.push(high);
            }
        }
        Ok(done)
    }

    fn sample(&self, alpha: Ticks, budget: &mut Budget) -> Result<Sample, Error> {
        let set = self.set.with_alpha(alpha);
        let assessment = budget.share(4, |budget| assess(&set, self.scheduler, budget))?;
        Ok(Sample { alpha, result: assessment.judgement.result(), x: assessment.rule.control.x })
    }

    fn needs_sample_between(&self, low: &Sample, high: &Sample) -> bool {
        let gap = high.alpha - low.alpha;
        if low.result != high.result {
            return gap > (low.alpha / PRECISION).max(1);
        }
        // For one X, passing is monotone under any policy.
        if self.scheduler.policy.definition().is_monotone() || low.x == high.x {
            return false;
        }
        let probes = (PROBES_TIMES_TASKS / self.set.tasks.len() as Ticks).max(FEWEST_PROBES);
        gap > (self.end / probes).max(1)
    }
}

/// The number with the most trailing zeros near the middle, so that a change at a round α is hit exactly.
fn roundest_between(low: Ticks, high: Ticks) -> Ticks {
    // Keeping away from both ends makes sure that the gap shrinks by an eighth.
    let margin = ((high - low) / 8).max(1);
    let allowed = low + margin..=high - margin;
    let middle = low.midpoint(high);
    for zeros in (0..=MAX_TICKS.ilog10()).rev() {
        let unit = Ticks::pow(10, zeros);
        let rounded = (middle + unit / 2) / unit * unit;
        if allowed.contains(&rounded) {
            return rounded;
        }
    }
    middle
}

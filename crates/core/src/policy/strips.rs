//! The values of α at which each policy passes.

use serde::{Deserialize, Serialize};

use super::assess;
use crate::analysis::Mark;
use crate::model::{Budget, Decimal, Document, Error, Scale, Scheduler, TaskSet, Ticks};

/// A change of verdict is placed to one part in this many: far less than a pixel.
const PRECISION: Ticks = 10_000;
/// Ticks are made finer until the longest deadline has about this many.
const FINE_TICKS: Ticks = 100_000_000;

/// Values of α, both ends included, with one verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stretch {
    pub first: Decimal,
    /// `None` if it holds for every larger α.
    pub last: Option<Decimal>,
    pub mark: Mark,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Strips {
    /// For each of [`Scheduler::under`] the document's priorities.
    pub stretches: Vec<Vec<Stretch>>,
    /// The largest α at which some verdict changes.
    pub last_change: Decimal,
}

impl Strips {
    /// The document's own α and policy play no part.
    pub fn new(document: &Document, budget: &mut Budget) -> Result<Self, Error> {
        let mut set = TaskSet::new(document)?;
        for finer in Scale::all().filter(|&finer| finer > Scale::fitting(document.times())) {
            match TaskSet::on_scale(document, finer) {
                Ok(refined) if refined.longest_deadline() <= FINE_TICKS => set = refined,
                _ => break,
            }
        }
        let schedulers: Vec<_> = Scheduler::under(document.priorities).collect();
        let mut samples = vec![Vec::new(); schedulers.len()];
        // No job can pay as much as the longest deadline, so nothing changes beyond it.
        let (mut end, mut last_change) = (set.longest_deadline(), 0);
        for monotone in [true, false] {
            for (&scheduler, samples) in schedulers.iter().zip(&mut samples) {
                if scheduler.policy.definition().is_monotone() == monotone {
                    *samples = budget.share(3, |budget| Sampler { set: &set, scheduler, end }.run(budget))?;
                    last_change = samples.windows(2).filter(|pair| pair[0].1 != pair[1].1).fold(
                        last_change,
                        |latest, pair| {
                            if pair[1].1 == Mark::Fails { latest.max(pair[0].0) } else { latest }
                        },
                    );
                }
            }
            // The others choose among the same controls, so they have nothing left to change further out.
            end = end.min(2 * last_change + 1);
        }
        let stretches = samples.iter().map(|samples| stretches(samples, set.scale)).collect();
        Ok(Self { stretches, last_change: set.scale.decimal(last_change) })
    }
}

fn stretches(samples: &[(Ticks, Mark)], scale: Scale) -> Vec<Stretch> {
    let runs = samples.chunk_by(|a, b| a.1 == b.1).map(|run| Stretch {
        first: scale.decimal(run[0].0),
        last: run.last().filter(|&last| Some(last) != samples.last()).map(|last| scale.decimal(last.0)),
        mark: run[0].1,
    });
    runs.collect()
}

/// Tests one scheduler at enough values of α that neighbours either agree or are very close.
struct Sampler<'a> {
    set: &'a TaskSet,
    scheduler: Scheduler,
    end: Ticks,
}

struct Sample {
    alpha: Ticks,
    mark: Mark,
    x: Vec<bool>,
}

impl Sampler<'_> {
    fn run(&self, budget: &mut Budget) -> Result<Vec<(Ticks, Mark)>, Error> {
        let mut done = vec![self.at(0, budget)?];
        let mut ahead = vec![self.at(self.end, budget)?];
        while let Some((low, high)) = done.last().zip(ahead.last()) {
            if self.could_differ_between(low, high) {
                ahead.push(self.at(roundest_between(low.alpha, high.alpha), budget)?);
            } else {
                done.extend(ahead.pop());
            }
        }
        Ok(done.iter().map(|sample| (sample.alpha, sample.mark)).collect())
    }

    fn at(&self, alpha: Ticks, budget: &mut Budget) -> Result<Sample, Error> {
        let found = budget.share(4, |budget| assess(&self.set.with_alpha(alpha), self.scheduler, budget))?;
        Ok(Sample { alpha, mark: found.judgement.mark(), x: found.rule.control.x })
    }

    fn could_differ_between(&self, low: &Sample, high: &Sample) -> bool {
        let gap = high.alpha - low.alpha;
        if low.mark != high.mark {
            return gap > (low.alpha / PRECISION).max(1);
        }
        // For one X, passing is monotone. A heuristic may pass again where it changes its X.
        let probes = (8_192 / self.set.tasks.len() as Ticks).max(64);
        !self.scheduler.policy.definition().is_monotone()
            && low.x != high.x
            && gap > (self.end / probes).max(1)
    }
}

/// The number with the most trailing zeros near the middle, so that a change at a round α is hit exactly.
fn roundest_between(low: Ticks, high: Ticks) -> Ticks {
    let margin = ((high - low) / 8).max(1);
    let middle = low.midpoint(high);
    let rounded =
        (0..=15).rev().map(|power| Ticks::pow(10, power)).map(|unit| (middle + unit / 2) / unit * unit);
    rounded.into_iter().find(|it| (low + margin..=high - margin).contains(it)).unwrap_or(middle)
}

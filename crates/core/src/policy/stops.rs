//! A range and a step for the α slider that fit where the verdicts change.

use crate::model::limits::MAX_TICKS;
use crate::model::{Decimal, Scale, Ticks};

/// The stops of the α slider, in ticks of `scale`: 0, step, ..., last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stops {
    pub scale: Scale,
    pub step: Ticks,
    pub last: Ticks,
}

impl Stops {
    const MOST_STEPS: Ticks = 100;
    /// Steps are finer than the tasks' own tick only if that would give fewer than this many.
    const FEWEST_STEPS: Ticks = 6;

    /// Reaches half as far again as `last_change`, and somewhat past `alpha`. `scale` is that of the tasks.
    pub fn fitting(scale: Scale, last_change: Decimal, alpha: Decimal) -> Self {
        let wanted = match last_change.to_f64() * 1.5 {
            0.0 => 5.0 * scale.tick().to_f64(),
            wanted => wanted,
        };
        let ticks = |scale: Scale| {
            let reach = wanted.max(1.25 * alpha.to_f64()) * scale.ticks_per_unit() as f64;
            (reach.ceil() as Ticks).min(MAX_TICKS)
        };
        let enough = |scale: &Scale| ticks(*scale) >= Self::FEWEST_STEPS || last_change == Decimal::ZERO;
        let finer = Scale::all().filter(|&finer| finer >= scale);
        let scale = finer.clone().find(enough).or(finer.last()).unwrap_or(scale);
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * Ticks::pow(10, power)));
        let step = steps.find(|step| step * Self::MOST_STEPS >= ticks(scale)).unwrap_or(1);
        let round = if ticks(scale) > 10 { 10 * step } else { 1 };
        Self { scale, step, last: ticks(scale).next_multiple_of(round).min(MAX_TICKS) }
    }

    pub fn end(self) -> Decimal {
        self.scale.decimal(self.last)
    }

    /// The next stop above `alpha`, or below it.
    pub fn beside(self, alpha: Decimal, above: bool) -> Decimal {
        let below = self.scale.ticks(alpha).unwrap_or(self.last) / self.step * self.step;
        self.scale.decimal(match above {
            true => (below + self.step).min(self.last),
            false if self.scale.decimal(below) < alpha => below,
            false => below.saturating_sub(self.step),
        })
    }
}

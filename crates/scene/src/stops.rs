//! A range and a step for the α slider that fit where the verdicts change.
//!
//! 1. The slider has to reach somewhat past the last change of verdict, and past the α that is set.
//! 2. It counts in the tasks' own ticks, or in finer ones if those would give too few stops.
//! 3. Its step is the least of 1, 2, 5, 10, 20 and so on that does not give too many.

use cpedf_core::model::limits::MAX_TICKS;
use cpedf_core::model::{Decimal, Scale, Ticks, round_numbers};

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

    /// Reaches half as far again as `last_change`, and a quarter past `alpha`. `scale` is that of the tasks.
    pub fn fitting(scale: Scale, last_change: Decimal, alpha: Decimal) -> Self {
        let has_change = last_change != Decimal::ZERO;
        let past_change = if has_change { 1.5 * last_change.to_f64() } else { 5.0 * scale.tick().to_f64() };
        let reach = past_change.max(1.25 * alpha.to_f64());
        let scale = if has_change { Self::fine_enough(scale, reach) } else { scale };
        let ticks = ticks_to_cover(reach, scale);
        let step = round_numbers().find(|step| step * Self::MOST_STEPS >= ticks).unwrap_or(ticks);
        // A range that is not tiny ends on a round number.
        let last = if ticks > 10 { ticks.next_multiple_of(10 * step) } else { ticks };
        Self { scale, step, last: last.min(MAX_TICKS) }
    }

    /// The first scale from `coarsest` on that has enough ticks within `reach`, or else the finest.
    fn fine_enough(coarsest: Scale, reach: f64) -> Scale {
        let mut chosen = coarsest;
        for finer in Scale::all().filter(|&scale| scale > coarsest) {
            if ticks_to_cover(reach, chosen) >= Self::FEWEST_STEPS {
                break;
            }
            chosen = finer;
        }
        chosen
    }

    pub fn end(self) -> Decimal {
        self.scale.decimal(self.last)
    }

    /// The next stop above `alpha`, or below it.
    pub fn beside(self, alpha: Decimal, above: bool) -> Decimal {
        let ticks = self.scale.ticks(alpha).unwrap_or(self.last);
        let rounded_down = ticks / self.step * self.step;
        let is_between_stops = self.scale.decimal(rounded_down) < alpha;
        let stop = if above {
            (rounded_down + self.step).min(self.last)
        } else if is_between_stops {
            rounded_down
        } else {
            rounded_down.saturating_sub(self.step)
        };
        self.scale.decimal(stop)
    }
}

/// `reach` is in the user's unit.
fn ticks_to_cover(reach: f64, scale: Scale) -> Ticks {
    let ticks = (reach * scale.ticks_per_unit() as f64).ceil();
    (ticks as Ticks).min(MAX_TICKS)
}

#[test]
fn the_slider_fits_where_the_verdicts_change() {
    let number = |text: &str| text.parse().unwrap();
    // The step, the end, and the stop below α.
    let stops = |change: &str, alpha: &str| {
        let stops = Stops::fitting(Scale::default(), number(change), number(alpha));
        [stops.scale.decimal(stops.step), stops.end(), stops.beside(number(alpha), false)]
            .map(|value| value.to_string())
    };
    assert_eq!(stops("1", "1"), ["0.1", "2", "0.9"]);
    assert_eq!(stops("4", "1.5"), ["1", "6", "1"]);
    assert_eq!(stops("0", "0"), ["1", "5", "0"]);
    assert_eq!(stops("2400", "0"), ["50", "4000", "0"]);
    assert_eq!(stops("1", "1e15")[1], "1000000000000000");
}

//! The scale that turns exact decimals into whole ticks.

use serde::{Deserialize, Serialize};

use super::limits::{MAX_DECIMALS, MAX_TICKS};
use super::{Decimal, Problem};

pub type Ticks = u64;

/// 1, 2, 5, 10, 20, 50 and so on, as far as ticks can go.
pub fn round_numbers() -> impl Iterator<Item = Ticks> {
    let powers = (0..Ticks::MAX.ilog10()).map(|exponent| Ticks::pow(10, exponent));
    powers.flat_map(|power| [power, 2 * power, 5 * power])
}

/// The length of a tick: 10^-places of the user's unit. A finer scale is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Scale {
    places: u8,
}

impl Scale {
    /// The coarsest scale on which all of `times` are whole.
    pub fn fitting(times: impl IntoIterator<Item = Decimal>) -> Self {
        Self { places: times.into_iter().map(|time| time.places).max().unwrap_or(0) }
    }

    /// From coarse to fine.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..=MAX_DECIMALS).map(|places| Self { places })
    }

    pub fn tick(self) -> Decimal {
        self.decimal(1u64)
    }

    pub fn ticks_per_unit(self) -> u64 {
        10u64.pow(self.places.into())
    }

    /// How many of its ticks make one of `other`.
    pub fn per(self, other: Self) -> f64 {
        self.ticks_per_unit() as f64 / other.ticks_per_unit() as f64
    }

    /// A time in ticks of `from`, rounded down to ticks of this scale.
    pub fn converted(self, ticks: Ticks, from: Self) -> Ticks {
        let scaled =
            u128::from(ticks) * u128::from(self.ticks_per_unit()) / u128::from(from.ticks_per_unit());
        scaled.try_into().unwrap_or(Ticks::MAX)
    }

    pub fn decimal(self, ticks: impl Into<u128>) -> Decimal {
        Decimal::new(ticks.into(), self.places)
    }

    /// Rounds down a time that is finer than a tick.
    pub fn ticks(self, time: Decimal) -> Result<Ticks, Problem> {
        let scaled = if time.places == self.places {
            time.digits
        } else {
            time.digits.saturating_mul(self.ticks_per_unit().into()) / 10u128.pow(time.places.into())
        };
        match Ticks::try_from(scaled) {
            Ok(ticks) if ticks <= MAX_TICKS => Ok(ticks),
            _ if self.places == 0 => Err(Problem::TooLarge),
            _ => Err(Problem::TooManyTicks { tick: self.tick() }),
        }
    }
}

#[test]
fn a_fine_tick_lowers_the_largest_time() {
    let tick = Decimal::read("0.001").unwrap();
    let scale = Scale::fitting([tick, 3.into()]);
    assert_eq!(scale.ticks(3.into()), Ok(3000));
    assert_eq!(scale.ticks(MAX_TICKS.into()), Err(Problem::TooManyTicks { tick }));
}

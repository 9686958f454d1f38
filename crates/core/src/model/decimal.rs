//! Exact decimals: how they are read, written and compared.
//!
//! A double cannot hold 0.1, and a test that passes with no slack would then fail by a rounding error. So a time is
//! kept as its digits and the place of its point, and text is read without passing through a double.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::limits::{MAX_DECIMALS, MAX_TICKS};
use super::{Error, Problem};

/// An exact, non-negative time in the user's unit.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
// Padding would double its size, and a simulation holds three for each job.
#[repr(Rust, packed)]
pub struct Decimal {
    /// The number without its point. Zeros at the end of a fraction are dropped, so each number has one form.
    pub(super) digits: u128,
    /// How many of the digits stand after the point.
    pub(super) places: u8,
}

impl Decimal {
    /// The nearest double. It reads back as the same decimal up to 15 digits.
    pub fn to_f64(self) -> f64 {
        self.digits as f64 / 10u32.pow(self.places.into()) as f64
    }

    /// `digits` times 10^-`places`.
    pub(super) fn new(mut digits: u128, mut places: u8) -> Self {
        while places > 0 && digits.is_multiple_of(10) {
            digits /= 10;
            places -= 1;
        }
        Self { digits, places }
    }

    /// `None` unless it is whole and fits.
    pub(super) fn to_u32(self) -> Option<u32> {
        if self.places == 0 { u32::try_from(self.digits).ok() } else { None }
    }

    fn whole_part(self) -> u128 {
        self.digits / 10u128.pow(self.places.into())
    }

    /// The digits after the point.
    fn fraction_digits(self) -> u128 {
        self.digits % 10u128.pow(self.places.into())
    }

    /// The digits after the point, padded to the most decimals that a number can have.
    fn padded_fraction(self) -> u128 {
        self.fraction_digits() * 10u128.pow((MAX_DECIMALS - self.places).into())
    }
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Decimal {
    pub const ZERO: Self = Self { digits: 0, places: 0 };

    /// Reads `12`, `0.28` or `1e3`.
    pub fn read(text: &str) -> Result<Self, Problem> {
        Self::read_shifted(text, 0)
    }

    /// As [`Self::read`], for a number that may not be 0.
    pub fn read_positive(text: &str) -> Result<Self, Problem> {
        let number = Self::read(text)?;
        if number == Self::ZERO { Err(Problem::Zero) } else { Ok(number) }
    }

    /// As [`Self::read`], with a decimal comma too: it is all that some phone keypads offer.
    pub fn read_typed(text: &str) -> Result<Self, Problem> {
        let Some((whole, fraction)) = text.trim().split_once(',') else { return Self::read(text) };
        let number = Self::read(&format!("{whole}.{fraction}"))?;
        let could_be_thousands =
            fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if could_be_thousands { Err(Problem::OpenComma) } else { Ok(number) }
    }

    /// The number in `text` times 10^`shift`: a change of unit, made before the limits are checked.
    pub fn read_shifted(text: &str, shift: i32) -> Result<Self, Problem> {
        let text = text.trim();
        // Every cell is read again on each edit, and most hold a plain whole number.
        if shift == 0
            && let Ok(whole) = text.parse::<u64>()
            && whole <= MAX_TICKS
        {
            return Ok(whole.into());
        }
        let written = Written::parse(text)?;
        let significant = written.digits.trim_matches('0');
        if significant.is_empty() {
            return Ok(Self::ZERO);
        }
        if written.has_minus {
            return Err(Problem::Negative);
        }
        let trailing_zeros = written.digits.len() - written.digits.trim_end_matches('0').len();
        within_limits(significant, written.power + trailing_zeros as i64 + i64::from(shift))
    }

    /// Whether its text would be accepted as input. A result may be larger than any input.
    pub fn is_within_limits(self) -> bool {
        self.digits <= MAX_TICKS.into()
    }
}

/// A number as it is written, before any limit is checked: `digits` times 10^`power`.
struct Written {
    has_minus: bool,
    digits: String,
    power: i64,
}

impl Written {
    fn parse(text: &str) -> Result<Self, Problem> {
        if text.is_empty() {
            return Err(Problem::Empty);
        }
        let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let exponent: i32 = exponent.parse().map_err(|_| Problem::NotANumber)?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Problem::NotANumber);
        }
        let power = i64::from(exponent) - fraction.len() as i64;
        Ok(Self { has_minus: text.starts_with(['-', '−']), digits, power })
    }
}

/// `digits` times 10^`power`, if that is within the limits. `digits` must not end in 0.
fn within_limits(digits: &str, power: i64) -> Result<Decimal, Problem> {
    if power < -i64::from(MAX_DECIMALS) {
        return Err(Problem::TooPrecise);
    }
    let places = (-power).max(0) as u8;
    match with_zeros(digits, power.max(0)) {
        Some(digits) if digits <= MAX_TICKS.into() => Ok(Decimal { digits, places }),
        _ => Err(Problem::TooLarge),
    }
}

/// The number that `digits` make when `zeros` zeros follow them. `None` if it overflows.
fn with_zeros(digits: &str, zeros: i64) -> Option<u128> {
    let number: u128 = digits.parse().ok()?;
    let factor = 10u128.checked_pow(zeros.try_into().ok()?)?;
    number.checked_mul(factor)
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        // The two parts are compared apart, since padding all the digits could overflow.
        let by_whole_part = self.whole_part().cmp(&other.whole_part());
        by_whole_part.then(self.padded_fraction().cmp(&other.padded_fraction()))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<u64> for Decimal {
    fn from(whole: u64) -> Self {
        Self { digits: whole.into(), places: 0 }
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text).map_err(|problem| problem.of(format_args!("“{text}”")))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match usize::from(self.places) {
            // The braces copy the field, as a packed struct cannot lend it.
            0 => write!(f, "{}", { self.digits }),
            places => write!(f, "{}.{:0places$}", self.whole_part(), self.fraction_digits()),
        }
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // JavaScript holds whole numbers exactly only below 2^53.
        if self.places == 0 && self.digits < 1 << 53 {
            serializer.serialize_u64(self.digits as u64)
        } else {
            serializer.serialize_f64(self.to_f64())
        }
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(DecimalVisitor)
    }
}

struct DecimalVisitor;

impl de::Visitor<'_> for DecimalVisitor {
    type Value = Decimal;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Decimal, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Decimal, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Decimal, E> {
        self.visit_str(&number.to_string())
    }

    /// A double prints as the shortest decimal that identifies it, which is what the user wrote.
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Decimal, E> {
        self.visit_str(&number.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_decimals_exactly() {
        for (text, shown) in [
            ("0.28", "0.28"),
            (" 7.000000000 ", "7"),
            (".5", "0.5"),
            ("5.", "5"),
            ("1e-6", "0.000001"),
            ("1.5E3", "1500"),
            ("-0", "0"),
            ("1e15", "1000000000000000"),
        ] {
            assert_eq!(Decimal::read(text).map(|number| number.to_string()), Ok(shown.into()));
        }
    }

    #[test]
    fn a_typed_comma_is_a_decimal_mark_unless_it_could_mark_thousands() {
        let read = |text| Decimal::read_typed(text).map(|number| number.to_string());
        assert_eq!(read("0,5").unwrap(), "0.5");
        assert_eq!(read(",5").unwrap(), "0.5");
        assert_eq!(read("0,125").unwrap(), "0.125");
        assert_eq!(read("1234,567").unwrap(), "1234.567");
        assert_eq!(read("1,000"), Err(Problem::OpenComma));
        assert_eq!(read("1,2,3"), Err(Problem::NotANumber));
    }

    #[test]
    fn is_ordered_by_value() {
        let rising = ["0", "0.000001", "0.09", "0.1", "1", "1.5", "2", "10", "1e15"].map(Decimal::read);
        assert!(rising.map(Result::unwrap).is_sorted_by(|a, b| a < b));
        assert!(Decimal::new(u128::MAX, 0) > Decimal::read("0.5").unwrap());
    }

    #[test]
    fn names_what_is_wrong() {
        for (text, problem) in [
            (" ", Problem::Empty),
            ("-1", Problem::Negative),
            ("1,5", Problem::NotANumber),
            (".", Problem::NotANumber),
            ("NaN", Problem::NotANumber),
            ("0.1234567", Problem::TooPrecise),
            ("1e-2147483648", Problem::TooPrecise),
            ("1000000000000001", Problem::TooLarge),
            ("9e2147483647", Problem::TooLarge),
        ] {
            assert_eq!(Decimal::read(text), Err(problem), "{text}");
        }
    }
}

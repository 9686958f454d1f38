//! Exact decimals: how they are read, written and compared.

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
    /// Ends in 0 only if `places` is 0, so that equal numbers compare equal.
    pub(super) digits: u128,
    pub(super) places: u8,
}

impl Decimal {
    #[doc(hidden)]
    pub const ZERO: Self = Self { digits: 0, places: 0 };

    pub(super) fn new(mut digits: u128, mut places: u8) -> Self {
        while places > 0 && digits.is_multiple_of(10) {
            digits /= 10;
            places -= 1;
        }
        Self { digits, places }
    }

    /// Reads `12`, `0.28` or `1e3` without passing through a float.
    #[doc(hidden)]
    pub fn read(text: &str) -> Result<Self, Problem> {
        Self::read_shifted(text, 0)
    }

    /// As [`Self::read`], with a decimal comma too: it is all that some phone keypads offer.
    #[doc(hidden)]
    pub fn read_typed(text: &str) -> Result<Self, Problem> {
        let Some((whole, fraction)) = text.trim().split_once(',') else { return Self::read(text) };
        let number = Self::read(&format!("{whole}.{fraction}"))?;
        let could_be_thousands =
            fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if could_be_thousands { Err(Problem::OpenComma) } else { Ok(number) }
    }

    /// Whether it would be read back. A result may be larger than any input.
    #[doc(hidden)]
    pub fn is_within_limits(self) -> bool {
        self.digits <= MAX_TICKS.into()
    }

    /// The number in `text` times 10^`shift`: a change of unit, made before the limits are checked.
    #[doc(hidden)]
    pub fn read_shifted(text: &str, shift: i32) -> Result<Self, Problem> {
        let text = text.trim();
        // Every cell is read again on each edit, and most hold a plain whole number.
        if let (0, Ok(whole @ ..=MAX_TICKS)) = (shift, text.parse::<u64>()) {
            return Ok(whole.into());
        }
        if text.is_empty() {
            return Err(Problem::Empty);
        }
        let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let exponent: i32 = exponent.parse().map_err(|_| Problem::NotANumber)?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Problem::NotANumber);
        }
        let significant = all.trim_matches('0');
        if significant.is_empty() {
            return Ok(Self::ZERO);
        }
        if text.starts_with(['-', '−']) {
            return Err(Problem::Negative);
        }
        let trailing_zeros = all.len() - all.trim_end_matches('0').len();
        let power = i64::from(exponent) + i64::from(shift) + trailing_zeros as i64 - fraction.len() as i64;
        if power < -i64::from(MAX_DECIMALS) {
            return Err(Problem::TooPrecise);
        }
        let digits = significant.parse::<u128>().ok();
        let scale = u32::try_from(power.max(0)).ok().and_then(|power| 10u128.checked_pow(power));
        match digits.zip(scale).and_then(|(digits, scale)| digits.checked_mul(scale)) {
            Some(digits) if digits <= MAX_TICKS.into() => Ok(Self { digits, places: (-power).max(0) as u8 }),
            _ => Err(Problem::TooLarge),
        }
    }

    pub(super) fn to_u32(self) -> Option<u32> {
        u32::try_from(self.digits).ok().filter(|_| self.places == 0)
    }

    /// The nearest double. It reads back as the same decimal up to 15 digits.
    pub fn to_f64(self) -> f64 {
        self.digits as f64 / 10u32.pow(self.places.into()) as f64
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        // The whole part and the millionths apart, since scaling all the digits could overflow.
        let parts = |number: &Self| {
            let one = 10u128.pow(number.places.into());
            (number.digits / one, number.digits % one * 10u128.pow((MAX_DECIMALS - number.places).into()))
        };
        parts(self).cmp(&parts(other))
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
        let one = 10u128.pow(self.places.into());
        match usize::from(self.places) {
            0 => write!(f, "{}", { self.digits }),
            places => write!(f, "{}.{:0places$}", self.digits / one, self.digits % one),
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
        assert_eq!(
            ["0,5", ",5", "0,125", "1234,567"].map(|text| read(text).unwrap()),
            ["0.5", "0.5", "0.125", "1234.567"]
        );
        assert_eq!([read("1,000"), read("1,2,3")], [Err(Problem::OpenComma), Err(Problem::NotANumber)]);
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

//! Units of time, in headings and in cells.

use cpedf_core::model;
use serde::{Deserialize, Serialize};

use crate::read::is_among;

const SECONDS: &str = "s sec secs seg sek second seconds seconde secondes sekunde sekunden segundo \
    segundos ssegundo ssegundos secondo secondi";

/// The units that convert into each other stand first, from fine to coarse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Unit {
    Nanosecond,
    Microsecond,
    Millisecond,
    Second,
    Minute,
    Tick,
    Cycle,
}

impl Unit {
    pub(in crate::read) fn label(self) -> &'static str {
        match self {
            Self::Nanosecond => "ns",
            Self::Microsecond => "µs",
            Self::Millisecond => "ms",
            Self::Second => "s",
            Self::Minute => "minutes",
            Self::Tick => "ticks",
            Self::Cycle => "cycles",
        }
    }

    /// The unit as a document keeps it, if it can.
    pub(in crate::read) fn in_document(self) -> Option<model::Unit> {
        match self {
            Self::Nanosecond => Some(model::Unit::Ns),
            Self::Microsecond => Some(model::Unit::Us),
            Self::Millisecond => Some(model::Unit::Ms),
            Self::Second => Some(model::Unit::S),
            Self::Minute | Self::Tick | Self::Cycle => None,
        }
    }

    /// The unit that `text` names, whatever its case and the punctuation around it.
    pub(in crate::read) fn named(text: &str) -> Option<Self> {
        let name = text.trim_matches(|character: char| !character.is_alphanumeric()).to_lowercase();
        match name.as_str() {
            "minute" | "minutes" => Some(Self::Minute),
            "tick" | "ticks" | "tu" | "ut" | "unit" | "units" | "slot" | "slots" | "time unit"
            | "time units" => Some(Self::Tick),
            "cycle" | "cycles" => Some(Self::Cycle),
            "nano" | "nanos" => Some(Self::Nanosecond),
            "micro" | "micros" | "mikro" => Some(Self::Microsecond),
            "milli" | "millis" | "mili" => Some(Self::Millisecond),
            name if is_among(name, SECONDS) => Some(Self::Second),
            name if is_seconds_after(name, &["n", "nano"]) => Some(Self::Nanosecond),
            // The micro sign and the Greek letter mu look alike, but are two characters.
            name if is_seconds_after(name, &["u", "µ", "μ", "micro", "mikro"]) => Some(Self::Microsecond),
            name if is_seconds_after(name, &["m", "milli", "mili"]) => Some(Self::Millisecond),
            _ => None,
        }
    }

    /// Like [`Self::named`], and "min" is minutes. In a heading it could be a minimum.
    pub(in crate::read) fn in_cell(text: &str) -> Option<Self> {
        if text.trim() == "min" { Some(Self::Minute) } else { Self::named(text) }
    }

    /// The power of ten that turns this unit into `target`, if there is one.
    pub(in crate::read) fn shift_to(self, target: Self) -> Option<i32> {
        if self == target {
            return Some(0);
        }
        Some(self.exponent()? - target.exponent()?)
    }

    /// The unit is 10 to this power seconds.
    fn exponent(self) -> Option<i32> {
        match self {
            Self::Nanosecond => Some(-9),
            Self::Microsecond => Some(-6),
            Self::Millisecond => Some(-3),
            Self::Second => Some(0),
            Self::Minute | Self::Tick | Self::Cycle => None,
        }
    }
}

/// Whether `name` is one of the prefixes followed by a word for seconds.
fn is_seconds_after(name: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().filter_map(|prefix| name.strip_prefix(prefix)).any(|rest| is_among(rest, SECONDS))
}

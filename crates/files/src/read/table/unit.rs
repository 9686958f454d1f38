//! Units of time, in headings and in cells.

use cpedf_core::model;
use serde::{Deserialize, Serialize};

use super::super::is_among;

/// From fine to coarse.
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
        ["ns", "µs", "ms", "s", "minutes", "ticks", "cycles"][self as usize]
    }

    /// The unit as a document keeps it, if it can.
    pub(super) fn kept(self) -> Option<model::Unit> {
        model::Unit::ALL.get(self as usize).copied()
    }

    pub(in crate::read) fn named(text: &str) -> Option<Self> {
        const SECONDS: &str = "s sec secs seg sek second seconds seconde secondes sekunde sekunden segundo \
            segundos ssegundo ssegundos secondo secondi";
        const PREFIXES: [(Unit, &str); 3] = [
            (Unit::Nanosecond, "n nano"),
            (Unit::Microsecond, "u µ μ micro mikro"),
            (Unit::Millisecond, "m milli mili"),
        ];
        let name = text.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
        let is_prefixed = |prefix: &str| {
            let rest = name.strip_prefix(prefix);
            rest.is_some_and(|rest| is_among(rest, SECONDS) || (rest.is_empty() && prefix.len() > 2))
        };
        match name.as_str() {
            _ if is_among(&name, SECONDS) => Some(Self::Second),
            "minute" | "minutes" => Some(Self::Minute),
            "tick" | "ticks" | "tu" | "ut" | "unit" | "units" | "slot" | "slots" | "time unit"
            | "time units" => Some(Self::Tick),
            "cycle" | "cycles" => Some(Self::Cycle),
            _ => PREFIXES
                .iter()
                .find(|(_, prefixes)| prefixes.split(' ').any(is_prefixed))
                .map(|&(unit, _)| unit),
        }
    }

    /// In a heading "min" may be a minimum, but not after a number.
    pub(in crate::read) fn in_cell(text: &str) -> Option<Self> {
        Self::named(text).or((text.trim() == "min").then_some(Self::Minute))
    }

    /// The power of ten that turns this unit into `target`, if there is one.
    pub(super) fn shift_to(self, target: Self) -> Option<i32> {
        (self == target || self.max(target) <= Self::Second).then_some(3 * (self as i32 - target as i32))
    }
}

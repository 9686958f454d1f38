//! Units of time, in headings and in cells.

use serde::{Deserialize, Serialize};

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
    pub(super) fn label(self) -> &'static str {
        ["ns", "µs", "ms", "s", "minutes", "ticks", "cycles"][self as usize]
    }

    pub(in crate::formats::read) fn named(text: &str) -> Option<Self> {
        let name = text.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
        Some(match name.strip_suffix('s').filter(|stem| stem.chars().count() > 2).unwrap_or(&name) {
            "ns" | "nsec" | "nano" | "nanosecond" => Self::Nanosecond,
            "us" | "µs" | "μs" | "usec" | "µsec" | "μsec" | "micro" | "microsecond" => Self::Microsecond,
            "ms" | "msec" | "milli" | "millisecond" => Self::Millisecond,
            "s" | "sec" | "second" => Self::Second,
            "minute" => Self::Minute,
            "tick" | "tu" | "unit" | "slot" | "time unit" => Self::Tick,
            "cycle" => Self::Cycle,
            _ => return None,
        })
    }

    /// The power of ten that turns this unit into `target`, if there is one.
    pub(super) fn shift_to(self, target: Self) -> Option<i32> {
        (self == target || self.max(target) <= Self::Second).then_some(3 * (self as i32 - target as i32))
    }
}

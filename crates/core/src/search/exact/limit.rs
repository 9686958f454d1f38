//! An upper limit on the difference between two real times.

use std::ops::Add;

/// "At most 5", "below 5", or no limit at all. A looser limit compares as the greater.
///
/// It is stored as twice the value, plus 1 if the value itself is allowed. Comparing two limits,
/// which is most of the search's work, is then a comparison of two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Limit(i64);

impl Limit {
    pub const NONE: Self = Self(i64::MAX);
    /// The search gives up on values beyond this, so that no sum of a few limits can overflow.
    pub const LARGEST_VALUE: i64 = 1 << 56;

    pub const fn at_most(value: i64) -> Self {
        Self(2 * value + 1)
    }

    pub const fn below(value: i64) -> Self {
        Self(2 * value)
    }

    pub fn value(self) -> i64 {
        self.0 >> 1
    }

    pub fn is_strict(self) -> bool {
        self.0 & 1 == 0
    }

    /// The greatest whole number within the limit.
    pub fn greatest_whole(self) -> i64 {
        (self.0 - 1) >> 1
    }

    /// The limit on b − a that holds exactly when a − b breaks this one.
    pub fn broken(self) -> Self {
        Self(1 - self.0)
    }

    pub fn shifted(self, by: i64) -> Self {
        if self == Self::NONE { self } else { Self(self.0 + 2 * by) }
    }
}

/// The limit on a − c, from those on a − b and b − c. It is strict if either of them is.
impl Add for Limit {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self == Self::NONE || other == Self::NONE {
            return Self::NONE;
        }
        Self(self.0 + other.0 - ((self.0 | other.0) & 1))
    }
}

#[test]
fn strictness_survives_sums_and_flips_when_broken() {
    assert_eq!(Limit::at_most(2) + Limit::at_most(-5), Limit::at_most(-3));
    assert_eq!(Limit::at_most(2) + Limit::below(-5), Limit::below(-3));
    assert_eq!(Limit::NONE + Limit::below(-5), Limit::NONE);
    assert_eq!(Limit::at_most(2).broken(), Limit::below(-2));
    assert_eq!(Limit::below(-3).greatest_whole(), -4);
    assert!(Limit::at_most(1) < Limit::below(2) && Limit::below(2) < Limit::at_most(2));
}

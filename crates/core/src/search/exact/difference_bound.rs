//! A difference bound: an upper bound on the difference between two real times.

use std::ops::Add;

/// "At most 5", "below 5", or no bound at all. A looser bound compares as the greater.
///
/// It is stored as twice the value, plus 1 if the value itself is allowed. Comparing two bounds,
/// which is most of the search's work, is then a comparison of two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DifferenceBound(i64);

impl DifferenceBound {
    pub const NONE: Self = Self(i64::MAX);
    /// The search gives up on values beyond this, so that no sum of a few bounds can overflow.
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

    /// The greatest whole number within the bound.
    pub fn greatest_whole(self) -> i64 {
        (self.0 - 1) >> 1
    }

    /// The bound on b − a that holds exactly when a − b breaks this one.
    pub fn broken(self) -> Self {
        Self(1 - self.0)
    }

    pub fn shifted(self, by: i64) -> Self {
        if self == Self::NONE { self } else { Self(self.0 + 2 * by) }
    }
}

/// The bound on a − c, from those on a − b and b − c. It is strict if either of them is.
impl Add for DifferenceBound {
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
    assert_eq!(DifferenceBound::at_most(2) + DifferenceBound::at_most(-5), DifferenceBound::at_most(-3));
    assert_eq!(DifferenceBound::at_most(2) + DifferenceBound::below(-5), DifferenceBound::below(-3));
    assert_eq!(DifferenceBound::NONE + DifferenceBound::below(-5), DifferenceBound::NONE);
    assert_eq!(DifferenceBound::at_most(2).broken(), DifferenceBound::below(-2));
    assert_eq!(DifferenceBound::below(-3).greatest_whole(), -4);
    assert!(
        DifferenceBound::at_most(1) < DifferenceBound::below(2)
            && DifferenceBound::below(2) < DifferenceBound::at_most(2)
    );
}

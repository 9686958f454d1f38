//! How the sets of one point fared under one scheduler.

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use crate::analysis::TestResult;
use crate::experiment::{Counted, Proportion};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Outcomes {
    /// The example is the index of a set, from which its point can draw it again.
    by_mark: [Counted<u32>; TestResult::VARIANTS.len()],
}

impl Outcomes {
    pub fn count(&self, result: TestResult) -> u32 {
        self.by_mark[result as usize].count()
    }

    /// The index of the first set with this result.
    pub(super) fn first(&self, result: TestResult) -> Option<u32> {
        self.by_mark[result as usize].example().copied()
    }

    pub(super) fn sets(&self) -> u32 {
        self.by_mark.iter().map(Counted::count).sum()
    }

    /// The sets that pass the test as it is published. That includes those with a caution.
    pub fn passing(&self) -> Proportion {
        Proportion {
            count: self.count(TestResult::Passes) + self.count(TestResult::Caution),
            of: self.sets(),
        }
    }

    /// The sets that pass the guarded test too.
    pub fn guarded(&self) -> Proportion {
        Proportion { count: self.count(TestResult::Passes), of: self.sets() }
    }

    pub(super) fn add(&mut self, result: TestResult, index: u32) {
        self.by_mark[result as usize].add(&index);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for (counted, more) in self.by_mark.iter_mut().zip(&other.by_mark) {
            counted.merge(more);
        }
    }
}

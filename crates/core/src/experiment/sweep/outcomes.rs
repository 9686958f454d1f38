//! How the sets of one point fared under one scheduler.

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use crate::analysis::Mark;
use crate::experiment::{Counted, Proportion};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Outcomes {
    /// The example is the index of a set, from which its point can draw it again.
    by_mark: [Counted<u32>; Mark::VARIANTS.len()],
}

impl Outcomes {
    pub fn count(&self, mark: Mark) -> u32 {
        self.by_mark[mark as usize].count()
    }

    /// The index of the first set with this mark.
    pub(super) fn first(&self, mark: Mark) -> Option<u32> {
        self.by_mark[mark as usize].example().copied()
    }

    pub(super) fn sets(&self) -> u32 {
        self.by_mark.iter().map(Counted::count).sum()
    }

    /// The sets that pass the test as it is published. That includes those with a caution.
    pub fn passing(&self) -> Proportion {
        Proportion { count: self.count(Mark::Passes) + self.count(Mark::Caution), of: self.sets() }
    }

    /// The sets that pass the guarded test too.
    pub fn guarded(&self) -> Proportion {
        Proportion { count: self.count(Mark::Passes), of: self.sets() }
    }

    pub(super) fn add(&mut self, mark: Mark, index: u32) {
        self.by_mark[mark as usize].add(&index);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for (counted, more) in self.by_mark.iter_mut().zip(&other.by_mark) {
            counted.merge(more);
        }
    }
}

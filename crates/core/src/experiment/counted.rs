//! A number of task sets, with one of them kept as an example.

use serde::{Deserialize, Serialize};

/// The example is the least of the sets, in the order of `Example`. Unlike the first to arrive, the least does not
/// depend on the order in which batches are merged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counted<Example> {
    pub count: u32,
    /// `None` if no set has been counted.
    pub example: Option<Example>,
}

impl<Example> Default for Counted<Example> {
    fn default() -> Self {
        Self { count: 0, example: None }
    }
}

impl<Example: Clone + Ord> Counted<Example> {
    pub(super) fn add(&mut self, set: &Example) {
        self.count += 1;
        self.keep_if_least(set);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        self.count += other.count;
        if let Some(example) = &other.example {
            self.keep_if_least(example);
        }
    }

    fn keep_if_least(&mut self, set: &Example) {
        if self.example.as_ref().is_none_or(|least| set < least) {
            self.example = Some(set.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counted(sets: &[u32]) -> Counted<u32> {
        let mut counted = Counted::default();
        for set in sets {
            counted.add(set);
        }
        counted
    }

    #[test]
    fn the_least_example_is_kept_wherever_the_batches_are_cut() {
        let sets = [7, 3, 9, 5];
        for cut in 0..=sets.len() {
            let (early, late) = sets.split_at(cut);
            for (first, second) in [(early, late), (late, early)] {
                let mut total = counted(first);
                total.merge(&counted(second));
                assert_eq!(total.count, 4);
                assert_eq!(total.example, Some(3));
            }
        }
        assert_eq!(counted(&[]).example, None);
    }
}

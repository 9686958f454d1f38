//! The task sets of the example picker.

use super::Document;

pub struct Example {
    pub title: &'static str,
    alpha: u64,
    tuples: &'static [(u64, u64, u64)],
    x: &'static [u8],
    offsets: &'static [u64],
}

const EXAMPLE_2: Example = Example {
    title: "Example 2: only X = 1,1,0 passes",
    alpha: 1,
    tuples: &[(7, 1, 2), (6, 1, 4), (7, 2, 6)],
    x: &[1, 1, 0],
    // Released together, these tasks never preempt one another.
    offsets: &[1, 1, 0],
};

/// The page opens on the first.
pub const EXAMPLES: [Example; 9] = [
    EXAMPLE_2,
    Example { title: "Example 2, np-EDF: blocking fails it", x: &[0, 0, 0], ..EXAMPLE_2 },
    Example { title: "Example 2, X = 1,0,0: τ2 is still blocked", x: &[1, 0, 0], ..EXAMPLE_2 },
    Example { title: "Example 2, fp-EDF: delays overload it", x: &[1, 1, 1], ..EXAMPLE_2 },
    Example { title: "Example 2, α = 2: no X passes", alpha: 2, ..EXAMPLE_2 },
    Example {
        title: "Example 1: fp-EDF passes, lp-EDF does not",
        alpha: 1,
        tuples: &[(10, 3, 5), (10, 5, 10)],
        x: &[1, 1],
        offsets: &[1, 0],
    },
    Example {
        title: "Example 3: the heuristic misses the one X",
        alpha: 1,
        tuples: &[(10, 1, 3), (3, 1, 3), (5, 2, 5)],
        x: &[1, 0, 0],
        offsets: &[1, 1, 0],
    },
    Example {
        title: "Only lp-EDF passes",
        alpha: 2,
        tuples: &[(8, 1, 8), (15, 3, 11), (30, 10, 23)],
        x: &[1, 1, 0],
        offsets: &[1, 1, 0],
    },
    Example {
        title: "Theorem 1 passes, yet a job misses",
        alpha: 2,
        tuples: &[(8, 1, 4), (12, 3, 6), (10, 3, 9)],
        x: &[0, 1, 0],
        offsets: &[2, 1, 0],
    },
];

impl Example {
    pub fn is(&self, document: &Document) -> bool {
        (document.alpha, document.tasks.len()) == (self.alpha.into(), self.tuples.len())
            && *document == self.document()
    }

    pub fn document(&self) -> Document {
        let mut document = Document::from_tuples(self.alpha, self.tuples);
        for ((task, &x), &offset) in document.tasks.iter_mut().zip(self.x).zip(self.offsets) {
            task.preempts = x == 1;
            task.offset = offset.into();
        }
        document
    }
}

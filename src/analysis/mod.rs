//! The paper's tests and assignment algorithms. docs/theory.md derives the shortcuts.

mod compare;
mod demand;
mod findings;
mod heuristic;
mod intervals;
mod limited;
mod line;
mod optimal;
mod point;
mod prefix_tree;
mod steps;
#[cfg(test)]
mod tests;
mod theorem1;
mod walk;

pub use compare::{AlphaRange, Policy, Standing, compare, passing_alphas};
pub use demand::{Demand, HORIZON};
pub use findings::Findings;
pub use heuristic::{HeuristicAction, HeuristicStep, heuristic, heuristic_steps};
pub use intervals::{Interval, IntervalEnd};
pub use limited::{Chunking, limited};
pub use optimal::{feasible_x, optimal};
pub use point::{Point, Share};
pub use prefix_tree::{PrefixNode, prefix_tree};
pub use theorem1::{Outcome, Verdict};

//! The schedulability tests, and the algorithms that choose X and chunks.
//!
//! Numbers of equations, lemmas and algorithms are those of Lee and Shin. docs/theory.md derives the shortcuts.

mod combined;
mod demand;
mod heuristic;
mod intervals;
mod iteration;
mod judgement;
mod limited;
mod line;
mod optimal;
mod point;
mod prefix_tree;
mod response;
mod spuri;
mod steps;
#[cfg(test)]
mod tests;
mod theorem1;
mod utilization;
mod walk;

pub use combined::{chunks_for, feasible_chunks};
pub use demand::{Demand, HORIZON};
pub use heuristic::{HeuristicAction, HeuristicStep, heuristic, heuristic_steps};
pub use intervals::{Interval, IntervalEnd};
pub use iteration::Iteration;
pub use judgement::{Judgement, Mark};
pub use limited::limited;
pub use optimal::{feasible_x, optimal};
pub use point::{Point, Share};
pub use prefix_tree::{PrefixNode, prefix_tree};
pub use response::{Bound, Level, Responses};
pub use spuri::spuri_bounds;
pub use theorem1::Verdict;
pub use utilization::UtilizationBounds;

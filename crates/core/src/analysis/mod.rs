//! The schedulability tests, and the algorithms that choose X and chunks.
//!
//! Numbers of equations, lemmas and algorithms are those of Lee and Shin. docs/theory.md derives the shortcuts.
//!
//! - Under EDF, start at `demand`, which holds the terms of Eq. (9). `theorem1` tests every l, with the help of
//!   `walk` and `line`. `point` works out a single l, with the help of `peak`.
//! - `heuristic` and `optimal` choose X, `limited` chooses chunks, and `combined` chooses both.
//! - Under fixed priorities, start at `response`.

mod combined;
mod demand;
mod heuristic;
mod intervals;
mod iteration;
mod level;
mod limited;
mod line;
mod optimal;
mod peak;
mod point;
mod prefix_tree;
mod prefixes;
mod response;
mod spuri;
#[cfg(test)]
mod tests;
mod theorem1;
mod utilization;
mod utilization_bounds;
mod verdict;
mod walk;

pub use combined::{chunks_for, feasible_chunks};
pub use demand::{Demand, HORIZON};
pub use heuristic::{HeuristicAction, HeuristicStep, HeuristicTrace, heuristic, heuristic_steps};
pub use intervals::{Interval, IntervalEnd, list_failing_intervals};
pub use iteration::Iteration;
pub use level::Level;
pub use limited::limited;
pub use optimal::{feasible_x, optimal};
pub use point::{Charge, Point};
pub use prefix_tree::{PrefixNode, prefix_tree};
pub use response::{Bound, Responses};
pub use spuri::spuri_bounds;
pub use utilization_bounds::UtilizationBounds;
pub use verdict::{Judgement, TestResult, Verdict};

//! The public calls, in the document's own unit. `window.cpedf` offers the same.

mod assignment;
mod check;
mod experiments;
mod exploration;
mod inequality;
mod margins;
mod simulation;

pub use assignment::{Assignment, Assignments, Chunks, Combined, assign};
pub use check::{Check, check};
pub use experiments::{experiment, sweep};
pub use exploration::{Exploration, Explored, explore};
pub use inequality::{Analysis, analyze, curve, theorem1};
pub use margins::{AlphaMargin, Margins, margins, margins_within};
pub use simulation::{SimulatedJob, Simulation, simulate, simulate_jobs};

//! Controlled-preemption EDF (Lee and Shin, IEEE Trans. Computers 63(5), 2014).
//!
//! ```
//! use cpedf::{Document, Task, Verdict};
//!
//! let urgent = Task::new("urgent", 10.into(), 3.into(), 5.into());
//! let long = Task::new("long", 10.into(), 5.into(), 10.into());
//! let document = Document::new("0.5".parse()?, vec![urgent, long]);
//! assert_eq!(cpedf::analyze(&document)?.theorem1, Verdict::Passes);
//! # Ok::<(), cpedf::Error>(())
//! ```

pub use cpedf_core::analysis::Verdict;
pub use cpedf_core::api::{
    AlphaMargin, Analysis, Assignment, Assignments, Check, Chunks, Combined, Exploration, Explored, Margins,
    SimulatedJob, Simulation, analyze, assign, check, curve, experiment, explore, margins, simulate, sweep,
    theorem1,
};
pub use cpedf_core::experiment::{
    Deadlines, Experiment, ExperimentResult, ExperimentRow, Periods, Sweep, SweepPolicy, SweepResult,
    SweepRow,
};
pub use cpedf_core::model::{
    Decimal, Document, Error, Pattern, PlannedJob, Policy, Priorities, Release, Task, TaskSet, Ties, Unit,
};
#[cfg(feature = "files")]
pub use cpedf_files::read::{Import, parse};

#[cfg(all(feature = "page", target_arch = "wasm32"))]
mod web;

/// The entry point of this crate's own binary, and no interface for others.
#[cfg(all(feature = "page", target_arch = "wasm32"))]
#[doc(hidden)]
pub use web::start_app;

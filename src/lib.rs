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

// Much of the crate serves the page alone; the wasm32 build is the one that finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod chart;
mod experiment;
mod formats;
mod model;
mod policy;
mod schedule;
mod search;
mod session;

pub use analysis::Verdict;
pub use api::{
    AlphaMargin, Analysis, Assignment, Assignments, Check, Chunks, Combined, Exploration, Explored, Margins,
    SimulatedJob, Simulation, analyze, assign, check, curve, experiment, explore, margins, simulate, sweep,
    theorem1,
};
pub use experiment::{
    Deadlines, Experiment, ExperimentResult, ExperimentRow, Periods, Sweep, SweepPolicy, SweepResult,
    SweepRow,
};
pub use formats::read::{Import, parse};
pub use model::{Decimal, Document, Error, Pattern, Policy, Priorities, Release, Task, TaskSet, Unit};

#[cfg(target_arch = "wasm32")]
mod web;

/// The entry points of this crate's own binaries, and no interface for others.
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub use web::{start_app, start_files, start_solver};

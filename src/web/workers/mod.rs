//! The page's side of the Web Workers, and the hooks by which components ask them.

mod computed;
mod remote;
mod requests;
mod task;

pub use computed::{Computed, Progress, Status, use_computation};
pub use cpedf_workers::FileFormat;
pub use requests::{ask, ask_solver, parse_file, read_file, run_batches, write_file};
pub use task::use_task;

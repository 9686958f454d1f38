//! The page's side of the Web Workers, and the hooks by which components ask them.

mod computed;
mod remote;
mod requests;
mod task;

pub use computed::{Computed, Progress, Status, use_computation};
pub use cpedf_workers::FileFormat;
pub use requests::{ask, forward_call, read_file, run_batches, workers_at_once, write_file};
pub use task::use_task;

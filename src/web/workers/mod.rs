//! The page's side of the Web Workers, and the hooks by which components ask them.

mod answer;
mod pool;
mod remote;
mod task;

pub use answer::{Asked, Status, use_answer};
pub use cpedf_workers::FileFormat;
pub use pool::run_batches;
pub use remote::{ask, ask_solver, parse_file, read_file, write_file};
pub use task::use_task;

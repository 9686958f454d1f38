//! The page's side of the Web Workers, and the hooks by which components ask them.

mod answer;
mod batches;
mod idle;
mod remote;
mod requests;
mod task;

pub use answer::{Asked, Status, use_answer};
pub use batches::run_batches;
pub use cpedf_workers::FileFormat;
pub use requests::{ask, ask_solver, parse_file, read_file, write_file};
pub use task::use_task;

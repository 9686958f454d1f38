//! Web Workers: the page's side, the worker's side, and the hooks that components use.
//!
//! The page posts `[kind, json, bytes]`. A worker posts `[tag, value]`, with the tags below.

mod answer;
mod inside;
mod pool;
mod remote;
mod task;

pub use answer::{Asked, Status, use_answer};
pub use inside::{start_reader, start_solver};
pub use pool::run_batches;
pub use remote::{ask, ask_json, read_file};
pub use task::use_task;

/// With the build id.
const READY: &str = "ready";
const PROGRESS: &str = "progress";
const ANSWER: &str = "answer";
/// The question was bad. The worker is fine.
const REFUSED: &str = "refused";

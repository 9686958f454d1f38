//! Web Workers: the page's side, the worker's side, and the hooks that components use.
//!
//! The page posts `[kind, request, bytes, lease]`. A worker posts `[tag, value]`, with the tags below.

mod answer;
mod inside;
mod lease;
mod pool;
mod remote;
mod task;

pub use answer::{Asked, Status, use_answer};
pub use inside::{start_files, start_solver};
pub use pool::run_batches;
pub use remote::{ask, ask_solver, parse_file, read_file, write_file};
pub use task::use_task;

/// With the build id.
const READY: &str = "ready";
const PROGRESS: &str = "progress";
const ANSWER: &str = "answer";
/// An answer from a worker that has grown large. WebAssembly never gives memory back, so it is not used again.
const LAST_ANSWER: &str = "last answer";
/// The question was bad. The worker is fine.
const REFUSED: &str = "refused";

/// The kinds of request to the files worker.
const PARSE: &str = "parse";
const READ: &str = "read";
const WRITE: &str = "write";

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub enum FileFormat {
    Json,
    Csv,
    Simso,
}

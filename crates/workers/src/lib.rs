//! What the page and its two Web Workers share. The workers themselves are this crate's binaries.
//!
//! The page posts `[kind, request, bytes, lease]`. A worker posts `[tag, value]`, with the tags below.
#![cfg(target_arch = "wasm32")]

mod lease;
mod serve;
pub mod values;

pub use lease::Lease;
pub use serve::{Message, serve};

/// The id of the code that the workers are built from. The page uses only workers whose id is its own.
pub const BUILD: &str = env!("CPEDF_BUILD");

/// The worker has started. The value is its [`BUILD`].
pub const READY: &str = "ready";
/// The value is the fraction of the work budget that is spent.
pub const PROGRESS: &str = "progress";
pub const ANSWER: &str = "answer";
/// An answer from a worker that has grown large. WebAssembly never gives memory back, so it is not used again.
pub const LAST_ANSWER: &str = "last answer";
/// The question was bad. The worker is fine.
pub const REFUSED: &str = "refused";

/// The kinds of request to the files worker.
pub const PARSE: &str = "parse";
pub const READ: &str = "read";
pub const WRITE: &str = "write";

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub enum FileFormat {
    Json,
    Csv,
    Simso,
}

//! What the page and its two Web Workers share. The workers themselves are this crate's binaries.
//!
//! A worker says [`ReplyKind::Ready`] once it has started. The page then posts one [`Request`] at a time, and the
//! worker replies to each with any number of progress reports, and then an answer or a refusal.
#![cfg(target_arch = "wasm32")]

mod cancellation;
#[cfg(feature = "computations")]
pub mod computations;
mod protocol;
mod serve;
pub mod values;

pub use cancellation::Cancellation;
pub use protocol::{Reply, ReplyKind, Request};
pub use serve::{ReportProgress, serve};

/// The id of the code that the workers are built from. The page uses only workers whose id is its own.
pub const BUILD: &str = env!("CPEDF_BUILD");

/// Asks the files worker for `window.cpedf.parse`. The arguments are the file's bytes and its name.
pub const PARSE: &str = "parse";
/// Asks the files worker to read a file for the page. The arguments are its bytes, its name and the user's choices.
pub const READ: &str = "read";
/// Asks the files worker to write a file. The arguments are a [`FileFormat`] and a document.
pub const WRITE: &str = "write";

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub enum FileFormat {
    Json,
    Csv,
    Simso,
}

//! The page without a browser: what is being edited, what follows from it, and how to say it.

mod checked;
mod draft;
mod editor;
mod edits;
pub mod explain;
pub mod lesson;
pub mod narrate;
pub mod questions;
mod saved;
mod subject;
#[cfg(test)]
mod tests;

pub use checked::{Checked, Fault, Place};
pub use draft::{Draft, DraftRow};
pub use editor::Editor;
pub use edits::Action;
pub use saved::{Saved, Unreadable};
pub use subject::{Subject, timeline};

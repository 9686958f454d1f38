//! The task table as it is typed: its edits with undo, its faults, and its form in browser storage.

mod apply;
mod draft;
mod edit;
mod editor;
mod faults;
mod job_list;
mod saved;
mod stored_draft;
#[cfg(test)]
mod tests;
mod valid;

pub use draft::{Draft, DraftRow};
pub use edit::Edit;
pub use editor::Editor;
pub use faults::{Fault, Place};
pub use job_list::JobList;
pub use saved::{Saved, Unreadable};
pub use valid::ValidDraft;

//! The page without a browser: what is being edited, what follows from it, and how to say it.

mod action;
mod answer;
mod draft;
mod editor;
mod edits;
pub mod explain;
mod faults;
pub mod homework;
mod job_list;
pub mod lesson;
pub mod naming;
pub mod narrate;
pub mod questions;
mod remark;
mod replay;
mod run;
mod saved;
mod stops;
mod stored_draft;
#[cfg(test)]
mod tests;
mod valid;
pub mod window;
pub mod working;

pub use action::Action;
pub use answer::{Answer, Headline};
pub use draft::{Draft, DraftRow};
pub use editor::Editor;
pub use faults::{Fault, Place};
pub use job_list::JobList;
pub use remark::remark;
pub use replay::Replay;
pub use run::{LateJob, Run};
pub use saved::{Saved, Unreadable};
pub use stops::Stops;
pub use valid::ValidDraft;

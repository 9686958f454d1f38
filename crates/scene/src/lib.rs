//! The scene: all that the user has chosen to see, as one value that only an [`Action`] changes.
//!
//! The page's components, the link, the history, storage and exports are all functions of it.

mod action;
mod experiments;
pub mod link;
mod parts;
mod replay;
mod scene;
mod stops;
#[cfg(test)]
mod tests;
mod viewpoint;
mod visit;
mod workbench;

pub use action::{Action, Look};
pub use experiments::{Experiments, OwnExperiment, PaperExperiment, PaperPoint, PaperSettings};
pub use parts::{Panel, Part, Parts, with_choice};
pub use replay::Replay;
pub use scene::{Appearance, Scene, View};
pub use stops::Stops;
pub use viewpoint::{Extra, Playhead, ScheduleView, Span, TestView, Viewpoint, rounded};
pub use visit::{Step, StepStart, Visit};
pub use workbench::{Playing, Workbench};

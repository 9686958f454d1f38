//! The link: all that is needed to show the same page again, in the URL's fragment. See docs/interfaces.md.

mod address;
mod exercise;
mod page;
mod parameters;
mod plan;
mod read;
mod setup;
#[cfg(test)]
mod tests;
mod viewpoint;
mod write;

pub use address::link_fragment;
pub use exercise::LinkedExercise;
pub use page::{Appearance, Page, Panel, View};
pub use setup::Setup;
pub use viewpoint::{Part, Viewpoint};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub setup: Option<Setup>,
    pub page: Page,
}

impl Link {
    /// The setup that the key `tasks` holds. A student's answer comes first.
    pub fn written_setup(&self) -> Option<&Setup> {
        let start_of_exercise = self.page.exercise.as_ref().map(|exercise| &exercise.start);
        self.page.answer.as_deref().or(start_of_exercise).or(self.setup.as_ref())
    }
}

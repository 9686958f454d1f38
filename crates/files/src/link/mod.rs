//! The link: all that is needed to show the same page again, in the URL's fragment. See docs/interfaces.md.

mod address;
mod page;
mod parameters;
mod plan;
mod read;
mod setup;
#[cfg(test)]
mod tests;
mod write;

pub use address::link_fragment;
pub use page::{Page, Panel, View};
pub use setup::Setup;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub setup: Option<Setup>,
    pub page: Page,
}

impl Link {
    /// The setup that the fragment spells out. It has room for only one, and a student's answer comes first.
    pub(crate) fn written_setup(&self) -> Option<&Setup> {
        self.page.answer.as_deref().or(self.setup.as_ref())
    }
}

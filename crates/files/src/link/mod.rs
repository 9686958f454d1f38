//! The link: all that is needed to show the same page again, in the URL's fragment. See docs/interfaces.md.

mod plan;
mod read;
#[cfg(test)]
mod tests;
mod write;

use std::rc::Rc;

use cpedf_core::experiment::Plan;
use cpedf_core::model::{Decimal, Document, Error, Scheduler};

pub use self::read::link_fragment;

/// A document and the way the playground shows it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setup {
    pub document: Document,
    /// The schedulers of the other Gantt charts.
    pub versus: Vec<Scheduler>,
    /// Where the schedule ends, if the user has a wish.
    pub until: Option<Decimal>,
}

impl Setup {
    pub const MOST_RIVALS: usize = 2;

    /// `rivals`, if they are fit to be `versus`.
    pub fn rivals(rivals: Vec<Scheduler>) -> Result<Vec<Scheduler>, Error> {
        if rivals.len() > Self::MOST_RIVALS {
            return Err(Error::new(format!("“versus” can name at most {} policies.", Self::MOST_RIVALS)));
        }
        rivals.into_iter().map(Scheduler::valid).collect()
    }

    /// The oldest version of links and storage that can hold these schedulers. Version 1 knew one rival.
    pub fn version_of(shown: Scheduler, versus: &[Scheduler]) -> u64 {
        let count_version = if versus.len() <= 1 { 1 } else { 2 };
        versus.iter().chain([&shown]).map(|scheduler| scheduler.version()).fold(count_version, u64::max)
    }
}

impl From<Document> for Setup {
    fn from(document: Document) -> Self {
        Self { document, ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Playground,
    Lessons,
    Experiments,
    Homework,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Playground, Self::Lessons, Self::Experiments, Self::Homework];

    fn key(self) -> &'static str {
        ["playground", "lessons", "experiments", "homework"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Tasks,
    Alpha,
    Verdict,
    Demand,
    Gantt,
}

impl Panel {
    pub const ALL: [Self; 5] = [Self::Tasks, Self::Alpha, Self::Verdict, Self::Demand, Self::Gantt];

    fn key(self) -> &'static str {
        ["tasks", "alpha", "verdict", "demand", "gantt"][self as usize]
    }
}

/// What a link says besides the task set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    pub view: View,
    pub lesson: Option<String>,
    /// Counted from 1.
    pub step: Option<u32>,
    /// The student's set for the challenge of that step. It takes the place of the link's own task set.
    pub answer: Option<Rc<Setup>>,
    /// If not empty, only these panels are shown.
    pub embed: Vec<Panel>,
    pub present: bool,
    /// Of the experiments: sets per model, and the seed.
    pub sets: Option<u32>,
    pub seed: Option<u32>,
    /// An experiment of one's own, which is shown instead of the paper's.
    pub plan: Option<Plan>,
}

impl Page {
    /// Without the settings of the views that are not on show.
    pub fn for_its_view(&self) -> Self {
        let mut page = self.clone();
        if page.view != View::Lessons {
            (page.lesson, page.step, page.answer) = (None, None, None);
        }
        if page.view != View::Experiments {
            (page.sets, page.seed, page.plan) = (None, None, None);
        }
        page
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub setup: Option<Setup>,
    pub page: Page,
}

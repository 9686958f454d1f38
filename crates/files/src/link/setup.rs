//! What a link says about the task set.

use cpedf_core::model::examples::EXAMPLES;
use cpedf_core::model::{Decimal, Document, Error, Policy, Scheduler, bail};

/// A document and the way the playground shows it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setup {
    pub document: Document,
    /// The schedulers of the other Gantt charts, which are called its rivals.
    pub versus: Vec<Scheduler>,
    /// Where the schedule ends, if the user has chosen that.
    pub until: Option<Decimal>,
}

impl Setup {
    /// The first example comes with the two policies that miss on it: three schedules make its point at a glance.
    pub fn of_example(index: usize) -> Self {
        let rivals: &[Policy] = if index == 0 { &[Policy::Fp, Policy::Np] } else { &[] };
        Self {
            versus: rivals.iter().copied().map(Scheduler::edf).collect(),
            ..EXAMPLES[index].document().into()
        }
    }

    pub const MOST_RIVALS: usize = 2;

    /// Checks a value for `versus`: there must be few enough rivals, and each policy must suit its priorities.
    pub fn rivals(rivals: Vec<Scheduler>) -> Result<Vec<Scheduler>, Error> {
        if rivals.len() > Self::MOST_RIVALS {
            bail!("“versus” can name at most {} policies.", Self::MOST_RIVALS);
        }
        rivals.into_iter().map(Scheduler::valid).collect()
    }

    /// The oldest version of links and storage that can hold these schedulers.
    pub fn version_of(shown: Scheduler, versus: &[Scheduler]) -> u64 {
        // Version 1 has room for one rival only.
        let mut version = if versus.len() <= 1 { 1 } else { 2 };
        for rival in versus {
            version = version.max(rival.version());
        }
        version.max(shown.version())
    }
}

impl From<Document> for Setup {
    fn from(document: Document) -> Self {
        Self { document, ..Self::default() }
    }
}

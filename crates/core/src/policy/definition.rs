//! All that the rest of the program knows about a policy.

use crate::model::{Budget, Control, Search, TaskSet};

/// A function of a policy that spends work on one task set.
type Step<T> = fn(&TaskSet, &mut Budget) -> Search<T>;

pub struct Definition {
    /// Its name under EDF.
    pub label: &'static str,
    /// A few words to stand beside the label.
    pub gist: &'static str,
    /// A sentence or two for a student who has just chosen it.
    pub description: &'static str,
    /// The result that its verdict rests on under EDF.
    pub test: &'static str,
    /// The inequality of that result.
    pub equation: &'static str,
    pub source: Source,
    /// Whether jobs run in chunks, so that a task's own `chunk` counts.
    pub has_chunks: bool,
    /// Whether any task can preempt as it is released, so that X is worth showing.
    pub has_x: bool,
    /// The page's step-by-step view of its algorithm, if there is one.
    pub stepper: Option<Stepper>,
    /// Its X and chunks for a task set, or `None` if it finds that nothing passes.
    pub(super) choose: Step<Option<Control>>,
    /// What to show if it has chosen nothing.
    pub(super) fallback: Step<Control>,
    /// A quicker way to tell whether it passes under EDF than to choose and then test. Experiments count millions
    /// of sets.
    pub(super) shortcut: Option<Step<bool>>,
    /// Only for a policy that may pass again after it has failed, as α or a C grows. It lists the decisions that
    /// led to its choice. Between two values with the same decisions, passing has to be monotone.
    pub decisions: Option<Step<Vec<usize>>>,
}

/// Where a policy's X comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Table,
    /// Every task has this X.
    Uniform(bool),
    /// It chooses X or chunks by a demand test, and so suits EDF alone.
    DemandTest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stepper {
    /// One band of l after another, as in Algorithm 3.
    Bands,
    /// The tree of prefixes of X, as in Algorithm 2.
    Tree,
}

impl Definition {
    /// Whether a set that passes at some α passes at every smaller one.
    pub fn is_monotone(&self) -> bool {
        self.decisions.is_none()
    }
}

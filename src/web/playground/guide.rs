//! What a lesson's step or an exercise asks of its playground, besides the panels of its link.

use std::rc::Rc;

use cpedf_core::model::{Field, Policy};
use cpedf_course::lesson::Challenge;

#[derive(Clone, Default, PartialEq)]
pub struct Guide {
    /// The only policies to list. If they are not given, the list is the playground's.
    pub policies: Option<Vec<Policy>>,
    /// While there is one, only what it sets free can be edited.
    pub challenge: Option<Rc<Challenge>>,
}

impl Guide {
    /// `word` is one of a challenge's `may_change`.
    pub fn allows(&self, word: &str) -> bool {
        self.challenge.as_ref().is_none_or(|challenge| challenge.allows(word))
    }

    pub fn allows_cell(&self, field: Field, row: usize) -> bool {
        self.challenge.as_ref().is_none_or(|challenge| challenge.allows_cell(field, row + 1))
    }

    pub fn offers_orders(&self) -> bool {
        if self.challenge.is_some() { self.allows("priorities") } else { self.policies.is_none() }
    }
}

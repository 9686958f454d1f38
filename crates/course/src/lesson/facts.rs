//! A statement about a task set, such as `lhs 4 = 5`, and whether it is true.

use cpedf_core::model::{Decimal, Error, bail};
use cpedf_editor::ValidDraft;

use super::quantities::value_of;

pub(super) struct Fact<'a> {
    pub quantity: &'a str,
    /// The value that the lesson gives for it.
    pub stated: &'a str,
}

impl<'a> Fact<'a> {
    pub fn read(text: &'a str) -> Result<Self, Error> {
        let Some((quantity, stated)) = text.split_once('=') else {
            bail!("The fact “{text}” has no “=”.");
        };
        Ok(Self { quantity: quantity.trim(), stated: stated.trim() })
    }

    pub fn holds(&self, valid: &ValidDraft) -> Result<bool, Error> {
        Ok(self.agrees_with(&value_of(self.quantity, valid)?))
    }

    /// Numbers are compared as numbers, so that 1.50 agrees with 1.5. Anything else is compared as text.
    pub fn agrees_with(&self, value: &str) -> bool {
        match (Decimal::read(self.stated), Decimal::read(value)) {
            (Ok(stated), Ok(value)) => stated == value,
            _ => self.stated == value,
        }
    }
}

//! The direction in which a file counts its priorities.

use serde::{Deserialize, Serialize};

/// Which number stands for the highest priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Highest {
    Smallest,
    Largest,
}

impl Highest {
    /// What a heading such as "Priority (1 = lowest)" or "Priority (0 is the highest)" says.
    pub(super) fn stated_in(heading: &str) -> Option<Self> {
        let mut text = heading.to_lowercase();
        text.retain(char::is_alphanumeric);
        let (_, after_number) = text.split_once(['0', '1'])?;
        let claim = after_number.trim_start_matches("is").trim_start_matches("the");
        if claim.starts_with("high") {
            Some(Self::Smallest)
        } else if claim.starts_with("low") {
            Some(Self::Largest)
        } else {
            None
        }
    }
}

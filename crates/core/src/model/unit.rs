//! The unit of a document's times.

use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// What 1 means in a document. It only labels times: no result depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Unit {
    Ns,
    Us,
    Ms,
    S,
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Unit {
    pub const ALL: &[Self] = Self::VARIANTS;
    /// The first format version that has units.
    pub const VERSION: u64 = 2;

    /// Its name in links and files.
    pub fn key(self) -> &'static str {
        self.into()
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|unit| unit.key() == key)
    }

    pub fn symbol(self) -> &'static str {
        if self == Self::Us { "µs" } else { self.key() }
    }
}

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
    named_variants!();
    /// The first format version that has units.
    pub const VERSION: u64 = 2;

    pub fn symbol(self) -> &'static str {
        if self == Self::Us { "µs" } else { self.key() }
    }
}

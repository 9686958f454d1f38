//! The unit of a document's times.

use serde::{Deserialize, Serialize};

/// What 1 means in a document. It only labels times: no result depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Unit {
    Ns,
    Us,
    Ms,
    S,
}

impl Unit {
    pub(crate) const ALL: [Self; 4] = [Self::Ns, Self::Us, Self::Ms, Self::S];

    /// Its name in links and files.
    pub(crate) fn key(self) -> &'static str {
        ["ns", "us", "ms", "s"][self as usize]
    }

    pub(crate) fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|unit| unit.key() == key)
    }

    pub(crate) fn symbol(self) -> &'static str {
        ["ns", "µs", "ms", "s"][self as usize]
    }
}

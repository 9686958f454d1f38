//! Links, files and storage each have a version of their own, and read every earlier one.
//!
//! What an earlier version can say is written in that version, so that an older deployment still opens it.

use std::fmt::Display;

use super::Error;

#[derive(Clone, Copy, Debug)]
pub struct Format {
    name: &'static str,
    newest: u64,
}

impl Format {
    pub const LINK: Self = Self { name: "link", newest: 4 };
    /// The document: in a file, or in a script call.
    pub const FILE: Self = Self { name: "document", newest: 3 };
    pub const STORAGE: Self = Self { name: "saved work", newest: 3 };

    pub fn reads(self, version: u64) -> bool {
        (1..=self.newest).contains(&version)
    }

    pub fn check(self, version: u64) -> Result<(), Error> {
        if self.reads(version) { Ok(()) } else { Err(self.refusal(version)) }
    }

    pub fn refusal(self, version: impl Display) -> Error {
        Error::new(format!(
            "This {} has format version {version}, and this release reads versions 1 to {}. \
             Open it in a newer release.",
            self.name, self.newest
        ))
    }
}

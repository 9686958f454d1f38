//! Task sets as links and files.

pub mod link;
mod name_cell;
#[cfg(feature = "read")]
pub mod read;
mod simso_terms;
pub mod write;

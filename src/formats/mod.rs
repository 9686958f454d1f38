//! Task sets as links and files.

pub mod link;
mod name_cell;
pub mod read;
pub mod write;

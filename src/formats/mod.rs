//! Task sets as links and files.

mod name_cell;
pub mod read;
pub mod write;

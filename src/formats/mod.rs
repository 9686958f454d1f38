//! Links and files.

pub mod link;

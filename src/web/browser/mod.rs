//! The browser's services, each behind a few plain functions.

pub mod address;
mod autosave;
pub mod bookmark;
pub mod crash;
pub mod dom;
pub mod files;
pub mod keys;
pub mod notices;
pub mod offline;
pub mod presenting;
pub mod saved_work;
pub mod screen;
pub mod storage;
pub mod work;

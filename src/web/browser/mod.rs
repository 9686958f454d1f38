//! The browser's services, each behind a few plain functions.

pub mod address;
pub mod autosave;
pub mod crash;
pub mod dom;
pub mod files;
pub mod history;
pub mod keys;
pub mod notices;
pub mod offline;
pub mod presenting;
pub mod saved_work;
pub mod screen;
pub mod storage;

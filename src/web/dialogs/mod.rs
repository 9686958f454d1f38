//! The dialogs that open over the page.

mod clipboard;
mod drop_and_paste;
mod earlier_work;
mod export;
mod homework;
mod import;
mod keys;
mod preview;
mod proposal;
mod random;
mod share;

pub use drop_and_paste::Source;
pub use export::{Export, ExportList};
pub use import::Importer;
pub use keys::keys_dialog;
pub use random::RandomDialog;
pub use share::ShareDialog;

//! The dialogs that open over the page.

mod drop_and_paste;
mod earlier_work;
mod export;
mod import;
mod keys;
mod preview;
mod random;
mod share;

pub use drop_and_paste::Source;
pub use export::{Export, ExportDialog, Exports, Slot, use_export};
pub use import::Importer;
pub use keys::KeysDialog;
pub use random::RandomDialog;
pub use share::ShareDialog;

//! Rows of text under headings, and the task set that they mean.
//!
//! Imports run one way: a module uses only those that stand above it here.
//!
//! 1. The table as text: `contents`.
//! 2. Which column holds what: `guess`, `layout`, `doubt`.
//! 3. The document: `times`, `pattern`, `priorities`, `unmodelled`, `scheduler`, `notes`, `plausible`, `import`.
//!
//! Start reading at `import`, which goes through the steps in order.

mod contents;
mod doubt;
mod guess;
mod import;
mod layout;
mod notes;
mod pattern;
mod plausible;
mod priorities;
mod scheduler;
mod times;
pub mod unmodelled;

pub use contents::{MAX_COLUMNS, Notation, Origin, Record, Table, TableRow, too_many_columns};
pub use import::check_ticks;
pub use plausible::utilization;

//! Rows of text under headings, and the task set that they mean.
//!
//! Imports run one way: a module uses only those that stand above it here.
//!
//! 1. The table as text: `row`, `contents`, `records`.
//! 2. Which column holds what: `values`, `guess`, `layout`, `doubt`.
//! 3. Times: `written_time`, `decimal_mark`, `times`.
//! 4. The document: `pattern`, `tasks`, `priorities`, `unmodelled`, `scheduler`, `notes`, `plausible`, `import`.
//!
//! Start reading at `import`, which goes through the steps in order.

mod contents;
mod decimal_mark;
mod doubt;
mod guess;
mod import;
mod layout;
mod notes;
mod pattern;
mod plausible;
mod priorities;
mod records;
mod row;
mod scheduler;
mod tasks;
mod times;
pub mod unmodelled;
mod values;
mod written_time;

pub use contents::{MAX_COLUMNS, Notation, Origin, Table, too_many_columns};
pub use import::check_ticks;
pub use plausible::utilization;
pub use records::Record;
pub use row::TableRow;

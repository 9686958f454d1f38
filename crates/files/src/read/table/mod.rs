//! Rows of text under headings, and the task set that they mean.
//!
//! Imports run one way: a module uses only those that stand above it here.
//!
//! 1. Single words and numbers: `unit`, `number`, `feature`, `scheduler_names`, `pattern`.
//! 2. Headings: `column`, `vocabulary`, `word`, `highest`, `heading`.
//! 3. The table as text: `row`, `contents`, `records`.
//! 4. Which column holds what: `values`, `guess`, `layout`, `doubt`.
//! 5. Times: `written_time`, `decimal_mark`, `times`.
//! 6. The document: `tasks`, `priorities`, `scheduler`, `unmodelled`, `notes`, `plausible`, `import`.
//!
//! Start reading at `import`, which goes through the steps in order.

mod column;
mod contents;
mod decimal_mark;
mod doubt;
mod feature;
mod guess;
mod heading;
mod highest;
mod import;
mod layout;
mod notes;
mod number;
mod pattern;
mod plausible;
mod priorities;
mod records;
mod row;
mod scheduler;
mod scheduler_names;
mod tasks;
mod times;
mod unit;
pub mod unmodelled;
mod values;
mod vocabulary;
mod word;
mod written_time;

pub use column::{Column, Meaning, Setting};
pub use contents::{MAX_COLUMNS, Notation, Origin, Table, too_many_columns};
pub use heading::Heading;
pub use highest::Highest;
pub use import::check_ticks;
pub use number::{Mark, has_digit, may_group_thousands, starts_with_number};
pub use plausible::utilization;
pub use records::Record;
pub use row::TableRow;
pub use scheduler_names::Wording;
pub use unit::Unit;
pub use word::{Word, words_of};

//! What single words and numbers mean, in whichever kind of file they stand.
//!
//! Imports run one way: a module uses only those that stand above it here.
//!
//! 1. Cells: `unit`, `number`, `scheduler_names`.
//! 2. Headings: `column`, `vocabulary`, `word`, `highest`, `heading`.

mod column;
mod heading;
mod highest;
pub mod number;
mod scheduler_names;
mod unit;
mod vocabulary;
mod word;

pub use column::{Column, Feature, Meaning, Setting};
pub use heading::{Basis, Heading};
pub use highest::{Highest, StatedDirection};
pub use number::{DecimalMark, has_digit, may_group_thousands, starts_with_number};
pub use scheduler_names::SchedulerName;
pub use unit::Unit;
pub use word::{Word, words_of};

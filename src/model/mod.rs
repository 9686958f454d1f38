//! Tasks, exact times, the document and its limits.

mod budget;
mod decimal;
mod document;
mod error;
pub mod examples;
pub mod limits;
mod magnified;
mod names;
mod rule;
#[cfg(test)]
pub mod samples;
mod scale;
mod scheduler;
mod stored;
mod task_set;
mod unit;
mod version;

pub use budget::{Budget, OutOfWork, Search};
pub use decimal::Decimal;
pub use document::{Document, Field, Pattern, Release, Task};
pub use error::{Error, Problem};
pub use magnified::Magnified;
pub use names::{default_name, shortened};
pub use rule::{Chunking, Control, Order, Rule};
pub use scale::{Scale, Ticks};
pub use scheduler::{Policy, Priorities, Scheduler};
pub use task_set::{TaskSet, Timing, hyperperiod};
pub use unit::Unit;
pub use version::Format;

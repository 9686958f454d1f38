//! Tasks, exact times, the document and its limits.

/// For an enum whose variants are named in links and files. It must derive `VariantArray` and `IntoStaticStr`.
macro_rules! named_variants {
    () => {
        pub const ALL: &[Self] = Self::VARIANTS;

        /// Its name in links and files.
        pub fn key(self) -> &'static str {
            self.into()
        }

        pub fn from_key(key: &str) -> Option<Self> {
            Self::ALL.iter().copied().find(|variant| variant.key() == key)
        }
    };
}
pub(crate) use named_variants;

mod budget;
mod decimal;
mod document;
mod error;
pub mod examples;
mod field;
pub mod limits;
mod magnified;
mod names;
mod pattern;
mod priorities;
mod rule;
#[cfg(any(test, feature = "samples"))]
pub mod samples;
mod scale;
mod scheduler;
mod stored;
mod task_set;
mod unit;
mod version;
pub mod work_limit;

pub use budget::{Budget, OutOfWork, Search};
pub use decimal::Decimal;
pub use document::{Document, Task};
pub use error::{Error, Problem};
pub use field::{Field, FieldDefinition, IfAbsent, ValueKind};
pub use magnified::Magnified;
pub use names::{default_name, distinct_names, shortened};
pub use pattern::{Pattern, PlannedJob, Release};
pub use priorities::{OrderDefinition, Priorities, Ranking, Ties};
pub use rule::{Chunking, Control, Order, Rule};
pub use scale::{Scale, Ticks, round_numbers};
pub use scheduler::{Policy, Scheduler};
pub use stored::TASK_KEYS;
pub use task_set::{TaskSet, Timing, hyperperiod};
pub use unit::Unit;
pub use version::Format;

pub use crate::bail;

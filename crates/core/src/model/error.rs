//! What can be wrong with a user's input.

use serde::{Deserialize, Serialize};

use super::Decimal;
use super::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};

/// Input that cannot be used. Its text names the cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    pub fn too_many_tasks() -> Self {
        Self(format!("There are more than {MAX_TASKS} tasks, which is the limit."))
    }

    pub fn too_many_releases() -> Self {
        Self(format!("A custom pattern holds at most {MAX_CUSTOM_RELEASES} releases."))
    }
}

/// Returns an [`Error`] from the function that it stands in. It takes the arguments of `format!`.
#[macro_export]
macro_rules! bail {
    ($($message:tt)+) => {
        return Err($crate::model::Error::new(format!($($message)+)).into())
    };
}

/// What is wrong with one number. The text continues a sentence whose subject is that number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error("is empty: it needs a number")]
    Empty,
    #[error("is not a number: write it like 12 or 0.25")]
    NotANumber,
    #[error("could be read with a decimal comma or with a thousands separator: write it without the comma")]
    OpenComma,
    #[error("must be a whole number, with 1 the highest")]
    NotAPriority,
    #[error("cannot be negative")]
    Negative,
    #[error("must be greater than 0")]
    Zero,
    #[error("has more than 6 decimals, which is the limit")]
    TooPrecise,
    #[error("is past the limit of 10^15 ticks")]
    TooLarge,
    #[error("is past the limit of 10^15 ticks, as the finest number here makes a tick {tick}")]
    TooManyTicks { tick: Decimal },
}

impl Problem {
    /// The whole sentence.
    pub fn of(self, subject: impl std::fmt::Display) -> Error {
        Error(format!("{subject} {self}."))
    }
}

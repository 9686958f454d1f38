//! The release pattern of our own files. Times are read from their text, so they stay exact.

use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Decimal, Error, Pattern, Release};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::super::quoted;

/// A release pattern as [`Pattern`] serializes it.
pub fn read(text: &str) -> Result<Pattern, Error> {
    #[derive(Deserialize)]
    #[serde(rename_all = "lowercase")]
    enum Raw<'a> {
        Periodic,
        Sporadic { seed: u32 },
        Custom(#[serde(borrow)] Vec<RawRelease<'a>>),
    }
    #[derive(Deserialize)]
    struct RawRelease<'a> {
        task: usize,
        #[serde(borrow)]
        time: &'a RawValue,
        #[serde(default)]
        rank: u32,
    }
    let raw = serde_json::from_str(text).map_err(|_| {
        Error::new(format!(
            "The release pattern must be periodic, sporadic with a seed, or a custom list of releases, not {}.",
            quoted(text)
        ))
    });
    match raw? {
        Raw::Periodic => Ok(Pattern::Periodic),
        Raw::Sporadic { seed } => Ok(Pattern::Sporadic { seed }),
        Raw::Custom(releases) if releases.len() > MAX_CUSTOM_RELEASES => Err(Error::new(format!(
            "The file lists {} releases, and the limit is {MAX_CUSTOM_RELEASES}.",
            releases.len()
        ))),
        Raw::Custom(releases) => (releases.into_iter().zip(1..))
            .map(|(raw, number)| {
                let text = raw.time.get().trim_matches('"');
                let time = Decimal::read(text).map_err(|problem| {
                    problem.of(format_args!("The time of release {number}, {},", quoted(text)))
                })?;
                Ok(Release { task: raw.task, time, rank: raw.rank })
            })
            .collect::<Result<_, _>>()
            .map(Pattern::Custom),
    }
}

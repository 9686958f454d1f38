//! The release pattern of our own files. Times are read from their text, so they stay exact.

use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Decimal, Error, Pattern, Release};
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::read::quoted;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum RawPattern<'a> {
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

/// Reads the JSON that a [`Pattern`] serializes to.
pub fn read(text: &str) -> Result<Pattern, Error> {
    match serde_json::from_str(text) {
        Ok(RawPattern::Periodic) => Ok(Pattern::Periodic),
        Ok(RawPattern::Sporadic { seed }) => Ok(Pattern::Sporadic { seed }),
        Ok(RawPattern::Custom(releases)) => read_releases(&releases).map(Pattern::Custom),
        Err(_) => Err(Error::new(format!(
            "The release pattern must be periodic, sporadic with a seed, or a custom list of releases, not {}.",
            quoted(text)
        ))),
    }
}

fn read_releases(raw_releases: &[RawRelease]) -> Result<Vec<Release>, Error> {
    if raw_releases.len() > MAX_CUSTOM_RELEASES {
        return Err(Error::new(format!(
            "The file lists {} releases, and the limit is {MAX_CUSTOM_RELEASES}.",
            raw_releases.len()
        )));
    }
    let mut releases = Vec::new();
    for (number, raw) in (1..).zip(raw_releases) {
        let text = raw.time.get().trim_matches('"');
        let time = Decimal::read(text)
            .map_err(|problem| problem.of(format_args!("The time of release {number}, {},", quoted(text))))?;
        releases.push(Release { task: raw.task, time, rank: raw.rank });
    }
    Ok(releases)
}

//! The release pattern of our own files. Times are read from their text, so they stay exact.

use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Decimal, Error, Pattern, PlannedJob, Problem, bail};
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
    #[serde(borrow)]
    work: Option<&'a RawValue>,
}

/// Reads the JSON that a [`Pattern`] serializes to.
pub fn read(text: &str) -> Result<Pattern, Error> {
    match serde_json::from_str(text) {
        Ok(RawPattern::Periodic) => Ok(Pattern::Periodic),
        Ok(RawPattern::Sporadic { seed }) => Ok(Pattern::Sporadic { seed }),
        Ok(RawPattern::Custom(releases)) => read_releases(&releases).map(Pattern::custom),
        Err(_) => Err(Error::new(format!(
            "The release pattern must be periodic, sporadic with a seed, or a custom list of releases, not {}.",
            quoted(text)
        ))),
    }
}

fn read_releases(raw_releases: &[RawRelease]) -> Result<Vec<PlannedJob>, Error> {
    if raw_releases.len() > MAX_CUSTOM_RELEASES {
        bail!("The file lists {} releases, and the limit is {MAX_CUSTOM_RELEASES}.", raw_releases.len());
    }
    let mut jobs = Vec::new();
    for (number, raw) in (1..).zip(raw_releases) {
        let read = |what: &str, value: &RawValue, read_number: fn(&str) -> Result<Decimal, Problem>| {
            let text = value.get().trim_matches('"');
            let subject = format!("The {what} of release {number}, {},", quoted(text));
            read_number(text).map_err(|problem| problem.of(subject))
        };
        let mut job = PlannedJob::new(raw.task, read("time", raw.time, Decimal::read)?);
        job.rank = raw.rank;
        if let Some(work) = raw.work {
            job.work = Some(read("work", work, Decimal::read_positive)?);
        }
        jobs.push(job);
    }
    Ok(jobs)
}

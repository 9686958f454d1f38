//! "No release pattern misses" is about whole ticks. A job that arrives between two can still do harm:
//! in Example 2 with X = 1,0,0, τ1 can preempt τ3 a moment before that would have ended.

use serde::{Deserialize, Serialize};

use super::ValidDraft;
use crate::model::{Budget, Document, Error, Release, Scale, TaskSet};
use crate::policy::report;
use crate::search::quick_miss;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FinerMiss {
    pub releases: Vec<Release>,
    /// The first of them that lies between two ticks.
    between: Release,
    /// The task that is late.
    task: usize,
}

impl FinerMiss {
    /// A short hunt on tenths of a tick.
    pub fn hunt(document: &Document, budget: &mut Budget) -> Result<Option<Self>, Error> {
        let own = Scale::fitting(document.times());
        let finer =
            Scale::all().find(|&scale| scale > own).and_then(|it| TaskSet::on_scale(document, it).ok());
        let Some(set) = finer else { return Ok(None) };
        let report = report(&set, document.scheduler(), budget)?;
        Ok(quick_miss(&set, &report, budget).and_then(|miss| {
            let releases: Vec<_> = miss.releases.iter().map(|arrival| arrival.release(set.scale)).collect();
            let between = *releases.iter().find(|release| Scale::fitting([release.time]) > own)?;
            Some(Self { releases, between, task: miss.task })
        }))
    }

    pub fn describe(&self, valid: &ValidDraft) -> String {
        let (early, late) = (&valid.names[self.between.task], &valid.names[self.task]);
        format!("Between ticks, {early} at {} can make {late} miss.", valid.with_unit(self.between.time))
    }
}

#[test]
fn example_2_misses_between_ticks_under_one_x_and_not_under_another() {
    use crate::model::samples::{EXAMPLE_2, bits};
    let hunt =
        |x| FinerMiss::hunt(&Document::from_tuples(1, EXAMPLE_2).with_x(&bits(x)), &mut Budget::full());
    assert_eq!(hunt("100").unwrap().map(|miss| (miss.between.task, miss.task)), Some((0, 1)));
    assert_eq!(hunt("111"), Ok(None));
}

//! "No release pattern misses" is about whole ticks. A job that arrives between two can still do harm:
//! in Example 2 with X = 1,0,0, τ1 can preempt τ3 a moment before that would have ended.

use serde::{Deserialize, Serialize};

use super::ValidDraft;
use crate::model::{Budget, Decimal, Document, Error, Release, Scale, TaskSet};
use crate::policy::report;
use crate::search::quick_miss;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct FinerMiss {
    /// The first release of the pattern that lies between two ticks.
    pub release: Release,
    /// The task that is late, and the deadline that it misses.
    pub task: usize,
    pub deadline: Decimal,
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
            let mut releases = miss.releases.iter().map(|arrival| arrival.release(set.scale));
            let release = releases.find(|release| Scale::fitting([release.time]) > own)?;
            Some(Self { release, task: miss.task, deadline: set.scale.decimal(miss.deadline) })
        }))
    }

    pub fn describe(&self, valid: &ValidDraft) -> String {
        let (early, late) = (&valid.names[self.release.task], &valid.names[self.task]);
        let [release, deadline] = [self.release.time, self.deadline].map(|time| valid.with_unit(time));
        format!(
            "Between ticks a job can miss: {early} released at {release} can make {late} miss at {deadline}."
        )
    }
}

#[test]
fn example_2_misses_between_ticks_under_one_x_and_not_under_another() {
    use crate::model::samples::{EXAMPLE_2, bits};
    let hunt =
        |x| FinerMiss::hunt(&Document::from_tuples(1, EXAMPLE_2).with_x(&bits(x)), &mut Budget::full());
    assert_eq!(hunt("100").unwrap().map(|miss| (miss.release.task, miss.task)), Some((0, 1)));
    assert_eq!(hunt("111"), Ok(None));
}

//! The page holds up to six timelines at once, and they have about 55 MB between them.

use cpedf_core::model::limits::{MAX_JOBS, MAX_TICKS};
use cpedf_core::model::{Budget, Document, Pattern, TaskSet};
use cpedf_core::policy::rule;
use cpedf_core::schedule::{Timeline, arrivals};

#[test]
fn a_timeline_keeps_at_most_32_bytes_for_each_job() {
    let example = vec![(7, 1, 2), (6, 1, 4), (7, 2, 6)];
    let overloaded = vec![(7, 4, 5), (6, 3, 4), (7, 5, 6)];
    let many = (1..=2_000).map(|task| (task * 50_000, task * 24, task * 40_000)).collect();
    for tuples in [example, overloaded, many] {
        let document = Document::from_tuples(1, &tuples);
        let set = TaskSet::new(&document).unwrap();
        let rule = rule(&set, document.scheduler(), &mut Budget::full()).unwrap();
        let mut timeline = None;
        let heap = allocation_counter::measure(|| {
            timeline = Some(Timeline::run(&set, &rule, arrivals(&set, &Pattern::Periodic), MAX_TICKS));
        });
        assert!(timeline.unwrap().schedule.job_count() >= MAX_JOBS);
        // While it is built there is spare room in the columns, and a queue of the jobs that wait.
        assert!(
            heap.bytes_current as usize <= 32 * MAX_JOBS && heap.bytes_max as usize <= 80 * MAX_JOBS,
            "{heap:?}"
        );
    }
}

use crate::model::limits::{MAX_JOBS, MAX_TICKS};
use crate::model::samples::{EXAMPLE_2, set, small_sets};
use crate::model::{Pattern, Rule, TaskSet};
use crate::schedule::{Arrival, Schedule, arrivals, move_release};

#[test]
fn sporadic_releases_follow_their_seed_and_keep_their_distance() {
    for set in small_sets(51, 100) {
        let draw = |seed| -> Vec<_> {
            arrivals(&set, &Pattern::Sporadic { seed })
                .take(60)
                .map(|arrival| arrival.release(set.scale))
                .collect()
        };
        assert_eq!(set.check_releases(&draw(1)), Ok(()));
        assert_eq!(draw(1), draw(1));
        assert_ne!(draw(1), draw(2));
    }
}

#[test]
fn a_moved_release_stops_at_the_one_before_and_pushes_those_after() {
    let set = set(EXAMPLE_2, 1, "");
    let moved = |time| -> Vec<_> {
        let mut list: Vec<_> = arrivals(&set, &Pattern::Periodic).take(9).collect();
        move_release(&set, &mut list, 1, Arrival { time, rank: 0, task: 0 });
        list.iter().filter(|arrival| arrival.task == 0).map(|arrival| arrival.time).collect()
    };
    assert_eq!(moved(3), [0, 7, 14]);
    assert_eq!(moved(20), [0, 20, 27]);
    assert_eq!(moved(u64::MAX), [0, MAX_TICKS]);
}

#[test]
fn cost_follows_jobs_and_stops_at_their_limit() {
    let run = |set: &TaskSet| {
        Schedule::run(set, &Rule::controlled(set), arrivals(set, &Pattern::Periodic), MAX_TICKS)
    };
    assert_eq!(run(&set(&[(MAX_TICKS / 10, MAX_TICKS / 20, MAX_TICKS)], 0, "")).decisions.len(), 20);
    let cut_short = run(&set(&[(1, 1, 1)], 0, ""));
    assert_eq!(
        (cut_short.jobs.len(), cut_short.until, cut_short.first_miss()),
        (MAX_JOBS, MAX_JOBS as u64, None)
    );
}

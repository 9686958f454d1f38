use crate::model::limits::{MAX_JOBS, MAX_TICKS};
use crate::model::samples::{EXAMPLE_2, set, small_sets};
use crate::model::{Document, Magnified, Pattern, Rule, TaskSet};
use crate::schedule::{Arrival, Scenario, Schedule, Stream, arrivals, move_release, worst_case_pattern};

#[test]
fn sporadic_releases_follow_their_seed_and_keep_their_distance() {
    for set in small_sets(51, 100) {
        let draw = |seed| -> Vec<_> {
            Arrival::planned(&Vec::from_iter(arrivals(&set, &Pattern::Sporadic { seed }).take(60)), set.scale)
        };
        assert_eq!(set.check_jobs(&draw(1)), Ok(()));
        assert_eq!(draw(1), draw(1));
        assert_ne!(draw(1), draw(2));
    }
}

#[test]
fn a_moved_release_stops_at_the_one_before_and_pushes_those_after() {
    let set = set(EXAMPLE_2, 1, "");
    let moved = |time| -> Vec<_> {
        let mut list: Vec<_> = arrivals(&set, &Pattern::Periodic).take(9).collect();
        move_release(&set, &mut list, 1, Arrival::at(time, 0));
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
    assert_eq!(run(&set(&[(MAX_TICKS / 10, MAX_TICKS / 20, MAX_TICKS)], 0, "")).decisions().count(), 20);
    let cut_short = run(&set(&[(1, 1, 1)], 0, ""));
    assert_eq!(cut_short.job_count(), MAX_JOBS);
    assert_eq!(cut_short.until, MAX_JOBS as u64);
    assert_eq!(cut_short.first_miss(), None);
}

#[test]
fn a_decimal_in_a_delay_moves_no_sporadic_release() {
    let releases = |edit: fn(&mut Document)| -> Vec<_> {
        let mut document = Document::from_tuples(1, EXAMPLE_2);
        edit(&mut document);
        let set = TaskSet::new(&document).unwrap();
        Arrival::planned(&Vec::from_iter(arrivals(&set, &Pattern::Sporadic { seed: 5 }).take(50)), set.scale)
    };
    let unedited = releases(|_| ());
    assert_eq!(releases(|document| document.alpha = "1.5".parse().unwrap()), unedited);
    assert_eq!(releases(|document| document.tasks[1].delay = "0.000001".parse().ok()), unedited);
}

#[test]
fn no_pattern_goes_past_the_limit_on_times() {
    let set = set(&[(MAX_TICKS / 10 * 6, 1, 1), (MAX_TICKS, 1, 1)], 0, "");
    for pattern in [Pattern::Periodic, Pattern::Sporadic { seed: 1 }] {
        let mut list: Vec<_> = arrivals(&set, &pattern).take(100).collect();
        assert!((2..=4).contains(&list.len()));
        for time in [0, MAX_TICKS / 2, u64::MAX] {
            assert!(list.iter().all(|arrival| arrival.time <= MAX_TICKS), "{list:?}");
            move_release(&set, &mut list, 0, Arrival::at(time, 0));
        }
    }
    let streams = vec![Stream { task: 0, first: 0, last: 2 * MAX_TICKS }];
    let scenario = Scenario { until: 3 * MAX_TICKS, opening: Vec::new(), streams };
    assert_eq!(worst_case_pattern(&Magnified::new(&set, &Rule::controlled(&set)), &scenario), None);
}

use super::{assert_replays, replay, report_of};
use crate::model::limits::MAX_TICKS;
use crate::model::samples::{EXAMPLE_2, OPTIMISTIC, crowded_sets, set, small_sets, tight_sets};
use crate::model::{Budget, Policy, Scheduler, TaskSet, Ticks};
use crate::schedule::{Arrival, Exploration, explore};
use crate::search::hunt::hunt;
use crate::search::{Found, Miss, quick_miss, settle};

const OWN: Scheduler = Scheduler::edf(Policy::Own);

fn found(set: &TaskSet) -> Found {
    settle(set, &report_of(set, OWN), &mut Budget::full())
}

fn miss(releases: &[(usize, Ticks, u32)], task: usize, release: Ticks, deadline: Ticks) -> Found {
    let releases = releases.iter().map(|&(task, time, rank)| Arrival { time, rank, task }).collect();
    Found::Miss(Miss { releases, task, release, deadline })
}

#[test]
fn known_answers() {
    assert_eq!(found(&set(EXAMPLE_2, 1, "110")), Found::NoMiss);
    // U′ > 1, yet that load never occurs.
    assert_eq!(found(&set(EXAMPLE_2, 1, "111")), Found::NoMiss);
    assert_eq!(found(&set(EXAMPLE_2, 1, "000")), miss(&[(2, 0, 0), (0, 0, 1)], 0, 0, 2));
    assert_eq!(found(&set(OPTIMISTIC, 2, "010")), miss(&[(2, 0, 0), (1, 0, 1), (0, 0, 2)], 0, 0, 4));
}

#[test]
fn the_answer_is_that_of_the_unpruned_search_and_a_miss_has_no_needless_release() {
    let mut misses = 0;
    for (set, scheduler) in small_sets(71, 400).chain(tight_sets(71, 200)).zip(Scheduler::all().cycle()) {
        let report = report_of(&set, scheduler);
        let unpruned = explore(&set, report.rule(), &mut Budget::new(300_000));
        if unpruned == Exploration::Undecided {
            continue;
        }
        let Found::Miss(miss) = settle(&set, &report, &mut Budget::full()) else {
            assert_eq!(unpruned, Exploration::NoMiss, "{scheduler:?} {set:?}");
            continue;
        };
        assert_replays(&set, report.rule(), &miss);
        assert_eq!((miss.releases[0].time, miss.releases[0].rank), (0, 0));
        for index in 0..miss.releases.len() {
            let mut fewer = miss.releases.clone();
            fewer.remove(index);
            assert_eq!(replay(&set, report.rule(), &fewer).first_miss(), None, "{miss:?} {set:?}");
        }
        misses += 1;
    }
    assert!(misses > 100, "{misses}");
}

#[test]
fn the_hunt_finds_nearly_every_miss_whatever_the_length_of_a_tick() {
    let (mut possible, mut hunted) = (0, 0);
    for (mut set, scheduler) in tight_sets(72, 600).zip(Scheduler::all().cycle()) {
        let unpruned = explore(&set, report_of(&set, scheduler).rule(), &mut Budget::new(200_000));
        if !matches!(unpruned, Exploration::Miss(_)) {
            continue;
        }
        set.alpha *= 1_000_000;
        for task in &mut set.tasks {
            [&mut task.period, &mut task.wcet, &mut task.deadline]
                .into_iter()
                .for_each(|it| *it *= 1_000_000);
        }
        let report = report_of(&set, scheduler);
        if let Ok(Some(miss)) = hunt(&set, &report, &mut Budget::frame()) {
            assert_replays(&set, report.rule(), &miss);
            hunted += 1;
        }
        possible += 1;
    }
    assert!(possible > 100 && hunted * 100 >= possible * 98, "{hunted} of {possible}");
}

#[test]
fn a_quick_miss_among_dozens_of_tasks_replays() {
    let mut misses = 0;
    for (set, scheduler) in crowded_sets(73, 32).zip(Scheduler::all().cycle()) {
        let report = report_of(&set, scheduler);
        if let Some(miss) = quick_miss(&set, &report, &mut Budget::frame()) {
            assert_replays(&set, report.rule(), &miss);
            misses += 1;
        }
    }
    assert!(misses > 10, "{misses}");
}

#[test]
fn a_miss_beyond_the_limits_is_not_offered() {
    const E14: Ticks = MAX_TICKS / 10;
    let too_late = [(6 * E14, 3 * E14, 6 * E14), (MAX_TICKS, 5 * E14 + 1, MAX_TICKS)];
    let too_many = [(1_000, 1_001, 6_000_000)];
    for set in [set(&too_late, 0, ""), set(&too_many, 0, "")] {
        assert_eq!(settle(&set, &report_of(&set, OWN), &mut Budget::new(3_000_000)), Found::Undecided);
    }
}

#[test]
fn extreme_times_neither_overflow_nor_leave_the_limits() {
    const TIMES: [Ticks; 5] = [1, 3, 1 << 31, MAX_TICKS / 2 + 1, MAX_TICKS];
    let digits =
        |code: usize| (0..7).map(move |place| TIMES[code / 5usize.pow(place) % 5]).collect::<Vec<_>>();
    let mut misses = 0;
    for (times, scheduler) in (0..5usize.pow(7)).step_by(311).map(digits).zip(Scheduler::all().cycle()) {
        let mut set = set(&[(times[0], times[1], times[2]), (times[3], times[4], times[5])], times[6], "10");
        set.tasks.iter_mut().for_each(|task| task.priority = Some(1));
        let report = crate::policy::report(&set, scheduler, &mut Budget::new(20_000)).unwrap();
        if let Found::Miss(miss) = settle(&set, &report, &mut Budget::new(100_000)) {
            assert_replays(&set, report.rule(), &miss);
            misses += 1;
        }
        crate::search::periodic(&set, report.rule(), &mut Budget::new(20_000));
        crate::search::worst_responses(&set, &report, &mut Budget::new(20_000));
    }
    assert!(misses > 50, "{misses}");
}

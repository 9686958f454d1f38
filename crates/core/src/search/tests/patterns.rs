//! The patterns that the search hands out are legal, short and easy to read.

use super::{assert_replays, magnified_for, replay, report_of};
use crate::model::samples::{EXAMPLE_2, OPTIMISTIC, crowded_sets, in_words, set, small_sets, tight_sets};
use crate::model::{Budget, Magnified, Policy, Scheduler, TaskSet};
use crate::schedule::{OnGrid, Reason, search_grid};
use crate::search::local::local_search;
use crate::search::{Counterexample, Sporadic, decide};

fn miss_of(set: &TaskSet, scheduler: Scheduler) -> Option<Counterexample> {
    match decide(set, &report_of(set, scheduler), &mut Budget::full()) {
        Sporadic::Counterexample(miss) => Some(miss),
        _ => None,
    }
}

#[test]
fn known_patterns() {
    let pattern = |set: TaskSet| in_words(miss_of(&set, Scheduler::edf(Policy::Own)).unwrap().jobs());
    assert_eq!(pattern(set(OPTIMISTIC, 2, "010")), "τ3 at 0, τ2 at 1, τ1 at 2");
    assert_eq!(pattern(set(EXAMPLE_2, 1, "000")), "τ3 at 0, τ1 at 0.1");
    assert_eq!(pattern(set(EXAMPLE_2, 1, "100")), "τ3 at 0, τ2 at 0.1, τ1 at 1.2");
    assert_eq!(pattern(set(EXAMPLE_2, 1, "000").times(1_000)), "τ3 at 0, τ1 at 100");
}

#[test]
fn a_miss_replays_and_has_no_needless_release() {
    let mut misses = 0;
    for (set, scheduler) in small_sets(71, 400).chain(tight_sets(71, 200)).zip(Scheduler::all().cycle()) {
        let Some(miss) = miss_of(&set, scheduler) else { continue };
        let report = report_of(&set, scheduler);
        assert_replays(&set, report.rule(), &miss);
        assert_eq!(miss.releases[0].time, 0);
        let fine = magnified_for(&miss, &set, report.rule());
        for index in (0..miss.releases.len()).filter(|_| miss.releases.len() <= 20) {
            let mut fewer = miss.releases.clone();
            fewer.remove(index);
            assert_eq!(replay(&fine, &fewer).first_miss(), None, "{miss:?} {set:?}");
        }
        misses += 1;
    }
    assert!(misses > 100, "{misses}");
}

#[test]
fn times_are_whole_in_nearly_every_set_that_can_miss_at_whole_times() {
    let mut possible = 0;
    let mut whole = 0;
    for (set, scheduler) in small_sets(74, 400).chain(tight_sets(74, 400)).zip(Scheduler::all().cycle()) {
        if search_grid(&set, report_of(&set, scheduler).rule(), 1, 2_000) == OnGrid::Misses {
            let miss = miss_of(&set, scheduler).unwrap();
            whole += usize::from(
                miss.releases.iter().all(|release| release.time % miss.scale.ticks_per_unit() == 0),
            );
            possible += 1;
        }
    }
    assert!(possible > 200 && whole * 100 >= possible * 94, "{whole} of {possible}");
}

#[test]
fn a_preempted_job_is_seen_to_run_first_whatever_the_unit() {
    let mut preemptions = 0;
    let mut visible = 0;
    for (set, scheduler) in tight_sets(75, 600).zip(Scheduler::all().cycle()) {
        let set = set.times(1_000);
        let Some(miss) = miss_of(&set, scheduler) else { continue };
        let schedule = replay(&magnified_for(&miss, &set, report_of(&set, scheduler).rule()), &miss.releases);
        for decision in
            schedule.decisions().filter(|decision| matches!(decision.reason, Reason::PreemptedBy(_)))
        {
            let stopped = schedule.slices().filter(|slice| Some(slice.job) == decision.before);
            let ran: u64 =
                stopped.filter(|slice| slice.end <= decision.time).map(|slice| slice.end - slice.start).sum();
            visible += usize::from(ran * 200 >= miss.deadline);
            preemptions += 1;
        }
    }
    assert!(preemptions > 100 && visible * 100 >= preemptions * 98, "{visible} of {preemptions}");
}

#[test]
fn the_local_search_finds_nearly_every_miss_whatever_the_unit() {
    let mut possible = 0;
    let mut found = 0;
    for (set, scheduler) in tight_sets(72, 600).zip(Scheduler::all().cycle()) {
        if miss_of(&set, scheduler).is_none() {
            continue;
        }
        let set = set.times(1_000_000);
        let report = report_of(&set, scheduler);
        if let Ok(Some(miss)) =
            local_search(&set, &report, &Magnified::new(&set, report.rule()), &mut Budget::frame())
        {
            assert_replays(&set, report.rule(), &miss);
            found += 1;
        }
        possible += 1;
    }
    assert!(possible > 100 && found * 100 >= possible * 98, "{found} of {possible}");
}

#[test]
fn a_miss_among_dozens_of_tasks_replays() {
    let mut misses = 0;
    for (set, scheduler) in crowded_sets(73, 32).zip(Scheduler::all().cycle()) {
        let report = report_of(&set, scheduler);
        if let Sporadic::Counterexample(miss) = decide(&set, &report, &mut Budget::frame()) {
            assert_replays(&set, report.rule(), &miss);
            misses += 1;
        }
    }
    assert!(misses > 10, "{misses}");
}

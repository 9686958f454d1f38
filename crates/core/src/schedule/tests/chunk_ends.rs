//! The ends of chunks that a timeline works out, against those that the processor reaches tick by tick.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::random_releases;
use crate::model::samples::tight_sets;
use crate::model::{Budget, Policy, Rule, Scheduler, TaskSet, Ticks};
use crate::policy::rule;
use crate::schedule::{Arrival, Instant, Pending, Processor, Timeline};

const UNTIL: Ticks = 60;

fn tick_by_tick(set: &TaskSet, rule: &Rule, releases: &[Arrival]) -> Vec<Ticks> {
    let mut processor = Processor::default();
    let mut ends = Vec::new();
    for now in 0..UNTIL {
        let mut fresh = Vec::new();
        for arrival in releases.iter().filter(|arrival| arrival.time == now) {
            let job = Pending::released(set, rule, arrival.task, now, 0);
            fresh.push(Pending { work_left: arrival.work.unwrap_or(job.work_left), ..job });
        }
        processor.decide(set, rule, &mut fresh);
        processor.run_until(set, rule, now + 1);
        if processor.running.is_some_and(|job| job.chunk_left == 0) {
            ends.push(now + 1);
        }
    }
    ends
}

#[test]
fn every_end_is_found_and_can_be_stepped_to_from_either_side() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(64);
    let mut ends_seen = 0;
    for (mut set, policy) in tight_sets(64, 400).zip([Policy::Limited, Policy::Combined].into_iter().cycle())
    {
        set.tasks[2].own_chunk = Some(rng.random_range(2..=4));
        let rule = rule(&set, Scheduler::edf(policy), &mut Budget::full()).unwrap();
        let mut releases = random_releases(&set, UNTIL, 1, &mut rng);
        for job in &mut releases {
            job.work = rng.random_ratio(1, 4).then(|| rng.random_range(1..=set.tasks[job.task].wcet));
        }
        let expected = tick_by_tick(&set, &rule, &releases);
        let timeline = Timeline::run(&set, &rule, releases.into_iter(), UNTIL);
        let is_end = |&time: &Ticks| timeline.last_chunk_end(time).is_some_and(|end| end.time == time);
        assert_eq!(Vec::from_iter((0..=UNTIL).filter(is_end)), expected, "{set:?}");
        for &end in &expected {
            assert_eq!(timeline.event_after(Instant::start_of(end - 1)), Some(Instant::start_of(end)));
            assert_eq!(timeline.event_before(Instant::start_of(end + 1)), Some(Instant::start_of(end)));
        }
        ends_seen += expected.len();
    }
    assert!(ends_seen > 500, "{ends_seen}");
}

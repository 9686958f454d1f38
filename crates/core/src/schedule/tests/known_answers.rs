use super::replay;
use crate::model::samples::*;
use crate::model::{Budget, Magnified, Pattern, Policy, Rule, Scheduler, TaskSet, Ticks};
use crate::policy::{report, rule};
use crate::schedule::timeline::TaskStats;
use crate::schedule::*;

/// From (time, rank, task).
fn releases(list: &[(Ticks, u32, usize)]) -> Vec<Arrival> {
    list.iter().map(|&(time, rank, task)| Arrival { rank, ..Arrival::at(time, task) }).collect()
}

#[derive(Debug, PartialEq)]
struct LateJob {
    task: usize,
    deadline: Ticks,
    finish: Option<Ticks>,
}

fn miss(set: &TaskSet, list: &[Arrival]) -> Option<LateJob> {
    let Job { task, deadline, finish, .. } = replay(set, list, 40).first_miss()?;
    Some(LateJob { task, deadline, finish })
}

/// The worst-case pattern of the first failing interval, whose length has to be `l`, such as "τ3 at 0, τ1 at 0.5".
fn window(set: &TaskSet, l: Ticks) -> Option<String> {
    let report = report(set, Scheduler::default(), &mut Budget::full()).unwrap();
    let fine = Magnified::new(set, report.rule());
    let evidence = report.demand()?;
    assert_eq!(evidence.first_failure.or(evidence.guarded_failure), Some(l));
    let releases = worst_case_pattern(&fine, &report.worst_case(set)?)?.releases;
    Some(in_words(Arrival::planned(&releases, fine.set.scale)))
}

#[test]
fn example_2_preempts_only_with_offsets() {
    let mut set = set(EXAMPLE_2, 1, "110");
    let run = |set: &TaskSet, until| {
        Schedule::run(set, &Rule::controlled(set), arrivals(set, &Pattern::Periodic), until)
    };
    assert_eq!(run(&set, 6).preemptions().count(), 0);
    set.tasks[0].offset = 1;
    set.tasks[1].offset = 1;
    let schedule = run(&set, 6);
    let decision = schedule.decisions().nth(1).unwrap();
    assert_eq!((decision.time, decision.reason), (1, Reason::PreemptedBy(1)));
    assert_eq!(
        schedule.slices().nth(1),
        Some(Slice { start: 1, end: 2, job: 1, is_delay: true, chunk_left: 0 })
    );
}

#[test]
fn a_stored_rank_lets_a_job_block_for_its_full_c() {
    let set = set(EXAMPLE_2, 1, "000");
    assert_eq!(
        miss(&set, &releases(&[(0, 0, 2), (0, 1, 0)])),
        Some(LateJob { task: 0, deadline: 2, finish: Some(3) })
    );
    assert_eq!(miss(&set, &releases(&[(0, 0, 2), (1, 0, 0)])), None);
}

#[test]
fn theorem_1_can_be_optimistic() {
    let set = set(OPTIMISTIC, 2, "010");
    assert_eq!(
        miss(&set, &releases(&[(0, 0, 2), (1, 0, 1), (2, 0, 0)])),
        Some(LateJob { task: 0, deadline: 6, finish: Some(7) })
    );
    assert_eq!(window(&set, 4).unwrap(), "τ3 at 0, τ2 at 1, τ1 at 2");
}

#[test]
fn a_worst_case_pattern_staggers_releases_if_only_that_misses() {
    let set = set(&[(20, 1, 3), (20, 2, 4), (20, 1, 20)], 1, "110");
    assert_eq!(window(&set, 4).unwrap(), "τ3 at 0, τ2 at 0.5, τ1 at 1");
}

#[test]
fn a_window_with_too_many_jobs_has_no_worst_case_pattern() {
    let far = 1 << 30;
    assert_eq!(window(&set(&[(2, 1, 2), (far, far / 2 + 1, far)], 0, "11"), far), None);
}

#[test]
fn a_worst_case_pattern_takes_the_longest_round_lead_that_misses() {
    assert_eq!(window(&set(EXAMPLE_2, 1, "000"), 2).unwrap(), "τ3 at 0, τ1 at 0.5");
    assert_eq!(window(&set(EXAMPLE_2, 1, "100"), 4).unwrap(), "τ3 at 0, τ2 at 0.2, τ1 at 1.8");
    assert_eq!(window(&set(EXAMPLE_2, 1, "000").times(1_000), 2_000).unwrap(), "τ3 at 0, τ1 at 200");
}

#[test]
fn under_lp_edf_the_preempted_job_pays_on_resuming() {
    let set = set(EXAMPLE_1, 1, "");
    let rule = rule(&set, Scheduler::edf(Policy::Limited), &mut Budget::full()).unwrap();
    let schedule = Schedule::run(&set, &rule, releases(&[(0, 0, 1), (1, 0, 0)]).into_iter(), 20);
    let expected = [
        Slice { start: 0, end: 2, job: 0, is_delay: false, chunk_left: 2 },
        Slice { start: 2, end: 5, job: 1, is_delay: false, chunk_left: 0 },
        Slice { start: 5, end: 6, job: 0, is_delay: true, chunk_left: 1 },
        Slice { start: 6, end: 9, job: 0, is_delay: false, chunk_left: 1 },
    ];
    assert_eq!(Vec::from_iter(schedule.slices()), expected);
    assert_eq!(schedule.decisions().nth(2).unwrap().reason, Reason::YieldedTo(1));
    // Just after a chunk has ended, the next has begun.
    let late = Schedule::run(&set, &rule, releases(&[(0, 0, 1), (2, 1, 0)]).into_iter(), 20);
    assert_eq!(late.slices().next().unwrap().end, 3);
}

#[test]
fn stepping_visits_each_rank_and_each_miss() {
    let set = set(EXAMPLE_2, 1, "000");
    let timeline =
        Timeline::run(&set, &Rule::controlled(&set), releases(&[(0, 0, 2), (0, 1, 0)]).into_iter(), 10);
    let mut events = [(0, 0), (0, 1), (2, 0), (3, 0)].map(|(time, rank)| Instant { time, rank });
    let forward: Vec<_> = std::iter::successors(Some(events[0]), |&at| timeline.event_after(at)).collect();
    assert_eq!(forward, events);
    events.reverse();
    let backward: Vec<_> = std::iter::successors(Some(events[0]), |&at| timeline.event_before(at)).collect();
    assert_eq!(backward, events);
    assert_eq!(
        timeline.rows[0].stats,
        TaskStats { jobs: 1, worst_response: Some(3), misses: 1, ..Default::default() }
    );
}

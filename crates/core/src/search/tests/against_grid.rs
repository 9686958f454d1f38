//! The exact search alone, with no test or local search in front, against a plain search of a fine grid.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{replay, tiny_set};
use crate::model::{
    Budget, Chunking, Control, Magnified, Order, Policy, Priorities, Rule, Scheduler, TaskSet, Ties,
};
use crate::policy::rule;
use crate::schedule::{OnGrid, search_grid};
use crate::search::WorstResponse;
use crate::search::exact::{Timetable, missing_pattern, worst_response};

const MOST_STATES: usize = 20_000;
/// The points to a tick of the first grid, and of the finer ones that are tried where it falls short.
const GRIDS: [u64; 4] = [3, 4, 6, 10];

fn search(set: &TaskSet, rule: &Rule) -> Option<Timetable> {
    let search_for = |victim| missing_pattern(set, rule, victim, &mut Budget::full()).unwrap();
    match rule.order {
        Order::Deadline => search_for(None),
        Order::Fixed(_) => rule.order.tasks(set).into_iter().find_map(|task| search_for(Some(task))),
    }
}

/// The miss has to replay, and some grid has to find one too.
fn assert_misses(set: &TaskSet, rule: &Rule, timetable: &Timetable) {
    let fine = Magnified::new(set, rule);
    let mut releases = timetable.releases(fine.zoom).unwrap();
    releases.sort_unstable();
    assert!(replay(&fine, &releases).first_miss().is_some(), "{releases:?} {rule:?} {set:?}");
    let meets = |points| matches!(search_grid(set, rule, points, MOST_STATES), OnGrid::Meets(_));
    assert!(!GRIDS.into_iter().all(meets), "no grid finds a miss: {releases:?} {rule:?} {set:?}");
}

/// No grid may miss or exceed a worst response time, and some grid has to come close to each.
/// Returns false if the grids grow too large to tell.
fn confirms_safe(set: &TaskSet, rule: &Rule) -> bool {
    for points in GRIDS {
        let on_grid = match search_grid(set, rule, points, MOST_STATES) {
            OnGrid::Misses => panic!("only the grid finds a miss: {rule:?} {set:?}"),
            OnGrid::TooManyStates => return false,
            OnGrid::Meets(worst) => worst,
        };
        let mut all_are_close = true;
        for (task, on_grid) in on_grid.into_iter().enumerate() {
            let close = match worst_response(set, rule, task, &mut Budget::full()).unwrap() {
                WorstResponse::Reached(time) => time * points..time * points + 1,
                WorstResponse::Approached(time) => (time - 1) * points + 1..time * points,
                other => panic!("{other:?} is not exact"),
            };
            assert!(on_grid < close.end, "task {task} takes {on_grid}/{points}: {rule:?} {set:?}");
            all_are_close &= close.contains(&on_grid);
        }
        if all_are_close {
            return true;
        }
    }
    panic!("no grid comes close to the worst response times: {rule:?} {set:?}");
}

fn compare(seed: u64, sets: usize, rule_for: impl Fn(&TaskSet, &mut Xoshiro256PlusPlus) -> Rule) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut safe = 0;
    let mut missing = 0;
    for _ in 0..sets {
        let set = tiny_set(&mut rng);
        let rule = rule_for(&set, &mut rng);
        match search(&set, &rule) {
            Some(timetable) => {
                assert_misses(&set, &rule, &timetable);
                missing += 1;
            }
            None => safe += usize::from(confirms_safe(&set, &rule)),
        }
    }
    assert!(safe > sets / 20 && missing > sets / 20, "{safe} safe, {missing} missing");
}

fn compare_under(scheduler: Scheduler, sets: usize) {
    let seed = scheduler.priorities as u64 * 10 + scheduler.policy as u64;
    compare(seed, sets, |set, _| rule(set, scheduler, &mut Budget::full()).unwrap());
}

#[test]
fn they_agree_under_the_tables_x() {
    compare_under(Scheduler::edf(Policy::Own), 200);
}

#[test]
fn they_agree_under_the_other_edf_policies() {
    Scheduler::under(Priorities::Edf).skip(1).for_each(|scheduler| compare_under(scheduler, 40));
}

#[test]
fn they_agree_under_fixed_priorities() {
    for scheduler in Scheduler::all().filter(|scheduler| scheduler.priorities.is_fixed()) {
        compare_under(scheduler, 40);
    }
}

#[test]
fn they_agree_where_equals_are_served_by_arrival() {
    compare(8, 300, |set, rng| {
        let mut set = TaskSet { ties: Ties::Arrival, ..set.clone() };
        for task in &mut set.tasks {
            task.priority = Some(rng.random_range(1..=2));
        }
        Rule { order: Order::new(&set, Priorities::Given).unwrap(), ..Rule::controlled(&set) }
    });
}

/// A policy's own chunks either pass its test or leave a job whole, so these are drawn at random.
#[test]
fn they_agree_with_any_chunks() {
    compare(7, 300, |set, rng| {
        let uses_x = rng.random_ratio(3, 4);
        let mut control = Control::by_x(Vec::new());
        let mut chunking = Chunking { counts: Vec::new(), lengths: Vec::new(), unfit: None };
        for (task, timing) in set.tasks.iter().enumerate() {
            // As under every policy with chunks, the longest deadline has X = 0.
            let x = uses_x && timing.preempts && timing.deadline < set.longest_deadline();
            let whole = timing.wcet + if x { set.delay(task) } else { 0 };
            let length = whole.min(set.delay(task) + rng.random_range(1..=2));
            control.x.push(x);
            chunking.counts.push(if length < whole { 2 } else { 1 });
            chunking.lengths.push(length);
        }
        Rule { order: Order::Deadline, control: Control { chunking: Some(chunking), ..control } }
    });
}

//! The pruned search against the one that leaves out nothing.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::replay;
use crate::model::{Budget, Chunking, Control, Order, Policy, Priorities, Rule, Scale, Scheduler};
use crate::model::{TaskSet, Ticks, Timing};
use crate::policy::rule;
use crate::schedule::{Exploration, explore};
use crate::search::complete::missing_pattern;

/// Two to four tasks, small enough for the unpruned search, with D on both sides of T.
fn tiny_set(rng: &mut impl Rng) -> TaskSet {
    let count: Ticks = [2, 3, 3, 3, 3, 3, 3, 4][rng.random_range(0..8)];
    let tasks = (0..count).map(|place| {
        let period = rng.random_range(count + 1..=6 + 3 * place);
        let wcet = rng.random_range(1..=period.div_ceil(count));
        Timing {
            preempts: rng.random(),
            own_delay: rng.random_ratio(1, 8).then(|| rng.random_range(0..3)),
            priority: Some(rng.random_range(1..=3) + place as u32),
            ..Timing::new(period, wcet, rng.random_range(wcet.midpoint(period)..=period + 2))
        }
    });
    TaskSet { tasks: tasks.collect(), alpha: [0, 1, 1, 2][rng.random_range(0..4)], scale: Scale::default() }
}

fn compare(seed: u64, sets: usize, rule_for: impl Fn(&TaskSet, &mut Xoshiro256PlusPlus) -> Rule) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut safe, mut missing) = (0, 0);
    for _ in 0..sets {
        let set = tiny_set(&mut rng);
        let rule = rule_for(&set, &mut rng);
        let unpruned = explore(&set, &rule, &mut Budget::new(200_000));
        if unpruned == Exploration::Undecided {
            continue;
        }
        let pruned = missing_pattern(&set, &rule, &mut Budget::full()).unwrap();
        assert_eq!(pruned.is_none(), unpruned == Exploration::NoMiss, "{rule:?} {set:?}");
        if let Some(releases) = &pruned {
            assert!(replay(&set, &rule, releases).first_miss().is_some(), "{rule:?} {set:?}");
        }
        *if pruned.is_some() { &mut missing } else { &mut safe } += 1;
    }
    assert!(safe > sets / 10 && missing > sets / 10, "{safe} safe, {missing} missing");
}

fn compare_under(scheduler: Scheduler, sets: usize) {
    let seed = scheduler.priorities as u64 * 10 + scheduler.policy as u64;
    compare(seed, sets, |set, _| rule(set, scheduler, &mut Budget::full()).unwrap());
}

#[test]
fn pruning_changes_no_answer_under_the_tables_x() {
    compare_under(Scheduler::edf(Policy::Own), 1000);
}

#[test]
fn pruning_changes_no_answer_under_the_other_edf_policies() {
    Scheduler::under(Priorities::Edf).skip(1).for_each(|scheduler| compare_under(scheduler, 200));
}

#[test]
fn pruning_changes_no_answer_under_fixed_priorities() {
    Scheduler::all().filter(|it| it.priorities != Priorities::Edf).for_each(|it| compare_under(it, 120));
}

/// A policy's own chunks either pass its test or leave a job whole, so these are drawn at random.
#[test]
fn pruning_changes_no_answer_with_any_chunks() {
    compare(7, 1000, |set, rng| {
        let tasks = 0..set.tasks.len();
        let lengths: Vec<_> = tasks.clone().map(|task| set.delay(task) + rng.random_range(1..=2)).collect();
        let counts = tasks.map(|task| if lengths[task] < set.tasks[task].wcet { 2 } else { 1 }).collect();
        let x = if rng.random() { set.x() } else { vec![false; set.tasks.len()] };
        let chunking = Some(Chunking { counts, lengths, unfit: None });
        Rule { order: Order::Deadline, control: Control { x, chunking } }
    });
}

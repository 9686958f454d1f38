//! Task sets for tests.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{PlannedJob, Scale, TaskSet, Ticks, Timing, default_name};

pub const EXAMPLE_1: &[(Ticks, Ticks, Ticks)] = &[(10, 3, 5), (10, 5, 10)];
pub const EXAMPLE_2: &[(Ticks, Ticks, Ticks)] = &[(7, 1, 2), (6, 1, 4), (7, 2, 6)];
pub const EXAMPLE_3: &[(Ticks, Ticks, Ticks)] = &[(10, 1, 3), (3, 1, 3), (5, 2, 5)];
pub const ONLY_LP: &[(Ticks, Ticks, Ticks)] = &[(8, 1, 8), (15, 3, 11), (30, 10, 23)];
pub const OPTIMISTIC: &[(Ticks, Ticks, Ticks)] = &[(8, 1, 4), (12, 3, 6), (10, 3, 9)];

/// X from text such as "110".
pub fn bits(x: &str) -> Vec<bool> {
    x.chars().map(|bit| bit == '1').collect()
}

/// Tasks (T, C, D). Those past the end of `x` preempt.
pub fn set(tuples: &[(Ticks, Ticks, Ticks)], alpha: Ticks, x: &str) -> TaskSet {
    TaskSet::from_tuples(alpha, tuples).with_x(&bits(x))
}

/// Such as "τ3 at 0, τ1 at 0.5".
pub fn in_words(releases: impl IntoIterator<Item = PlannedJob>) -> String {
    let words = releases.into_iter().map(|release| {
        format!("{} at {}{}", default_name(release.task), release.time, "+".repeat(release.rank as usize))
    });
    words.collect::<Vec<_>>().join(", ")
}

pub fn every_x(tasks: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1u32 << tasks).map(move |mask| (0..tasks).map(|task| mask >> task & 1 == 1).collect())
}

/// Small sets near the edge of passing, with D on both sides of T and some delays of their own.
pub fn small_sets(seed: u64, count: usize) -> impl Iterator<Item = TaskSet> {
    const PERIODS: [Ticks; 10] = [3, 4, 5, 6, 8, 10, 12, 15, 20, 24];
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count).map(move |_| {
        let n = rng.random_range(1..=4);
        let tasks = (0..n).map(|_| {
            let period = PERIODS[rng.random_range(0..PERIODS.len())];
            let wcet = rng.random_range(1..=(period / n).max(1));
            let deadline = rng.random_range((wcet - 1).max(1)..=period + period / 3);
            Timing {
                offset: rng.random_range(0..period),
                preempts: rng.random(),
                own_delay: rng.random_ratio(1, 8).then(|| rng.random_range(0..3)),
                priority: Some((period + wcet) as u32 % 4 + 1),
                ..Timing::new(period, wcet, deadline)
            }
        });
        TaskSet::of(tasks.collect(), rng.random_range(0..3), Scale::default())
    })
}

/// Three tasks with deadlines far apart and a delay: sets on which the policies differ.
pub fn tight_sets(seed: u64, count: usize) -> impl Iterator<Item = TaskSet> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count).map(move |_| {
        let tasks = [(5, 2), (8, 3), (16, 6)].map(|(shortest, most_work): (Ticks, Ticks)| {
            let period = rng.random_range(shortest..=shortest * 3 / 2);
            let wcet = rng.random_range(1..=most_work);
            Timing {
                preempts: rng.random(),
                priority: Some(shortest as u32),
                ..Timing::new(period, wcet, rng.random_range(period / 2 + 1..=period))
            }
        });
        TaskSet::of(tasks.into(), 1, Scale::default())
    })
}

/// Short periods that all but fill the processor, beside far deadlines: walks long enough to skip ahead.
pub fn lopsided_sets(seed: u64, count: usize) -> impl Iterator<Item = TaskSet> {
    const FILLERS: [&[(Ticks, Ticks)]; 4] =
        [&[(2, 1), (2, 1)], &[(2, 1), (3, 1), (6, 1)], &[(2, 1), (3, 1), (7, 1)], &[(3, 2), (10, 3)]];
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count).map(move |_| {
        let filler = FILLERS[rng.random_range(0..FILLERS.len())];
        let mut tuples: Vec<_> = filler
            .iter()
            .map(|&(period, wcet)| (period, wcet, rng.random_range(period - 1..=period + 3)))
            .collect();
        for _ in 0..rng.random_range(1..=2) {
            let wcet = if rng.random() { rng.random_range(1..=4) } else { rng.random_range(5..=90) };
            tuples.push((420, wcet, rng.random_range(100..=420)));
        }
        let x: Vec<bool> = tuples.iter().map(|_| rng.random_ratio(3, 4)).collect();
        TaskSet::from_tuples(0, &tuples).with_x(&x)
    })
}

/// Dozens of light tasks with a utilization near 1, so that their demand has many peaks of nearly one height.
pub fn crowded_sets(seed: u64, count: usize) -> impl Iterator<Item = TaskSet> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count).map(move |_| {
        let n = rng.random_range(10..=40);
        let tasks = (0..n).map(|_| {
            let period = rng.random_range(n..=20 * n);
            let wcet = rng.random_range(1..=2 * period / n);
            let deadline = rng.random_range(period / 2..=period + period / 3);
            Timing {
                preempts: rng.random_ratio(7, 8),
                priority: Some(period as u32),
                ..Timing::new(period, wcet, deadline)
            }
        });
        TaskSet::of(tasks.collect(), rng.random_range(0..2), Scale::default())
    })
}

//! How often `explore` decides whether a job can miss, and how soon. See docs/performance.md.

use std::time::{Duration, Instant};

use cpedf::{Document, Explored, Policy, Priorities, Task, Verdict};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Random sets that are feasible with no delay, and fail the safe test of their policy.
#[derive(Clone, Copy)]
struct Family {
    name: &'static str,
    sets: usize,
    tasks: (u32, u32),
    periods: (u64, u64),
    alphas: (u64, u64),
    priorities: Priorities,
    policy: Policy,
}

const CLASSROOM: Family = Family {
    name: "classroom",
    sets: 300,
    tasks: (4, 6),
    periods: (10, 60),
    alphas: (1, 2),
    priorities: Priorities::Edf,
    policy: Policy::Own,
};

const LARGE: Family = Family {
    name: "25 tasks",
    sets: 60,
    tasks: (25, 25),
    periods: (100, 1_000),
    alphas: (1, 4),
    ..CLASSROOM
};

const FAMILIES: [Family; 9] = [
    CLASSROOM,
    Family { name: "fp-EDF", sets: 100, policy: Policy::Fp, ..CLASSROOM },
    Family { name: "lp-EDF", sets: 100, policy: Policy::Limited, ..CLASSROOM },
    Family { name: "DM", sets: 100, priorities: Priorities::Dm, ..CLASSROOM },
    Family { name: "combined", sets: 100, policy: Policy::Combined, ..CLASSROOM },
    Family { name: "10 tasks", sets: 100, tasks: (10, 10), periods: (20, 200), ..CLASSROOM },
    LARGE,
    Family { name: "25 tasks, fp-EDF", sets: 30, policy: Policy::Fp, ..LARGE },
    Family {
        name: "microseconds",
        sets: 300,
        periods: (10_000, 60_000),
        alphas: (1_000, 2_000),
        ..CLASSROOM
    },
];

impl Family {
    /// UUniFast load uniform in 0.5 to 0.95, D uniform in the upper half of [C, T], X by the toss of a coin.
    fn draw(&self, rng: &mut impl Rng) -> Document {
        let count = rng.random_range(self.tasks.0..=self.tasks.1);
        let mut left = rng.random_range(0.5..0.95);
        let tasks = (0..count).rev().map(|later| {
            let kept = if later == 0 { 0.0 } else { rng.random::<f64>().powf(1.0 / f64::from(later)) };
            let period = rng.random_range(self.periods.0..=self.periods.1);
            let wcet = ((left * (1.0 - kept) * period as f64).round() as u64).max(1);
            left *= kept;
            let deadline = rng.random_range((wcet + period).div_ceil(2)..=period);
            let mut task = Task::new("", period.into(), wcet.into(), deadline.into());
            task.preempts = rng.random();
            task
        });
        let mut document = Document::new(0.into(), tasks.collect());
        document.alpha = rng.random_range(self.alphas.0..=self.alphas.1).into();
        document.priorities = self.priorities;
        document.policy = self.policy;
        document
    }

    fn measure(&self) {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let documents = std::iter::repeat_with(|| self.draw(&mut rng)).filter(is_in_question).take(self.sets);
        let runs: Vec<_> = documents.map(|document| Run::of(&document)).collect();
        let heap = runs.iter().map(|run| run.heap_bytes).max().unwrap_or(0);
        println!("{}: peak heap {} MB", self.name, heap / 1_000_000);
        for result in [Explored::Miss, Explored::NoMiss, Explored::Undecided] {
            let mut times: Vec<_> =
                runs.iter().filter(|run| run.result == result).map(|run| run.time).collect();
            times.sort();
            if let Some(longest) = times.last() {
                let median = times[times.len() / 2];
                println!(
                    "  {result:?}: {} of {}, median {median:.1?}, longest {longest:.1?}",
                    times.len(),
                    self.sets
                );
            }
        }
    }
}

struct Run {
    result: Explored,
    time: Duration,
    heap_bytes: u64,
}

impl Run {
    fn of(document: &Document) -> Self {
        let mut result = Explored::Undecided;
        let start = Instant::now();
        let memory =
            allocation_counter::measure(|| result = cpedf::explore(document).expect("a valid set").result);
        Self { result, time: start.elapsed(), heap_bytes: memory.bytes_max }
    }
}

fn is_in_question(document: &Document) -> bool {
    let verdict = |document: &Document| cpedf::check(document).expect("a valid set").guarded;
    let mut ideal = document.clone();
    ideal.alpha = 0.into();
    ideal.priorities = Priorities::Edf;
    ideal.policy = Policy::Fp;
    verdict(&ideal) == Verdict::Passes && verdict(document) == Verdict::Fails
}

/// An argument picks the families whose names hold it.
fn main() {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    FAMILIES.iter().filter(|family| family.name.contains(&wanted)).for_each(Family::measure);
}

//! The native figures of docs/performance.md.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cpedf::{Deadlines, Document, Experiment, Periods, Policy, Priorities, Task, TaskSet, Verdict};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use response_time_analysis::arrival::Sporadic;
use response_time_analysis::demand::RBF;
use response_time_analysis::fixed_priority::fully_preemptive::dedicated_uniproc_rta;
use response_time_analysis::wcet::Scalar;

type Tuples = Vec<(u64, u64, u64)>;

/// UUniFast load 0.95, periods log-uniform in 10^5 to 10^8, D uniform in the upper half of [C, T].
fn large_set(tasks: usize, rng: &mut impl Rng) -> Tuples {
    let mut left = 0.95;
    let task = |later: usize| {
        let share =
            if later == 0 { left } else { left * (1.0 - rng.random::<f64>().powf(1.0 / later as f64)) };
        left -= share;
        let period = 10f64.powf(rng.random_range(5.0..8.0)) as u64;
        let wcet = ((share * period as f64) as u64).max(1);
        (period, wcet, rng.random_range(wcet.midpoint(period)..=period))
    };
    (0..tasks).rev().map(task).collect()
}

fn document(tuples: &Tuples) -> Document {
    Document::new(
        0.into(),
        tuples.iter().map(|&(t, c, d)| Task::new("", t.into(), c.into(), d.into())).collect(),
    )
}

fn with_x(tuples: &Tuples, mut preempts: impl FnMut(u64) -> bool) -> TaskSet {
    let mut document = document(tuples);
    document.tasks.iter_mut().zip(tuples).for_each(|(task, tuple)| task.preempts = preempts(tuple.2));
    TaskSet::new(&document).expect("a valid set")
}

/// The mean time of `work`, repeated for half a second.
fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    let mut runs = 0;
    while start.elapsed() < Duration::from_millis(500) {
        black_box(work());
        runs += 1;
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

fn peak_heap<T>(work: impl FnOnce() -> T) -> u64 {
    allocation_counter::measure(|| drop(black_box(work()))).bytes_max
}

fn report(what: &str, sets: &[TaskSet]) -> f64 {
    let count = |wanted| sets.iter().filter(|set| cpedf::theorem1(set) == wanted).count();
    let each = seconds(|| count(Verdict::Passes)) / sets.len() as f64;
    let passing = count(Verdict::Passes);
    let undecided = count(Verdict::Undecided);
    println!("{what}: {:.1} µs a set ({passing} of {} pass, {undecided} undecided)", each * 1e6, sets.len());
    each
}

fn theorem1(tasks: usize, rng: &mut impl Rng) {
    let tuples: Vec<_> = (0..100).map(|_| large_set(tasks, rng)).collect();
    let all: Vec<_> = tuples.iter().map(|set| with_x(set, |_| true)).collect();
    report(&format!("Theorem 1, {tasks} tasks, all X = 1"), &all);
    let tossed: Vec<_> = tuples.iter().map(|set| with_x(set, |_| rng.random())).collect();
    report(&format!("Theorem 1, {tasks} tasks, X at random"), &tossed);
    let sensible: Vec<_> = tuples.iter().map(|set| with_x(set, |deadline| deadline < 10_000_000)).collect();
    report(&format!("Theorem 1, {tasks} tasks, X = 1 where D < 10^7"), &sensible);
    println!("  peak heap for one set: {} bytes", peak_heap(|| cpedf::theorem1(&all[0])));
}

/// On equal work: every task's response-time bound under preemptive DM.
fn against_crate(tasks: usize, rng: &mut impl Rng) {
    let mut sets: Vec<_> = (0..20).map(|_| large_set(tasks, rng)).collect();
    sets.iter_mut().for_each(|set| set.sort_by_key(|task| task.2));
    let theirs = |set: &Tuples| -> Vec<_> {
        let curve = |&(t, c, _): &(u64, u64, u64)| {
            RBF::new(Sporadic::new_zero_jitter(t.into()), Scalar::new(c.into()))
        };
        let curves: Vec<_> = set.iter().map(curve).collect();
        let bound = |task| dedicated_uniproc_rta(&curves[task], &curves[..task], (1 << 40).into()).ok();
        (0..tasks).map(|task| bound(task).map(|ticks| u64::from(ticks).into())).collect()
    };
    let ours = |set: &Tuples| {
        let mut set = document(set);
        set.priorities = Priorities::Dm;
        cpedf::check(&set).expect("a valid set").bounds.unwrap_or_default()
    };
    assert!(sets.iter().all(|set| ours(set) == theirs(set)));
    let each = |total: f64| total * 1e6 / sets.len() as f64;
    let ours = each(seconds(|| sets.iter().map(ours).collect::<Vec<_>>()));
    let theirs = each(seconds(|| sets.iter().map(theirs).collect::<Vec<_>>()));
    println!("Bounds under DM, {tasks} tasks: {ours:.1} µs a set; response-time-analysis {theirs:.1} µs");
}

/// The slowest of several sets, since the cost of a set depends on its busy periods.
fn fixed_priorities(tasks: usize, rng: &mut impl Rng) {
    let sets: Vec<_> = (0..5).map(|_| document(&large_set(tasks, rng))).collect();
    for policy in [Policy::Fp, Policy::Np] {
        let check = |set: &Document| {
            let mut set = set.clone();
            (set.priorities, set.policy) = (Priorities::Dm, policy);
            let bounds = cpedf::check(&set).expect("a valid set").bounds;
            assert!(bounds.is_some_and(|bounds| !bounds.contains(&None)));
            seconds(|| cpedf::check(&set))
        };
        let slowest = sets.iter().map(check).fold(0.0, f64::max);
        println!("Response times under DM, {tasks} tasks, {policy:?}: at most {:.1} ms a set", slowest * 1e3);
    }
}

fn dispatcher(tuples: &Tuples, wanted_jobs: u32) {
    let until = f64::from(wanted_jobs) / tuples.iter().map(|task| 1.0 / task.0 as f64).sum::<f64>();
    let document = document(tuples);
    let jobs =
        || cpedf::simulate(&document, (until as u64).into(), None).expect("within the limit").jobs.len();
    println!(
        "Dispatcher, {} tasks, {wanted_jobs} jobs: {:.1} million jobs a second, {} bytes a job",
        tuples.len(),
        jobs() as f64 / seconds(jobs) / 1e6,
        peak_heap(jobs) / jobs() as u64
    );
}

fn main() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    [10, 100, 1000].into_iter().for_each(|tasks| theorem1(tasks, &mut rng));
    let far = vec![(10, 4, 9), (14, 7, 14), (1_000_000_000, 50_000_000, 900_000_000)];
    report(
        "Theorem 1, a deadline 10^8 times the shortest period",
        &[with_x(&far, |deadline| deadline < 100)],
    );
    for tasks in [10, 100, 1000] {
        let tuples = large_set(tasks, &mut rng);
        [20_000, 200_000].into_iter().for_each(|jobs| dispatcher(&tuples, jobs));
    }
    fixed_priorities(1000, &mut rng);
    [10, 100].into_iter().for_each(|tasks| against_crate(tasks, &mut rng));
    let panel = Experiment::new(Deadlines::Constrained, Periods::Uniform, 10_000, 1);
    println!("Figure 1(a), 100,000 sets, one thread: {:.2} s", seconds(|| cpedf::experiment(panel)));
}

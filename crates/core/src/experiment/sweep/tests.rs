use serde_json::{Value, json};

use super::*;
use crate::analysis::{Demand, TestResult, Verdict};
use crate::experiment::Study;
use crate::model::{Error, TaskSet, Timing};

/// The settings of a small sweep, with some of them replaced.
fn settings(changes: Value) -> Result<Sweep, serde_json::Error> {
    let mut all =
        json!({ "tasks": 5, "utilizations": [0.6], "periods": [10, 100], "sets": 50, "policies": [{}] });
    all.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    serde_json::from_value(all)
}

fn rows(changes: Value) -> Vec<SweepRow> {
    crate::api::sweep(&settings(changes).unwrap()).unwrap().rows
}

/// The first 400 sets of the first point.
fn sets(changes: Value) -> Vec<TaskSet> {
    let point = settings(changes).unwrap().points().unwrap()[0];
    (0..400).map(|index| point.set(index)).collect()
}

fn counted(sweep: Sweep, backwards: bool) -> Result<Counts, Error> {
    let mut counts = Counts::new(sweep)?;
    let mut batches = counts.batches();
    if backwards {
        batches.reverse();
    }
    for batch in batches {
        counts.add(&batch, batch.run()?);
    }
    Ok(counts)
}

fn every_policy() -> Value {
    json!(Plan::choices().collect::<Vec<_>>())
}

#[test]
fn a_sweep_counts_what_check_says_of_its_sets() {
    let changes = json!({
        "utilizations": [0.5, 0.7, 1], "alpha": 1.25, "deadlines": "constrained", "sets": 200, "policies": every_policy()
    });
    let counts = counted(settings(changes).unwrap(), false).unwrap();
    let mut cautions = 0;
    for (row, result) in counts.rows.iter().zip(counts.result().rows) {
        for (curve, &scheduler) in counts.schedulers.iter().enumerate() {
            let check = |index| {
                let set = SweepSet { point: row.point, index, scheduler };
                crate::api::check(&set.document()).unwrap()
            };
            let checks: Vec<_> = (0..200).map(check).collect();
            let passes = checks.iter().filter(|check| check.verdict == Verdict::Passes).count() as u32;
            let guarded = checks.iter().filter(|check| check.guarded == Verdict::Passes).count() as u32;
            assert_eq!(result.passes[curve], passes, "{scheduler:?}");
            assert_eq!(result.guarded[curve], guarded, "{scheduler:?}");
            let first_failure = checks.iter().position(|check| check.verdict == Verdict::Fails);
            assert_eq!(row.outcomes[curve].first(TestResult::Fails), first_failure.map(|index| index as u32));
            cautions += passes - guarded;
        }
    }
    assert!(cautions > 0);
}

#[test]
fn the_textbook_bounds_show() {
    let policies = json!([{}, { "priorities": "rm" }, { "priorities": "dm", "policy": "fp" }]);
    let points =
        rows(json!({ "tasks": 10, "utilizations": [0.71, 0.9, 1], "sets": 200, "policies": policies }));
    // Liu and Layland: EDF passes up to U = 1, and RM with 10 tasks up to 0.717.
    assert_eq!(points[0].passes, [200, 200, 200]);
    assert_eq!(points[1].passes[0], 200);
    assert!((1..200).contains(&points[1].passes[1]));
    assert_eq!(points[1].passes[1], points[1].passes[2]);
    assert_eq!(points[2].passes, [200, 0, 0]);
    assert_eq!(points[2].undecided, [0, 0, 0]);
}

#[test]
fn sets_keep_to_their_utilization_and_periods() {
    for (tasks, utilization, shortest, longest) in
        [(1, 0.37, 1., 3.), (10, 0.05, 1., 10.), (10, 1., 10., 1000.), (100, 0.5, 0.5, 2.), (3, 0.9, 1., 1e9)]
    {
        let changes = json!({
            "tasks": tasks, "utilizations": utilization, "periods": [shortest, longest], "deadlines": "constrained"
        });
        for set in sets(changes) {
            let lost = 1.0 - Demand::published(&set).utilization_with_delays() / utilization;
            assert_eq!(set.tasks.len(), tasks);
            assert!((-1e-12..=1.0001e-4).contains(&lost), "{lost} {set:?}");
            for task in &set.tasks {
                assert!((shortest..=longest).contains(&set.scale.decimal(task.period).to_f64()));
                assert!(0 < task.wcet && task.wcet <= task.deadline && task.deadline <= task.period);
            }
        }
    }
}

#[test]
fn shares_are_uniform_and_periods_log_uniform() {
    let mut heavy_tasks = 0;
    let mut short_periods = 0;
    for set in sets(json!({ "periods": [1000, 100_000] })) {
        for &Timing { period, wcet, .. } in &set.tasks {
            heavy_tasks += u32::from(wcet as f64 / period as f64 > 0.15);
            short_periods += u32::from(period / set.scale.ticks_per_unit() < 10_000);
        }
    }
    let fraction = |tasks: u32| f64::from(tasks) / 2000.0;
    // One of n uniform shares exceeds a quarter of the whole with probability 0.75^(n − 1).
    assert!((fraction(heavy_tasks) - 0.75f64.powi(4)).abs() < 0.03);
    assert!((fraction(short_periods) - 0.5).abs() < 0.03);
}

#[test]
fn a_point_keeps_its_sets_whatever_else_the_sweep_holds() {
    let np = json!({ "policy": "np" });
    let alone = rows(json!({ "utilizations": 0.3, "sets": 600, "policies": [np] }));
    let among = rows(json!({
        "tasks": [9, 5], "utilizations": [0.1 + 0.2], "alpha": [0, "0.000001"], "sets": 600, "policies": [{}, np]
    }));
    // Rows 2 and 3 have 5 tasks. They differ only in α, which np-EDF never pays.
    let np_passes = alone[0].passes[0];
    assert_eq!(among[2].passes[1], np_passes);
    assert_eq!(among[3].passes[1], np_passes);
    assert!((1..600).contains(&np_passes));
    assert_ne!(sets(json!({ "seed": 2 })), sets(json!({})));
}

#[test]
fn the_order_of_batches_changes_nothing() {
    let sweep = settings(json!({ "tasks": [3, 20], "sets": 300, "policies": [{ "policy": "np" }] })).unwrap();
    let counts = counted(sweep.clone(), false).unwrap();
    assert!(counts.batches().len() > counts.rows.len());
    assert_eq!(counts.progress().sets_done, 600);
    assert_eq!(counts.progress().sets_wanted, 600);
    assert_eq!(counts, counted(sweep, true).unwrap());
}

#[test]
fn the_largest_times_do_not_overflow() {
    for (periods, alpha) in [([1e9, 1e9], 1e-6), ([0.001, 1e9], 1e9), ([999_999_999.999_999, 1e9], 0.5)] {
        let changes = json!({
            "tasks": 3, "periods": periods, "alpha": alpha, "utilizations": [0.5, 0.99], "sets": 2, "policies": every_policy()
        });
        assert_eq!(rows(changes).len(), 2);
    }
}

#[test]
fn bad_settings_are_named() {
    for (changes, named) in [
        (json!({ "tasks": 0 }), "number of tasks"),
        (json!({ "tasks": 4_000_000_000u32 }), "number of tasks"),
        (json!({ "utilizations": [] }), "“utilizations” is empty"),
        (json!({ "utilizations": [0.5, 1.01] }), "at most 1"),
        (json!({ "utilizations": -1 }), "above 0"),
        (json!({ "utilizations": vec![0.5; 1001] }), "1000 points"),
        (json!({ "periods": [0, 5] }), "Periods must"),
        (json!({ "periods": [1, 1e10] }), "Periods must"),
        (json!({ "periods": [9, 5] }), "wrong way round"),
        (json!({ "periods": [0.0001, 5] }), "longer periods"),
        (json!({ "alpha": 1e10 }), "alpha"),
        (json!({ "sets": 0 }), "sets at each point"),
        (json!({ "sets": 100_000, "tasks": 2000 }), "10^8 tasks"),
        (json!({ "policies": [] }), "policies"),
        (json!({ "policies": [{ "priorities": "given" }] }), "cannot be “given”"),
        (json!({ "policies": [{ "priorities": "rm", "policy": "limited" }] }), "cannot go with"),
    ] {
        let error = Counts::new(settings(changes).unwrap()).unwrap_err().to_string();
        assert!(error.contains(named), "{error}");
    }
}

#[test]
fn a_plan_runs_one_quantity_over_its_range() {
    let lengths = [Against::Utilization, Against::Alpha, Against::Tasks].map(|against| {
        let sweep = Plan::usual(against).sweep().unwrap();
        [sweep.utilizations.len(), sweep.alpha.len(), sweep.tasks.len()]
    });
    assert_eq!(lengths, [[20, 1, 1], [1, 21, 1], [1, 1, 19]]);
}

#[test]
fn a_bad_number_of_a_plan_is_named() {
    for (setting, text, named) in [
        (Setting::Step, "0", "greater than 0"),
        (Setting::Step, "0.5", "“Tasks” needs a whole number"),
        (Setting::To, "1", "“From” is above"),
        (Setting::To, "1e15", "200 points"),
        (Setting::Seed, "5e9", "“Seed” needs"),
    ] {
        let mut plan = Plan::usual(Against::Tasks);
        plan[setting] = setting.read(text).unwrap();
        assert!(plan.sweep().unwrap_err().to_string().contains(named), "{named}");
    }
}

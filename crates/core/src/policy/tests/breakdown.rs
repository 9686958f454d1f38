//! A demand breakdown adds up to what the tests say, and its run is one that the tasks allow.

use crate::analysis::{Bound, Point};
use crate::model::samples::{EXAMPLE_2, set, small_sets};
use crate::model::{Budget, Magnified, Policy, Priorities, Scheduler, TaskSet, Ticks, Ties};
use crate::policy::{DemandBreakdown, Report, report};
use crate::schedule::RealRun;

fn report_under(set: &TaskSet, scheduler: Scheduler) -> Report {
    report(set, scheduler, &mut Budget::full()).unwrap()
}

fn breakdown_at(set: &TaskSet, report: &Report, l: Ticks, b: Option<Ticks>) -> DemandBreakdown {
    let demand = &report.demand().unwrap().demand;
    let worst = demand.at(l, &mut Budget::full()).unwrap();
    DemandBreakdown::of_window(set, report, demand, &Point { worst_b: b.unwrap_or(worst.worst_b), ..worst })
}

/// Each slice as its task, an α if it is a delay, and its end to the nearest whole time.
fn story(run: &RealRun) -> String {
    let slices = run.schedule.slices().map(|slice| {
        let task = run.schedule.job(slice.job).task + 1;
        let kind = if slice.is_delay { "α" } else { "" };
        format!("τ{task}{kind} to {:.0}", run.in_window(slice.end))
    });
    slices.collect::<Vec<_>>().join(", ")
}

#[test]
fn example_2_with_one_preempting_task_overflows_and_misses_at_4() {
    let set = set(EXAMPLE_2, 1, "100");
    let report = report_under(&set, Scheduler::default());
    let breakdown = breakdown_at(&set, &report, 4, None);
    assert_eq!(
        (breakdown.blocker, breakdown.blocking, breakdown.delays(), breakdown.total()),
        (Some(2), 2, 1, 5)
    );
    let run = breakdown.real_run(&set, report.rule()).unwrap();
    assert_eq!(story(&run), "τ3 to 2, τ1α to 3, τ1 to 4, τ2 to 5, τ3 to 5");
    assert_eq!(run.first_miss().unwrap().task, 1);
}

#[test]
fn a_longer_b_can_push_a_job_out_of_the_interval() {
    let set = set(&[(10, 2, 4), (12, 2, 7), (20, 5, 20)], 1, "100");
    let report = report_under(&set, Scheduler::default());
    let totals: Vec<_> = (0..=5).map(|b| breakdown_at(&set, &report, 7, Some(b)).total()).collect();
    assert_eq!(totals, [5, 6, 7, 8, 6, 7]);
    let run = breakdown_at(&set, &report, 7, Some(4)).real_run(&set, report.rule()).unwrap();
    assert_eq!(story(&run), "τ3 to 4, τ2 to 6");
}

#[test]
fn a_run_pays_less_than_is_charged_to_a_task_that_never_preempts() {
    let set = set(&[(10, 3, 5), (10, 5, 10)], 2, "11");
    let report = report_under(&set, Scheduler::default());
    let breakdown = breakdown_at(&set, &report, 10, None);
    let run = breakdown.real_run(&set, report.rule()).unwrap();
    assert!(breakdown.overflows() && run.first_miss().is_none());
    assert!(u128::from(run.delays_paid()) < breakdown.delays());
}

fn assert_runs_the_charged_jobs(set: &TaskSet, report: &Report, breakdown: &DemandBreakdown) {
    let run = breakdown.real_run(set, report.rule()).unwrap();
    let fine = Magnified::new(set, report.rule());
    for (task, timing) in fine.set.tasks.iter().enumerate() {
        let jobs: Vec<_> = run.schedule.jobs().filter(|job| job.task == task).collect();
        assert!(
            jobs.array_windows().all(|[one, next]| next.release - one.release >= timing.period),
            "{set:?}"
        );
        let charged =
            breakdown.charges.iter().find(|charge| charge.task == task).map_or(0, |charge| charge.jobs);
        assert_eq!(jobs.iter().filter(|job| run.is_charged(job)).count() as u64, charged, "{set:?}");
    }
}

#[test]
fn an_interval_adds_up_to_the_demand_and_runs_the_jobs_that_it_charges() {
    for set in small_sets(21, 150) {
        for policy in [Policy::Own, Policy::Limited, Policy::Combined] {
            let report = report_under(&set, Scheduler::edf(policy));
            for l in 0..30 {
                let breakdown = breakdown_at(&set, &report, l, None);
                let point = report.demand().unwrap().demand.at(l, &mut Budget::full()).unwrap();
                assert_eq!(breakdown.total(), point.lhs, "{set:?} at {l}");
                assert_runs_the_charged_jobs(&set, &report, &breakdown);
            }
        }
    }
}

#[test]
fn a_critical_instant_adds_up_to_the_bound_and_its_run_is_legal() {
    let mut checked = 0;
    for set in small_sets(22, 400) {
        let report = report_under(&set, Scheduler { priorities: Priorities::Dm, policy: Policy::Own });
        let responses = report.responses().unwrap();
        for (place, level) in responses.levels.iter().enumerate() {
            let Bound::At { response, job } = responses.bounds[place] else { continue };
            let breakdown = DemandBreakdown::of_critical_instant(&set, &report, responses, place).unwrap();
            assert_eq!(breakdown.total(), (job * level.period + response).into(), "{set:?}");
            assert_eq!(breakdown.overflows(), response > level.deadline);
            assert_runs_the_charged_jobs(&set, &report, &breakdown);
            checked += 1;
        }
    }
    assert!(checked > 400, "{checked}");
}

#[test]
fn a_task_that_preempts_waits_for_the_end_of_the_blocking_if_that_makes_a_miss() {
    let set = set(&[(10, 1, 4), (12, 1, 6), (40, 3, 35)], 2, "100");
    let report = report_under(&set, Scheduler { priorities: Priorities::Rm, policy: Policy::Own });
    let breakdown =
        DemandBreakdown::of_critical_instant(&set, &report, report.responses().unwrap(), 1).unwrap();
    let run = breakdown.real_run(&set, report.rule()).unwrap();
    assert!(run.is_held_back);
    let releases: Vec<_> = breakdown.charges_in(&run).iter().map(|charge| charge.first_release).collect();
    assert_eq!(releases, [3, 0]);
    assert_eq!(story(&run), "τ3 to 3, τ1α to 5, τ1 to 6, τ2 to 7, τ3 to 7");
}

#[test]
fn a_task_comes_after_its_equals_wherever_it_stands_in_the_table() {
    let mut set = set(&[(10, 3, 5), (10, 4, 8)], 0, "11");
    set.tasks.iter_mut().for_each(|task| task.priority = Some(1));
    set.ties = Ties::Arrival;
    let report = report_under(&set, Scheduler { priorities: Priorities::Given, policy: Policy::Own });
    let run_for = |place: usize| {
        let breakdown =
            DemandBreakdown::of_critical_instant(&set, &report, report.responses().unwrap(), place);
        breakdown.unwrap().real_run(&set, report.rule()).unwrap()
    };
    assert_eq!(story(&run_for(0)), "τ2 to 4, τ1 to 7");
    assert_eq!(run_for(0).first_miss().unwrap().task, 0);
    assert_eq!(story(&run_for(1)), "τ1 to 3, τ2 to 7");
}

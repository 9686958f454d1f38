//! The crate as another crate sees it. What compiles and passes here has to keep doing so.

use cpedf::{
    Decimal, Document, Experiment, Explored, Pattern, PlannedJob, Policy, Priorities, Release, Task, TaskSet,
    Ties, Verdict,
};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Example 2 in tenths, under np-EDF.
fn document() -> Document {
    let tasks = [["0.7", "0.1", "0.2"], ["0.6", "0.1", "0.4"], ["0.7", "0.2", "0.6"]].map(|[t, c, d]| {
        let mut task = Task::new("", number(t), number(c), number(d));
        task.preempts = false;
        task
    });
    Document::new(number("0.1"), tasks.into())
}

#[test]
fn results_are_in_the_documents_unit() {
    assert_eq!(cpedf::analyze(&document()).unwrap().first_failure, Some(number("0.2")));
    assert_eq!(cpedf::theorem1(&TaskSet::new(&document()).unwrap()), Verdict::Fails);
    assert_eq!(cpedf::curve(&document(), number("0.05"), number("0.25")).unwrap(), [0.into(), number("0.3")]);
    assert_eq!(cpedf::assign(&document()).unwrap().optimal.x, Some(vec![1, 1, 0]));
}

#[test]
fn a_found_miss_replays() {
    let found = cpedf::explore(&document()).unwrap();
    assert_eq!(found.result, Explored::Miss);
    assert_eq!(found.releases[1], Release { task: 0, time: number("0.01"), rank: 0 });
    let late = &cpedf::simulate(&document(), 1.into(), Some(&found.releases)).unwrap().jobs[1];
    assert_eq!((late.deadline, late.finish), (number("0.21"), Some(number("0.3"))));
}

#[test]
fn a_finer_end_does_not_change_sporadic_releases() {
    let mut document = document();
    document.pattern = Pattern::Sporadic { seed: 3 };
    let releases = |until| -> Vec<_> {
        cpedf::simulate(&document, number(until), None).unwrap().jobs.iter().map(|job| job.release).collect()
    };
    assert_eq!(releases("9"), releases("8.999"));
}

/// The browser tests hold the workers to the same file.
#[test]
fn a_seed_keeps_its_counts() {
    let fixture: serde_json::Value = serde_json::from_str(include_str!("fixtures/experiment.json")).unwrap();
    let settings: Experiment = serde_json::from_value(fixture["settings"].clone()).unwrap();
    assert_eq!(serde_json::to_value(cpedf::experiment(settings).unwrap()).unwrap(), fixture["result"]);
}

#[test]
fn check_goes_by_the_documents_priorities_and_policy() {
    let mut document = document();
    document.policy = Policy::Optimal;
    assert_eq!(cpedf::check(&document).unwrap().x, Some(vec![1, 1, 0]));
    (document.priorities, document.policy) = (Priorities::Dm, Policy::Np);
    let bounds = cpedf::check(&document).unwrap().bounds.unwrap();
    assert_eq!(bounds, ["0.3", "0.4", "0.4"].map(|bound| Some(number(bound))));
    assert!(bounds[0] > Some(document.tasks[0].deadline));
}

/// The browser tests hold the workers to this file too.
#[test]
fn a_sweeps_seed_keeps_its_counts() {
    let fixture: serde_json::Value = serde_json::from_str(include_str!("fixtures/sweep.json")).unwrap();
    let settings: cpedf::Sweep = serde_json::from_value(fixture["settings"].clone()).unwrap();
    assert_eq!(serde_json::to_value(cpedf::sweep(&settings).unwrap()).unwrap(), fixture["result"]);
}

fn from_tuples(tuples: &[(u64, u64)]) -> Document {
    let tasks = tuples.iter().map(|&(period, wcet)| Task::new("", period.into(), wcet.into(), period.into()));
    Document::new(0.into(), tasks.collect())
}

fn finish_of(document: &Document, task: usize, release: u64) -> Option<Decimal> {
    let jobs = cpedf::simulate(document, 30.into(), None).unwrap().jobs;
    jobs.iter().find(|job| job.task == task && job.release == release.into())?.finish
}

#[test]
fn an_equal_priority_does_not_preempt_if_ties_go_by_arrival() {
    let mut document = from_tuples(&[(50, 1), (50, 1), (100, 1), (20, 1), (10, 5), (100, 12)]);
    document.priorities = Priorities::Given;
    document.tasks.iter_mut().for_each(|task| task.priority = Some(1));
    assert_eq!(cpedf::check(&document).unwrap().verdict, Verdict::Passes);
    document.ties = Ties::Arrival;
    assert_eq!(finish_of(&document, 4, 10), Some(26.into()));
    assert_eq!(cpedf::check(&document).unwrap().verdict, Verdict::Fails);
    assert_eq!(cpedf::explore(&document).unwrap().result, Explored::Miss);
}

#[test]
fn a_shorter_job_can_cause_a_miss() {
    let mut document = from_tuples(&[(6, 2), (18, 5), (18, 1), (18, 5)]);
    document.policy = Policy::Np;
    assert_eq!(finish_of(&document, 0, 6), Some(9.into()));
    let mut jobs = vec![PlannedJob::new(0, 6.into())];
    jobs.extend((0..4).map(|task| PlannedJob::new(task, 0.into())));
    jobs[2].work = Some(number("2.5"));
    document.pattern = Pattern::custom(jobs);
    assert_eq!(finish_of(&document, 0, 6), Some(number("12.5")));
    document.tasks[1].wcet = 2.into();
    let refusal = cpedf::check(&document).unwrap_err().to_string();
    assert_eq!(
        refusal,
        "The work of the job of task 1 at 0 is 2.5, but must be above 0 and at most its C, 2."
    );
}

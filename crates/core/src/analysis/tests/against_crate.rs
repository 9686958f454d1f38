//! An independent check at α = 0, against the crate `response-time-analysis`.

use response_time_analysis::arrival::Sporadic;
use response_time_analysis::demand::RBF;
use response_time_analysis::edf::{fully_nonpreemptive, fully_preemptive};
use response_time_analysis::time::Duration;
use response_time_analysis::wcet::Scalar;

use super::passes;
use crate::model::samples::small_sets;
use crate::model::{TaskSet, Timing};

const BUSY_PERIOD_LIMIT: u64 = 1000;

fn sets_without_delays(seed: u64, preempts: bool) -> impl Iterator<Item = TaskSet> {
    small_sets(seed, 1000).map(move |set| set.with_uniform_x(preempts).without_delays())
}

fn arrivals(task: &Timing) -> Sporadic {
    Sporadic::new_zero_jitter(task.period.into())
}

/// Whether every response-time bound under fp-EDF is within its deadline.
fn crate_accepts_preemptive(tasks: &[Timing]) -> bool {
    let curves: Vec<_> =
        tasks.iter().map(|task| RBF::new(arrivals(task), Scalar::new(task.wcet.into()))).collect();
    let task =
        |i: usize| fully_preemptive::Task { rbf: &curves[i], deadline: Duration::from(tasks[i].deadline) };
    (0..tasks.len()).all(|i| {
        let others: Vec<_> = (0..tasks.len()).filter(|&j| j != i).map(task).collect();
        let bound = fully_preemptive::dedicated_uniproc_rta(&task(i), &others, BUSY_PERIOD_LIMIT.into());
        bound.is_ok_and(|bound| bound <= task(i).deadline)
    })
}

/// The same under np-EDF.
fn crate_accepts_non_preemptive(tasks: &[Timing]) -> bool {
    let curves: Vec<_> = tasks.iter().map(arrivals).collect();
    let task = |i: usize| fully_nonpreemptive::Task {
        wcet: Scalar::new(tasks[i].wcet.into()),
        arrivals: &curves[i],
        deadline: tasks[i].deadline.into(),
    };
    (0..tasks.len()).all(|i| {
        let others: Vec<_> = (0..tasks.len()).filter(|&j| j != i).map(task).collect();
        let bound = fully_nonpreemptive::dedicated_uniproc_rta(&task(i), &others, BUSY_PERIOD_LIMIT.into());
        bound.is_ok_and(|bound| bound <= task(i).deadline)
    })
}

#[test]
fn fp_edf_agrees() {
    for set in sets_without_delays(21, true) {
        assert_eq!(passes(&set), crate_accepts_preemptive(&set.tasks), "{set:?}");
    }
}

/// The crate blocks for C − 1, so it accepts some sets that Eq. (7) does not.
#[test]
fn np_edf_accepts_no_more_than_the_crate() {
    let accepted: Vec<_> = sets_without_delays(22, false).filter(passes).collect();
    let with_blocking = accepted.iter().filter(|set| set.tasks.len() > 1).count();
    assert!(with_blocking > 100, "{with_blocking}");
    for set in accepted {
        assert!(crate_accepts_non_preemptive(&set.tasks), "{set:?}");
    }
}

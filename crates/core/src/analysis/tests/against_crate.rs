//! An independent check at α = 0.

use response_time_analysis::arrival::Sporadic;
use response_time_analysis::demand::RBF;
use response_time_analysis::edf::{fully_nonpreemptive, fully_preemptive};
use response_time_analysis::time::Duration;
use response_time_analysis::wcet::Scalar;

use super::passes;
use crate::model::TaskSet;
use crate::model::samples::small_sets;

const BUSY_PERIOD_LIMIT: u64 = 1000;

fn tuple_sets(seed: u64) -> impl Iterator<Item = Vec<(u64, u64, u64)>> {
    small_sets(seed, 1000)
        .map(|set| set.tasks.iter().map(|task| (task.period, task.wcet, task.deadline)).collect())
}

/// Whether every response-time bound under fp-EDF is within its deadline. `limit` bounds the busy period.
fn accepts_preemptive(tasks: &[(u64, u64, u64)], limit: u64) -> bool {
    let curves: Vec<_> = tasks
        .iter()
        .map(|&(period, wcet, _)| {
            RBF::new(Sporadic::new_zero_jitter(period.into()), Scalar::new(wcet.into()))
        })
        .collect();
    let task = |i: usize| fully_preemptive::Task { rbf: &curves[i], deadline: Duration::from(tasks[i].2) };
    (0..tasks.len()).all(|i| {
        let others: Vec<_> = (0..tasks.len()).filter(|&j| j != i).map(task).collect();
        let bound = fully_preemptive::dedicated_uniproc_rta(&task(i), &others, limit.into());
        bound.is_ok_and(|bound| bound <= task(i).deadline)
    })
}

#[test]
fn fp_edf_agrees() {
    for tuples in tuple_sets(21) {
        let theirs = accepts_preemptive(&tuples, BUSY_PERIOD_LIMIT);
        assert_eq!(passes(&TaskSet::from_tuples(0, &tuples)), theirs, "{tuples:?}");
    }
}

/// The crate blocks for C − 1, so it accepts some sets that Eq. (7) does not.
#[test]
fn np_edf_accepts_no_more_than_the_crate() {
    let we_accept = |tuples: &Vec<_>| passes(&TaskSet::from_tuples(0, tuples).with_uniform_x(false));
    let accepted: Vec<_> = tuple_sets(22).filter(we_accept).collect();
    let with_blocking = accepted.iter().filter(|tuples| tuples.len() > 1).count();
    assert!(with_blocking > 100, "{with_blocking}");
    for tuples in accepted {
        let arrivals: Vec<_> = tuples.iter().map(|task| Sporadic::new_zero_jitter(task.0.into())).collect();
        let task = |i: usize| fully_nonpreemptive::Task {
            wcet: Scalar::new(tuples[i].1.into()),
            arrivals: &arrivals[i],
            deadline: tuples[i].2.into(),
        };
        for i in 0..tuples.len() {
            let others: Vec<_> = (0..tuples.len()).filter(|&j| j != i).map(task).collect();
            let bound =
                fully_nonpreemptive::dedicated_uniproc_rta(&task(i), &others, BUSY_PERIOD_LIMIT.into());
            assert!(bound.is_ok_and(|bound| bound <= task(i).deadline), "{tuples:?}");
        }
    }
}

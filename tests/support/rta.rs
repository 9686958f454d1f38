//! EDF as the `response-time-analysis` crate judges it. Tasks are (T, C, D).

use response_time_analysis::edf::fully_preemptive;
use response_time_analysis::{arrival::Sporadic, demand::RBF, time::Duration, wcet::Scalar};

/// Whether every response-time bound under fp-EDF is within its deadline. `limit` bounds the busy period.
pub fn accepts_preemptive(tasks: &[(u64, u64, u64)], limit: u64) -> bool {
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

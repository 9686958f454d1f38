//! Every curve's verdict on one set, at every α.

use super::Plotted;
use crate::analysis::Verdict::{self, Fails, Passes, Undecided};
use crate::analysis::{Demand, Judgement, heuristic};
use crate::model::{Budget, Policy, TaskSet, Ticks, work_limit};
use crate::policy::edf_verdict;

/// The horizontal axis of Figure 1. A place in this list is called a column.
pub const ALPHAS: [Ticks; 12] = [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024];

/// The verdicts on one set at one α, in the order of [`Plotted`].
pub(super) type Verdicts = [Verdict; Plotted::COUNT];

/// Leaves out each test whose verdict follows from another's.
pub(super) fn judge(set: &TaskSet) -> [Verdicts; ALPHAS.len()] {
    let mut set = set.clone();
    // np-EDF never pays α. If it passes, so does every policy that can choose never to preempt.
    let np = test(&set, Policy::Np);
    let fp_by_column = bisect(&mut set, Policy::Fp);
    let limited_by_column =
        if np == Passes { [Passes; ALPHAS.len()] } else { bisect(&mut set, Policy::Limited) };

    // These two carry over from each α to the next.
    let mut optimal = Passes;
    let mut combined = Passes;
    std::array::from_fn(|column| {
        set.alpha = ALPHAS[column];
        let fp = fp_by_column[column];
        let limited = limited_by_column[column];
        let Judgement { verdict: heuristic, guarded } = if np == Passes {
            Judgement::safe(Passes)
        } else if optimal == Fails {
            // Algorithm 3 may pass again after it has failed at a smaller α, but not once Algorithm 2 has.
            Judgement::safe(Fails)
        } else {
            judge_heuristic(&set)
        };
        optimal = search_if_needed(&set, Policy::Optimal, optimal, &[fp, heuristic]);
        combined = search_if_needed(&set, Policy::Combined, combined, &[fp, guarded, limited]);
        [fp, np, heuristic, optimal, limited, combined, guarded]
    })
}

fn test(set: &TaskSet, policy: Policy) -> Verdict {
    edf_verdict(set, policy, &mut Budget::new(work_limit::EXPERIMENT_TEST))
}

/// A policy that searches passes wherever a test that it dominates does. Once it has failed, it fails at every larger α.
fn search_if_needed(
    set: &TaskSet,
    policy: Policy,
    at_smaller_alpha: Verdict,
    dominated: &[Verdict],
) -> Verdict {
    if dominated.contains(&Passes) {
        Passes
    } else if at_smaller_alpha == Fails {
        Fails
    } else {
        test(set, policy)
    }
}

/// The verdicts of a policy that passes up to some α, and fails from there on. Changes the α of `set`.
fn bisect(set: &mut TaskSet, policy: Policy) -> [Verdict; ALPHAS.len()] {
    let mut verdicts = [Passes; ALPHAS.len()];
    let mut open = 0..ALPHAS.len();
    while !open.is_empty() {
        let middle = open.start.midpoint(open.end);
        set.alpha = ALPHAS[middle];
        let verdict = test(set, policy);
        if verdict == Passes {
            open.start = middle + 1;
        } else {
            verdicts[middle..open.end].fill(verdict);
            open.end = middle;
        }
    }
    verdicts
}

/// Algorithm 3's X, under Theorem 1 and under the guarded test.
fn judge_heuristic(set: &TaskSet) -> Judgement {
    let mut budget = Budget::new(work_limit::EXPERIMENT_TEST);
    let Ok(x) = heuristic(set, &mut budget) else { return Judgement::safe(Undecided) };
    Demand::published(&set.with_x(&x)).judge(&mut budget)
}

//! Every curve's verdict on one set, at every α.

use crate::analysis::Verdict::{self, Fails, Passes};
use crate::analysis::{Demand, Judgement, heuristic};
use crate::model::{Budget, Policy, TaskSet, Ticks, allowance};
use crate::policy::edf_verdict;

pub const ALPHAS: [Ticks; 12] = [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024];

/// A curve of the figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plotted {
    Fp,
    Np,
    Heuristic,
    Optimal,
    Limited,
    Combined,
    /// Algorithm 3's X under the guarded test, where the paper takes Theorem 1.
    Guarded,
}

impl Plotted {
    pub const ALL: [Self; 7] =
        [Self::Fp, Self::Np, Self::Heuristic, Self::Optimal, Self::Limited, Self::Combined, Self::Guarded];
    pub const IN_PAPER: [Self; 5] = [Self::Fp, Self::Np, Self::Heuristic, Self::Optimal, Self::Limited];

    pub fn policy(self) -> Policy {
        match self {
            Self::Fp => Policy::Fp,
            Self::Np => Policy::Np,
            Self::Heuristic | Self::Guarded => Policy::Heuristic,
            Self::Optimal => Policy::Optimal,
            Self::Limited => Policy::Limited,
            Self::Combined => Policy::Combined,
        }
    }

    pub fn label(self) -> &'static str {
        if self == Self::Guarded { "Algorithm 3, guarded" } else { self.policy().label() }
    }
}

/// In the order of [`Plotted::ALL`].
pub(super) type Verdicts = [Verdict; Plotted::ALL.len()];

fn budget() -> Budget<'static> {
    Budget::new(allowance::EXPERIMENT_TEST)
}

/// Leaves out each test whose verdict follows from another's.
pub(super) fn judge(set: &TaskSet) -> [Verdicts; ALPHAS.len()] {
    let mut set = set.clone();
    let np = edf_verdict(&set, Policy::Np, &mut budget());
    let fp = bisect(Policy::Fp, &mut set);
    let limited = if np == Passes { [Passes; ALPHAS.len()] } else { bisect(Policy::Limited, &mut set) };
    let (mut optimal, mut combined) = (Passes, Passes);
    std::array::from_fn(|column| {
        set.alpha = ALPHAS[column];
        let (fp, limited) = (fp[column], limited[column]);
        // Algorithm 3 may pass again after it has failed, but not once Algorithm 2 has.
        let Judgement { verdict: heuristic, guarded } = match (np, optimal) {
            (Passes, _) => Judgement::safe(Passes),
            (_, Fails) => Judgement::safe(Fails),
            _ => heuristic_judgement(&set, &mut budget()),
        };
        // A search is needed only if it has not failed at a smaller α, and no test that it dominates passes.
        let search = |policy, before, dominated: &[Verdict]| match before {
            _ if dominated.contains(&Passes) => Passes,
            Fails => Fails,
            _ => edf_verdict(&set, policy, &mut budget()),
        };
        optimal = search(Policy::Optimal, optimal, &[fp, heuristic]);
        combined = search(Policy::Combined, combined, &[fp, guarded, limited]);
        [fp, np, heuristic, optimal, limited, combined, guarded]
    })
}

/// The verdicts of a policy that passes up to some α, and fails from there on.
fn bisect(policy: Policy, set: &mut TaskSet) -> [Verdict; ALPHAS.len()] {
    let mut verdicts = [Passes; ALPHAS.len()];
    let (mut low, mut high) = (0, ALPHAS.len());
    while low < high {
        let middle = (low + high) / 2;
        set.alpha = ALPHAS[middle];
        match edf_verdict(set, policy, &mut budget()) {
            Passes => low = middle + 1,
            other => {
                verdicts[middle..high].fill(other);
                high = middle;
            }
        }
    }
    verdicts
}

fn heuristic_judgement(set: &TaskSet, budget: &mut Budget) -> Judgement {
    let Ok(x) = heuristic(set, budget) else { return Judgement::safe(Verdict::Undecided) };
    Demand::published(&set.with_x(&x)).judge(budget)
}

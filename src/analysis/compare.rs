//! The policies side by side, at one α and over a range of them.

use serde::{Deserialize, Serialize};

use super::{Chunking, Demand, Verdict, feasible_x, heuristic, limited, optimal};
use crate::model::{Budget, Search, TaskSet, Ticks, Timing, limits::MAX_TICKS};

/// For each task, the work of copying and sorting a set.
const SETUP_WORK: u64 = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Policy {
    /// cp-EDF with the X of the table.
    #[default]
    Own,
    Fp,
    Np,
    Heuristic,
    Optimal,
    Limited,
}

impl Policy {
    pub const ALL: [Self; 6] = [Self::Own, Self::Fp, Self::Np, Self::Heuristic, Self::Optimal, Self::Limited];

    pub fn label(self) -> &'static str {
        ["Your X", "fp-EDF", "np-EDF", "Algorithm 3", "Algorithm 2", "lp-EDF"][self as usize]
    }

    /// Its name in links and files.
    pub fn key(self) -> &'static str {
        ["own", "fp", "np", "heuristic", "optimal", "limited"][self as usize]
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|policy| policy.key() == key)
    }

    /// The X that it chooses; `None` for lp-EDF, and where Algorithm 2 finds none.
    fn x(self, set: &TaskSet, budget: &mut Budget) -> Search<Option<Vec<bool>>> {
        Ok(match self {
            Self::Own => Some(set.x()),
            Self::Fp | Self::Np => Some(vec![self == Self::Fp; set.tasks.len()]),
            Self::Heuristic => Some(heuristic(set, budget)?),
            Self::Optimal => optimal(set, budget)?,
            Self::Limited => None,
        })
    }

    /// The verdict alone, which is cheaper than a [`Standing`].
    pub fn verdict(self, set: &TaskSet, budget: &mut Budget) -> Verdict {
        if budget.spend(SETUP_WORK * set.tasks.len() as u64).is_err() {
            return Verdict::Undecided;
        }
        let mut holds = || match self {
            Self::Limited => {
                let chunking = limited(set, budget)?;
                Ok(chunking.unfit.is_none() && Demand::limited(set, &chunking).holds_from(0, budget)?)
            }
            Self::Optimal
                if budget.share(2, |budget| Self::Heuristic.verdict(set, budget)) == Verdict::Passes =>
            {
                Ok(true)
            }
            Self::Optimal => Ok(feasible_x(set, budget)?.is_some()),
            _ => match self.x(set, budget)? {
                Some(x) => Demand::published(&set.with_x(&x)).holds_from(0, budget),
                None => Ok(false),
            },
        };
        Verdict::of(holds())
    }

    pub fn standing(self, set: &TaskSet, budget: &mut Budget) -> Standing {
        let mut standing = Standing { verdict: Verdict::Undecided, caution: false, x: None, chunking: None };
        if self == Self::Limited {
            standing.chunking = limited(set, budget).ok();
            if let Some(chunking) = &standing.chunking {
                standing.verdict = Demand::limited(set, chunking).verdict(budget);
            }
            return standing;
        }
        match self.x(set, budget) {
            Ok(Some(x)) => {
                let chosen = set.with_x(&x);
                standing.verdict = match self {
                    Self::Optimal => Verdict::Passes,
                    _ => Demand::published(&chosen).verdict(budget),
                };
                standing.caution = standing.verdict == Verdict::Passes
                    && Demand::guarded(&chosen).verdict(budget) != Verdict::Passes;
                standing.x = Some(x);
            }
            Ok(None) => standing.verdict = Verdict::Fails,
            Err(_) => {}
        }
        standing
    }
}

/// How one policy does on one task set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    pub verdict: Verdict,
    /// Theorem 1 passes, and the guarded test does not.
    pub caution: bool,
    pub x: Option<Vec<bool>>,
    pub chunking: Option<Chunking>,
}

/// One standing for each of [`Policy::ALL`].
pub fn compare(set: &TaskSet, budget: &mut Budget) -> Vec<Standing> {
    Policy::ALL.iter().map(|policy| budget.share(3, |budget| policy.standing(set, budget))).collect()
}

/// The stops of the α slider: 0, step, ..., last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct AlphaRange {
    pub step: Ticks,
    pub last: Ticks,
}

impl AlphaRange {
    const MOST_STEPS: Ticks = 100;

    /// Reaches past the α that the tightest task cannot pay, or to five times the α that overloads fp-EDF
    /// if that is less, and always to `at_least`.
    pub fn fitting(set: &TaskSet, at_least: Ticks) -> Self {
        let laxities = set.tasks.iter().map(|task| task.deadline.min(task.period).saturating_sub(task.wcet));
        let tightest = laxities.filter(|&laxity| laxity > 0).min().unwrap_or(0);
        let sum = |share: fn(&Timing) -> Ticks| {
            set.tasks.iter().map(|task| share(task) as f64 / task.period as f64).sum::<f64>()
        };
        let overloads_fp = (1.0 - sum(|task| task.wcet)) / sum(|_| 1);
        let by_load = if overloads_fp > 0.0 { (5.0 * overloads_fp) as Ticks } else { Ticks::MAX };
        let reach = (tightest + tightest / 4 + 1).min(by_load).max(5).max(at_least).min(MAX_TICKS);
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * Ticks::pow(10, power)));
        let step = steps.find(|step| step * Self::MOST_STEPS >= reach).unwrap_or(1);
        Self { step, last: reach.next_multiple_of(5 * step) }
    }

    pub fn stops(self) -> u64 {
        self.last / self.step + 1
    }
}

/// For each of [`Policy::ALL`], its verdict at each stop of `range`.
pub fn passing_alphas(set: &TaskSet, range: AlphaRange, budget: &mut Budget) -> Vec<Vec<Verdict>> {
    let stops = range.stops() as usize;
    let mut strips = vec![Vec::new(); Policy::ALL.len()];
    let verdict_at = |policy: Policy, stop: usize, budget: &mut Budget| {
        budget.share(8, |budget| policy.verdict(&set.with_alpha(stop as Ticks * range.step), budget))
    };
    // For a fixed X, and for Algorithm 2, passing is monotone in α.
    for policy in [Policy::Own, Policy::Fp, Policy::Np, Policy::Optimal] {
        let mut strip = vec![Verdict::Undecided; stops];
        let (mut low, mut high) = (0, stops);
        while low < high {
            let middle = (low + high) / 2;
            let verdict = verdict_at(policy, middle, budget);
            if verdict == Verdict::Passes {
                strip[..=middle].fill(verdict);
                low = middle + 1;
            } else {
                strip[middle..high].fill(verdict);
                high = middle;
            }
        }
        strips[policy as usize] = strip;
    }
    for stop in 0..stops {
        let heuristic = match strips[Policy::Optimal as usize][stop] {
            Verdict::Fails => Verdict::Fails,
            _ => verdict_at(Policy::Heuristic, stop, budget),
        };
        strips[Policy::Heuristic as usize].push(heuristic);
        strips[Policy::Limited as usize].push(verdict_at(Policy::Limited, stop, budget));
    }
    strips
}

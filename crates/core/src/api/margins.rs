//! How much room a set has: the largest α, and each task's largest C.

use serde::{Deserialize, Serialize};

use crate::analysis::Verdict;
use crate::model::{Budget, Decimal, Document, Error, Scale, TaskSet, Ticks, allowance};
use crate::policy::{assess, rule};

/// Margins are right to one part in this many of the document's unit.
const PARTS_OF_A_UNIT: u64 = 1_000;
/// For each task, the work of scaling a document to ticks.
const SCALING_WORK: u64 = 60;
/// Tasks share the work equally. In a larger table than this the first rows get more, so that some have enough.
const MOST_SHARES: usize = 100;

/// The result of [`margins`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Margins {
    /// `None` if no α passes.
    pub alpha: Option<AlphaMargin>,
    /// In table order; `None` for a task with which no C passes.
    pub wcets: Vec<Option<Decimal>>,
    /// The work budget ran out. Each value still passes, but so may a larger one, or one where `None` stands.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub undecided: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum AlphaMargin {
    /// α has no limit, since no job has to pay it.
    Any,
    #[serde(untagged)]
    UpTo(Decimal),
}

/// The largest α, and each task's largest C, with which [`check`](super::check) gives `guarded` as passing,
/// all else unchanged. They are right to 0.001 of the document's unit, where the limit on ticks allows.
pub fn margins(document: &Document) -> Result<Margins, Error> {
    margins_within(document, &mut Budget::full())
}

pub fn margins_within(document: &Document, budget: &mut Budget) -> Result<Margins, Error> {
    // A document that cannot be tested is an error, and not one without margins.
    rule(&TaskSet::new(document)?, document.scheduler(), &mut Budget::new(0))?;
    Ok(budget.at_most(allowance::MARGINS, |budget| find_margins(document, budget)))
}

fn find_margins(document: &Document, budget: &mut Budget) -> Margins {
    let mut trials = Trials { document: document.clone(), varied: Varied::Alpha, undecided: false };
    // No job can pay as much as the longest deadline, so nothing changes beyond it.
    let longest = document.tasks.iter().map(|task| task.deadline).max().unwrap_or_default();
    let alpha = budget.share(4, |budget| trials.largest(Varied::Alpha, longest, budget));
    let alpha = alpha.map(|alpha| if alpha == longest { AlphaMargin::Any } else { AlphaMargin::UpTo(alpha) });
    let wcets = document.tasks.iter().enumerate().map(|(row, task)| {
        let sharers = (document.tasks.len() - row).min(MOST_SHARES) as u64;
        budget.share(sharers, |budget| trials.largest(Varied::Wcet(row), task.deadline, budget))
    });
    Margins { alpha, wcets: wcets.collect(), undecided: trials.undecided }
}

#[derive(Clone, Copy, PartialEq)]
enum Varied {
    Alpha,
    Wcet(usize),
}

/// Tries values in the document itself, so that one which passes is known to load.
struct Trials {
    document: Document,
    varied: Varied,
    undecided: bool,
}

struct Trial {
    ticks: Ticks,
    passes: bool,
    /// Those of a policy that is not monotone. Between two values with the same decisions, passing is monotone.
    decisions: Vec<usize>,
}

impl Trials {
    fn value(&mut self) -> &mut Decimal {
        match self.varied {
            Varied::Alpha => &mut self.document.alpha,
            Varied::Wcet(row) => &mut self.document.tasks[row].wcet,
        }
    }

    fn largest(&mut self, varied: Varied, most: Decimal, budget: &mut Budget) -> Option<Decimal> {
        if budget.spend(4 * SCALING_WORK * self.document.tasks.len() as u64).is_err() {
            self.undecided = true;
            return None;
        }
        self.varied = varied;
        let typed = std::mem::replace(self.value(), most);
        let needed = Scale::fitting(self.document.times());
        let mut scales = Scale::all().filter(|&scale| scale >= needed).collect::<Vec<_>>();
        scales.retain(|&scale| TaskSet::on_scale(&self.document, scale).is_ok());
        let finest = scales.last().copied().unwrap_or(needed);
        let scale = scales.into_iter().find(|it| it.ticks_per_unit() >= PARTS_OF_A_UNIT).unwrap_or(finest);
        let mut found = self.largest_on(scale, most, budget);
        if found.is_none() && varied != Varied::Alpha {
            // A C cannot be 0, but it can be less than one step.
            found = self.largest_on(finest, scale.tick(), budget);
        }
        *self.value() = typed;
        found
    }

    /// Bisects from the top down, and leaves out each stretch in which nothing can pass.
    fn largest_on(&mut self, scale: Scale, most: Decimal, budget: &mut Budget) -> Option<Decimal> {
        let mut high = self.trial(scale, scale.ticks(most).ok()?, budget);
        let mut lower = vec![self.trial(scale, Ticks::from(self.varied != Varied::Alpha), budget)];
        while !high.passes {
            let low = lower.last()?;
            if high.ticks > low.ticks + 1 && (low.passes || low.decisions != high.decisions) {
                lower.push(self.trial(scale, low.ticks.midpoint(high.ticks), budget));
            } else {
                high = lower.pop()?;
            }
        }
        Some(scale.decimal(high.ticks))
    }

    fn trial(&mut self, scale: Scale, ticks: Ticks, budget: &mut Budget) -> Trial {
        *self.value() = scale.decimal(ticks);
        let tested = budget.share(2, |budget| test(&self.document, budget));
        let (verdict, decisions) = tested.unwrap_or((Verdict::Undecided, Vec::new()));
        self.undecided |= verdict == Verdict::Undecided;
        Trial { ticks, passes: verdict == Verdict::Passes, decisions }
    }
}

/// The guarded verdict, and the decisions of a [`Trial`]. `None` if the budget runs out before the test.
fn test(document: &Document, budget: &mut Budget) -> Option<(Verdict, Vec<usize>)> {
    budget.spend(SCALING_WORK * document.tasks.len() as u64).ok()?;
    let set = TaskSet::new(document).ok()?;
    let decisions = match document.policy.definition().decisions {
        Some(decisions) => decisions(&set, budget).ok()?,
        None => Vec::new(),
    };
    Some((assess(&set, document.scheduler(), budget).ok()?.judgement.guarded, decisions))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::samples::EXAMPLE_1;

    #[test]
    fn a_budget_that_runs_out_is_reported_and_no_value_is_too_large() {
        let document = Document::from_tuples(0, EXAMPLE_1);
        let full = margins(&document).unwrap();
        for units in [0, 1_000, 3_000, 6_000] {
            let cut_short = margins_within(&document, &mut Budget::new(units)).unwrap();
            assert!(cut_short.undecided && !full.undecided);
            assert!(cut_short.wcets.iter().zip(&full.wcets).all(|(some, all)| some <= all));
        }
    }
}

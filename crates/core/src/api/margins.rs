//! Sensitivity analysis: the largest α, and each task's largest C.
//!
//! Each margin varies one number of the document, and leaves the others as they are.
//!
//! 1. The range runs from the least value that is allowed up to a deadline, past which nothing changes.
//! 2. The step is 0.001 of the unit. It is finer if the document is, and coarser if the limit on ticks demands it.
//! 3. Bisection finds the largest value that passes the safe test.
//!
//! Bisection assumes that passing is monotone. Under Algorithm 3 it is so only while the algorithm makes the same
//! decisions. So a range between two failing values is searched too, if their decisions differ.

use serde::{Deserialize, Serialize};

use crate::analysis::Verdict;
use crate::model::{Budget, Decimal, Document, Error, Scale, TaskSet, Ticks, work_limit};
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

/// As [`margins`], on the caller's budget.
pub fn margins_within(document: &Document, budget: &mut Budget) -> Result<Margins, Error> {
    // A document that cannot be tested is an error, and not one without margins. Finding that out takes no work.
    rule(&TaskSet::new(document)?, document.scheduler(), &mut Budget::new(0))?;
    Ok(budget.at_most(work_limit::MARGINS, |budget| find_margins(document, budget)))
}

fn find_margins(document: &Document, budget: &mut Budget) -> Margins {
    let mut search = MarginSearch { document: document.clone(), varied: Varied::Alpha, undecided: false };

    // No job can pay as much as the longest deadline, so if that α passes, nobody pays.
    let longest = document.tasks.iter().map(|task| task.deadline).max().unwrap_or_default();
    let alpha = match budget.share(4, |budget| search.largest(Varied::Alpha, longest, budget)) {
        Some(alpha) if alpha == longest => Some(AlphaMargin::Any),
        Some(alpha) => Some(AlphaMargin::UpTo(alpha)),
        None => None,
    };

    let mut wcets = Vec::with_capacity(document.tasks.len());
    for (row, task) in document.tasks.iter().enumerate() {
        let rows_left = document.tasks.len() - row;
        let shares = rows_left.min(MOST_SHARES) as u64;
        wcets
            .push(budget.share(shares, |budget| search.largest(Varied::Wcet { row }, task.deadline, budget)));
    }
    Margins { alpha, wcets, undecided: search.undecided }
}

/// The number whose margin is being sought.
#[derive(Clone, Copy)]
enum Varied {
    Alpha,
    Wcet { row: usize },
}

impl Varied {
    fn may_be_zero(self) -> bool {
        matches!(self, Self::Alpha)
    }
}

/// Tries values in a copy of the document itself, so that one which passes is known to load.
struct MarginSearch {
    document: Document,
    varied: Varied,
    /// Whether the budget has been too small for any trial so far.
    undecided: bool,
}

/// The test of one value.
struct Trial {
    ticks: Ticks,
    verdict: Verdict,
    /// The policy's [`decisions`](crate::policy::Definition::decisions). A monotone policy has none.
    decisions: Vec<usize>,
}

impl Trial {
    fn passes(&self) -> bool {
        self.verdict == Verdict::Passes
    }

    /// Whether some value between this one and a `higher` one that does not pass could pass.
    fn leaves_hope_below(&self, higher: &Self) -> bool {
        let has_values_between = higher.ticks > self.ticks + 1;
        has_values_between && (self.passes() || self.decisions != higher.decisions)
    }
}

impl MarginSearch {
    fn varied_value(&mut self) -> &mut Decimal {
        match self.varied {
            Varied::Alpha => &mut self.document.alpha,
            Varied::Wcet { row } => &mut self.document.tasks[row].wcet,
        }
    }

    /// The work of scaling the document to ticks once.
    fn scaling_work(&self) -> u64 {
        SCALING_WORK * self.document.tasks.len() as u64
    }

    /// The largest value up to `most` that passes. The document is left as it was.
    fn largest(&mut self, varied: Varied, most: Decimal, budget: &mut Budget) -> Option<Decimal> {
        // Choosing the step scales the document several times.
        if budget.spend(4 * self.scaling_work()).is_err() {
            self.undecided = true;
            return None;
        }
        self.varied = varied;
        let original = std::mem::replace(self.varied_value(), most);

        let needed = Scale::fitting(self.document.times());
        let is_usable = |&scale: &Scale| scale >= needed && TaskSet::on_scale(&self.document, scale).is_ok();
        let usable: Vec<_> = Scale::all().filter(is_usable).collect();
        let finest = usable.last().copied().unwrap_or(needed);
        let scale =
            usable.into_iter().find(|scale| scale.ticks_per_unit() >= PARTS_OF_A_UNIT).unwrap_or(finest);

        let mut largest = self.bisect(scale, most, budget);
        if largest.is_none() && !varied.may_be_zero() {
            // A C cannot be 0, but it can be less than one step.
            largest = self.bisect(finest, scale.tick(), budget);
        }
        *self.varied_value() = original;
        largest
    }

    /// The largest value up to `most` that passes, in whole ticks of `scale`.
    fn bisect(&mut self, scale: Scale, most: Decimal, budget: &mut Budget) -> Option<Decimal> {
        let least = if self.varied.may_be_zero() { 0 } else { 1 };
        // Nothing above `high` passes. `lower` is a stack of trials below it, with the nearest on top.
        let mut high = self.trial(scale, scale.ticks(most).ok()?, budget);
        let mut lower = vec![self.trial(scale, least, budget)];
        while !high.passes() {
            let low = lower.last()?;
            if low.leaves_hope_below(&high) {
                lower.push(self.trial(scale, low.ticks.midpoint(high.ticks), budget));
            } else {
                high = lower.pop()?;
            }
        }
        Some(scale.decimal(high.ticks))
    }

    fn trial(&mut self, scale: Scale, ticks: Ticks, budget: &mut Budget) -> Trial {
        *self.varied_value() = scale.decimal(ticks);
        let untested = Trial { ticks, verdict: Verdict::Undecided, decisions: Vec::new() };
        let trial = budget.share(2, |budget| self.test(ticks, budget)).unwrap_or(untested);
        self.undecided |= trial.verdict == Verdict::Undecided;
        trial
    }

    /// Tests the document as it stands, with `ticks` as the varied value. `None` if it does not get that far.
    fn test(&self, ticks: Ticks, budget: &mut Budget) -> Option<Trial> {
        budget.spend(self.scaling_work()).ok()?;
        let set = TaskSet::new(&self.document).ok()?;
        let decisions = match self.document.policy.definition().decisions {
            Some(list_decisions) => list_decisions(&set, budget).ok()?,
            None => Vec::new(),
        };
        let assessment = assess(&set, self.document.scheduler(), budget).ok()?;
        Some(Trial { ticks, verdict: assessment.judgement.guarded, decisions })
    }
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
            assert!(cut_short.wcets.iter().zip(&full.wcets).all(|(partial, largest)| partial <= largest));
        }
    }
}

//! Theorem 1 and the left side of its inequality.

use serde::Serialize;

use crate::analysis::{Demand, Judgement, Verdict};
use crate::model::limits::MAX_CURVE_POINTS;
use crate::model::{Budget, Decimal, Document, Error, TaskSet, bail};

/// The result of [`analyze`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Analysis {
    pub theorem1: Verdict,
    pub guarded: Verdict,
    /// The least l at which Eq. (9) fails, if there is one within the work budget.
    pub first_failure: Option<Decimal>,
}

/// Theorem 1 and the guarded test, for the document's own X.
pub fn analyze(document: &Document) -> Result<Analysis, Error> {
    let budget = &mut Budget::full();
    let set = TaskSet::new(document)?;
    let demand = Demand::published(&set);
    let Judgement { verdict, guarded } = demand.judge(budget);
    let first_failure = if verdict == Verdict::Fails { demand.least_failure(budget) } else { None };
    Ok(Analysis { theorem1: verdict, guarded, first_failure: first_failure.map(|l| set.scale.decimal(l)) })
}

/// The verdict of Theorem 1 alone: the call to make for many task sets.
pub fn theorem1(set: &TaskSet) -> Verdict {
    Demand::published(set).verdict(&mut Budget::full())
}

/// The left side of Eq. (9) at each of the document's ticks from `from` to `to`, both included.
pub fn curve(document: &Document, from: Decimal, to: Decimal) -> Result<Vec<Decimal>, Error> {
    let budget = &mut Budget::full();
    let set = TaskSet::new(document)?;
    let rounded_down = set.scale.ticks(from).map_err(|problem| problem.of("`from`"))?;
    let last = set.scale.ticks(to).map_err(|problem| problem.of("`to`"))?;
    if rounded_down > last {
        bail!("`from` ({from}) is after `to` ({to}).");
    }
    let starts_on_a_tick = set.scale.decimal(rounded_down) == from;
    let first = if starts_on_a_tick { rounded_down } else { rounded_down + 1 };
    if last.saturating_sub(first) >= MAX_CURVE_POINTS {
        bail!("The range holds more than {MAX_CURVE_POINTS} ticks, which is the limit.");
    }
    let demand = Demand::published(&set);
    let mut values = Vec::new();
    for l in first..=last {
        let Ok(point) = demand.at(l, budget) else {
            bail!("The work budget ran out: ask for a shorter range.");
        };
        values.push(set.scale.decimal(point.lhs));
    }
    Ok(values)
}

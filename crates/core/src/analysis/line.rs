//! Straight lines that bound the demand. They say how far a test has to look.
//!
//! Eq. (1) is a staircase that rises by one job's cost at l = D, D + T, D + 2T and so on. It lies between two
//! lines, which both have the slope cost / T:
//!
//! ```text
//! (l − D) cost / T   <   DBF(l)   ≤   (l − D + T) cost / T        for l ≥ D − T
//! ```
//!
//! Summed over the tasks, each side is a line y = U′ l + intercept, where U′ is the utilization with delays.
//! Unless U′ is 1, it crosses y = l at l = intercept / (1 − U′).
//!
//! - With U′ < 1, the upper line stays under y = l from its crossing on.
//!   No larger l can fail, once it is past D_n, where blocking ends.
//! - With U′ > 1, the lower line stays over y = l from its crossing on. Every larger l fails.
//! - With U′ = 1, the upper line is under y = l everywhere or nowhere.
//!
//! U′ is compared with 1 exactly. The crossing is found in doubles, and then moved to a larger l by more
//! than their error: a bound that is too large costs only time.

use super::demand::{HORIZON, Term};
use super::utilization::{Fraction, spare_capacity};
use crate::model::{Budget, Search, Ticks};

/// The relative error of a sum of up to 2,000 doubles is below this.
const SUM_ERROR: f64 = 1e-12;
/// A crossing is moved out by this factor, for the error in 1 − utilization, and then by this many ticks.
const SAFETY_FACTOR: f64 = 1.001;
const SAFETY_TICKS: f64 = 2.0;

/// What a line says about the demand that it bounds.
pub(super) struct Line {
    /// Whether its slope, which is U′, exceeds 1.
    pub is_overloaded: bool,
    /// From this l on, the demand stays on the same side of y = l: at or under it for [`Line::above`], and over it
    /// for [`Line::below`]. `None` if the line shows no such l within the horizon.
    pub crossing: Option<Ticks>,
}

impl Line {
    /// The line above `constant` plus the demand of `terms`.
    /// A term with X = 0 is counted over an interval that is longer by `blocking`.
    pub fn above<'a>(
        terms: impl Iterator<Item = &'a Term> + Clone,
        blocking: Ticks,
        constant: i128,
        budget: &mut Budget,
    ) -> Search<Self> {
        let lead = |term: &Term| {
            let longer_by = if term.preempts { 0 } else { blocking };
            (term.period + longer_by) as i64 - term.deadline as i64
        };
        let mut line = Self::sum(terms.clone(), lead, constant, budget)?;
        if line.is_overloaded {
            line.crossing = None;
        }
        if let Some(crossing) = &mut line.crossing {
            // Below D − T a task's line is negative while its demand is 0, so the line is no bound there.
            let valid_from = terms.map(|term| term.deadline.saturating_sub(term.period));
            *crossing = valid_from.fold(*crossing, Ticks::max);
        }
        Ok(line)
    }

    /// The line below the demand of `terms`.
    pub fn below(terms: &[Term], budget: &mut Budget) -> Search<Self> {
        let mut line = Self::sum(terms.iter(), |term| -(term.deadline as i64), 0, budget)?;
        if !line.is_overloaded {
            line.crossing = None;
        }
        Ok(line)
    }

    /// `constant` plus (l + `lead`) · cost / T for each term. It may cross y = l in either direction.
    fn sum<'a>(
        terms: impl Iterator<Item = &'a Term> + Clone,
        lead: impl Fn(&Term) -> i64,
        constant: i128,
        budget: &mut Budget,
    ) -> Search<Self> {
        let slope_of = |term: &Term| Fraction { numerator: term.cost, denominator: term.period };
        let mut utilization = 0.0;
        let mut intercept = constant as f64;
        // Parts of the intercept may cancel, so its error follows the sum of their sizes.
        let mut magnitude = intercept.abs();
        for term in terms.clone() {
            let slope = slope_of(term).rounded();
            utilization += slope;
            intercept += slope * lead(term) as f64;
            magnitude += slope * (lead(term) as f64).abs();
        }
        let error = magnitude * SUM_ERROR;

        let spare = spare_capacity(utilization, terms.map(slope_of), budget)?;
        if spare == 0.0 {
            let is_under_everywhere = intercept + error <= 0.0;
            return Ok(Self { is_overloaded: false, crossing: is_under_everywhere.then_some(0) });
        }
        let latest_crossing = ((intercept + error.copysign(spare)) / spare).max(0.0);
        let crossing = latest_crossing * SAFETY_FACTOR + SAFETY_TICKS;
        let crossing = (crossing < HORIZON as f64).then_some(crossing as Ticks);
        Ok(Self { is_overloaded: spare < 0.0, crossing })
    }
}

//! A straight line that bounds the demand, and where it crosses y = l.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;

use super::demand::{HORIZON, Term};
use crate::model::{Budget, Search, Ticks};

/// Doubles decide only if the load is this far from 1; their error on 2,000 terms is below 10^-12.
const CLEAR_OF_ONE: f64 = 1e-9;

/// y = constant + Σ (l + lead) · cost / period, over some terms with a lead each.
pub(super) struct Line {
    /// How the slope, which is the load, compares with 1. Exact.
    pub load: Ordering,
    /// From here on the line stays above y = l if the load exceeds 1, and at or below it otherwise.
    /// Never too early; `None` if there is no such l within the horizon.
    pub settles: Option<Ticks>,
}

impl Line {
    pub fn new<'a>(
        terms: impl Iterator<Item = (&'a Term, i64)> + Clone,
        constant: i128,
        budget: &mut Budget,
    ) -> Search<Self> {
        let (mut load, mut intercept, mut magnitude) = (0.0, constant as f64, (constant as f64).abs());
        for (term, lead) in terms.clone() {
            let share = term.cost as f64 / term.period as f64;
            load += share;
            intercept += share * lead as f64;
            magnitude += share * (lead as f64).abs();
        }
        let gap = 1.0 - load;
        if gap.abs() < CLEAR_OF_ONE {
            return Self::exact(terms, constant, budget);
        }
        let crossing = (intercept / gap + magnitude * 1e-12 / gap.abs()).max(0.0) * 1.001 + 2.0;
        Ok(Self {
            load: if gap > 0.0 { Ordering::Less } else { Ordering::Greater },
            settles: (crossing < HORIZON as f64).then_some(crossing as Ticks),
        })
    }

    fn exact<'a>(
        terms: impl Iterator<Item = (&'a Term, i64)>,
        constant: i128,
        budget: &mut Budget,
    ) -> Search<Self> {
        // Both `load` and `intercept` are numerators over `common`.
        let (mut common, mut load, mut intercept) = (BigInt::from(1), BigInt::ZERO, BigInt::from(constant));
        for (term, lead) in terms {
            budget.spend(100 + common.bits() / 4)?;
            let remainder = u64::try_from(&common % term.period).unwrap_or(1);
            let shared = remainder.gcd(&term.period);
            let growth = term.period / shared;
            let share = &common / shared * term.cost;
            intercept = intercept * growth + &share * lead;
            load = load * growth + share;
            common *= growth;
        }
        let order = load.cmp(&common);
        let settles = match order {
            Ordering::Equal => (intercept <= BigInt::ZERO).then_some(0),
            _ => u64::try_from((intercept / (common - load)).max(BigInt::ZERO) + 1).ok(),
        };
        Ok(Self { load: order, settles: settles.filter(|&l| l < HORIZON) })
    }

    /// The line above the demand of `terms`, each counted over a window that is longer by its `extra`.
    pub fn above<'a>(
        terms: impl Iterator<Item = (&'a Term, Ticks)> + Clone,
        constant: i128,
        budget: &mut Budget,
    ) -> Search<Self> {
        // Below D − T a term's line is negative, and no bound.
        let valid_from = terms.clone().map(|(term, _)| term.deadline.saturating_sub(term.period)).max();
        let leads = terms.map(|(term, extra)| (term, (term.period + extra) as i64 - term.deadline as i64));
        let line = Self::new(leads, constant, budget)?;
        let settles = line.settles.filter(|_| line.load != Ordering::Greater);
        Ok(Self { settles: settles.map(|l| l.max(valid_from.unwrap_or(0))), ..line })
    }
}

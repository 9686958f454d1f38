//! A straight line that bounds the demand, and where it crosses y = l.
//!
//! DBF(l) is a staircase under the line (l + T − D) C / T. If the load is below 1, the sum of these lines
//! falls under y = l for good at some l, and no test has to look further.

use std::cmp::Ordering;

use num_integer::Integer;

use super::demand::{HORIZON, Term};
use crate::model::{Budget, Search, Ticks, hyperperiod};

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
        let gap = match 1.0 - load {
            gap if gap.abs() >= CLEAR_OF_ONE => gap,
            _ => spare_load(terms.map(|(term, _)| (term.cost, term.period)).collect(), budget)?,
        };
        let error = magnitude * 1e-12;
        if gap == 0.0 {
            return Ok(Self { load: Ordering::Equal, settles: (intercept + error <= 0.0).then_some(0) });
        }
        let crossing = ((intercept + error.copysign(gap)) / gap).max(0.0) * 1.001 + 2.0;
        Ok(Self {
            load: if gap > 0.0 { Ordering::Less } else { Ordering::Greater },
            settles: (crossing < HORIZON as f64).then_some(crossing as Ticks),
        })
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

/// A load that grows task by task, and how it compares with 1. Exact.
#[derive(Default)]
pub(super) struct LoadSum {
    fractions: Vec<(Ticks, Ticks)>,
    rounded: f64,
}

impl LoadSum {
    pub fn add(&mut self, cost: Ticks, period: Ticks, budget: &mut Budget) -> Search<Ordering> {
        self.fractions.push((cost, period));
        self.rounded += cost as f64 / period as f64;
        let spare = match 1.0 - self.rounded {
            spare if spare.abs() >= CLEAR_OF_ONE => spare,
            _ => spare_load(self.fractions.clone(), budget)?,
        };
        Ok(0f64.total_cmp(&spare))
    }
}

/// 1 − Σ cost/period for a sum near 1, with an exact sign and good to 9 digits.
/// It is long division of all the fractions side by side, so no number outgrows 128 bits.
fn spare_load(mut fractions: Vec<(Ticks, Ticks)>, budget: &mut Budget) -> Search<f64> {
    const DIGIT_BITS: u32 = 64;
    let count = fractions.len() as i128;
    // A sum that is not 1 differs from it by at least 1 / the common denominator.
    let periods = || fractions.iter().map(|fraction| fraction.1);
    let denominator_bits = match hyperperiod(periods()) {
        Some(common) => common.ilog2() + 1,
        None => periods().map(|period| period.ilog2() + 1).sum(),
    };
    // Times `weight`, `spare` is too large by the remainders alone: by less than `count`.
    let (mut spare, mut weight) = (1i128, 1.0f64);
    for _ in 0..denominator_bits / DIGIT_BITS + 2 {
        budget.spend(8 * count as u64)?;
        spare <<= DIGIT_BITS;
        weight = (weight / 2f64.powi(DIGIT_BITS as i32)).max(f64::MIN_POSITIVE);
        for (remainder, period) in &mut fractions {
            let (digit, rest) = (u128::from(*remainder) << DIGIT_BITS).div_rem(&u128::from(*period));
            spare -= digit as i128;
            *remainder = rest as Ticks;
        }
        if spare.abs() > count << 32 {
            return Ok(spare as f64 * weight);
        }
    }
    Ok(0.0)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn the_sign_is_that_of_exact_fractions() {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(9);
        let mut seen = [0; 3];
        for _ in 0..3000 {
            // Pairs that make 1/n each, with one of them nudged by 1/p − 1/q.
            let n = rng.random_range(1..8);
            let mut fractions = Vec::new();
            for _ in 0..n {
                let whole = rng.random_range(1u64 << 40..1 << 46);
                let part = rng.random_range(2..whole);
                fractions.extend([(part, n * whole), (whole - part, n * whole)]);
            }
            fractions[0].0 -= 1;
            fractions.push((1, fractions[0].1 + rng.random_range(0..3) - 1));
            let product: BigInt = fractions.iter().map(|fraction| BigInt::from(fraction.1)).product();
            let sum: BigInt = fractions.iter().map(|&(cost, period)| &product / period * cost).sum();
            let expected = product.cmp(&sum);
            assert_eq!(spare_load(fractions, &mut Budget::full()).unwrap().partial_cmp(&0.0), Some(expected));
            seen[(expected as i8 + 1) as usize] += 1;
        }
        assert!(seen.iter().all(|&count| count > 500), "{seen:?}");
    }
}

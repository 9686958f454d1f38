//! The utilization with delays, U′ = Σ cost / T, and how it compares with 1.
//!
//! A set with a utilization of exactly 1 may pass, and one a hair above it fails, so rounding must not decide.
//! Doubles are good enough where the utilization is clearly away from 1. Otherwise whole numbers decide.

use num_integer::Integer;

use crate::model::{Budget, Search, Ticks, hyperperiod};

/// Doubles decide only if the utilization is this far from 1. Their error on 2,000 terms is below 10^-12.
const CLEAR_OF_ONE: f64 = 1e-9;
/// The long division works in base 2^64.
const DIGIT_BITS: u32 = 64;
/// The work of finding one digit of one fraction.
const DIGIT_WORK: u64 = 8;

/// One task's part in the utilization: its cost over its period.
#[derive(Clone, Copy)]
pub(super) struct Fraction {
    pub numerator: Ticks,
    pub denominator: Ticks,
}

impl Fraction {
    pub fn rounded(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    /// One step of long division. It returns the next digit, and keeps the remainder as its numerator.
    fn take_digit(&mut self) -> i128 {
        let shifted = u128::from(self.numerator) << DIGIT_BITS;
        let (digit, remainder) = shifted.div_rem(&u128::from(self.denominator));
        self.numerator = remainder as Ticks;
        digit as i128
    }
}

/// 1 minus the utilization, with an exact sign. `rounded_sum` is the sum of `fractions` in doubles.
pub(super) fn spare_capacity(
    rounded_sum: f64,
    fractions: impl Iterator<Item = Fraction>,
    budget: &mut Budget,
) -> Search<f64> {
    let spare = 1.0 - rounded_sum;
    if spare.abs() >= CLEAR_OF_ONE { Ok(spare) } else { spare_capacity_near_one(fractions.collect(), budget) }
}

/// 1 minus a sum that is near 1, with an exact sign and good to 9 digits.
///
/// A common denominator could have thousands of digits. So this does the long division of all the fractions
/// side by side, and subtracts their digits from 1 as they come. No number then outgrows 128 bits.
fn spare_capacity_near_one(mut fractions: Vec<Fraction>, budget: &mut Budget) -> Search<f64> {
    // Each fraction leaves a remainder that is worth less than 1 in the last digit.
    let most_error = fractions.len() as i128;
    // 1 minus the digits so far is `spare` times `digit_value`.
    let mut spare = 1i128;
    let mut digit_value = 1.0f64;
    for _ in 0..digits_that_decide(&fractions) {
        budget.spend(DIGIT_WORK * fractions.len() as u64)?;
        spare <<= DIGIT_BITS;
        digit_value = (digit_value / 2f64.powi(DIGIT_BITS as i32)).max(f64::MIN_POSITIVE);
        for fraction in &mut fractions {
            spare -= fraction.take_digit();
        }
        let dwarfs_the_error = spare.abs() > most_error << 32;
        if dwarfs_the_error {
            return Ok(spare as f64 * digit_value);
        }
    }
    Ok(0.0)
}

/// A sum that is not 1 differs from it by at least 1 over the common denominator.
/// So if this many digits show no difference, there is none.
fn digits_that_decide(fractions: &[Fraction]) -> u32 {
    let denominators = fractions.iter().map(|fraction| fraction.denominator);
    let common_bits = match hyperperiod(denominators.clone()) {
        Some(common) => common.ilog2() + 1,
        // Their product is a common denominator too.
        None => denominators.map(|denominator| denominator.ilog2() + 1).sum(),
    };
    common_bits / DIGIT_BITS + 2
}

#[cfg(test)]
mod tests {
    use std::cmp::Ordering;

    use num_bigint::BigInt;
    use rand::{Rng, SeedableRng};

    use super::*;

    /// n pairs that make 1/n each. Then 1/p is taken away and 1/q is added, where q is within 1 of p.
    fn nearly_one(rng: &mut impl Rng) -> Vec<Fraction> {
        let n = rng.random_range(1..8);
        let mut fractions = Vec::new();
        for _ in 0..n {
            let whole = rng.random_range(1u64 << 40..1 << 46);
            let part = rng.random_range(2..whole);
            fractions.push(Fraction { numerator: part, denominator: n * whole });
            fractions.push(Fraction { numerator: whole - part, denominator: n * whole });
        }
        fractions[0].numerator -= 1;
        let denominator = fractions[0].denominator + rng.random_range(0..3) - 1;
        fractions.push(Fraction { numerator: 1, denominator });
        fractions
    }

    #[test]
    fn the_sign_is_that_of_exact_fractions() {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(9);
        let mut signs = Vec::new();
        for _ in 0..3000 {
            let fractions = nearly_one(&mut rng);
            let common: BigInt =
                fractions.iter().map(|fraction| BigInt::from(fraction.denominator)).product();
            let sum: BigInt =
                fractions.iter().map(|fraction| &common / fraction.denominator * fraction.numerator).sum();
            let expected = common.cmp(&sum);
            let spare = spare_capacity_near_one(fractions, &mut Budget::full()).unwrap();
            assert_eq!(spare.partial_cmp(&0.0), Some(expected));
            signs.push(expected);
        }
        for sign in [Ordering::Less, Ordering::Equal, Ordering::Greater] {
            let count = signs.iter().filter(|&&seen| seen == sign).count();
            assert!(count > 500, "{sign:?}: {count}");
        }
    }
}

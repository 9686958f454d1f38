//! The two classic utilization bounds for RM. Both are only sufficient.

use super::{Level, Responses};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UtilizationBounds {
    /// Σ cost / T.
    pub utilization: f64,
    /// Liu and Layland (1973): the utilization may be up to n (2^(1/n) − 1).
    pub liu_layland_bound: f64,
    /// Bini, Buttazzo and Buttazzo (2003): Π (cost / T + 1) may be up to 2.
    pub product: f64,
    pub product_holds: bool,
}

impl UtilizationBounds {
    /// `None` where they do not apply: they need RM's order, D = T, and no blocking.
    pub fn of(responses: &Responses) -> Option<Self> {
        let levels = &responses.levels;
        let is_as_first_equal = |level: &Level| level.period == levels[level.above].period;
        let applies = levels.is_sorted_by_key(|level| level.period)
            && levels.iter().all(is_as_first_equal)
            && levels.iter().all(|level| level.deadline == level.period && level.blocking == 0);
        if !applies {
            return None;
        }
        let n = levels.len() as f64;
        let shares = levels.iter().map(|level| level.cost as f64 / level.period as f64);
        let product: f64 = shares.clone().map(|share| share + 1.0).product();
        Some(Self {
            utilization: shares.sum(),
            liu_layland_bound: n * (libm::exp2(1.0 / n) - 1.0),
            product,
            product_holds: product_holds_exactly(levels).unwrap_or(product <= 2.0),
        })
    }

    pub fn liu_layland_holds(&self) -> bool {
        self.utilization <= self.liu_layland_bound
    }
}

/// Whether Π (cost + T) ≤ 2 Π T, or `None` if the products are too large.
/// Exercises like to land on exactly 2, where doubles could round either way.
fn product_holds_exactly(levels: &[Level]) -> Option<bool> {
    let mut product = 1u128;
    let mut limit = 2u128;
    for level in levels {
        let period = u128::from(level.period);
        product = product.checked_mul(period + u128::from(level.cost))?;
        limit = limit.checked_mul(period)?;
    }
    Some(product <= limit)
}

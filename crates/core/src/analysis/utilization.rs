//! The two classic utilization bounds for RM. Both are only sufficient.

use super::Responses;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UtilizationBounds {
    /// Σ cost / T.
    pub load: f64,
    /// Liu and Layland (1973): the load may be up to n (2^(1/n) − 1).
    pub most_load: f64,
    /// Bini, Buttazzo and Buttazzo (2003): Π (cost / T + 1) may be up to 2.
    pub product: f64,
    pub product_holds: bool,
}

impl UtilizationBounds {
    /// `None` where they do not apply: they need RM's order, D = T, and no blocking.
    pub fn of(responses: &Responses) -> Option<Self> {
        let levels = &responses.levels;
        let applies = levels.is_sorted_by_key(|level| level.period)
            && levels.iter().all(|level| level.deadline == level.period && level.blocking == 0);
        let shares = || levels.iter().map(|level| level.cost as f64 / level.period as f64);
        let (n, product) = (levels.len() as f64, shares().map(|share| share + 1.0).product::<f64>());
        // Exercises like to land on exactly 2, so whole numbers decide wherever they fit.
        let exact = levels.iter().try_fold((1u128, 2u128), |(product, limit), level| {
            let period = u128::from(level.period);
            Some((product.checked_mul(period + u128::from(level.cost))?, limit.checked_mul(period)?))
        });
        applies.then(|| Self {
            load: shares().sum(),
            most_load: n * (libm::exp2(1.0 / n) - 1.0),
            product,
            product_holds: exact.map_or(product <= 2.0, |(product, limit)| product <= limit),
        })
    }

    pub fn load_holds(&self) -> bool {
        self.load <= self.most_load
    }
}

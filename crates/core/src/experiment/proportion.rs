//! The share of sets that pass, and how far chance could have moved it.

/// 95% of a normal distribution lies within this many standard deviations.
const Z: f64 = 1.959_964;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Proportion {
    pub count: u32,
    pub of: u32,
}

/// Both ends are in percent.
#[derive(Clone, Copy)]
pub struct ConfidenceInterval {
    pub low: f64,
    pub high: f64,
}

impl Proportion {
    /// 0 if there is no set yet.
    pub fn percent(self) -> f64 {
        100.0 * f64::from(self.count) / f64::from(self.of.max(1))
    }

    /// Wilson's 95% confidence interval. Unlike the usual p ± z σ, it has a width at 0% and 100% too.
    pub fn interval(self) -> ConfidenceInterval {
        let count = f64::from(self.count);
        let sets = f64::from(self.of);
        let centre = count + Z * Z / 2.0;
        let reach = Z * (count * (sets - count) / sets.max(1.0) + Z * Z / 4.0).sqrt();
        let percent = |end: f64| (100.0 * end / (sets + Z * Z)).clamp(0.0, 100.0);
        ConfidenceInterval { low: percent(centre - reach), high: percent(centre + reach) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each end is a p with (count / of − p)² = z² p (1 − p) / of, which is how Wilson defines it.
    #[test]
    fn the_ends_solve_wilsons_equation() {
        for (count, of) in [(0, 20), (1, 29), (81, 263), (500, 1000), (1000, 1000)] {
            let share = Proportion { count, of };
            let ConfidenceInterval { low, high } = share.interval();
            assert!(low < high);
            assert!((low - 1e-9..=high + 1e-9).contains(&share.percent()));
            for p in [low / 100.0, high / 100.0] {
                let distance = share.percent() / 100.0 - p;
                assert!((distance.powi(2) - Z * Z * p * (1.0 - p) / f64::from(of)).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn with_no_set_the_interval_is_everything() {
        let ConfidenceInterval { low, high } = Proportion::default().interval();
        assert!(low < 1e-9);
        assert!(high > 100.0 - 1e-9);
    }
}

//! The task generator of Section 5.1. Every draw gives the same value on every platform.

use rand::Rng;
use serde::{Deserialize, Serialize};

use crate::model::Ticks;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Periods {
    /// In [1, 1000].
    Uniform,
    /// In [1, 10], [10, 100] or [100, 1000], each as likely.
    Trimodal,
}

impl Periods {
    pub(crate) fn key(self) -> &'static str {
        ["uniform", "trimodal"][self as usize]
    }

    pub(super) fn draw(self, rng: &mut impl Rng) -> Ticks {
        let lowest = match self {
            Self::Uniform => return rng.random_range(1..=1000),
            Self::Trimodal => Ticks::pow(10, rng.random_range(0..3)),
        };
        rng.random_range(lowest..=10 * lowest)
    }
}

/// Models 0 to 4 are bimodal and 5 to 9 exponential, each with the parameters 0.1, 0.3, ..., 0.9.
pub(super) fn draw_utilization(model: u32, rng: &mut impl Rng) -> f64 {
    let parameter = f64::from(1 + 2 * (model % 5)) / 10.0;
    if model < 5 {
        let half = if rng.random::<f64>() < parameter { 0.0 } else { 0.5 };
        return half + rng.random::<f64>() / 2.0;
    }
    loop {
        let drawn = -parameter * libm::log(1.0 - rng.random::<f64>());
        if drawn <= 1.0 {
            return drawn;
        }
    }
}

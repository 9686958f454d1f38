//! The task generator of Section 5.1. Every draw gives the same value on every platform.

use rand::Rng;
use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use crate::model::Ticks;

/// Each kind of utilization model comes with the parameters 0.1, 0.3, 0.5, 0.7 and 0.9.
const PARAMETERS: u32 = 5;
/// The number of utilization models: the bimodal ones, and then the exponential ones.
pub const MODELS: u32 = 2 * PARAMETERS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Periods {
    /// In [1, 1000].
    Uniform,
    /// In [1, 10], [10, 100] or [100, 1000], each as likely.
    Trimodal,
}

impl Periods {
    pub(super) fn draw(self, rng: &mut impl Rng) -> Ticks {
        match self {
            Self::Uniform => rng.random_range(1..=1000),
            Self::Trimodal => {
                let lowest = Ticks::pow(10, rng.random_range(0..3));
                rng.random_range(lowest..=10 * lowest)
            }
        }
    }
}

/// The utilization of one task. `model` is below [`MODELS`].
pub(super) fn draw_utilization(model: u32, rng: &mut impl Rng) -> f64 {
    let parameter = f64::from(1 + 2 * (model % PARAMETERS)) / 10.0;
    if model < PARAMETERS { bimodal(parameter, rng) } else { exponential(parameter, rng) }
}

/// Uniform in [0, 0.5) with the given probability, and otherwise in [0.5, 1).
fn bimodal(chance_of_light: f64, rng: &mut impl Rng) -> f64 {
    let is_light = rng.random::<f64>() < chance_of_light;
    let lowest = if is_light { 0.0 } else { 0.5 };
    lowest + rng.random::<f64>() / 2.0
}

/// A value above 1 is drawn again.
fn exponential(mean: f64, rng: &mut impl Rng) -> f64 {
    loop {
        let drawn = -mean * libm::log(1.0 - rng.random::<f64>());
        if drawn <= 1.0 {
            return drawn;
        }
    }
}

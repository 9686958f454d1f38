//! The keys that say how the playground looks at its task set: `hide`, `window`, `l`, `b`, `t` and `stepper`.

use cpedf_core::model::{Decimal, Error};
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::parameters::{Fragment, Parameters, join};
use super::read::read_bit;

/// What a presenter shows and hides, with the keys from 1 on. A link names it by its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Part {
    Tasks,
    Policies,
    Answer,
    Test,
    Window,
    Schedule,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Viewpoint {
    /// The parts that a presenter has hidden. `None` leaves that to the page.
    pub hidden: Option<Vec<Part>>,
    pub is_window_open: bool,
    /// The l that has been chosen on the demand chart.
    pub l: Option<Decimal>,
    /// The b that is being tried in its window.
    pub b: Option<Decimal>,
    pub playhead: Option<Decimal>,
    /// The step that an algorithm's open stepper is at, counted from 1.
    pub stepper: Option<u32>,
}

impl Viewpoint {
    pub(super) fn read(given: &mut Parameters) -> Result<Self, Error> {
        let read_parts =
            |keys: &str| keys.split(',').filter(|key| !key.is_empty()).map(|key| key.parse().ok()).collect();
        Ok(Self {
            hidden: given.take_parsed("hide", read_parts)?,
            is_window_open: given.take_parsed("window", read_bit)?.unwrap_or(false),
            l: given.take_time("l")?,
            b: given.take_time("b")?,
            playhead: given.take_time("t")?,
            stepper: given.take_number("stepper")?,
        })
    }

    pub(super) fn write(&self, fragment: &mut Fragment) {
        if let Some(hidden) = &self.hidden {
            fragment.put("hide", &join(hidden, ",", |&part| <&str>::from(part).to_owned()));
        }
        if self.is_window_open {
            fragment.put("window", "1");
        }
        for (key, time) in [("l", self.l), ("b", self.b), ("t", self.playhead)] {
            // The demand chart reaches further than a link can be read.
            if let Some(time) = time.filter(|time| time.is_within_limits()) {
                fragment.put(key, &time.to_string());
            }
        }
        if let Some(step) = self.stepper {
            fragment.put("stepper", &step.to_string());
        }
    }
}

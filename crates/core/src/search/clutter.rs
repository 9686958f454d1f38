//! How hard a miss is to read. Shrinking keeps only the changes that lower it, and so comes to an end.

use super::Counterexample;
use crate::model::{Scale, Ticks};
use crate::schedule::{Reason, Schedule};

/// A chart of the whole pattern shows a stretch well if it is at least one part in this many.
const VISIBLE_PARTS: Ticks = 50;

/// The fields are compared in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clutter {
    /// The decimals that its times need.
    scale: Scale,
    releases: usize,
    /// How many times its short leads would have to double, in all, to be easy to see.
    faintness: u32,
    /// The digits of its times, up to the last one that is not 0.
    digits: u32,
    sum_of_times: Ticks,
}

impl Clutter {
    /// `schedule` is the run in which `miss` was seen.
    pub fn of(miss: &Counterexample, schedule: &Schedule) -> Self {
        let times = || miss.releases.iter().map(|arrival| arrival.time);
        Self {
            scale: Scale::fitting(times().map(|time| miss.scale.decimal(time))),
            releases: miss.releases.len(),
            faintness: faintness(miss, schedule),
            digits: times().map(significant_digits).sum(),
            sum_of_times: times().sum(),
        }
    }

    pub fn has_faint_leads(&self) -> bool {
        self.faintness > 0
    }
}

/// The shortest stretch that is easy to see in a chart of `miss`.
pub fn visible_length(miss: &Counterexample) -> Ticks {
    miss.deadline / VISIBLE_PARTS
}

/// A job's lead is how long it has had the processor when a more urgent job arrives, to preempt it or to wait.
fn faintness(miss: &Counterexample, schedule: &Schedule) -> u32 {
    let mut faintness = 0;
    let mut running_since = 0;
    for decision in schedule.decisions().take_while(|decision| decision.time < miss.deadline) {
        if let Reason::PreemptedBy(_) | Reason::MayNotPreempt(_) | Reason::InsideChunk(_) = decision.reason {
            let lead = (decision.time - running_since).max(1);
            faintness += visible_length(miss).div_ceil(lead).next_power_of_two().ilog2();
        }
        if decision.after != decision.before {
            running_since = decision.time;
        }
    }
    faintness
}

fn significant_digits(mut time: Ticks) -> u32 {
    while time > 0 && time.is_multiple_of(10) {
        time /= 10;
    }
    time.checked_ilog10().map_or(0, |power| power + 1)
}

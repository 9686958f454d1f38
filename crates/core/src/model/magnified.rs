//! A task set and its rule on finer ticks, so that one job can be released just after another.

use super::limits::MAX_TICKS;
use super::{Rule, Scale, TaskSet, Ticks, round_numbers};

/// With this many ticks to one of the set's own, hundreds of releases can follow each other within it.
const MOST_ZOOM: u64 = 1_000;

pub struct Magnified {
    pub set: TaskSet,
    pub rule: Rule,
    /// How many of its ticks make one of the original set. It is a power of ten, except after [`Self::times`].
    pub zoom: u64,
}

impl Magnified {
    /// As fine as the limits on decimals and on times allow.
    pub fn new(set: &TaskSet, rule: &Rule) -> Self {
        let zoom_of = |scale: Scale| scale.ticks_per_unit() / set.scale.ticks_per_unit();
        // A pattern can be many periods long, so the times leave as much room again as the zoom takes.
        let fits = |zoom: u64| zoom <= MOST_ZOOM && set.largest_time() <= MAX_TICKS / zoom / zoom;
        let finer = Scale::all().filter(|&scale| scale > set.scale && fits(zoom_of(scale)));
        let scale = finer.last().unwrap_or(set.scale);
        let zoom = zoom_of(scale);
        Self { set: TaskSet { scale, ..set.times(zoom) }, rule: rule.times(zoom), zoom }
    }

    /// On the set's own ticks.
    pub fn unchanged(set: &TaskSet, rule: &Rule) -> Self {
        Self { set: set.clone(), rule: rule.clone(), zoom: 1 }
    }

    /// Finer again by `factor`, even past the limits, so its `scale` no longer gives the length of a tick.
    /// `None` if a C and a delay together could overflow.
    pub(crate) fn times(&self, factor: u64) -> Option<Self> {
        self.set.largest_time().checked_mul(2 * factor)?;
        Some(Self { set: self.set.times(factor), rule: self.rule.times(factor), zoom: self.zoom * factor })
    }

    /// 1, 2, 5, 10, 20 and so on, up to `most` ticks and never fewer than the first.
    pub fn round_lengths(most: Ticks) -> Vec<Ticks> {
        round_numbers().take_while(|&length| length <= most.max(1)).collect()
    }
}

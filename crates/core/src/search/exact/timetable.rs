//! From the bounds that a run's releases must keep, to times that keep them.

use super::difference_bound::DifferenceBound;
use super::state::State;
use super::zone::Zone;
use crate::model::Ticks;
use crate::schedule::Arrival;

/// Some releases, and bounds on the distances between them. Any times within the bounds make a job miss.
pub struct Timetable {
    tasks: Vec<usize>,
    zone: Zone,
}

impl Timetable {
    pub(super) fn new(state: State) -> Self {
        Self { tasks: state.recorded_tasks.unwrap_or_default(), zone: state.zone }
    }

    /// A zoom at which there are sure to be releases. A cycle of strict bounds has at least one of the set's ticks
    /// to spare, and needs one finer tick for each release on it.
    pub fn sufficient_zoom(&self) -> u64 {
        self.tasks.len() as u64
    }

    /// The earliest times, on ticks that are `zoom` times finer than the set's, and as round as they can be.
    /// `None` if even those ticks are too coarse.
    pub fn releases(&self, zoom: u64) -> Option<Vec<Arrival>> {
        let mut steps = (0..=zoom.ilog10()).rev().map(|power| 10u64.pow(power));
        let times = steps.find_map(|step| self.earliest_times(zoom.into(), step.into()))?;
        let in_range = |time: i128| Ticks::try_from(time).unwrap_or(Ticks::MAX);
        let releases = self.tasks.iter().zip(times).map(|(&task, time)| Arrival::at(in_range(time), task));
        Some(releases.collect())
    }

    /// Times from 0 up that keep each strict bound by `step`, found by the method of Bellman and Ford.
    fn earliest_times(&self, zoom: i128, step: i128) -> Option<Vec<i128>> {
        let count = self.tasks.len();
        let mut times = vec![0; count];
        for _ in 0..=count {
            let mut has_converged = true;
            for a in 0..count {
                for b in 0..count {
                    let bound = self.zone.bound(State::recorded(a), State::recorded(b));
                    if bound == DifferenceBound::NONE {
                        continue;
                    }
                    let most = i128::from(bound.value()) * zoom - if bound.is_strict() { step } else { 0 };
                    if times[a] - times[b] > most {
                        times[b] = times[a] - most;
                        has_converged = false;
                    }
                }
            }
            if has_converged {
                return Some(times);
            }
        }
        None
    }
}

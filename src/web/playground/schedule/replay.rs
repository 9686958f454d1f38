//! A pattern that "Show me" or the search has put on the Gantt chart.

use crate::analysis::Policy;
use crate::model::{Pattern, TaskSet, Ticks};
use crate::schedule::Timeline;
use crate::session::Checked;

#[derive(Clone, PartialEq)]
pub struct Replay {
    /// The length of the window, if a failed test is behind it.
    pub l: Option<Ticks>,
    /// Tells one press of the button from the next.
    pub serial: u32,
    /// Σ C/T > 1.
    infeasible: bool,
    pattern: Pattern,
    of: (TaskSet, Policy),
}

impl Replay {
    pub fn new(
        checked: &Checked,
        pattern: Pattern,
        l: Option<Ticks>,
        infeasible: bool,
        previous: Option<&Self>,
    ) -> Self {
        let serial = previous.map_or(0, |previous| previous.serial.wrapping_add(1));
        Self { l, serial, infeasible, pattern, of: (checked.set.clone(), checked.policy) }
    }

    /// Any edit since makes its words untrue.
    pub fn is_of(&self, checked: &Checked) -> bool {
        checked.until.is_none()
            && self.pattern == checked.document.pattern
            && self.of.0 == checked.set
            && self.of.1 == checked.policy
    }

    /// Where playing stops: at the miss, or else at the end of the window.
    pub fn stops_at(&self, timeline: &Timeline) -> Ticks {
        timeline.misses.first().map(|miss| miss.0).or(self.l).unwrap_or(0)
    }

    pub fn ends_at(&self, timeline: &Timeline) -> Ticks {
        let late = timeline.schedule.first_miss().and_then(|job| job.finish);
        self.stops_at(timeline).max(self.l.unwrap_or(0)).max(late.unwrap_or(0))
    }

    pub fn describe(&self, checked: &Checked, timeline: &Timeline) -> String {
        let source = match self.l {
            Some(l) => format!("These are the releases that the test assumes for l = {}", checked.time(l)),
            None => "No pattern misses sooner than this one".into(),
        };
        match timeline.misses.first() {
            Some(&(time, task)) => {
                format!(
                    "{source}. The miss is real: {} is not done by {}.",
                    checked.names[task],
                    checked.time(time)
                )
            }
            None if self.infeasible => {
                format!(
                    "{source}, and no job misses yet. The utilization is above 100%, so with more releases one will."
                )
            }
            None => format!(
                "{source}, and no job misses. The test is only sufficient: failing it does not prove a miss."
            ),
        }
    }
}

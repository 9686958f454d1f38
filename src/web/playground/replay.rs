//! Releases that the page plays to make a point. They stand in for the user's own without replacing them.

use std::rc::Rc;

use crate::model::{Pattern, Ticks};
use crate::schedule::{Arrival, Timeline};
use crate::session::ValidDraft;

#[derive(Clone, PartialEq)]
pub struct Replay {
    pub pattern: Pattern,
    /// The length of the window, if a failing l is behind it.
    pub l: Option<Ticks>,
    /// Tells one press of the button from the next.
    pub serial: u32,
    /// Long enough for the last job to be due.
    pub until: Ticks,
    of: Rc<ValidDraft>,
}

impl Replay {
    pub fn new(
        valid: &Rc<ValidDraft>,
        releases: &[Arrival],
        l: Option<Ticks>,
        previous: Option<&Self>,
    ) -> Self {
        let due =
            releases.iter().map(|it| it.time + valid.set.tasks[it.task].deadline).chain(l).max().unwrap_or(1);
        let serial = previous.map_or(0, |previous| previous.serial.wrapping_add(1));
        Self { pattern: valid.custom_pattern(releases), l, serial, until: 2 * due + 4, of: valid.clone() }
    }

    /// Any edit since makes its words untrue.
    pub fn is_of(&self, valid: &ValidDraft) -> bool {
        self.of.document == valid.document
    }

    /// Where playing stops: at the miss, or else at the end of the window.
    pub fn stops_at(&self, timeline: &Timeline) -> Ticks {
        timeline.misses.first().map(|miss| miss.0).or(self.l).unwrap_or(0)
    }

    pub fn ends_at(&self, timeline: &Timeline) -> Ticks {
        let late = timeline.schedule.first_miss().and_then(|job| job.finish);
        self.stops_at(timeline).max(self.l.unwrap_or(0)).max(late.unwrap_or(0))
    }

    pub fn describe(&self, timeline: &Timeline) -> String {
        let source = match self.l {
            Some(l) => format!("These are the releases that the test assumes for l = {}.", self.of.spoken(l)),
            None => "The tasks allow these releases, and they are enough for a miss.".into(),
        };
        match timeline.misses.first() {
            Some(&(time, task)) => {
                format!("{source} {} is not done by {}.", self.of.names[task], self.of.spoken(time))
            }
            None => format!("{source} No job misses on them: the test is only sufficient."),
        }
    }
}

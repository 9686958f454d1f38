//! The places that the playhead can jump to: the decisions and the misses of all the runs on show.

use cpedf_core::model::Ticks;
use cpedf_core::schedule::Instant;
use cpedf_session::Run;

use super::playback::{Cue, Playback, Stage};

#[derive(Clone, Copy)]
pub struct Events {
    /// The last event at or before the playhead's tick.
    pub latest: Option<Instant>,
    pub previous: Option<Instant>,
    pub next: Option<Instant>,
    pub first_miss: Option<Ticks>,
}

impl Events {
    pub fn around(playback: &Playback, stage: Stage, runs: &[Run]) -> Self {
        let event_before =
            |instant: Instant| runs.iter().filter_map(|run| run.timeline.event_before(instant)).max();
        let now = playback.instant(stage);
        let latest = event_before(Instant::end_of(now.time));

        let is_between_ticks = playback.time(stage) > now.time as f64;
        let previous = match latest {
            _ if is_between_ticks => latest,
            // A playhead that is past all the events of its tick stands on the last of them.
            Some(event) if event.time == now.time => event_before(event.min(now)),
            _ => event_before(now),
        };
        let next = runs.iter().filter_map(|run| run.timeline.event_after(now)).min();
        let first_misses = runs.iter().filter_map(|run| run.timeline.first_miss());
        let first_miss = first_misses.map(|miss| miss.deadline).min();
        Self { latest, previous, next, first_miss }
    }

    /// What a key asks for, if there is somewhere to go.
    pub fn cue(self, key: &str) -> Option<Cue> {
        match key {
            " " => Some(Cue::Toggle),
            "0" => Some(Cue::to_start_of(0)),
            "," => self.previous.map(Cue::to),
            "." => self.next.map(Cue::to),
            "m" => self.first_miss.map(Cue::to_start_of),
            _ => None,
        }
    }
}

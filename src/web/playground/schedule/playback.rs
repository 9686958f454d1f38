//! Moving the playhead and the visible range: by key, by pointer, and with the clock.

use cpedf_charts::Viewport;
use cpedf_core::model::Ticks;
use cpedf_core::schedule::Instant;
use cpedf_scene::{Look, Playhead, Playing, Span, rounded};
use futures::channel::oneshot;
use yew::prelude::*;

use super::stage::Stage;
use crate::web::store::send;
use crate::web::widgets::{ViewChange, use_latest};
use crate::web::workers::use_task;

/// At normal speed, the playhead crosses the visible range in this time.
const SECONDS_PER_VIEW: f64 = 11.0;
/// No frame counts for more seconds than this. After a pause, as in a hidden tab, playing goes on from where it was.
const LONGEST_FRAME: f64 = 0.25;
/// A moving playhead is placed to one part in this many of the visible range, which is less than a pixel.
const PLACES_IN_A_VIEW: f64 = 4000.0;

impl Stage {
    pub fn change_view(&self, change: ViewChange) {
        let wanted = if let ViewChange::To(viewport) = change { viewport } else { Viewport::up_to(f64::MAX) };
        send(Look::ViewTimes(Span::of(wanted.within(self.until as f64), self.valid.set.scale)));
    }

    /// Moves the view if it does not hold `time`.
    fn follow(&self, time: f64) {
        if !self.viewport.contains(time) {
            self.change_view(ViewChange::To(self.viewport.showing(time, 0.2)));
        }
    }

    /// A view that has only followed a link's playhead would jump at the playhead's next move.
    fn hold_view(&self) {
        if self.follows_link {
            self.change_view(ViewChange::To(self.viewport));
        }
    }

    pub fn seek(&self, wanted: Instant) {
        let instant = wanted.min(Instant::end_of(self.until));
        let has_later_rank = self.event_after(instant).is_some_and(|next| next.time == instant.time);
        let playhead =
            Playhead { time: self.valid.time(instant.time), rank: has_later_rank.then_some(instant.rank) };
        self.hold_view();
        self.follow(instant.time as f64);
        send(Look::Seek((instant != Instant::start_of(0)).then_some(playhead)));
    }

    /// Plays on from the playhead, or from the start if the playhead is at the end.
    fn play(&self) {
        if self.now.time == self.until {
            self.seek(Instant::start_of(0));
        } else {
            self.hold_view();
            self.follow(self.time);
        }
        send(Look::Play);
    }

    /// Returns whether the key is one of the player's.
    pub fn press(&self, key: &str, is_playing: bool) -> bool {
        let event = match key {
            "0" => Some(Instant::start_of(0)),
            "," => self.previous_event(),
            "." => self.event_after(self.now),
            "m" => self.first_miss().map(Instant::start_of),
            _ => None,
        };
        match (key, event, ViewChange::from_key(key, self.viewport, self.time)) {
            (" ", ..) if is_playing => send(Look::Pause),
            (" ", ..) => self.play(),
            (_, Some(event), _) => self.seek(event),
            (.., Some(change)) => self.change_view(change),
            _ => return false,
        }
        true
    }

    /// Plays on for `seconds` at normal speed, but not past `end`.
    pub fn elapse(&self, playing: Playing, seconds: f64, end: Ticks) {
        let ticks_per_unit = self.valid.set.scale.ticks_per_unit() as f64;
        let span = self.viewport.span();
        let before = playing.time * ticks_per_unit;
        let time = before + seconds * span / SECONDS_PER_VIEW;
        if time >= end as f64 {
            return self.seek(Instant::end_of(end));
        }
        // The view follows the playhead, unless the user has panned away from it.
        if self.viewport.contains(before) {
            self.follow(time);
        }
        let time = time / ticks_per_unit;
        send(Look::Advance { time, rounded: rounded(time, span / ticks_per_unit / PLACES_IN_A_VIEW) });
    }
}

/// The time of the next animation frame, in seconds.
async fn next_frame() -> f64 {
    let (sender, frame) = oneshot::channel();
    let _request = gloo_render::request_animation_frame(move |time| sender.send(time).unwrap_or_default());
    frame.await.unwrap_or_default() / 1000.0
}

/// Reports the seconds that each frame takes, for as long as it `is_running`.
#[hook]
pub fn use_clock(is_running: bool, on_frame: Callback<f64>) {
    let on_frame = use_latest(on_frame);
    let clock = use_task();
    use_effect_with(is_running, move |&is_running| {
        if !is_running {
            return clock.cancel();
        }
        clock.run(async move {
            let mut last_frame = next_frame().await;
            loop {
                let frame = next_frame().await;
                on_frame.emit((frame - last_frame).min(LONGEST_FRAME));
                last_frame = frame;
            }
        });
    });
}

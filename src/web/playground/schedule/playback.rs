//! The playhead and the visible range.

use std::rc::Rc;

use cpedf_charts::Window;
use cpedf_core::model::Scale;
use cpedf_core::schedule::Instant;
use cpedf_session::Run;
use futures::channel::oneshot;
use yew::prelude::*;

use crate::web::widgets::ViewChange;
use crate::web::workers::use_task;

/// At normal speed, the playhead crosses the visible range in this time.
const SECONDS_PER_VIEW: f64 = 11.0;
/// After a pause in frames, as in a hidden tab, playing goes on from where it was.
const LONGEST_FRAME: f64 = 0.25;

/// What playback has to fit into.
#[derive(Clone, Copy, PartialEq)]
pub struct Stage {
    pub home: Window,
    pub until: f64,
    pub scale: Scale,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Playback {
    time: f64,
    rank: u32,
    /// Where it will stop, while it plays.
    playing_to: Option<f64>,
    pub speed: f64,
    view: Option<Window>,
    /// Of its times. The tick changes whenever α gains or loses a decimal.
    scale: Scale,
}

#[derive(Clone, Copy)]
pub enum Cue {
    Toggle,
    /// To the start and the home view.
    Reset,
    /// From the start and the home view, up to this time.
    Replay(f64),
    Seek(f64, u32),
    Elapse(f64),
    Speed(f64),
    View(ViewChange),
}

impl Cue {
    pub fn to((time, rank): Instant) -> Self {
        Self::Seek(time as f64, rank)
    }
}

/// The places that the playhead can jump to, over all the runs on show.
#[derive(Clone, Copy)]
pub struct Events {
    /// The last one that the playhead has reached.
    pub latest: Option<Instant>,
    pub previous: Option<Instant>,
    pub next: Option<Instant>,
    pub first_miss: Option<Instant>,
}

impl Events {
    pub fn around(playback: &Playback, stage: Stage, runs: &[Run]) -> Self {
        let (at, timelines) = (playback.instant(stage), || runs.iter().map(|run| &run.timeline));
        let before =
            |instant: Instant| timelines().filter_map(|timeline| timeline.event_before(instant)).max();
        let latest = before((at.0, u32::MAX));
        let here = latest.filter(|event| event.0 == at.0).map_or(at, |event| event.min(at));
        Self {
            latest,
            previous: if playback.time(stage) > at.0 as f64 { latest } else { before(here) },
            next: timelines().filter_map(|timeline| timeline.event_after(at)).min(),
            first_miss: timelines()
                .filter_map(|timeline| timeline.misses.first())
                .min()
                .map(|miss| (miss.0, 0)),
        }
    }

    /// What a key asks for, if there is somewhere to go.
    pub fn cue(self, key: &str) -> Option<Cue> {
        match key {
            " " => Some(Cue::Toggle),
            "0" => Some(Cue::to((0, 0))),
            "," => self.previous.map(Cue::to),
            "." => self.next.map(Cue::to),
            "m" => self.first_miss.map(Cue::to),
            _ => None,
        }
    }
}

impl Playback {
    fn on_scale(self, scale: Scale) -> Self {
        let convert = |time: f64| time * scale.ticks_per_unit() as f64 / self.scale.ticks_per_unit() as f64;
        let view = self.view.map(|view| view.scaled(scale.per(self.scale)));
        Self { time: convert(self.time), playing_to: self.playing_to.map(convert), view, scale, ..self }
    }

    pub fn is_playing(&self) -> bool {
        self.playing_to.is_some()
    }

    pub fn time(&self, stage: Stage) -> f64 {
        self.time.min(stage.until)
    }

    pub fn instant(&self, stage: Stage) -> Instant {
        (self.time(stage) as u64, self.rank)
    }

    pub fn window(&self, stage: Stage) -> Window {
        self.view.map_or(stage.home, |view| view.within(stage.until))
    }

    fn go_to(&mut self, time: f64, rank: u32, stage: Stage) {
        (self.time, self.rank) = (time.clamp(0.0, stage.until), rank);
        if !self.window(stage).contains(self.time) {
            self.view = Some(self.window(stage).showing(self.time, 0.2));
        }
    }
}

impl Reducible for Playback {
    type Action = (Cue, Stage);

    fn reduce(self: Rc<Self>, (cue, stage): Self::Action) -> Rc<Self> {
        let now = self.on_scale(stage.scale);
        let (mut next, window) = (now, now.window(stage));
        match cue {
            Cue::Toggle if now.is_playing() => next.playing_to = None,
            Cue::Toggle => {
                next.go_to(if now.time >= stage.until { 0.0 } else { now.time }, now.rank, stage);
                next.playing_to = Some(f64::INFINITY);
            }
            Cue::Reset => next = Self { time: 0.0, rank: 0, playing_to: None, view: None, ..next },
            Cue::Replay(end) => next = Self { time: 0.0, rank: 0, playing_to: Some(end), view: None, ..next },
            Cue::Seek(time, rank) => {
                next.go_to(time, rank, stage);
                next.playing_to = None;
            }
            Cue::Elapse(seconds) => {
                let Some(end) = now.playing_to.map(|end| end.min(stage.until)) else { return self };
                let time = (now.time + seconds * now.speed * window.span() / SECONDS_PER_VIEW).min(end);
                // The view follows the playhead, unless the user has panned away from it.
                match window.contains(now.time) {
                    true => next.go_to(time, u32::MAX, stage),
                    false => next.time = time,
                }
                next.playing_to.take_if(|_| time >= end);
            }
            Cue::Speed(speed) => next.speed = speed,
            Cue::View(ViewChange::To(window)) => next.view = Some(window),
            Cue::View(ViewChange::Fit) => next.view = Some(Window::up_to(f64::MAX)),
        }
        next.into()
    }
}

/// The time of the next animation frame, in seconds.
async fn next_frame() -> f64 {
    let (sender, frame) = oneshot::channel();
    let _request = gloo_render::request_animation_frame(move |time| sender.send(time).unwrap_or_default());
    frame.await.unwrap_or_default() / 1000.0
}

#[hook]
pub fn use_playback(stage: Stage) -> (Playback, Callback<Cue>) {
    let playback = use_reducer_eq(|| Playback {
        time: 0.0,
        rank: 0,
        playing_to: None,
        speed: 1.0,
        view: None,
        scale: stage.scale,
    });
    let cue = use_callback((playback.dispatcher(), stage), |cue, (playback, stage)| {
        playback.dispatch((cue, *stage))
    });
    let clock = use_task();
    use_effect_with((playback.is_playing(), cue.clone()), move |(playing, cue)| {
        let cue = cue.clone();
        clock.cancel();
        if *playing {
            clock.run(async move {
                let mut last = next_frame().await;
                loop {
                    let now = next_frame().await;
                    cue.emit(Cue::Elapse((now - std::mem::replace(&mut last, now)).min(LONGEST_FRAME)));
                }
            });
        }
    });
    (playback.on_scale(stage.scale), cue)
}

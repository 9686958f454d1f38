//! The playhead and the visible range.

use std::rc::Rc;

use cpedf_charts::Viewport;
use cpedf_core::model::{Scale, Ticks};
use cpedf_core::schedule::Instant;
use futures::channel::oneshot;
use yew::prelude::*;

use crate::web::widgets::ViewChange;
use crate::web::workers::use_task;

/// At normal speed, the playhead crosses the visible range in this time.
const SECONDS_PER_VIEW: f64 = 11.0;
/// No frame counts for more seconds than this. After a pause, as in a hidden tab, playing goes on from where it was.
const LONGEST_FRAME: f64 = 0.25;
/// Releases at one time are told apart by rank. This rank is after all of them.
pub const LAST_RANK: u32 = u32::MAX;

/// What playback has to fit into.
#[derive(Clone, Copy, PartialEq)]
pub struct Stage {
    /// The range that is in view until the user pans or zooms.
    pub home: Viewport,
    /// Where the schedule ends.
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
    /// `None` stands for the home view.
    view: Option<Viewport>,
    /// The scale of all its times. The tick changes whenever α gains or loses a decimal.
    scale: Scale,
}

/// An instruction to the playhead or the view.
#[derive(Clone, Copy)]
pub enum Cue {
    /// Plays or pauses.
    Toggle,
    /// Goes back to the start and the home view.
    Reset,
    /// Resets, and then plays up to `end`.
    Replay {
        end: f64,
    },
    Seek {
        time: f64,
        rank: u32,
    },
    /// Plays on for this much real time.
    Elapse {
        seconds: f64,
    },
    Speed(f64),
    View(ViewChange),
}

impl Cue {
    pub fn to(Instant { time, rank }: Instant) -> Self {
        Self::Seek { time: time as f64, rank }
    }

    /// Seeks the first rank of `time`.
    pub fn to_start_of(time: Ticks) -> Self {
        Self::to(Instant::start_of(time))
    }

    /// Seeks the moment after all that happens at `time`.
    pub fn to_end_of(time: f64) -> Self {
        Self::Seek { time, rank: LAST_RANK }
    }
}

impl Playback {
    fn at_start(scale: Scale) -> Self {
        Self { time: 0.0, rank: 0, playing_to: None, speed: 1.0, view: None, scale }
    }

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
        Instant { time: self.time(stage) as Ticks, rank: self.rank }
    }

    pub fn viewport(&self, stage: Stage) -> Viewport {
        self.view.map_or(stage.home, |view| view.within(stage.until))
    }

    /// Moves the playhead, and the view too if the playhead would leave it.
    fn go_to(&mut self, time: f64, rank: u32, stage: Stage) {
        self.time = time.clamp(0.0, stage.until);
        self.rank = rank;
        let viewport = self.viewport(stage);
        if !viewport.contains(self.time) {
            self.view = Some(viewport.showing(self.time, 0.2));
        }
    }

    /// Plays on from the playhead, or from the start if the playhead is at the end.
    fn play(&mut self, stage: Stage) {
        let from = if self.time >= stage.until { 0.0 } else { self.time };
        self.go_to(from, self.rank, stage);
        self.playing_to = Some(f64::INFINITY);
    }

    fn reset(&mut self) {
        *self = Self { speed: self.speed, ..Self::at_start(self.scale) };
    }

    fn elapse(&mut self, seconds: f64, playing_to: f64, stage: Stage) {
        let end = playing_to.min(stage.until);
        let viewport = self.viewport(stage);
        let advance = seconds * self.speed * viewport.span() / SECONDS_PER_VIEW;
        let time = (self.time + advance).min(end);
        // The view follows the playhead, unless the user has panned away from it.
        if viewport.contains(self.time) {
            self.go_to(time, LAST_RANK, stage);
        } else {
            self.time = time;
            self.rank = LAST_RANK;
        }
        if time >= end {
            self.playing_to = None;
        }
    }
}

impl Reducible for Playback {
    type Action = (Cue, Stage);

    fn reduce(self: Rc<Self>, (cue, stage): Self::Action) -> Rc<Self> {
        let mut next = self.on_scale(stage.scale);
        match cue {
            Cue::Toggle if next.is_playing() => next.playing_to = None,
            Cue::Toggle => next.play(stage),
            Cue::Reset => next.reset(),
            Cue::Replay { end } => {
                next.reset();
                next.playing_to = Some(end);
            }
            Cue::Seek { time, rank } => {
                next.go_to(time, rank, stage);
                next.playing_to = None;
            }
            Cue::Elapse { seconds } => {
                let Some(playing_to) = next.playing_to else { return self };
                next.elapse(seconds, playing_to, stage);
            }
            Cue::Speed(speed) => next.speed = speed,
            Cue::View(ViewChange::To(viewport)) => next.view = Some(viewport),
            // `viewport` cuts this down to the whole schedule, however long that is.
            Cue::View(ViewChange::Fit) => next.view = Some(Viewport::up_to(f64::MAX)),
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

/// Reports the time that each frame takes, until the future is dropped.
async fn run_clock(cue: Callback<Cue>) {
    let mut last_frame = next_frame().await;
    loop {
        let frame = next_frame().await;
        cue.emit(Cue::Elapse { seconds: (frame - last_frame).min(LONGEST_FRAME) });
        last_frame = frame;
    }
}

#[hook]
pub fn use_playback(stage: Stage) -> (Playback, Callback<Cue>) {
    let playback = use_reducer_eq(|| Playback::at_start(stage.scale));
    let cue = use_callback((playback.dispatcher(), stage), |cue, (playback, stage)| {
        playback.dispatch((cue, *stage))
    });
    let clock = use_task();
    use_effect_with((playback.is_playing(), cue.clone()), move |(is_playing, cue)| {
        clock.cancel();
        if *is_playing {
            clock.run(run_clock(cue.clone()));
        }
    });
    (playback.on_scale(stage.scale), cue)
}

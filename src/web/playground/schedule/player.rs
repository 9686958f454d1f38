//! The transport, the Gantt charts and what happens at the playhead. Only this renders on each frame.

use std::rc::Rc;

use cpedf_charts::{Chart, GanttChart, Window};
use cpedf_session::{Action, Replay, Run, ValidDraft};
use yew::prelude::*;

use super::gantt::Gantt;
use super::moment::Moment;
use super::playback::{Cue, Events, Stage, use_playback};
use super::releases::use_release_editor;
use super::tables::TablesButton;
use super::transport::{CompareButton, Transport};
use crate::web::browser::dom;
use crate::web::browser::keys::use_shortcuts;
use crate::web::browser::screen::use_screen;
use crate::web::dialogs::{Slot, use_export};
use crate::web::playground::attention::Pointer;
use crate::web::playground::exports;
use crate::web::widgets::{Legend, Menu, Select, ViewButtons, ViewChange, pager, use_latest};

const ROWS_PER_PAGE: usize = 25;
const SPEEDS: [(f64, &str); 6] =
    [(0.25, "¼×"), (0.5, "½×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×"), (16.0, "16×")];
const CHARTS_ID: &str = "runs";

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    /// With the releases on show, which may be a replay's.
    pub valid: Rc<ValidDraft>,
    pub runs: Rc<Vec<Run>>,
    pub home: Window,
    pub replay: Option<Replay>,
    pub act: Callback<Action>,
    pub pointer: Pointer,
    /// About the releases, if they are not the usual ones.
    pub notice: Html,
    /// More for the menu.
    pub options: Html,
}

#[component]
pub fn Player(
    PlayerProps { valid, runs, home, replay, act, pointer, notice, options }: &PlayerProps,
) -> Html {
    let (main, screen) = (&runs[0].timeline, use_screen());
    let still = screen.reduced_motion;
    let stage = Stage { home: *home, until: main.schedule.until as f64, scale: valid.set.scale };
    let (playback, cue) = use_playback(stage);
    let (window, at, playing) = (playback.window(stage), playback.instant(stage), playback.is_playing());
    let events = Events::around(&playback, stage, runs);
    // With reduced motion the playhead steps from event to event.
    let time = if still && playing {
        events.latest.map_or(0.0, |event| event.0 as f64)
    } else {
        playback.time(stage)
    };

    let start = cue.clone();
    use_effect_with(replay.as_ref().map(|replay| (replay.serial, replay.stops_at())), move |replay| {
        let Some((_, end)) = *replay else { return start.emit(Cue::Reset) };
        start.emit(Cue::Replay(end as f64));
        if still {
            start.emit(Cue::to((end, 0)));
        }
        dom::focus("play");
        dom::reveal(CHARTS_ID);
    });
    let on_key = callback!([cue] move |key: String| {
        let wanted = events.cue(&key).or(ViewChange::from_key(&key, window, time).map(Cue::View));
        wanted.inspect(|&it| cue.emit(it)).is_some()
    });
    let press = use_latest(callback!([on_key] move |key: &str| _ = on_key.emit(key.into())));
    use_shortcuts(on_key);

    let page = use_state(|| 0);
    let (rows, pager) = pager("rows", valid.names.len(), ROWS_PER_PAGE, &page);
    let releases = use_release_editor(valid, main, window, act, &cue);
    let chart = |run: &Run| GanttChart {
        timeline: run.timeline.clone(),
        names: valid.names.clone(),
        scale: valid.set.scale,
        unit: valid.document.unit,
        window,
        with_processor: runs.len() == 1 && !screen.presenting,
        rows: rows.clone(),
        pointed_task: pointer.task,
        marked_window: replay.as_ref().and_then(|replay| replay.window.clone()),
        chosen_release: releases.chosen,
    };
    let charts: Vec<_> = runs.iter().map(chart).collect();
    use_export(Slot::Schedule, vec![exports::schedules(valid, runs, &charts)]);
    let keys = charts[0].legend();
    let views = runs.iter().zip(charts).map(|(run, chart)| {
        html! {
            <div class="run">
                <Moment {valid} run={run.clone()} {at} speaks={!playing} alone={runs.len() == 1} />
                <Gantt {valid} {chart} {time} {playing} title={run.title.clone()} cue={&cue} on_point={&pointer.on_point}
                    on_release={&releases.act} />
            </div>
        }
    });
    let x = valid.set.x();
    html! {
        <>
            <div class="bar heading">
                <h2>{"Schedule"}</h2>
                <Transport {playing} {press} has_previous={events.previous.is_some()} has_next={events.next.is_some()}
                    has_miss={events.first_miss.is_some()} />
                <span class="clock">{format!("t = {} of {}", valid.time(at.0), valid.spoken(main.schedule.until))}</span>
                <CompareButton shown={runs[0].assessment.scheduler} uniform={(!x.contains(&false), !x.contains(&true))}
                    comparing={!valid.versus.is_empty()} {act} />
                <Menu label="More for the schedule" face="More">
                    <label class="field"><span>{"Time"}</span><input type="range" min="0" max={main.schedule.until.to_string()} value={at.0.to_string()}
                        aria-valuetext={valid.spoken(at.0)}
                        oninput={cue.reform(|event: InputEvent| Cue::Seek(js_sys::parse_float(&dom::value(&event)), u32::MAX))} /></label>
                    <div class="bar">
                        <ViewButtons {window} anchor={time} on_view={cue.reform(Cue::View)} />
                        <Select label="Speed" options={SPEEDS.map(|speed| speed.1).to_vec()}
                            chosen={SPEEDS.iter().position(|speed| speed.0 == playback.speed).unwrap_or(0)}
                            on_choose={cue.reform(|index: usize| Cue::Speed(SPEEDS[index].0))} />
                    </div>
                    {options.clone()}
                </Menu>
            </div>
            {notice.clone()}
            {releases.toolbar}
            <div id={CHARTS_ID} class="runs">{for views}</div>
            <div class="bar footing">
                <Legend {keys} on_point={&pointer.on_point} />
                {pager}
                <TablesButton {valid} {runs} />
            </div>
        </>
    }
}

//! The transport, the Gantt charts and what happens at the playhead. Only this renders on each frame.

use std::rc::Rc;

use yew::prelude::*;

use super::gantt::Gantt;
use super::moment::Moment;
use super::playback::{Cue, Stage, use_playback};
use super::releases::use_release_editor;
use super::{Lane, Replay};
use crate::chart::{Chart, GanttChart, Window};
use crate::session::Checked;
use crate::web::Dispatch;
use crate::web::browser::{dom, keys::use_shortcuts, screen::use_screen};
use crate::web::dialogs::{Slot, use_offer};
use crate::web::playground::{Pointer, offers};
use crate::web::widgets::{Legend, Select, ViewChange, memo_html, pager, use_latest, use_view_buttons};

const ROWS_PER_PAGE: usize = 25;
const SPEEDS: [(f64, &str); 6] =
    [(0.25, "¼×"), (0.5, "½×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×"), (16.0, "16×")];

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub checked: Rc<Checked>,
    pub lanes: Rc<Vec<Lane>>,
    pub home: Window,
    pub replay: Option<Replay>,
    pub dispatch: Dispatch,
    pub pointer: Pointer,
}

#[component]
pub fn Player(PlayerProps { checked, lanes, home, replay, dispatch, pointer }: &PlayerProps) -> Html {
    let (main, still) = (&lanes[0].timeline, use_screen().reduced_motion);
    let stage = Stage { home: *home, until: main.schedule.until as f64 };
    let (playback, cue) = use_playback(stage);
    let (window, at) = (playback.window(stage), playback.instant(stage));
    let timelines = || lanes.iter().map(|lane| &lane.timeline);
    let next = timelines().filter_map(|timeline| timeline.event_after(at)).min();
    let latest = timelines().filter_map(|timeline| timeline.event_before((at.0, u32::MAX))).max();
    let previous = match playback.time(stage) > at.0 as f64 {
        true => latest,
        false => {
            let here = latest.filter(|event| event.0 == at.0).map_or(at, |event| event.min(at));
            timelines().filter_map(|timeline| timeline.event_before(here)).max()
        }
    };
    let first_miss = timelines().filter_map(|timeline| timeline.misses.first()).min().map(|miss| (miss.0, 0));
    // With reduced motion the playhead steps from event to event.
    let time = if still && playback.is_playing() {
        latest.map_or(0.0, |event| event.0 as f64)
    } else {
        playback.time(stage)
    };

    let start = cue.clone();
    use_effect_with(replay.as_ref().map(|replay| (replay.serial, replay.stops_at(main))), move |replay| {
        if let Some((_, end)) = *replay {
            start.emit(Cue::Replay(end as f64));
            still.then(|| start.emit(Cue::to((end, 0))));
            dom::focus("play");
        }
    });

    let controls = [
        ("0", "icon-start", "To the start", Some(Cue::to((0, 0)))),
        (",", "icon-back", "Previous event", previous.map(Cue::to)),
        (" ", "", if playback.is_playing() { "Pause" } else { "Play" }, Some(Cue::Toggle)),
        (".", "icon-next", "Next event", next.map(Cue::to)),
        ("m", "", if first_miss.is_some() { "First miss" } else { "No miss" }, first_miss.map(Cue::to)),
    ];
    let control =
        move |key: &str| controls.iter().find(|control| control.0 == key).and_then(|control| control.3);
    use_shortcuts(callback!([cue] move |key: String| {
        control(&key).or(ViewChange::from_key(&key, window, time).map(Cue::View)).inspect(|&it| cue.emit(it)).is_some()
    }));
    let press = use_latest(callback!([cue] move |key| control(key).into_iter().for_each(|it| cue.emit(it))));
    let faces = controls.map(|(key, icon, name, action)| (key, icon, name, action.is_none()));
    let buttons = memo_html((faces, press), |(faces, press)| {
        let buttons = faces.map(|(key, icon, name, disabled)| {
            html! {
                <button id={(key == " ").then_some("play")} class={classes!((key == " ").then_some("primary"))} aria-label={name}
                    title={name} aria-disabled={disabled.to_string()} onclick={press.reform(move |_| key)}>
                    if icon.is_empty() { {name} } else { <span class={icon} /> }
                </button>
            }
        });
        html! { <span class="joined">{for buttons}</span> }
    });

    let page = use_state(|| 0);
    let (rows, pager) = pager("rows", checked.names.len(), ROWS_PER_PAGE, &page);
    let releases = use_release_editor(checked, main, window, dispatch, &cue);
    let chart = |lane: &Lane| GanttChart {
        timeline: lane.timeline.clone(),
        names: checked.names.clone(),
        scale: checked.set.scale,
        window,
        rows: rows.clone(),
        pointed_task: pointer.task,
        marked_length: replay.as_ref().and_then(|replay| replay.l),
        chosen_release: releases.chosen,
    };
    let charts: Vec<_> = lanes.iter().map(chart).collect();
    use_offer(Slot::Schedule, vec![offers::schedule(checked, lanes, &charts)]);
    let keys = charts[0].legend();
    let views = lanes.iter().zip(charts).map(|(lane, chart)| {
        html! {
            <>
                if lanes.len() > 1 { <h3>{lane.title}</h3> }
                <Gantt {chart} {time} title={lane.title} cue={&cue} on_point={&pointer.on_point} on_release={&releases.act} />
                <Moment {checked} lane={lane.clone()} {at} speaks={!playback.is_playing()} />
            </>
        }
    });
    let on_speed = use_latest(cue.reform(|index: usize| Cue::Speed(SPEEDS[index].0)));
    let view_buttons = use_view_buttons("Gantt chart", window, time, &cue.reform(Cue::View));
    let per_unit = checked.set.scale.ticks_per_unit();
    html! {
        <>
            <div class="bar">
                <h2>{"Schedule"}</h2>
                {buttons}
                <Select label="Speed" bare=true options={SPEEDS.map(|speed| speed.1).to_vec()}
                    chosen={SPEEDS.iter().position(|speed| speed.0 == playback.speed).unwrap_or(0)}
                    on_choose={on_speed} />
                <input type="range" class="scrubber" aria-label="Time" min="0" max={main.schedule.until.to_string()} value={at.0.to_string()}
                    aria-valuetext={(per_unit > 1).then(|| checked.time(at.0).to_string())}
                    oninput={cue.reform(|event: InputEvent| Cue::Seek(js_sys::parse_float(&dom::value(&event)), u32::MAX))} />
                <span class="clock">{format!("t = {} of {}", checked.time(at.0), checked.time(main.schedule.until))}</span>
                {view_buttons}
            </div>
            if let Some(replay) = replay { <p class="notice replay" role="status">{replay.describe(checked, main)}</p> }
            <Legend {keys} on_point={&pointer.on_point} />
            {for views}
            {releases.toolbar}
            {pager}
        </>
    }
}

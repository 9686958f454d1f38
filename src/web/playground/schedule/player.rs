//! The transport, the Gantt charts and what happens at the playhead. Only this renders on each frame.

use std::rc::Rc;

use cpedf_charts::{GanttChart, Viewport, shared_legend};
use cpedf_core::model::Decimal;
use cpedf_session::{Action, Replay, Run, ValidDraft};
use yew::prelude::*;

use super::compare::{CompareButton, TableX};
use super::events::Events;
use super::gantt::Gantt;
use super::job_editor::use_job_editor;
use super::moment::Moment;
use super::playback::{Cue, Stage, use_playback};
use super::tables::TablesButton;
use super::time_axis::PinnedAxis;
use super::transport::{Transport, first_miss_button, speed_select, time_slider};
use crate::web::browser::bookmark::{use_time_from_link, use_time_in_link};
use crate::web::browser::dom;
use crate::web::browser::keys::use_shortcuts;
use crate::web::browser::screen::use_screen;
use crate::web::dialogs::{Slot, use_export};
use crate::web::playground::attention::Pointer;
use crate::web::playground::chart_keys::SCHEDULE_ID;
use crate::web::playground::exports;
use crate::web::widgets::{Legend, Menu, ViewButtons, ViewChange, pager, use_latest};

const ROWS_PER_PAGE: usize = 25;
const CHARTS_ID: &str = "runs";

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    /// The tasks with the releases on show, which may be a replay's.
    pub valid: Rc<ValidDraft>,
    /// The run of the scheduler on show comes first, and then those of its rivals.
    pub runs: Rc<Vec<Run>>,
    pub home: Viewport,
    pub replay: Option<Replay>,
    pub act: Callback<Action>,
    pub pointer: Pointer,
    /// What to say above the charts, as when the releases are not the usual ones.
    pub notice: Html,
    /// Further controls for the menu.
    pub options: Html,
    pub offers_rivals: bool,
}

#[component]
pub fn Player(
    PlayerProps { valid, runs, home, replay, act, pointer, notice, options, offers_rivals }: &PlayerProps,
) -> Html {
    let screen = use_screen();
    let timeline = &runs[0].timeline;
    let until = timeline.schedule.until;
    let stage = Stage { home: *home, until: until as f64, scale: valid.set.scale };
    let (playback, cue) = use_playback(stage);
    let viewport = playback.viewport(stage);
    let playing = playback.is_playing();
    let at = playback.instant(stage);
    let tick = at.time;
    let events = Events::around(&playback, stage, runs);
    // With reduced motion the playhead steps from event to event.
    let time = if screen.reduced_motion && playing {
        events.latest.map_or(0.0, |event| event.time as f64)
    } else {
        playback.time(stage)
    };
    use_autoplay(replay.as_ref(), screen.reduced_motion, cue.clone());
    // A replay's releases are not in the link, so neither is a time among them.
    let resting_time = (!playing && replay.is_none() && tick > 0).then(|| valid.time(tick));
    use_playhead_in_link(resting_time, stage, cue.clone());
    let press = use_player_keys(events, viewport, time, &cue);

    let page = use_state(|| 0);
    let (rows, pager) = pager("rows", valid.names.len(), ROWS_PER_PAGE, &page);
    let job_editor = use_job_editor(valid, timeline, viewport, act, &cue);
    let is_alone = runs.len() == 1;
    let chart = |run: &Run| GanttChart {
        timeline: run.timeline.clone(),
        names: valid.names.clone(),
        scale: valid.set.scale,
        unit: valid.document.unit,
        viewport,
        with_processor: is_alone && !screen.presenting,
        rows: rows.clone(),
        pointed_task: pointer.task,
        with_axis: false,
        chosen_job: job_editor.chosen,
    };
    let charts: Vec<_> = runs.iter().map(chart).collect();
    use_export(Slot::Schedule, vec![exports::schedules(valid, runs, &charts)]);

    // A rival may have marks, such as the ends of chunks, that the first chart lacks.
    let keys = shared_legend(&charts);
    let time_axis = html! { <PinnedAxis chart={charts[0].clone()} /> };
    let views = runs.iter().zip(charts).enumerate().map(|(index, (run, chart))| {
        html! {
            <>
                <Moment {valid} run={run.clone()} {at} speaks={!playing} alone={is_alone} />
                <Gantt {valid} {chart} {time} {playing} title={run.title.clone()} cue={&cue} on_point={&pointer.on_point}
                    on_job={&job_editor.act} id={(index == 0).then_some(SCHEDULE_ID)} />
            </>
        }
    });
    let has_miss = events.first_miss.is_some();
    let compare = html! {
        if *offers_rivals {
            <CompareButton shown={runs[0].assessment.scheduler} table_x={TableX::of(&valid.set.x())}
                comparing={!valid.versus.is_empty()} {act} />
        }
    };
    html! {
        <>
            <div class="bar heading">
                <h2>{"Schedule"}</h2>
                <Transport {playing} press={&press} has_previous={events.previous.is_some()} has_next={events.next.is_some()} />
                <span class="clock">{format!("t = {}", valid.spoken(tick))}</span>
                // Each of several runs says in its own title whether it misses.
                if is_alone && has_miss { {first_miss_button(&press)} }
                if is_alone && !has_miss { <span class="muted no-miss">{"No miss in this run"}</span> }
                <span class="end">if is_alone { {compare.clone()} }</span>
                <Menu label="More for the schedule" face="More">
                    <div class="bar">
                        if !is_alone { {compare} }
                        if !is_alone && has_miss { {first_miss_button(&press)} }
                        <TablesButton {valid} {runs} />
                    </div>
                    {time_slider(valid, tick, until, &cue)}
                    <div class="bar">
                        <ViewButtons {viewport} anchor={time} on_view={cue.reform(Cue::View)} />
                        {speed_select(playback.speed, &cue)}
                    </div>
                    {options.clone()}
                </Menu>
            </div>
            {notice.clone()}
            {job_editor.toolbar}
            <div id={CHARTS_ID} class="runs"><>{for views}</>{time_axis}</div>
            <div class="bar footing"><Legend {keys} on_point={&pointer.on_point} />{pager}</div>
        </>
    }
}

/// Plays each new replay from its start, and goes back to the start when there is none any more.
#[hook]
fn use_autoplay(replay: Option<&Replay>, reduced_motion: bool, cue: Callback<Cue>) {
    let serial = replay.map(|replay| replay.serial);
    let end = replay.map(Replay::stops_at);
    use_effect_with((serial, end), move |_| {
        let Some(end) = end else {
            cue.emit(Cue::Reset);
            return;
        };
        cue.emit(Cue::Replay { end: end as f64 });
        if reduced_motion {
            cue.emit(Cue::to_start_of(end));
        }
        dom::focus("play");
        dom::reveal(CHARTS_ID);
    });
}

#[hook]
fn use_playhead_in_link(resting_time: Option<Decimal>, stage: Stage, cue: Callback<Cue>) {
    let from_link = use_time_from_link(|viewpoint| &mut viewpoint.playhead);
    use_effect_with((), move |()| {
        if let Some(time) = from_link {
            let ticks = stage.scale.ticks(time).map_or(stage.until, |ticks| ticks as f64);
            cue.emit(Cue::to_end_of(ticks));
        }
    });
    use_time_in_link(|viewpoint| &mut viewpoint.playhead, resting_time);
}

/// Listens for the keys that move the playhead and the view. It returns a callback that acts as if a key had
/// been pressed. That callback stays equal from frame to frame, so the buttons that use it need not render.
#[hook]
fn use_player_keys(
    events: Events,
    viewport: Viewport,
    time: f64,
    cue: &Callback<Cue>,
) -> Callback<&'static str> {
    let on_key = callback!([cue] move |key: String| {
        if let Some(wanted) = events.cue(&key) {
            cue.emit(wanted);
        } else if let Some(change) = ViewChange::from_key(&key, viewport, time) {
            cue.emit(Cue::View(change));
        } else {
            return false;
        }
        true
    });
    let press = use_latest(callback!([on_key] move |key: &'static str| {
        on_key.emit(key.into());
    }));
    use_shortcuts(on_key);
    press
}

//! The schedule: one run of the dispatcher, or several on the same releases.

mod compare;
mod gantt;
mod job_editor;
mod job_tools;
mod moment;
mod notices;
mod options;
mod playback;
mod stage;
mod tables;
mod transport;

use std::rc::Rc;

use cpedf_charts::{GanttChart, shared_legend};
use cpedf_core::schedule::Instant;
use cpedf_scene::{Look, Playing, ScheduleView};
use cpedf_sentences::naming;
use yew::prelude::*;

use self::compare::compare_button;
use self::gantt::{Gantt, PinnedAxis};
use self::job_editor::use_job_editor;
use self::moment::Moment;
use self::options::Options;
use self::playback::use_clock;
use self::stage::ROWS_PER_PAGE;
pub use self::stage::Stage;
use self::tables::TablesButton;
use self::transport::{Transport, speed_select, time_slider};
use super::chart_keys::SCHEDULE_ID;
use super::{Pointer, Shown};
use crate::web::browser::dom;
use crate::web::browser::keys::use_shortcuts;
use crate::web::browser::screen::use_screen;
use crate::web::store::sending;
use crate::web::widgets::{Legend, pager, use_latest, use_menu, view_buttons};

const CHARTS_ID: &str = "runs";

#[derive(PartialEq, Properties)]
pub struct ScheduleProps {
    /// It has at least one run.
    pub shown: Shown,
    pub view: ScheduleView,
    pub playing: Option<Playing>,
    pub pointer: Pointer,
    pub offers_rivals: bool,
}

#[component]
pub fn SchedulePanel(props: &ScheduleProps) -> Html {
    let ScheduleProps { shown, view, pointer, .. } = props;
    let ScheduleProps { playing, offers_rivals, .. } = *props;
    let screen = use_screen();
    let menu = use_menu();
    let speed = use_state_eq(|| 1.0);
    let stage = Rc::new(Stage::new(shown, view));
    let Stage { valid, runs, until, now, .. } = &*stage;
    let is_playing = playing.is_some();
    let stops_at_miss = playing.is_some_and(|playing| playing.stops_at_miss);
    let end = shown
        .replay()
        .and_then(|replay| replay.missed_deadline())
        .filter(|_| stops_at_miss)
        .unwrap_or(*until);
    use_clock(
        is_playing,
        callback!([stage, speed] move |seconds: f64| match playing {
            Some(_) if stops_at_miss && screen.reduced_motion => stage.seek(Instant::start_of(end)),
            Some(playing) => stage.elapse(playing, seconds * *speed, end),
            None => {}
        }),
    );
    use_effect_with(stops_at_miss, |&has_begun_replay| {
        if has_begun_replay {
            dom::focus("play");
            dom::reveal(CHARTS_ID);
        }
    });
    use_shortcuts(callback!([stage] move |key: String| stage.press(&key, is_playing)));
    // These stay equal from frame to frame, so what uses them need not render.
    let press = use_latest(callback!([stage] move |key: &'static str| _ = stage.press(key, is_playing)));
    let on_view = use_latest(callback!([stage] move |change| stage.change_view(change)));
    let on_seek = use_latest(callback!([stage] move |tick| stage.seek(Instant::end_of(tick))));
    let job_editor = use_job_editor(&stage, view.job);

    // With reduced motion the playhead steps from event to event.
    let time = if screen.reduced_motion && is_playing {
        stage.latest_event().map_or(0.0, |event| event.time as f64)
    } else {
        stage.time
    };
    let is_alone = runs.len() == 1;
    let charts = stage.charts(screen.presenting);
    // A rival may have marks, such as the ends of chunks, that the first chart lacks.
    let keys = shared_legend(&charts);
    let time_axis = html! { <PinnedAxis chart={charts[0].clone()} /> };
    let views = runs.iter().zip(charts).enumerate().map(|(index, (run, chart))| {
        let chart = GanttChart { pointed_task: pointer.task, chosen_job: job_editor.chosen, ..chart };
        html! {
            <>
                <Moment {valid} run={run.clone()} at={*now} speaks={!is_playing} alone={is_alone} />
                <Gantt {valid} {chart} {time} playing={is_playing} title={naming::run_title(valid, &run.assessment)} on_view={&on_view}
                    on_seek={&on_seek} on_point={&pointer.on_point} on_job={&job_editor.act} id={(index == 0).then_some(SCHEDULE_ID)} />
            </>
        }
    });
    let has_miss = stage.first_miss().is_some();
    let first_miss = || html! { if has_miss { <button class="quiet first-miss" onclick={press.reform(|_| "m")}>{"First miss"}</button> } };
    let compare = || html! { if offers_rivals { {compare_button(valid)} } };
    let more = || {
        html! {
            <>
                <div class="bar">
                    if !is_alone { {compare()}{first_miss()} }
                    <TablesButton {valid} {runs} />
                </div>
                {time_slider(valid, now.time, *until, &on_seek)}
                <div class="bar">{view_buttons(stage.viewport, time, &on_view)}{speed_select(&speed)}</div>
                <Options {valid} until={*until} is_replay={shown.replay().is_some()} {offers_rivals} />
            </>
        }
    };
    let (_, pager) =
        pager("rows", valid.names.len(), ROWS_PER_PAGE, view.page_of_rows, sending(Look::TurnRows));
    // A run that is alone has a lane for the processor too.
    let lanes = if is_alone { valid.names.len() + 1 } else { valid.names.len() * runs.len() };
    html! {
        <section class="schedule" aria-label="Schedule" style={format!("--lanes:{lanes}")}>
            <div class="bar heading">
                <h2>{"Schedule"}</h2>
                <Transport playing={is_playing} press={&press} has_previous={stage.previous_event().is_some()} has_next={stage.event_after(*now).is_some()} />
                <span class="clock">{format!("t = {}", valid.spoken(now.time))}</span>
                // Each of several runs says in its own title whether it misses.
                if is_alone { {first_miss()} }
                if is_alone && !has_miss { <span class="muted no-miss">{"No miss in this run"}</span> }
                <span class="end">if is_alone { {compare()} }</span>
                {menu.view("More for the schedule", "More", &more)}
            </div>
            {notices::above_charts(shown)}
            {job_editor.toolbar.clone()}
            <div id={CHARTS_ID} class="runs"><>{for views}</>{time_axis}</div>
            <div class="bar footing"><Legend {keys} on_point={&pointer.on_point} />{pager}</div>
        </section>
    }
}

//! The schedules on show, the range of time that is in view, and where the playhead stands in them.

use std::ops::Range;
use std::rc::Rc;

use cpedf_charts::{GanttChart, Viewport};
use cpedf_core::evaluation::Run;
use cpedf_core::model::Ticks;
use cpedf_core::model::limits::MAX_TICKS;
use cpedf_core::schedule::{Instant, Timeline};
use cpedf_editor::ValidDraft;
use cpedf_scene::{Playhead, Replay, ScheduleView};

use crate::web::playground::Shown;

pub const ROWS_PER_PAGE: usize = 25;

/// Its times are in the ticks of `valid`.
#[derive(Clone)]
pub struct Stage {
    /// The tasks with the releases on show, which may be a replay's.
    pub valid: Rc<ValidDraft>,
    /// The run of the scheduler on show comes first, and then those of its rivals.
    pub runs: Rc<Vec<Run>>,
    pub until: Ticks,
    pub viewport: Viewport,
    /// Whether the view has left its home only to show the playhead.
    pub follows_link: bool,
    rows: Range<usize>,
    /// The playhead, which may be between two ticks.
    pub time: f64,
    /// The last instant that the playhead has passed.
    pub now: Instant,
}

impl Stage {
    /// There has to be at least one run.
    pub fn new(shown: &Shown, view: &ScheduleView) -> Self {
        let valid = shown.scheduled();
        let scale = valid.set.scale;
        let timeline = &shown.runs[0].timeline;
        let until = timeline.schedule.until;
        let viewport = match view.times.map(|times| times.in_ticks(scale)) {
            // A drag of a job moves the end of the schedule, and the axis must not refit under the pointer.
            Some(chosen) if view.job.is_some() => {
                chosen.within(chosen.to.min(MAX_TICKS as f64).max(until as f64))
            }
            Some(chosen) => chosen.within(until as f64),
            None => home(valid, timeline, shown.replay()).within(until as f64),
        };
        let Playhead { time, rank } = view.playhead.unwrap_or(Playhead { time: 0.into(), rank: Some(0) });
        let now =
            Instant { time: scale.ticks(time).unwrap_or(until).min(until), rank: rank.unwrap_or(u32::MAX) };
        let is_on_tick = now.time == until || valid.time(now.time) == time;
        let time = if is_on_tick { now.time as f64 } else { time.to_f64() * scale.ticks_per_unit() as f64 };
        // A link may have a playhead and no range.
        let follows_link = view.times.is_none() && view.playhead.is_some() && !viewport.contains(time);
        let viewport = if follows_link { viewport.showing(time, 0.2).within(until as f64) } else { viewport };
        let first_row = view.page_of_rows.min((valid.names.len() - 1) / ROWS_PER_PAGE) * ROWS_PER_PAGE;
        let rows = first_row..valid.names.len().min(first_row + ROWS_PER_PAGE);
        Self {
            valid: valid.clone(),
            runs: shown.runs.clone(),
            until,
            viewport,
            follows_link,
            rows,
            time,
            now,
        }
    }

    /// One for each run. A run that is alone has a lane for the processor too, unless the type is large.
    pub fn charts(&self, presenting: bool) -> Vec<GanttChart> {
        let chart = |run: &Run| GanttChart {
            timeline: run.timeline.clone(),
            names: self.valid.names.clone(),
            scale: self.valid.set.scale,
            unit: self.valid.document.unit,
            viewport: self.viewport,
            with_processor: self.runs.len() == 1 && !presenting,
            rows: self.rows.clone(),
            pointed_task: None,
            with_axis: false,
            chosen_job: None,
        };
        self.runs.iter().map(chart).collect()
    }

    // An event is a decision, a miss or the end of a chunk, in any of the runs.

    fn event_before(&self, instant: Instant) -> Option<Instant> {
        self.runs.iter().filter_map(|run| run.timeline.event_before(instant)).max()
    }

    pub fn event_after(&self, instant: Instant) -> Option<Instant> {
        self.runs.iter().filter_map(|run| run.timeline.event_after(instant)).min()
    }

    /// The last event at or before the playhead's tick.
    pub fn latest_event(&self) -> Option<Instant> {
        self.event_before(Instant::end_of(self.now.time))
    }

    pub fn previous_event(&self) -> Option<Instant> {
        match self.latest_event() {
            latest if self.time > self.now.time as f64 => latest,
            // A playhead that is past all the events of its tick stands on the last of them.
            Some(event) if event.time == self.now.time => self.event_before(event.min(self.now)),
            _ => self.event_before(self.now),
        }
    }

    pub fn first_miss(&self) -> Option<Ticks> {
        self.runs.iter().filter_map(|run| run.timeline.first_miss()).map(|miss| miss.deadline).min()
    }
}

/// The range of time to open on. It holds a few jobs of the slowest task, unless jobs would then be too many
/// or too thin to tell apart.
fn home(valid: &ValidDraft, timeline: &Timeline, replay: Option<&Replay>) -> Viewport {
    let tasks = &valid.set.tasks;
    let longest = tasks.iter().map(|task| task.period.max(task.deadline)).max().unwrap_or(1) as f64;
    let shortest = tasks.iter().map(|task| task.period).min().unwrap_or(1) as f64;
    let mean_wcet = tasks.iter().map(|task| task.wcet as f64).sum::<f64>() / tasks.len() as f64;
    let first_release = timeline.schedule.jobs().next().map_or(0, |job| job.release) as f64;
    let readable_span = (1.25 * longest).clamp(6.0 * shortest, 20.0 * shortest).min(50.0 * mean_wcet);
    let usual_end = first_release + readable_span.min(2.5 * longest);
    match replay.and_then(Replay::late_finish).map(|finish| finish as f64) {
        // What a replay has to show happens at its end, so a long one opens there.
        Some(end) => {
            Viewport { from: (end - 4.0 * usual_end).max(0.0), to: end + end.min(usual_end) * 0.3 + 2.0 }
        }
        None => Viewport::up_to(usual_end),
    }
}

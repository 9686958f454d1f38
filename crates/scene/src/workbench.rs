//! A task set that is being edited and looked at. The playground has one, and so has each step of a lesson.

use std::rc::Rc;

use cpedf_charts::Projection;
use cpedf_core::model::Decimal;
use cpedf_core::schedule::NthJob;
use cpedf_editor::{Draft, Edit, Editor, ValidDraft};
use cpedf_files::link::Setup;
use strum::VariantArray;

use super::{Extra, Look, Playhead, ScheduleView, Viewpoint, with_choice};

#[derive(Clone, Debug, PartialEq)]
pub struct Workbench {
    pub editor: Editor,
    pub viewpoint: Viewpoint,
    /// `None` while the playhead rests.
    pub playing: Option<Playing>,
    /// The α that the slider's range has to reach: the last one that the slider has not set itself.
    pub slider_reach: Decimal,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Playing {
    /// In the user's unit. The playhead is rounded, and a slow frame's advance could be lost in that.
    pub time: f64,
    pub stops_at_miss: bool,
}

impl Workbench {
    pub(super) fn new(draft: Draft, viewpoint: Viewpoint) -> Self {
        let editor = Editor::new(draft);
        Self { slider_reach: alpha_of(&editor), editor, viewpoint, playing: None }
    }

    /// What the charts show, which is what a link holds.
    pub fn setup(&self) -> Option<Setup> {
        self.editor.valid.as_deref().map(ValidDraft::setup)
    }

    /// Undo leads back to the set that was open before.
    pub(super) fn open(&mut self, draft: Draft, viewpoint: Viewpoint) {
        self.edit(Edit::Open(draft));
        self.viewpoint = viewpoint;
    }

    /// Back or Forward has led to an entry with this set. It takes the place of another only between two links that
    /// were followed in a row, and never over edits.
    pub(super) fn revisit(&mut self, setup: Setup, viewpoint: Viewpoint, was_on_show: bool) {
        if self.setup().as_ref() == Some(&setup) {
            self.viewpoint = viewpoint;
        } else if was_on_show && !self.editor.draft.worth_keeping {
            self.open(setup.into(), viewpoint);
        }
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        let is_rename = matches!(edit, Edit::Rename(..));
        let is_slide = matches!(edit, Edit::SlideAlpha(_));
        match edit {
            // Even releases that the user had already are asked for in place of the replay's.
            Edit::SetPattern(_) => self.look(Look::EndReplay),
            // Moving a job of a replay makes its releases the user's own first, so that Undo leads back to them.
            Edit::AdjustPattern(ref pattern) if pattern.is_custom() => self.look(Look::KeepReplay),
            // A range that was stretched for a large α has no stops among the small ones.
            Edit::EndGesture if alpha_of(&self.editor) == Decimal::ZERO => self.slider_reach = Decimal::ZERO,
            _ => {}
        }
        let before = self.editor.valid.clone();
        self.editor.apply(edit);
        let after = self.editor.valid.clone();
        match (&before, &after) {
            (Some(before), Some(after)) if before.generation == after.generation => {
                if is_rename || before.document == after.document {
                    return;
                }
                self.follow_edit(before, after);
                let is_same_range = before.document.alpha == after.document.alpha
                    && before.document.tasks == after.document.tasks;
                if is_slide || is_same_range {
                    return;
                }
            }
            _ => self.start_afresh(),
        }
        self.slider_reach = alpha_of(&self.editor);
    }

    /// Another task set keeps the panels as they are, and nothing else.
    fn start_afresh(&mut self) {
        let Viewpoint { hidden, window, extras, .. } = std::mem::take(&mut self.viewpoint);
        self.viewpoint = Viewpoint { hidden, window, extras, ..Viewpoint::default() };
        self.viewpoint.extras.retain(|&extra| extra != Extra::Inequality);
        self.playing = None;
    }

    /// Drops what a change of the document has made untrue. A chosen task stays chosen when its row moves.
    fn follow_edit(&mut self, before: &ValidDraft, after: &ValidDraft) {
        self.end_replay();
        let Viewpoint { stepper, test, schedule, .. } = &mut self.viewpoint;
        let moved = |task: usize| after.task_of_row(*before.row_ids.get(task)?);
        test.b = None;
        test.task = test.task.and_then(moved);
        schedule.job = schedule.job.and_then(|job| Some(NthJob { task: moved(job.task)?, ..job }));
        if before.document.scheduler() != after.document.scheduler() {
            *stepper = None;
        }
    }

    /// The times of a replay mean nothing among other releases.
    fn end_replay(&mut self) {
        if self.viewpoint.replay.take().is_some() {
            self.playing = None;
            self.rewind();
        }
    }

    fn rewind(&mut self) {
        let schedule = &mut self.viewpoint.schedule;
        *schedule = ScheduleView { page_of_rows: schedule.page_of_rows, ..ScheduleView::default() };
    }

    fn go_to_step(&mut self, step: Option<u32>) {
        self.end_replay();
        self.viewpoint.stepper = step;
        // A step says which l is of interest.
        self.viewpoint.test.l.take_if(|_| step.is_some());
        self.viewpoint.test.b = None;
    }

    pub(super) fn look(&mut self, look: Look) {
        let Viewpoint { extras, stepper, replay, test, schedule, .. } = &mut self.viewpoint;
        let stepper = *stepper;
        match look {
            Look::Show(extra, is_on) => {
                *extras = with_choice(Extra::VARIANTS.iter().copied(), extras, extra, is_on);
                test.b.take_if(|_| extra == Extra::Inequality);
            }
            Look::ChooseL(l) => {
                if test.l.replace(l) != Some(l) {
                    test.b = None;
                }
            }
            Look::TryB(b) => test.b = b,
            Look::ChooseTask(task) => test.task = Some(task),
            Look::Project(projection) => {
                // A range that was chosen on a linear axis is of no use on a logarithmic one, nor the other way round.
                if (projection == Projection::Logarithmic) != (test.projection == Projection::Logarithmic) {
                    test.lengths = None;
                }
                test.projection = projection;
            }
            Look::ViewLengths(span) => test.lengths = span,
            Look::Stepper(step) => self.go_to_step(step),
            Look::StepBack { last } => self.go_to_step(stepper.map(|step| step.min(last).saturating_sub(1))),
            Look::StepOn { last } => self.go_to_step(stepper.map(|step| step.saturating_add(1).min(last))),
            Look::Replay(pattern) => {
                *replay = Some(Rc::new(pattern));
                self.rewind();
                self.playing = Some(Playing { time: 0.0, stops_at_miss: true });
            }
            Look::KeepReplay => {
                if let Some(pattern) = replay.take() {
                    self.editor.apply(Edit::SetPattern(Rc::unwrap_or_clone(pattern)));
                }
            }
            Look::EndReplay => {
                schedule.job = None;
                self.end_replay();
            }
            Look::Seek(playhead) => {
                schedule.playhead = playhead;
                self.playing = None;
            }
            Look::Play => {
                let time = schedule.playhead.map_or(0.0, |playhead| playhead.time.to_f64());
                self.playing = Some(Playing { time, stops_at_miss: false });
            }
            Look::Pause => self.playing = None,
            Look::Advance { time, rounded } => {
                if let Some(playing) = &mut self.playing {
                    playing.time = time;
                    schedule.playhead = Some(Playhead { time: rounded, rank: None });
                }
            }
            Look::ViewTimes(span) => schedule.times = Some(span),
            Look::ChooseJob(job) => schedule.job = job,
            Look::TurnRows(page) => schedule.page_of_rows = page,
        }
    }
}

fn alpha_of(editor: &Editor) -> Decimal {
    editor.valid.as_ref().map(|valid| valid.document.alpha).unwrap_or_default()
}

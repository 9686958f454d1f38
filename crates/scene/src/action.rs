//! All that the user can do to the scene.

use cpedf_charts::Projection;
use cpedf_core::experiment::{Plan, Plotted};
use cpedf_core::model::{Decimal, Pattern};
use cpedf_core::schedule::NthJob;
use cpedf_editor::{Draft, Edit};

use super::link::Link;
use super::{Extra, PaperPoint, PaperSettings, Part, Playhead, Span, Step, StepStart, View};

#[derive(Clone, Debug)]
pub enum Action {
    // These four go to the workbench that is on show: the playground's, or that of a lesson or an exercise.
    Edit(Edit),
    Look(Look),
    ShowWindow(bool),
    /// A presenter shows or hides a part.
    Toggle(Part),

    Go(View),
    Present(bool),
    /// Opens a task set in the playground, from whichever view.
    Open(Draft),
    /// A new link is followed whole.
    Follow(Box<Link>),
    /// Back or Forward has led to an entry of the history with this link.
    Revisit(Box<Link>),

    ListLessons,
    /// Steps count from 1.
    GoToStep {
        lesson: String,
        number: u32,
    },
    /// The step's own set is known, now that its lesson has arrived. `saved` is earlier work on its challenge.
    Begin {
        step: Step,
        start: Box<StepStart>,
        saved: Option<Draft>,
    },
    /// The student has made this choice of the step's prediction, counted from 0.
    Predict(usize),

    ShowOwnExperiment(bool),
    RunPaper(PaperSettings),
    Plot(Plotted, bool),
    ChoosePaperPoint(PaperPoint),
    RunPlan(Plan),
    ChooseOwnPoint(usize),
}

/// A change of how the task set is looked at. Unlike an edit, it is no step for Undo.
#[derive(Clone, Debug)]
pub enum Look {
    Show(Extra, bool),

    ChooseL(Decimal),
    /// `None` stands for the worst b.
    TryB(Option<Decimal>),
    ChooseTask(usize),
    Project(Projection),
    /// `None` goes back to the range that the chart opens on.
    ViewLengths(Option<Span>),

    /// Opens the stepper at this step, counted from 0, or closes it.
    Stepper(Option<u32>),
    // These count from the latest step and not from the one on show, so that no press is lost on a busy page.
    StepBack {
        last: u32,
    },
    StepOn {
        last: u32,
    },

    /// Plays these releases in place of the user's own, up to their miss.
    Replay(Pattern),
    /// Makes the replay's releases the user's own.
    KeepReplay,
    EndReplay,

    /// Moves the playhead, and pauses. `None` is the start.
    Seek(Option<Playhead>),
    Play,
    Pause,
    /// Playing has come to this time. The playhead holds it `rounded`.
    Advance {
        time: f64,
        rounded: Decimal,
    },
    ViewTimes(Span),
    ChooseJob(Option<NthJob>),
    /// Turns to a page of the Gantt chart's rows, counted from 0.
    TurnRows(usize),
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl From<Look> for Action {
    fn from(look: Look) -> Self {
        Self::Look(look)
    }
}

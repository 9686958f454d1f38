//! A student's work on one step of a lesson, or on a teacher's exercise. It leaves the playground's own set alone.

use std::rc::Rc;

use cpedf_core::model::Decimal;
use cpedf_editor::Draft;
use cpedf_files::link::Setup;

use super::link::LinkedExercise;
use super::{Panel, Viewpoint, Workbench};

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Its number counts from 1.
    OfLesson {
        lesson: String,
        number: u32,
    },
    Exercise(Rc<LinkedExercise>),
}

/// What the scene has to know of a step, which a link does not say.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StepStart {
    pub setup: Setup,
    /// Empty if all are shown.
    pub panels: Vec<Panel>,
    /// The panels once the prediction has been made.
    pub revealed_panels: Vec<Panel>,
    /// The l to select.
    pub l: Option<Decimal>,
    pub is_challenge: bool,
    /// In homework, nothing may be in sight that finds the answer for the student.
    pub hides_solvers: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Visit {
    pub step: Step,
    /// `None` until its lesson has arrived.
    pub start: Option<Rc<StepStart>>,
    /// Until then its table is empty, unless the link has brought an answer.
    pub workbench: Workbench,
    /// What the student has predicted, counted from 0.
    pub choice: Option<usize>,
}

impl Visit {
    pub(super) fn new(step: Step) -> Self {
        let workbench = Workbench::new(Setup::default().into(), Viewpoint::default());
        Self { step, start: None, workbench, choice: None }
    }

    pub fn is_challenge(&self) -> bool {
        self.start.as_ref().is_some_and(|start| start.is_challenge)
    }

    /// The student's set, unless that is still the one that the step starts with.
    pub fn answer(&self) -> Option<Setup> {
        self.workbench.setup().filter(|setup| self.start.as_ref().is_none_or(|start| start.setup != *setup))
    }

    pub(super) fn panels(&self) -> &[Panel] {
        match &self.start {
            Some(start) if self.choice.is_some() && !start.revealed_panels.is_empty() => {
                &start.revealed_panels
            }
            Some(start) => &start.panels,
            None => &[],
        }
    }

    /// Opens the `saved` work, or else the link's answer, or else the step's own set.
    pub(super) fn begin(&mut self, start: StepStart, saved: Option<Draft>) {
        let Workbench { editor, viewpoint, .. } = &self.workbench;
        let draft = match saved {
            Some(saved) => saved.kept(),
            None if editor.draft.rows.is_empty() => start.setup.clone().into(),
            None => (*editor.draft).clone(),
        };
        self.workbench = Workbench::new(draft, viewpoint.clone());
        self.start = Some(Rc::new(start));
    }
}

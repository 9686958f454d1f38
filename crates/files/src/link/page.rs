//! What a link says besides the task set.

use std::rc::Rc;

use cpedf_core::experiment::Plan;
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::exercise::LinkedExercise;
use super::setup::Setup;
use super::viewpoint::Viewpoint;

/// A link names a view by its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum View {
    #[default]
    Playground,
    Lessons,
    Experiments,
    Homework,
    /// A link asks for this one by its `goal`, and never by name.
    Exercise,
}

impl View {
    pub(super) fn key(self) -> &'static str {
        self.into()
    }
}

/// A part of the playground that can be embedded. A link names it by its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Panel {
    Tasks,
    Alpha,
    Verdict,
    Demand,
    Gantt,
}

impl Panel {
    pub const ALL: [Self; Self::VARIANTS.len()] = *Self::VARIANTS.as_array().unwrap();

    pub(super) fn key(self) -> &'static str {
        self.into()
    }
}

/// A link names it by its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Appearance {
    Light,
    Dark,
}

/// The view that is on show, and its settings.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    pub view: View,
    pub lesson: Option<String>,
    /// The step of the lesson, counted from 1.
    pub step: Option<u32>,
    /// An exercise of a teacher's own. Like a lesson, it leaves the playground's task set alone.
    pub exercise: Option<Rc<LinkedExercise>>,
    /// The student's set for the challenge of that step, or for the exercise. It takes the place of the link's own task set.
    pub answer: Option<Rc<Setup>>,
    /// If not empty, only these panels are shown.
    pub embed: Vec<Panel>,
    pub present: bool,
    /// `None` follows the browser's setting.
    pub theme: Option<Appearance>,
    pub viewpoint: Viewpoint,
    /// How many sets the paper's experiments draw for each model.
    pub sets: Option<u32>,
    /// The seed of the paper's experiments.
    pub seed: Option<u32>,
    /// An experiment of one's own, which is shown instead of the paper's.
    pub plan: Option<Plan>,
}

impl Page {
    /// A copy without the settings of the views that are not on show.
    pub fn for_its_view(&self) -> Self {
        let mut page = self.clone();
        if page.view != View::Playground {
            page.viewpoint = Viewpoint::default();
        }
        if page.view != View::Lessons {
            page.lesson = None;
            page.step = None;
        }
        if page.view != View::Exercise {
            page.exercise = None;
        }
        if !matches!(page.view, View::Lessons | View::Exercise) {
            page.answer = None;
        }
        if page.view != View::Experiments {
            page.sets = None;
            page.seed = None;
            page.plan = None;
        }
        page
    }
}

//! The keys that make a link an exercise: `goal`, `free` and `start`.

use std::rc::Rc;

use cpedf_core::model::{Error, bail};
use cpedf_files::link::{Fragment, Parameters, Setup, escape, join};

use super::Page;
use crate::View;

/// The words of both lists are those of a lesson's challenge. They are kept here as they are written.
#[derive(Clone, Debug, PartialEq)]
pub struct LinkedExercise {
    pub start: Setup,
    /// All of these must hold.
    pub goal: Vec<String>,
    /// What the student may change.
    pub free: Vec<String>,
}

/// If the link has a goal, the exercise takes its `setup`.
pub(super) fn read(given: &mut Parameters, setup: &mut Option<Setup>, page: &mut Page) -> Result<(), Error> {
    let goal = given.take_text("goal")?;
    let free = given.take_text("free")?;
    let Some(goal) = goal else {
        return if free.is_some() { Err(Error::new("“free” needs a “goal”.")) } else { Ok(()) };
    };
    // A fact may hold commas, as in X = 1,0.
    let goal = words(&goal, ';');
    if goal.is_empty() {
        bail!("“goal” is empty.");
    }
    let mut start = setup.take().ok_or_else(|| Error::new("“goal” needs “tasks”."))?;
    // A link that has a start of its own is a student's, and its tasks are the answer.
    if let Some(text) = given.take_text("start")? {
        let cut_short = || Error::new("“start” holds no whole task set: the link may have been cut short.");
        let teachers = Setup::in_link(&text).ok().flatten().ok_or_else(cut_short)?;
        page.answer = Some(Rc::new(std::mem::replace(&mut start, teachers)));
    }
    page.view = View::Exercise;
    page.lesson = None;
    page.step = None;
    page.exercise =
        Some(Rc::new(LinkedExercise { start, goal, free: words(&free.unwrap_or_default(), ',') }));
    Ok(())
}

fn words(list: &str, separator: char) -> Vec<String> {
    list.split(separator).map(str::trim).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// A student's link keeps the teacher's set too, so that "Start again" still works after a reload.
pub(super) fn write(fragment: &mut Fragment, exercise: &LinkedExercise, is_answered: bool) {
    if is_answered {
        let mut start = Fragment::default();
        exercise.start.write(&mut start);
        fragment.put("start", &escape(&start.into_text()));
    }
    fragment.put("goal", &join(&exercise.goal, ";", |fact| escape(fact)));
    if !exercise.free.is_empty() {
        fragment.put("free", &join(&exercise.free, ",", |word| escape(word)));
    }
}

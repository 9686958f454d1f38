//! The keys that make a link an exercise: `goal` and `free`.

use cpedf_core::model::Error;

use super::parameters::{Fragment, Parameters, escape, join};
use super::setup::Setup;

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
pub(super) fn read_exercise(
    given: &mut Parameters,
    setup: &mut Option<Setup>,
) -> Result<Option<LinkedExercise>, Error> {
    let goal = given.take_text("goal")?;
    let free = given.take_text("free")?;
    let Some(goal) = goal else {
        return if free.is_some() { Err(Error::new("“free” needs a “goal”.")) } else { Ok(None) };
    };
    // A fact may hold commas, as in X = 1,0.
    let goal = words(&goal, ';');
    if goal.is_empty() {
        return Err(Error::new("“goal” is empty."));
    }
    let start = setup.take().ok_or_else(|| Error::new("“goal” needs “tasks”."))?;
    Ok(Some(LinkedExercise { start, goal, free: words(&free.unwrap_or_default(), ',') }))
}

fn words(list: &str, separator: char) -> Vec<String> {
    list.split(separator).map(str::trim).filter(|word| !word.is_empty()).map(String::from).collect()
}

pub(super) fn write_exercise(fragment: &mut Fragment, exercise: &LinkedExercise) {
    fragment.put("goal", &join(&exercise.goal, ";", |fact| escape(fact)));
    if !exercise.free.is_empty() {
        fragment.put("free", &join(&exercise.free, ",", |word| escape(word)));
    }
}

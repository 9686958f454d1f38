//! A teacher's table of hand-ins: links and files, each with its answer and whether it solves its challenge.

mod comparison;
mod links;
mod marking;
mod row;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use cpedf_core::model::{Decimal, Document, Error, bail};
use cpedf_files::link::{Setup, link_fragment};
use cpedf_scene::link::Link;
use serde::{Deserialize, Serialize};

pub use self::links::{NamedLink, links_in, only_link_in};
pub use self::marking::Marks;
pub use self::row::{HandInRow, MarkedHandIn, csv};
use super::lesson::{Challenge, LessonStep, Listing};

/// A challenge to mark against, with its place in the course if it has one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    /// Such as "Lesson 4, step 2".
    pub place: String,
    /// The title of its lesson, or else its goal.
    pub title: String,
    lesson_id: String,
    /// Counted from 1, as in a link.
    step: u32,
    /// The link of the set that the student starts from.
    start_link: String,
    challenge: Challenge,
}

impl Exercise {
    /// One for each step of the lesson that has a challenge.
    pub fn all_in(lesson_number: usize, listing: &Listing, steps: Vec<LessonStep>) -> Vec<Self> {
        let mut exercises = Vec::new();
        for (step_number, step) in (1..).zip(steps) {
            let Some(challenge) = step.challenge else { continue };
            exercises.push(Self {
                place: format!("Lesson {lesson_number}, step {step_number}"),
                title: listing.title.clone(),
                lesson_id: listing.id.clone(),
                step: step_number,
                start_link: step.link,
                challenge,
            });
        }
        exercises
    }

    /// The teacher's own exercise, from the address that was given out.
    pub fn from_address(text: &str) -> Result<Self, Error> {
        let fragment = link_fragment(text).ok_or_else(|| Error::new("This is no link of the playground."))?;
        let link = read_link(fragment)?;
        let no_goal = || Error::new("This link has no goal. Make one with “Set as homework”, under Share.");
        let step = LessonStep::of_exercise(link.page.exercise.as_deref().ok_or_else(no_goal)?)?;
        let challenge = step.challenge.ok_or_else(no_goal)?;
        Ok(Self {
            place: "Your exercise".into(),
            title: challenge.instruction(&step.link),
            start_link: step.link,
            challenge,
            ..Self::default()
        })
    }
}

/// What could be read from one link or file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    document: Document,
    until: Option<Decimal>,
    pub warnings: Vec<String>,
    /// Its fragment, or `None` for a file.
    link: Option<String>,
    pub exercise: Option<Rc<Exercise>>,
    /// Whether its link has a goal. That is never used, since a student can edit it.
    has_own_goal: bool,
}

impl HandIn {
    pub fn from_file(document: Document, warnings: Vec<String>) -> Self {
        Self { document, warnings, ..Self::default() }
    }

    /// If the link names a step of a lesson, its exercise is looked up in `exercises`.
    pub fn from_link(fragment: &str, exercises: &[Rc<Exercise>]) -> Result<Self, Error> {
        let link = read_link(fragment)?;
        let Setup { document, until, .. } = match link.written_setup() {
            Some(setup) => setup.clone(),
            None if link.page.lesson.is_some() => bail!("The link leads to a lesson, but holds no answer."),
            None => bail!("The link holds no tasks."),
        };
        let page = link.page;

        let mut exercise = None;
        let mut warnings = Vec::new();
        if let Some(lesson) = page.lesson {
            let step = page.step.unwrap_or(1);
            exercise = exercises.iter().find(|it| it.lesson_id == lesson && it.step == step).cloned();
            if exercise.is_none() {
                warnings.push(format!("This site has no challenge at step {step} of “{lesson}”."));
            }
        }
        let has_own_goal = page.exercise.is_some();
        Ok(Self { document, until, warnings, link: Some(fragment.into()), exercise, has_own_goal })
    }

    /// Holds it to the `chosen` exercise, or else to the lesson's challenge that its link names.
    pub fn hold_to(&mut self, chosen: Option<Rc<Exercise>>) {
        if chosen.is_some() {
            self.exercise = chosen;
        } else if self.has_own_goal {
            self.warnings.push(
                "It answers an exercise. Give your own link to that exercise, to have it marked.".into(),
            );
        }
    }
}

fn read_link(fragment: &str) -> Result<Link, Error> {
    Link::read(fragment).map_err(|error| Error::new(format!("The link cannot be read. {error}")))
}

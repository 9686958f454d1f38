//! A teacher's table of hand-ins: links and files, each with its answer and whether it solves its challenge.

mod links;
mod marking;
mod row;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use cpedf_core::model::{Decimal, Document, Error};
use cpedf_files::link::{Link, Setup};

pub use self::links::{NamedLink, links_in};
use self::marking::PosedChallenge;
pub use self::marking::{MarkHandIn, Marks};
pub use self::row::{HandInRow, MarkedHandIn, csv};
use super::lesson::{LessonStep, Listing, Scene};

/// A challenge, with its place in the course.
#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    /// Such as "Lesson 4, step 2".
    pub place: String,
    /// The title of its lesson.
    pub title: String,
    lesson_id: String,
    /// Counted from 1, as in a link.
    step: u32,
    posed: PosedChallenge,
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
                posed: PosedChallenge { start_link: step.link, challenge },
            });
        }
        exercises
    }

    fn is_at(&self, lesson_id: &str, step: u32) -> bool {
        self.lesson_id == lesson_id && self.step == step
    }
}

/// What could be read from one link or file.
#[derive(Clone, Debug, PartialEq)]
pub struct HandIn {
    setup: Setup,
    pub warnings: Vec<String>,
    /// The fragment of an address that shows it.
    pub link: String,
    pub exercise: Option<Rc<Exercise>>,
    is_file: bool,
}

impl HandIn {
    pub fn from_file(document: Document, warnings: Vec<String>) -> Self {
        let setup = Setup::from(document);
        let link = link_to(&setup);
        Self { setup, warnings, link, exercise: None, is_file: true }
    }

    /// If the link names a step of a lesson, its exercise is looked up in `exercises`.
    pub fn from_link(fragment: &str, exercises: &[Rc<Exercise>]) -> Result<Self, Error> {
        let Link { setup, page } =
            Link::read(fragment).map_err(|error| Error::new(format!("The link cannot be read. {error}")))?;
        let setup = match (page.answer, setup) {
            (Some(answer), _) => Rc::unwrap_or_clone(answer),
            (None, Some(setup)) => setup,
            (None, None) if page.lesson.is_some() => {
                return Err(Error::new("The link leads to a lesson, but holds no answer."));
            }
            (None, None) => return Err(Error::new("The link holds no tasks.")),
        };

        let mut exercise = None;
        let mut warnings = Vec::new();
        if let Some(lesson) = page.lesson {
            let step = page.step.unwrap_or(1);
            exercise = exercises.iter().find(|exercise| exercise.is_at(&lesson, step)).cloned();
            if exercise.is_none() {
                warnings.push(format!("This site has no challenge at step {step} of “{lesson}”."));
            }
        }
        Ok(Self { setup, warnings, link: fragment.into(), exercise, is_file: false })
    }

    /// Holds it to the `chosen` exercise, or else to the one that its link names. If it has changed something
    /// that the challenge holds fixed, it gets a warning.
    pub fn hold_to(&mut self, chosen: Option<Rc<Exercise>>) {
        if chosen.is_some() {
            self.exercise = chosen;
        }
        let Some(exercise) = self.exercise.clone() else { return };
        let PosedChallenge { start_link, challenge } = &exercise.posed;
        let Ok(scene) = Scene::read(start_link) else { return };
        let start = scene.setup.document;

        // Most task files have no place for α.
        let lacks_alpha = self.is_file && self.setup.document.alpha == Decimal::ZERO;
        if lacks_alpha && start.alpha > Decimal::ZERO && !challenge.allows("alpha") {
            self.adopt_alpha(start.alpha);
        }
        if let Some(change) = challenge.forbidden_change(&start, &self.setup.document) {
            self.warnings.push(format!("It changes {change}, which the challenge holds fixed."));
        }
    }

    fn adopt_alpha(&mut self, alpha: Decimal) {
        self.setup.document.alpha = alpha;
        self.link = link_to(&self.setup);
        self.warnings
            .push(format!("The file gives no delay, so it is judged at the challenge's α = {alpha}."));
    }

    pub fn question(&self) -> MarkHandIn {
        MarkHandIn {
            document: self.setup.document.clone(),
            until: self.setup.until,
            posed: self.exercise.as_ref().map(|exercise| exercise.posed.clone()),
        }
    }
}

fn link_to(setup: &Setup) -> String {
    Link { setup: Some(setup.clone()), ..Link::default() }.write()
}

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
pub use self::marking::{MarkHandIn, Marks};
pub use self::row::{HandInRow, csv};
use super::lesson::{Challenge, LessonStep, Listing, open};

/// A challenge, with its place in the course.
#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    /// Such as "Lesson 4, step 2".
    pub place: String,
    pub title: String,
    lesson: String,
    step: u32,
    start: String,
    challenge: Challenge,
}

impl Exercise {
    /// Those of the lesson that is listed as `number`.
    pub fn all_in(number: usize, listing: &Listing, steps: Vec<LessonStep>) -> impl Iterator<Item = Self> {
        steps.into_iter().zip(1..).filter_map(move |(LessonStep { link, challenge, .. }, step)| {
            Some(Self {
                place: format!("Lesson {number}, step {step}"),
                title: listing.title.clone(),
                lesson: listing.id.clone(),
                step,
                start: link,
                challenge: challenge?,
            })
        })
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
        let link = Link { setup: Some(setup.clone()), ..Link::default() }.write();
        Self { setup, warnings, link, exercise: None, is_file: true }
    }

    /// With the one of `exercises` that the link answers.
    pub fn from_link(fragment: &str, exercises: &[Rc<Exercise>]) -> Result<Self, Error> {
        let Link { setup, page } =
            Link::read(fragment).map_err(|error| Error::new(format!("The link cannot be read. {error}")))?;
        let setup = page.answer.map(Rc::unwrap_or_clone).or(setup).ok_or_else(|| match page.lesson {
            Some(_) => Error::new("The link leads to a lesson, but holds no answer."),
            None => Error::new("The link holds no tasks."),
        })?;
        let step = page.step.unwrap_or(1);
        let exercise =
            exercises.iter().find(|it| Some(&it.lesson) == page.lesson.as_ref() && it.step == step);
        let unknown = page.lesson.filter(|_| exercise.is_none());
        let warning =
            unknown.map(|lesson| format!("This site has no challenge at step {step} of “{lesson}”."));
        Ok(Self {
            setup,
            warnings: Vec::from_iter(warning),
            link: fragment.into(),
            exercise: exercise.cloned(),
            is_file: false,
        })
    }

    /// Holds it to the `chosen` challenge, or else to its own, and names what it has changed and may not.
    pub fn set_for(&mut self, chosen: Option<Rc<Exercise>>) {
        self.exercise = chosen.or(self.exercise.take());
        let Some(exercise) = &self.exercise else { return };
        let Ok((Setup { document: start, .. }, _)) = open(&exercise.start) else { return };
        let document = &mut self.setup.document;
        // Most task files have no place for α.
        if self.is_file
            && document.alpha == Decimal::ZERO
            && start.alpha > Decimal::ZERO
            && !exercise.challenge.allows("alpha")
        {
            document.alpha = start.alpha;
            self.warnings.push(format!(
                "The file gives no delay, so it is judged at the challenge's α = {}.",
                start.alpha
            ));
            self.link = Link { setup: Some(self.setup.clone()), ..Link::default() }.write();
        }
        let changed = exercise.challenge.forbidden_change(&start, &self.setup.document);
        self.warnings
            .extend(changed.map(|what| format!("It changes {what}, which the challenge holds fixed.")));
    }

    pub fn question(&self) -> MarkHandIn {
        MarkHandIn {
            document: self.setup.document.clone(),
            until: self.setup.until,
            challenge: self.exercise.as_ref().map(|it| (it.start.clone(), it.challenge.clone())),
        }
    }
}

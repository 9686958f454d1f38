//! Lessons: data files whose every stated number the engine can check. See docs/teaching.md.

mod facts;
#[cfg(test)]
mod tests;

use serde::Deserialize;

use self::facts::Fact;
use super::{Draft, ValidDraft};
use crate::formats::link::{Link, Panel, Setup};
use crate::model::{Decimal, Error};

/// An entry of index.json.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Listing {
    pub id: String,
    pub title: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonStep {
    /// A link's fragment: the task set, and with `embed` the panels to show.
    pub link: String,
    /// The l to select.
    pub l: Option<Decimal>,
    pub text: Vec<String>,
    pub predict: Option<Prediction>,
    pub challenge: Option<Challenge>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    /// What each choice says, and the fact that makes it right.
    pub choices: Vec<(String, String)>,
    /// Opened once the student has chosen; the facts are about it.
    pub reveal: String,
    pub because: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    /// Facts that must all hold.
    pub goal: Vec<String>,
    /// `alpha`, `X`, `offsets`, or a cell such as `C2`.
    pub may_change: Vec<String>,
    pub hint: String,
    /// A link that meets the goal.
    pub solution: String,
    pub success: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    NotYet,
    /// Something that the challenge holds fixed has changed.
    OutOfBounds,
    Solved,
}

pub fn open(link: &str) -> Result<(Setup, Vec<Panel>), Error> {
    let Link { setup, page } = Link::read(link)?;
    Ok((setup.ok_or_else(|| Error::new("A lesson's link needs “tasks”."))?, page.embed))
}

fn valid(link: &str) -> Result<ValidDraft, Error> {
    ValidDraft::new(&Draft::from(open(link)?.0)).map_err(|faults| Error::new(&faults[0].message))
}

/// The pieces of a text: outside braces at even places, and inside them at odd ones.
fn pieces(text: &str) -> impl Iterator<Item = (bool, &str)> {
    text.split(['{', '}']).enumerate().map(|(index, piece)| (index % 2 == 1, piece))
}

/// A text as the student sees it: `{lhs 4 = 5}` reads "5".
pub fn prose(text: &str) -> String {
    let plain: String =
        pieces(text).map(|(is_fact, piece)| if is_fact { Fact::stated(piece) } else { piece }).collect();
    // An equation stays on one line.
    plain.replace(" = ", "\u{a0}=\u{a0}")
}

impl Prediction {
    pub fn is_right(&self, choice: usize) -> Result<bool, Error> {
        Fact::read(&self.choices[choice].1)?.holds(&valid(&self.reveal)?)
    }
}

impl Challenge {
    pub fn progress(&self, step: &LessonStep, now: &ValidDraft) -> Result<Progress, Error> {
        let start = open(&step.link)?.0.document;
        let switched = start.scheduler() != now.document.scheduler();
        let fixed = |what: String| !self.may_change.contains(&what);
        let moved = start.tasks.iter().zip(&now.document.tasks).zip(1..).any(|((was, is), number)| {
            was.period != is.period && fixed(format!("T{number}"))
                || was.wcet != is.wcet && fixed(format!("C{number}"))
                || was.deadline != is.deadline && fixed(format!("D{number}"))
                || was.offset != is.offset && fixed("offsets".into())
                || was.preempts != is.preempts && fixed("X".into())
                || was.delay != is.delay
        });
        let resized = start.tasks.len() != now.document.tasks.len();
        if moved || resized || switched || start.alpha != now.document.alpha && fixed("alpha".into()) {
            return Ok(Progress::OutOfBounds);
        }
        for fact in &self.goal {
            if !Fact::read(fact)?.holds(now)? {
                return Ok(Progress::NotYet);
            }
        }
        Ok(Progress::Solved)
    }
}

//! From typed text to a task set, or to a list of what is wrong and where.

use std::rc::Rc;

use super::Draft;
use crate::analysis::Policy;
use crate::formats::link::Setup;
use crate::model::{Decimal, Document, Field, Pattern, Problem, Scale, Task, TaskSet, Ticks};
use crate::schedule::{Arrival, keep_separation};

/// A draft with nothing wrong in it.
#[derive(Debug, PartialEq, Eq)]
pub struct Checked {
    pub document: Rc<Document>,
    pub set: TaskSet,
    pub names: Rc<[String]>,
    pub policy: Policy,
    pub versus: Option<Policy>,
    pub until: Option<Decimal>,
    pub generation: u32,
    /// Whether custom releases were closer than T, and have been moved apart.
    pub releases_moved: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Cell(usize, Field),
    Alpha,
    Table,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

struct Checker<'a> {
    draft: &'a Draft,
    faults: Vec<Fault>,
    /// Each number that could be read, to be checked again once the tick is known.
    numbers: Vec<(Place, Decimal)>,
}

impl Checker<'_> {
    fn blame(&mut self, place: Place, problem: Problem) {
        let subject = match place {
            Place::Cell(row, field) => {
                format!("The {} of {}", field.label(), self.draft.rows[row].label(row))
            }
            _ => "The delay α".into(),
        };
        self.faults.push(Fault { place, message: problem.of(subject).to_string() });
    }

    fn required(&mut self, place: Place, text: &str) -> Decimal {
        match Decimal::read(text) {
            Ok(number) => {
                self.numbers.push((place, number));
                number
            }
            Err(problem) => {
                self.blame(place, problem);
                Decimal::ZERO
            }
        }
    }

    fn optional(&mut self, place: Place, text: &str) -> Option<Decimal> {
        (!text.trim().is_empty()).then(|| self.required(place, text))
    }

    fn task(&mut self, index: usize) -> Task {
        let row = &self.draft.rows[index];
        let [period, wcet, deadline] = [Field::Period, Field::Wcet, Field::Deadline]
            .map(|field| self.required(Place::Cell(index, field), &row.cells[field as usize]));
        let [offset, delay] = [Field::Offset, Field::Delay]
            .map(|field| self.optional(Place::Cell(index, field), &row.cells[field as usize]));
        let (name, offset) = (row.name.clone(), offset.unwrap_or_default());
        Task { name, period, wcet, deadline, offset, preempts: row.preempts, delay, priority: None }
    }

    fn check_ticks(&mut self, scale: Scale) {
        for (place, number) in std::mem::take(&mut self.numbers) {
            let ticks = match place {
                Place::Cell(_, field) => field.ticks(number, scale),
                _ => scale.ticks(number),
            };
            if let Err(problem) = ticks {
                self.blame(place, problem);
            }
        }
    }
}

impl Checked {
    pub fn new(draft: &Draft) -> Result<Self, Vec<Fault>> {
        let mut checker = Checker { draft, faults: Vec::new(), numbers: Vec::new() };
        let mut document = Document {
            tasks: (0..draft.rows.len()).map(|index| checker.task(index)).collect(),
            alpha: checker.required(Place::Alpha, &draft.alpha),
            pattern: draft.pattern.clone(),
            ..Document::default()
        };
        let scale = Scale::fitting(document.times());
        checker.check_ticks(scale);
        if !checker.faults.is_empty() {
            return Err(checker.faults);
        }
        let set = keep_releases_apart(&mut document, scale).and_then(|()| TaskSet::new(&document));
        Ok(Self {
            set: set.map_err(|error| vec![Fault { place: Place::Table, message: error.to_string() }])?,
            releases_moved: document.pattern != draft.pattern,
            document: document.into(),
            names: draft.rows.iter().enumerate().map(|(index, row)| row.label(index)).collect(),
            policy: draft.policy,
            versus: draft.versus,
            until: draft.until,
            generation: draft.generation,
        })
    }

    pub fn setup(&self) -> Setup {
        Setup {
            document: (*self.document).clone(),
            policy: self.policy,
            versus: self.versus,
            until: self.until,
        }
    }

    /// A time in the user's unit.
    pub fn time(&self, ticks: impl Into<u128>) -> Decimal {
        self.set.scale.decimal(ticks)
    }

    pub fn custom_pattern(&self, list: &[Arrival]) -> Pattern {
        Pattern::Custom(list.iter().map(|arrival| arrival.release(self.set.scale)).collect())
    }

    pub fn until_ticks(&self) -> Option<Ticks> {
        self.until.and_then(|until| self.set.scale.ticks(until).ok()).map(|ticks| ticks.max(1))
    }
}

/// A period that has grown pushes custom releases apart. The draft keeps them where they were,
/// since the next keystroke may shrink it again.
fn keep_releases_apart(document: &mut Document, scale: Scale) -> Result<(), crate::model::Error> {
    if let Pattern::Custom(releases) = &document.pattern {
        let set = TaskSet::on_scale(&Document::new(document.alpha, document.tasks.clone()), scale)?;
        if set.check_releases(releases).is_err()
            && releases.iter().all(|release| release.task < set.tasks.len())
        {
            let mut list = Arrival::list(releases, scale);
            keep_separation(&set, &mut list);
            document.pattern =
                Pattern::Custom(list.into_iter().map(|arrival| arrival.release(scale)).collect());
        }
    }
    Ok(())
}

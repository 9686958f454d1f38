//! From typed text to a document, or to a list of what is wrong and where.

use std::convert::Infallible;

use cpedf_core::model::{Decimal, Document, Field, IfAbsent, Problem, Scale, Task};

use super::Draft;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A row, counted from 0, and a column.
    Cell(usize, Field),
    Alpha,
    /// The task set as a whole.
    Table,
}

impl Place {
    pub fn row(self) -> Option<usize> {
        match self {
            Self::Cell(row, _) => Some(row),
            Self::Alpha | Self::Table => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

/// Checks each number by itself. It goes on after a fault, so that the table can mark every cell that has one.
pub(super) fn read_document(draft: &Draft) -> Result<Document, Vec<Fault>> {
    let mut reader = DraftReader { draft, faults: Vec::new(), numbers: Vec::new() };
    let tasks = (0..draft.rows.len()).map(|index| reader.task(index)).collect();
    let alpha = reader.note(Place::Alpha, Decimal::read_typed(&draft.alpha)).unwrap_or_default();
    let mut document = Document::new(alpha, tasks).with_pattern(draft.pattern.clone()).under(draft.scheduler);
    document.unit = draft.unit;
    document.ties = draft.ties;
    reader.check_ticks(Scale::fitting(document.times()));
    if reader.faults.is_empty() { Ok(document) } else { Err(reader.into_faults()) }
}

struct DraftReader<'a> {
    draft: &'a Draft,
    faults: Vec<Fault>,
    /// Each number that could be read, to be checked again once the tick is known.
    numbers: Vec<(Place, Decimal)>,
}

impl DraftReader<'_> {
    fn task(&mut self, index: usize) -> Task {
        let row = &self.draft.rows[index];
        let Ok(mut task) = Task::from_fields::<Infallible>(row.name.clone(), |field| {
            let text = row.text(field);
            if text.trim().is_empty() && self.may_be_empty(field) {
                return Ok(None);
            }
            Ok(self.note(Place::Cell(index, field), field.read_typed(text)))
        });
        task.preempts = row.preempts;
        task
    }

    fn may_be_empty(&self, field: Field) -> bool {
        match field.definition().if_absent {
            IfAbsent::Error | IfAbsent::SameAsPeriod => false,
            IfAbsent::Zero => true,
            IfAbsent::Unused => !self.draft.needs(field),
        }
    }

    /// Notes the number or the fault, and passes the number on.
    fn note(&mut self, place: Place, read: Result<Decimal, Problem>) -> Option<Decimal> {
        match read {
            Ok(number) => self.numbers.push((place, number)),
            Err(problem) => self.blame(place, problem),
        }
        read.ok()
    }

    fn blame(&mut self, place: Place, problem: Problem) {
        let subject = match place {
            Place::Cell(row, field) => {
                format!("The {} of {}", field.label(), self.draft.rows[row].label(row))
            }
            Place::Alpha | Place::Table => "The delay α".into(),
        };
        self.faults.push(Fault { place, message: problem.of(subject).to_string() });
    }

    fn check_ticks(&mut self, scale: Scale) {
        for (place, number) in std::mem::take(&mut self.numbers) {
            let ticks = match place {
                Place::Cell(_, field) if !field.is_time() => continue,
                Place::Cell(_, field) => field.ticks(number, scale),
                Place::Alpha | Place::Table => scale.ticks(number),
            };
            if let Err(problem) = ticks {
                self.blame(place, problem);
            }
        }
    }

    /// Where D only copies T, the fault of T is reported alone.
    fn into_faults(mut self) -> Vec<Fault> {
        self.faults.retain(|fault| match fault.place {
            Place::Cell(row, Field::Deadline) => !self.draft.rows[row].deadline_follows,
            _ => true,
        });
        self.faults
    }
}

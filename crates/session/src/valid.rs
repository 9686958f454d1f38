//! From typed text to a task set, or to a list of what is wrong and where.

use std::convert::Infallible;
use std::rc::Rc;

use cpedf_core::model::{
    Decimal, Document, Error, Field, IfAbsent, Pattern, Problem, Scale, Scheduler, Task, TaskSet, Ticks,
};
use cpedf_core::schedule::{Arrival, keep_separation, move_release};
use cpedf_files::link::Setup;

use super::Draft;

/// A draft with nothing wrong in it.
#[derive(Debug, PartialEq, Eq)]
pub struct ValidDraft {
    pub document: Rc<Document>,
    pub set: TaskSet,
    pub names: Rc<[String]>,
    pub versus: Vec<Scheduler>,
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

impl Place {
    pub fn row(self) -> Option<usize> {
        if let Self::Cell(row, _) = self { Some(row) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

struct Reader<'a> {
    draft: &'a Draft,
    faults: Vec<Fault>,
    /// Each number that could be read, to be checked again once the tick is known.
    numbers: Vec<(Place, Decimal)>,
}

impl Reader<'_> {
    fn blame(&mut self, place: Place, problem: Problem) {
        let subject = match place {
            Place::Cell(row, field) => {
                format!("The {} of {}", field.label(), self.draft.rows[row].label(row))
            }
            Place::Alpha | Place::Table => "The delay α".into(),
        };
        self.faults.push(Fault { place, message: problem.of(subject).to_string() });
    }

    /// Notes the number or the fault.
    fn accept(&mut self, place: Place, read: Result<Decimal, Problem>) -> Option<Decimal> {
        match read {
            Ok(number) => self.numbers.push((place, number)),
            Err(problem) => self.blame(place, problem),
        }
        read.ok()
    }

    fn may_be_empty(&self, field: Field) -> bool {
        match field.definition().if_absent {
            IfAbsent::Error | IfAbsent::SameAsPeriod => false,
            IfAbsent::Zero => true,
            IfAbsent::Unused => !self.draft.needs(field),
        }
    }

    fn task(&mut self, index: usize) -> Task {
        let row = &self.draft.rows[index];
        let Ok(mut task) = Task::from_fields::<Infallible>(row.name.clone(), |field| {
            let text = row.text(field);
            if text.trim().is_empty() && self.may_be_empty(field) {
                return Ok(None);
            }
            Ok(self.accept(Place::Cell(index, field), field.read_typed(text)))
        });
        task.preempts = row.preempts;
        task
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

    /// A D that only copies its T is not at fault too.
    fn into_faults(self) -> Vec<Fault> {
        let is_copy = |place| matches!(place, Place::Cell(row, Field::Deadline) if self.draft.rows[row].deadline_follows);
        self.faults.into_iter().filter(|fault| !is_copy(fault.place)).collect()
    }
}

impl ValidDraft {
    pub fn new(draft: &Draft) -> Result<Self, Vec<Fault>> {
        let mut reader = Reader { draft, faults: Vec::new(), numbers: Vec::new() };
        let tasks = (0..draft.rows.len()).map(|index| reader.task(index)).collect();
        let alpha = reader.accept(Place::Alpha, Decimal::read_typed(&draft.alpha)).unwrap_or_default();
        let mut document =
            Document::new(alpha, tasks).with_pattern(draft.pattern.clone()).under(draft.scheduler);
        document.unit = draft.unit;
        let scale = Scale::fitting(document.times());
        reader.check_ticks(scale);
        if !reader.faults.is_empty() {
            return Err(reader.into_faults());
        }
        let set = keep_releases_apart(&mut document, scale).and_then(|()| TaskSet::new(&document));
        Ok(Self {
            set: set.map_err(|error| vec![Fault { place: Place::Table, message: error.to_string() }])?,
            releases_moved: document.pattern != draft.pattern,
            document: document.into(),
            names: draft.rows.iter().enumerate().map(|(index, row)| row.label(index)).collect(),
            versus: draft.versus.clone(),
            until: draft.until,
            generation: draft.generation,
        })
    }

    /// The same draft with other releases, on the ticks that those need.
    pub(super) fn with_pattern(&self, pattern: Pattern) -> Result<Self, Error> {
        let document = (*self.document).clone().with_pattern(pattern);
        Ok(Self {
            set: TaskSet::new(&document)?,
            document: document.into(),
            names: self.names.clone(),
            versus: self.versus.clone(),
            releases_moved: false,
            ..*self
        })
    }

    pub fn setup(&self) -> Setup {
        Setup { document: (*self.document).clone(), versus: self.versus.clone(), until: self.until }
    }

    /// A time as a number in the user's unit.
    pub fn time(&self, ticks: impl Into<u128>) -> Decimal {
        self.set.scale.decimal(ticks)
    }

    /// A time for a sentence: with its unit, if the document has one.
    pub fn spoken(&self, ticks: impl Into<u128>) -> String {
        self.with_unit(self.time(ticks))
    }

    pub fn with_unit(&self, time: Decimal) -> String {
        match self.document.unit {
            Some(unit) => format!("{time}\u{a0}{}", unit.symbol()),
            None => time.to_string(),
        }
    }

    pub fn custom_pattern(&self, list: &[Arrival]) -> Pattern {
        Pattern::Custom(list.iter().map(|arrival| arrival.release(self.set.scale)).collect())
    }

    /// `list` with the `nth` release of `task` moved to `time`, which may need finer ticks than the draft has.
    pub fn with_release_at(
        &self,
        list: &[Arrival],
        task: usize,
        nth: usize,
        time: Decimal,
    ) -> Result<Pattern, Error> {
        let scale = Scale::fitting([time]).max(self.set.scale);
        let finer = TaskSet::on_scale(&self.document, scale)?;
        let time = scale.ticks(time).map_err(|problem| problem.of("The release time"))?;
        let on_finer =
            |arrival: &Arrival| Arrival { time: scale.converted(arrival.time, self.set.scale), ..*arrival };
        let mut list = list.iter().map(on_finer).collect();
        move_release(&finer, &mut list, nth, Arrival::at(time, task));
        Ok(Pattern::Custom(list.into_iter().map(|arrival| arrival.release(scale)).collect()))
    }

    pub fn until_ticks(&self) -> Option<Ticks> {
        self.until.and_then(|until| self.set.scale.ticks(until).ok()).map(|ticks| ticks.max(1))
    }
}

/// A period that has grown pushes custom releases apart. The draft keeps them where they were,
/// since the next keystroke may shrink it again.
fn keep_releases_apart(document: &mut Document, scale: Scale) -> Result<(), Error> {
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

//! A draft that has passed every check, and its times in the user's unit.

use std::rc::Rc;

use cpedf_core::model::{Decimal, Document, Error, Pattern, Scale, Scheduler, TaskSet, Ticks};
use cpedf_core::schedule::{Arrival, keep_separation, move_release};
use cpedf_files::link::Setup;

use super::faults::read_document;
use super::{Draft, Fault, Place};

/// A draft with nothing wrong in it.
#[derive(Debug, PartialEq, Eq)]
pub struct ValidDraft {
    pub document: Rc<Document>,
    pub set: TaskSet,
    /// The label of each task, as sentences and charts show it.
    pub names: Rc<[String]>,
    pub versus: Vec<Scheduler>,
    pub until: Option<Decimal>,
    pub generation: u32,
    /// Whether custom releases were closer than T, and have been moved apart.
    pub releases_moved: bool,
}

impl ValidDraft {
    pub fn new(draft: &Draft) -> Result<Self, Vec<Fault>> {
        let fault_of_table = |error: Error| vec![Fault { place: Place::Table, message: error.to_string() }];
        let mut document = read_document(draft)?;
        keep_releases_apart(&mut document).map_err(fault_of_table)?;
        Ok(Self {
            set: TaskSet::new(&document).map_err(fault_of_table)?,
            releases_moved: document.pattern != draft.pattern,
            document: document.into(),
            names: draft.rows.iter().enumerate().map(|(index, row)| row.label(index)).collect(),
            versus: draft.versus.clone(),
            until: draft.until,
            generation: draft.generation,
        })
    }

    /// For a set that is in no table, and so has no cells to mark. The error is the first fault.
    pub(super) fn from_setup(setup: Setup) -> Result<Self, Error> {
        Self::new(&Draft::from(setup)).map_err(|faults| Error::new(&faults[0].message))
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
        pattern_of(list, self.set.scale)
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
        Ok(pattern_of(&list, scale))
    }

    /// Where the user wants the schedule to end.
    pub fn until_ticks(&self) -> Option<Ticks> {
        let ticks = self.set.scale.ticks(self.until?).ok()?;
        Some(ticks.max(1))
    }
}

/// The custom pattern with these arrivals, whose times are ticks of `scale`.
fn pattern_of(arrivals: &[Arrival], scale: Scale) -> Pattern {
    Pattern::Custom(arrivals.iter().map(|arrival| arrival.release(scale)).collect())
}

/// A period that has grown pushes custom releases apart. The draft keeps them where they were,
/// since the next keystroke may shrink it again.
fn keep_releases_apart(document: &mut Document) -> Result<(), Error> {
    let Pattern::Custom(releases) = &document.pattern else { return Ok(()) };
    let scale = Scale::fitting(document.times());
    let without_releases = Document::new(document.alpha, document.tasks.clone());
    let set = TaskSet::on_scale(&without_releases, scale)?;
    let are_tasks_known = releases.iter().all(|release| release.task < set.tasks.len());
    if are_tasks_known && set.check_releases(releases).is_err() {
        let mut arrivals = Arrival::list(releases, scale);
        keep_separation(&set, &mut arrivals);
        document.pattern = pattern_of(&arrivals, scale);
    }
    Ok(())
}

//! A draft that has passed every check, and its times in the user's unit.

use std::rc::Rc;

use cpedf_core::model::{Decimal, Document, Error, Pattern, PlannedJob, Scale, Scheduler, TaskSet, Ticks};
use cpedf_core::schedule::{Arrival, keep_separation};
use cpedf_files::link::Setup;

use super::faults::read_document;
use super::{Draft, Fault, Place};

/// A draft with nothing wrong in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValidDraft {
    pub document: Rc<Document>,
    pub set: TaskSet,
    /// The label of each task, as sentences and charts show it.
    pub names: Rc<[String]>,
    /// The id of each task's row. While the table has a fault, its rows may no longer be these.
    pub row_ids: Rc<[u32]>,
    pub versus: Vec<Scheduler>,
    pub until: Option<Decimal>,
    pub generation: u32,
    /// Whether custom releases were closer than T, and have been moved apart.
    pub releases_moved: bool,
    /// The first custom job whose work is more than its task's C. All such jobs take C instead.
    pub overlong_job: Option<PlannedJob>,
}

impl ValidDraft {
    pub fn new(draft: &Draft) -> Result<Self, Vec<Fault>> {
        let fault_of_table = |error: Error| vec![Fault { place: Place::Table, message: error.to_string() }];
        let mut document = read_document(draft)?;
        let overlong_job = keep_work_within_c(&mut document);
        let releases_moved = keep_releases_apart(&mut document).map_err(fault_of_table)?;
        Ok(Self {
            set: TaskSet::new(&document).map_err(fault_of_table)?,
            releases_moved,
            overlong_job,
            document: document.into(),
            names: draft.labels().into(),
            row_ids: draft.row_ids().into(),
            versus: draft.versus.clone(),
            until: draft.until,
            generation: draft.generation,
        })
    }

    /// For a set that is in no table, and so has no cells to mark. The error is the first fault.
    pub fn from_setup(setup: Setup) -> Result<Self, Error> {
        Self::new(&Draft::from(setup)).map_err(|faults| Error::new(&faults[0].message))
    }

    /// The same draft with other releases, on the ticks that those need.
    pub fn with_pattern(&self, pattern: Pattern) -> Result<Self, Error> {
        let document = Rc::new((*self.document).clone().with_pattern(pattern));
        let set = TaskSet::new(&document)?;
        Ok(Self { document, set, releases_moved: false, overlong_job: None, ..self.clone() })
    }

    pub fn setup(&self) -> Setup {
        Setup { document: (*self.document).clone(), versus: self.versus.clone(), until: self.until }
    }

    /// The task in the row with this id, if there is one.
    pub fn task_of_row(&self, id: u32) -> Option<usize> {
        self.row_ids.iter().position(|&other| other == id)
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

    /// Where the user wants the schedule to end.
    pub fn until_ticks(&self) -> Option<Ticks> {
        let ticks = self.set.scale.ticks(self.until?).ok()?;
        Some(ticks.max(1))
    }
}

// The two repairs below change the document alone. The draft keeps its jobs as they were, since the next
// keystroke may bring the old C or T back.

/// A C that has shrunk cuts short the jobs that were to take more. Returns the first of those.
fn keep_work_within_c(document: &mut Document) -> Option<PlannedJob> {
    let mut jobs = document.pattern.jobs()?;
    let is_overlong =
        |job: &PlannedJob| document.tasks.get(job.task).is_some_and(|task| job.work > Some(task.wcet));
    let first = jobs.iter().copied().find(is_overlong)?;
    for job in jobs.iter_mut().filter(|job| is_overlong(job)) {
        job.work = None;
    }
    document.pattern = Pattern::custom(jobs);
    Some(first)
}

/// A period that has grown pushes custom releases apart. Returns whether it has.
fn keep_releases_apart(document: &mut Document) -> Result<bool, Error> {
    let Some(jobs) = document.pattern.jobs() else { return Ok(false) };
    let scale = Scale::fitting(document.times());
    let without_releases = Document::new(document.alpha, document.tasks.clone());
    let set = TaskSet::on_scale(&without_releases, scale)?;
    let are_tasks_known = jobs.iter().all(|job| job.task < set.tasks.len());
    if !are_tasks_known || set.check_jobs(&jobs).is_ok() {
        return Ok(false);
    }
    let mut arrivals = Arrival::list(&jobs, scale);
    keep_separation(&set, &mut arrivals);
    document.pattern = Pattern::custom(Arrival::planned(&arrivals, scale));
    Ok(true)
}

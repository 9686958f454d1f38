//! The edits to one job of a schedule: when it is released, and how long it takes. Each gives a custom pattern.

use std::rc::Rc;

use cpedf_core::model::limits::MAX_CUSTOM_RELEASES;
use cpedf_core::model::{Decimal, Error, Pattern, Problem, Scale, TaskSet, Ticks, bail, round_numbers};
use cpedf_core::schedule::{Arrival, NthJob, Schedule, move_release};

use super::ValidDraft;

/// A drag or a key changes a job's work in round steps, of which at least this many make its C.
const STEPS_IN_A_JOB: Ticks = 10;

/// The jobs on show, with the draft whose ticks they are in. An edit can change the length of a tick, so a drag
/// keeps the list from its start, and gives its distances in the user's unit.
#[derive(Clone)]
pub struct JobList {
    valid: Rc<ValidDraft>,
    arrivals: Vec<Arrival>,
}

impl JobList {
    /// A pattern that has no end is cut where the `schedule` ends.
    pub fn new(valid: &Rc<ValidDraft>, schedule: &Schedule) -> Self {
        let arrivals = match valid.document.pattern.jobs() {
            Some(jobs) => Arrival::list(&jobs, valid.set.scale),
            None => schedule.releases_before(Ticks::MAX),
        };
        Self { valid: valid.clone(), arrivals }
    }

    /// `time` may need finer ticks than the draft has. A stored release loses its rank when it is moved.
    pub fn with_release_at(&self, job: NthJob, time: Decimal) -> Result<Pattern, Error> {
        let set = self.set_fine_enough_for(time)?;
        let mut arrivals = self.arrivals_on(set.scale);
        let time = set.scale.ticks(time).map_err(|problem| problem.of("The release time"))?;
        move_release(&set, &mut arrivals, job.nth, Arrival::at(time, job.task));
        Ok(Pattern::custom(Arrival::planned(&arrivals, set.scale)))
    }

    /// The release moves by whole ticks.
    pub fn with_release_moved(&self, job: NthJob, distance: f64) -> Result<Pattern, Error> {
        let scale = self.valid.set.scale;
        let ticks = (distance * scale.ticks_per_unit() as f64).round() as i64;
        let from = self.arrivals[self.index_of(job)?].time;
        self.with_release_at(job, scale.decimal(from.saturating_add_signed(ticks)))
    }

    pub fn with_work(&self, job: NthJob, work: Decimal) -> Result<Pattern, Error> {
        let wcet = self.valid.document.tasks[job.task].wcet;
        let subject = format!("The work of this job of {}", self.valid.names[job.task]);
        if work == Decimal::ZERO {
            return Err(Problem::Zero.of(subject));
        }
        if work > wcet {
            bail!("{subject} can be at most its C = {wcet}.");
        }
        let set = self.set_fine_enough_for(work)?;
        let mut arrivals = self.arrivals_on(set.scale);
        arrivals[self.index_of(job)?].work = set.scale.ticks(work).ok().filter(|_| work < wcet);
        Ok(Pattern::custom(Arrival::planned(&arrivals, set.scale)))
    }

    /// The work goes to the nearest step, from the first one up to C.
    pub fn with_end_moved(&self, job: NthJob, distance: f64) -> Result<Pattern, Error> {
        let wcet = self.valid.document.tasks[job.task].wcet;
        let work = self.arrivals[self.index_of(job)?].work.map_or(wcet, |work| self.valid.time(work));
        let step = self.work_step(job.task);
        let steps = ((work.to_f64() + distance) / step.to_f64()).round().max(1.0) as u64;
        let scale = Scale::fitting([step]);
        let ticks = scale.ticks(step).unwrap_or(1).saturating_mul(steps);
        self.with_work(job, scale.decimal(ticks).min(wcet))
    }

    /// How far one press of a key moves a release.
    pub fn release_step(&self) -> Decimal {
        self.valid.set.scale.tick()
    }

    /// How far one press of a key moves the end of a job. It may be less than a tick, or a C of 1 could not shrink.
    pub fn work_step(&self, task: usize) -> Decimal {
        let wcet = self.valid.document.tasks[task].wcet;
        let mut step = self.release_step();
        for scale in Scale::all() {
            let Ok(ticks) = scale.ticks(wcet) else { break };
            let fitting = round_numbers().take_while(|&length| length * STEPS_IN_A_JOB <= ticks);
            if let Some(longest) = fitting.last() {
                return scale.decimal(longest);
            }
            step = scale.tick();
        }
        step
    }

    fn index_of(&self, job: NthJob) -> Result<usize, Error> {
        let mut of_task = (0..self.arrivals.len()).filter(|&index| self.arrivals[index].task == job.task);
        of_task.nth(job.nth).ok_or_else(|| Error::new("That job is no longer in the schedule."))
    }

    /// The task set on ticks that can hold `time` too.
    fn set_fine_enough_for(&self, time: Decimal) -> Result<TaskSet, Error> {
        if self.arrivals.len() > MAX_CUSTOM_RELEASES {
            bail!(
                "A pattern of your own holds at most {MAX_CUSTOM_RELEASES} releases, and this schedule has {}. \
                 Shorten it with “Run until”, under More.",
                self.arrivals.len()
            );
        }
        TaskSet::on_scale(&self.valid.document, Scale::fitting([time]).max(self.valid.set.scale))
    }

    fn arrivals_on(&self, scale: Scale) -> Vec<Arrival> {
        Arrival::list(&Arrival::planned(&self.arrivals, self.valid.set.scale), scale)
    }
}

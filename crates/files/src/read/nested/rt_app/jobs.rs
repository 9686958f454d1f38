//! The period, WCET and deadline of one thread.

use std::{mem, ptr};

use cpedf_core::model::Error;

use super::notes::Notes;
use super::thread::{Thread, event_kind, number, whole_number};
use crate::read::nested::node::Node;

const PERIOD_KEYS: [&str; 2] = ["dl-period", "period"];

#[derive(Clone, Copy, PartialEq)]
pub struct Job {
    pub work: u64,
    pub period: u64,
    pub deadline: u64,
}

impl Job {
    /// A job that is at least as demanding as both.
    fn covering(self, other: Self) -> Self {
        Self {
            work: self.work.max(other.work),
            period: self.period.min(other.period),
            deadline: self.deadline.min(other.deadline),
        }
    }
}

/// The job that covers every job of the thread, if it has any.
pub fn covering_job(thread: &Thread, policy: &str, notes: &mut Notes) -> Result<Option<Job>, Error> {
    let from_events = jobs_from_events(thread, notes)?;
    let mut reserved = Vec::new();
    for section in thread.sections() {
        // Other policies ignore a reservation, or take its runtime for a time slice. Files from before there were
        // events have only a period to go by.
        let has_only_period = from_events.is_empty() && first_number(section, &PERIOD_KEYS)?.is_some();
        if policy == "SCHED_DEADLINE" || has_only_period {
            reserved.extend(reservation(section)?);
        }
    }
    if let Some(reserved_work) = reserved.iter().map(|job| job.work).max() {
        if from_events.iter().any(|job| job.work > reserved_work) {
            notes.add("These threads run longer than their reservation, which is what is read", thread);
        }
    } else if !from_events.is_empty() && !has_timer(thread) {
        notes.add("With no timer, the period is taken as the run plus the sleep", thread);
    }
    let jobs = if reserved.is_empty() { from_events } else { reserved };
    if jobs.windows(2).any(|pair| pair[0] != pair[1]) {
        notes.add("Where a thread's jobs differ, the longest run and the shortest period are taken", thread);
    }
    Ok(jobs.into_iter().reduce(Job::covering))
}

/// The `dl-` keys of SCHED_DEADLINE, or the keys that older files have in their place.
fn reservation(section: &Node) -> Result<Option<Job>, Error> {
    let is_older_format = section.get("period").is_some();
    let work = if is_older_format {
        first_number(section, &["dl-runtime", "runtime", "exec", "run"])?
    } else {
        number(section, "dl-runtime")?
    };
    let Some(work) = work else { return Ok(None) };
    let period = first_number(section, &PERIOD_KEYS)?.unwrap_or(work);
    let deadline = first_number(section, &["dl-deadline", "deadline"])?.unwrap_or(period);
    Ok(Some(Job { work, period, deadline }))
}

/// The number under the first of `keys` that the section has.
fn first_number(section: &Node, keys: &[&str]) -> Result<Option<u64>, Error> {
    keys.iter().find(|key| section.get(key).is_some()).map_or(Ok(None), |key| number(section, key))
}

/// A job is the work up to the next timer. In a thread with no timer, it is the work up to the next sleep.
fn jobs_from_events(thread: &Thread, notes: &mut Notes) -> Result<Vec<Job>, Error> {
    let has_timer = has_timer(thread);
    let mut walk = EventWalk { thread, notes, has_timer, jobs: Vec::new(), pending_work: 0 };
    for (index, phase) in thread.phases().into_iter().enumerate() {
        walk.go_through_phase(phase)?;
        let is_endless = phase.get("loop").is_some_and(|loops| loops.cell() == "-1");
        if is_endless {
            if index > 0 {
                walk.notes.add("Phases before an endless one run once, but are read as recurring", thread);
            }
            break;
        }
    }
    Ok(walk.finish())
}

fn has_timer(thread: &Thread) -> bool {
    thread.phases().iter().any(|phase| has_event(phase, "timer"))
}

fn has_event(phase: &Node, kind: &str) -> bool {
    phase.keys().any(|key| event_kind(key) == kind)
}

/// Goes through a thread's events in order, and cuts its work into jobs.
struct EventWalk<'a> {
    thread: &'a Thread<'a>,
    notes: &'a mut Notes,
    has_timer: bool,
    jobs: Vec<Job>,
    /// The work since the last job ended.
    pending_work: u64,
}

impl EventWalk<'_> {
    fn go_through_phase(&mut self, phase: &Node) -> Result<(), Error> {
        // The loop of the thread itself only repeats it all, as does a phase's endless loop of -1.
        let loops = match number(phase, "loop") {
            Ok(Some(loops)) if !ptr::eq(phase, self.thread.node) => loops,
            _ => 1,
        };
        if loops == 0 {
            return Ok(());
        }
        let ends_jobs = has_event(phase, if self.has_timer { "timer" } else { "sleep" });
        if !ends_jobs || !has_event(phase, "run") {
            // All its rounds belong to one job.
            return self.go_through_events(phase, loops);
        }
        // A second round shows the job that spans two rounds. Further rounds show nothing new.
        for _ in 0..loops.min(2) {
            self.go_through_events(phase, 1)?;
        }
        Ok(())
    }

    fn go_through_events(&mut self, phase: &Node, rounds: u64) -> Result<(), Error> {
        for (key, value) in phase.members() {
            match event_kind(key) {
                "run" => {
                    let work = whole_number(key, value)?.saturating_mul(rounds);
                    self.pending_work = self.pending_work.saturating_add(work);
                }
                "timer" => {
                    let period =
                        number(value, "period")?.ok_or_else(|| Error::new("a timer has no period."))?;
                    self.end_job(period);
                }
                "sleep" => self.sleep(whole_number(key, value)?.saturating_mul(rounds)),
                _ => {}
            }
        }
        Ok(())
    }

    fn sleep(&mut self, length: u64) {
        if self.has_timer {
            if length > 0 {
                self.notes.add("Sleeps beside a timer are not modelled", self.thread);
            }
            return;
        }
        match self.jobs.last_mut() {
            Some(job) if self.pending_work == 0 => job.period = job.period.saturating_add(length),
            // `finish` adds the job's work to this period, once all of it is known.
            _ => self.end_job(length),
        }
    }

    fn end_job(&mut self, period: u64) {
        self.jobs.push(Job { work: mem::take(&mut self.pending_work), period, deadline: period });
    }

    fn finish(mut self) -> Vec<Job> {
        // The thread starts over, so the work after its last pause belongs to its first job.
        if let Some(first) = self.jobs.first_mut() {
            first.work = first.work.saturating_add(self.pending_work);
        }
        let waits = self.jobs.len();
        self.jobs.retain(|job| job.work > 0);
        if (1..waits).contains(&self.jobs.len()) {
            self.notes.add("A wait with no run before it does not count towards the period", self.thread);
        }
        if !self.has_timer {
            for job in &mut self.jobs {
                job.period = job.period.saturating_add(job.work);
                job.deadline = job.period;
            }
        }
        self.jobs
    }
}

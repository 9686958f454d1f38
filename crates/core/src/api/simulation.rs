//! The dispatcher's jobs.

use serde::Serialize;

use crate::model::limits::MAX_JOBS;
use crate::model::{Budget, Decimal, Document, Error, PlannedJob, Release, Scale, TaskSet, Ticks, bail};
use crate::policy::rule;
use crate::schedule::{Arrival, Decision, Job, Log, Pending, Reason, arrivals, dispatch};

/// The result of [`simulate`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Simulation {
    /// In order of release.
    pub jobs: Vec<SimulatedJob>,
    pub preemptions: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SimulatedJob {
    pub task: usize,
    pub release: Decimal,
    pub deadline: Decimal,
    pub finish: Option<Decimal>,
}

/// Dispatches the jobs released before `until` under the document's priorities and policy.
/// They are `releases`, or else those of the document's pattern.
pub fn simulate(
    document: &Document,
    until: Decimal,
    releases: Option<&[Release]>,
) -> Result<Simulation, Error> {
    let planned = |releases: &[Release]| releases.iter().map(|&release| release.into()).collect::<Vec<_>>();
    simulate_jobs(document, until, releases.map(planned).as_deref())
}

/// As [`simulate`], for jobs that may have a `work` of their own.
pub fn simulate_jobs(
    document: &Document,
    until: Decimal,
    jobs: Option<&[PlannedJob]>,
) -> Result<Simulation, Error> {
    let given = jobs.unwrap_or_default();
    let given_times = given.iter().flat_map(|job| job.times());
    let scale = Scale::fitting(document.times().chain([until]).chain(given_times));
    let set = TaskSet::on_scale(document, scale)?;
    set.check_jobs(given)?;
    let end = scale.ticks(until).map_err(|problem| problem.of("`until`"))?;
    let arrivals: Box<dyn Iterator<Item = Arrival>> = match jobs {
        Some(jobs) => Box::new(Arrival::list(jobs, scale).into_iter()),
        None => arrivals(&set, &document.pattern),
    };
    let rule = rule(&set, document.scheduler(), &mut Budget::full())?;
    let mut log = SimulationLog { scale, jobs: Vec::new(), preemptions: 0 };
    let reached = dispatch(&set, &rule, arrivals, end, &mut log);
    if reached < end {
        bail!("Up to {until} there are {MAX_JOBS} jobs or more, which is the limit.");
    }
    Ok(Simulation { jobs: log.jobs, preemptions: log.preemptions })
}

/// Keeps only what a [`Simulation`] needs, in the document's unit.
struct SimulationLog {
    scale: Scale,
    jobs: Vec<SimulatedJob>,
    preemptions: usize,
}

impl Log for SimulationLog {
    fn released(&mut self, job: Job) {
        self.jobs.push(SimulatedJob {
            task: job.task,
            release: self.scale.decimal(job.release),
            deadline: self.scale.decimal(job.deadline),
            finish: None,
        });
    }

    fn finished(&mut self, job: &Pending, time: Ticks) {
        self.jobs[job.id as usize].finish = Some(self.scale.decimal(time));
    }

    fn decided(&mut self, decision: Decision) {
        if matches!(decision.reason, Reason::PreemptedBy(_) | Reason::YieldedTo(_)) {
            self.preemptions += 1;
        }
    }
}

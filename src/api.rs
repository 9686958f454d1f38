//! The public calls, in the document's own unit. `window.cpedf` offers the same.

use serde::{Deserialize, Serialize};

use crate::analysis::{Demand, Policy, Verdict};
use crate::experiment::{Experiment, ExperimentResult, Tally};
use crate::model::limits::{MAX_CURVE_POINTS, MAX_JOBS};
use crate::model::{Budget, Decimal, Document, Error, Pattern, Release, Scale, TaskSet};
use crate::schedule::{self, Rule, Schedule, arrivals};

/// The result of [`analyze`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Analysis {
    pub theorem1: Verdict,
    pub guarded: Verdict,
    /// The least l at which Eq. (9) fails, if there is one within the work budget.
    pub first_failure: Option<Decimal>,
}

/// Theorem 1 and the guarded test, for the document's own X.
pub fn analyze(document: &Document) -> Result<Analysis, Error> {
    analyze_within(document, &mut Budget::full())
}

pub(crate) fn analyze_within(document: &Document, budget: &mut Budget) -> Result<Analysis, Error> {
    let set = TaskSet::new(document)?;
    let outcome = budget.share(2, |budget| Demand::published(&set).outcome(budget));
    let guarded = match outcome.verdict {
        Verdict::Fails => Verdict::Fails,
        _ => Demand::guarded(&set).verdict(budget),
    };
    let first_failure = outcome.first_failure.map(|l| set.scale.decimal(l));
    Ok(Analysis { theorem1: outcome.verdict, guarded, first_failure })
}

/// The verdict of Theorem 1 alone: the call to make for many task sets.
pub fn theorem1(set: &TaskSet) -> Verdict {
    Demand::published(set).verdict(&mut Budget::full())
}

/// The left side of Eq. (9) at each of the document's ticks from `from` to `to`, both included.
pub fn curve(document: &Document, from: Decimal, to: Decimal) -> Result<Vec<Decimal>, Error> {
    curve_within(document, from, to, &mut Budget::full())
}

pub(crate) fn curve_within(
    document: &Document,
    from: Decimal,
    to: Decimal,
    budget: &mut Budget,
) -> Result<Vec<Decimal>, Error> {
    let set = TaskSet::new(document)?;
    let below = set.scale.ticks(from).map_err(|problem| problem.of("`from`"))?;
    let last = set.scale.ticks(to).map_err(|problem| problem.of("`to`"))?;
    if below > last {
        return Err(Error::new(format!("`from` ({from}) is after `to` ({to}).")));
    }
    let first = below + u64::from(set.scale.decimal(below) != from);
    if last.saturating_sub(first) >= MAX_CURVE_POINTS {
        return Err(Error::new(format!(
            "The range holds more than {MAX_CURVE_POINTS} ticks, which is the limit."
        )));
    }
    let demand = Demand::published(&set);
    let values = (first..=last).map(|l| demand.at(l, budget).map(|point| set.scale.decimal(point.lhs)));
    values
        .collect::<Result<_, _>>()
        .map_err(|_| Error::new("The work budget ran out: ask for a shorter range."))
}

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

/// Algorithm 1 on the jobs released before `until`: `releases`, or else the document's pattern.
pub fn simulate(
    document: &Document,
    until: Decimal,
    releases: Option<&[Release]>,
) -> Result<Simulation, Error> {
    let given = releases.unwrap_or_default();
    let own_scale = Scale::fitting(document.times());
    let scale =
        Scale::fitting(document.times().chain([until]).chain(given.iter().map(|release| release.time)));
    let set = TaskSet::on_scale(document, scale)?;
    set.check_releases(given)?;
    let end = scale.ticks(until).map_err(|problem| problem.of("`until`"))?;
    let schedule = match releases {
        Some(releases) => {
            Schedule::run(&set, &Rule::Controlled, arrivals(&set, &Pattern::Custom(releases.into())), end)
        }
        None => {
            // Sporadic gaps are drawn in the document's own ticks, however fine `until` is.
            let (coarse, factor) =
                (TaskSet::new(document)?, scale.ticks_per_unit() / own_scale.ticks_per_unit());
            let refined = arrivals(&coarse, &document.pattern)
                .map(|arrival| schedule::Arrival { time: arrival.time.saturating_mul(factor), ..arrival });
            Schedule::run(&set, &Rule::Controlled, refined, end)
        }
    };
    if schedule.until < end && schedule.jobs.len() >= MAX_JOBS {
        return Err(Error::new(format!(
            "Up to {until} there are {MAX_JOBS} jobs or more, which is the limit."
        )));
    }
    let jobs = schedule.jobs.iter().map(|job| SimulatedJob {
        task: job.task,
        release: scale.decimal(job.release),
        deadline: scale.decimal(job.deadline),
        finish: job.finish.map(|finish| scale.decimal(finish)),
    });
    Ok(Simulation { jobs: jobs.collect(), preemptions: schedule.preemptions().count() })
}

/// The result of [`assign`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignments {
    pub heuristic: Assignment,
    pub optimal: Assignment,
    pub limited: Chunks,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    /// 0 or 1 for each task; `None` if the algorithm ends without an X.
    pub x: Option<Vec<u8>>,
    pub verdict: Verdict,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Chunks {
    /// The least p for each task; `None` if some task has no p that fits.
    pub chunks: Option<Vec<u64>>,
    pub verdict: Verdict,
}

/// Algorithm 3, Algorithm 2 and lp-EDF. The document's own X plays no part.
pub fn assign(document: &Document) -> Result<Assignments, Error> {
    assign_within(document, &mut Budget::full())
}

pub(crate) fn assign_within(document: &Document, budget: &mut Budget) -> Result<Assignments, Error> {
    let set = TaskSet::new(document)?;
    let [heuristic, limited, optimal] = [(Policy::Heuristic, 3), (Policy::Limited, 2), (Policy::Optimal, 1)]
        .map(|(policy, parts)| budget.share(parts, |budget| policy.standing(&set, budget)));
    let [heuristic, optimal] = [heuristic, optimal].map(|standing| Assignment {
        x: standing.x.map(|x| x.into_iter().map(u8::from).collect()),
        verdict: standing.verdict,
    });
    let chunks = limited.chunking.filter(|found| found.unfit.is_none()).map(|found| found.counts);
    Ok(Assignments { heuristic, optimal, limited: Chunks { chunks, verdict: limited.verdict } })
}

/// The result of [`explore`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exploration {
    pub result: Explored,
    /// A shortest pattern that misses; empty unless `result` is `Miss`.
    pub releases: Vec<Release>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Explored {
    Miss,
    NoMiss,
    Undecided,
}

/// Searches every sporadic pattern on whole ticks, each job running its full C, for a miss under cp-EDF.
pub fn explore(document: &Document) -> Result<Exploration, Error> {
    explore_within(document, &mut Budget::full())
}

pub(crate) fn explore_within(document: &Document, budget: &mut Budget) -> Result<Exploration, Error> {
    let set = TaskSet::new(document)?;
    let (result, found) = match schedule::explore(&set, budget) {
        schedule::Exploration::Miss(found) => (Explored::Miss, found),
        schedule::Exploration::NoMiss => (Explored::NoMiss, Vec::new()),
        schedule::Exploration::Undecided => (Explored::Undecided, Vec::new()),
    };
    Ok(Exploration {
        result,
        releases: found.into_iter().map(|arrival| arrival.release(set.scale)).collect(),
    })
}

/// Reruns one panel of the paper's Figure 1. One seed gives the same counts on every platform.
pub fn experiment(settings: Experiment) -> Result<ExperimentResult, Error> {
    let mut total = Tally::default();
    settings.batches()?.into_iter().for_each(|batch| total.merge(&batch.run()));
    Ok(total.result())
}

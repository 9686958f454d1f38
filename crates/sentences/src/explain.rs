//! What the test found and why, in plain sentences.

use cpedf_core::analysis::{Bound, Demand, Interval, IntervalEnd, Point, Responses, TestResult, Verdict};
use cpedf_core::model::{Budget, Ticks};
use cpedf_core::policy::{DemandEvidence, Evidence, Report};
use cpedf_editor::ValidDraft;

use super::naming;

/// Why the test has come to its verdict.
pub fn reason(valid: &ValidDraft, report: &Report) -> String {
    match report.assessment.unworkable_chunk(&valid.set) {
        Some(task) => unworkable_chunk(valid, task),
        None if report.assessment.is_chosen => from_evidence(valid, report),
        None => format!("{} {}", stand_in(valid, report), from_evidence(valid, report)),
    }
}

/// What has to be said beside the answer, even to a student who does not ask why.
pub fn warning(valid: &ValidDraft, report: &Report) -> Option<String> {
    if report.judgement().result() == TestResult::Caution {
        return Some("Caution: Theorem 1 passes this set, but our guarded test does not.".into());
    }
    let has_found_nothing =
        !report.assessment.is_chosen && report.assessment.unworkable_chunk(&valid.set).is_none();
    has_found_nothing.then(|| format!("{}. {}", verdict(valid, report), stand_in(valid, report)))
}

pub(super) fn unworkable_chunk(valid: &ValidDraft, task: usize) -> String {
    let name = &valid.names[task];
    let chunk = valid.spoken(valid.set.tasks[task].own_chunk.unwrap_or_default());
    let delay = valid.spoken(valid.set.delay(task));
    format!("A chunk of q = {chunk} leaves {name} no time for work after α = {delay}.")
}

/// Says which X is on show where the policy has found none.
fn stand_in(valid: &ValidDraft, report: &Report) -> String {
    let x = &report.rule().control.x;
    let shown = naming::x_equation(x);
    if !report.assessment.scheduler.policy.definition().has_x {
        format!("Shown here is {}.", naming::control(valid, &report.assessment))
    } else if *x == valid.set.x() {
        format!("Shown here is your {shown}.")
    } else {
        format!("Shown here is {shown}: yours, with 0 for the longest deadline, which never preempts.")
    }
}

/// Such as "cp-EDF fails Theorem 1".
pub fn verdict(valid: &ValidDraft, report: &Report) -> String {
    let title = naming::title(&valid.set, &report.assessment);
    let test = report.assessment.test();
    let has_searched_in_vain =
        !report.assessment.is_chosen && report.assessment.scheduler.policy.definition().has_x;
    let has_own_chunks = report.assessment.scheduler.policy.definition().has_chunks
        && valid.set.tasks.iter().any(|task| task.own_chunk.is_some());
    match report.judgement().result() {
        TestResult::Passes => format!("{title} passes {test}"),
        TestResult::Caution => format!("{title} passes {test}, with a caution"),
        TestResult::Fails if has_searched_in_vain && has_own_chunks => {
            format!("{title}: with your q, no X passes {test}")
        }
        TestResult::Fails if has_searched_in_vain => format!("{title}: no X passes {test}"),
        TestResult::Fails => format!("{title} fails {test}"),
        TestResult::Undecided => format!("{title} is undecided by {test}"),
    }
}

fn from_evidence(valid: &ValidDraft, report: &Report) -> String {
    let result = report.judgement().result();
    if result == TestResult::Fails
        && let Some(reason) = longer_than_deadline(valid)
    {
        return reason;
    }
    match (&report.evidence, result) {
        (_, TestResult::Undecided) => "The work budget ran out before the test could end.".into(),
        (Evidence::Demand(_), TestResult::Passes) if report.rule().control.chunking.is_none() => {
            "In no window of length l does the demand exceed l, not even under our stricter, guarded test."
                .into()
        }
        (Evidence::Demand(_), TestResult::Passes) => {
            "In no window of length l does the demand exceed l.".into()
        }
        (Evidence::Demand(evidence), TestResult::Caution) => caution(valid, report, evidence),
        (Evidence::Demand(evidence), TestResult::Fails) => demand_failure(valid, report, evidence),
        (Evidence::Responses(responses), _) => response_times(valid, responses),
    }
}

fn longer_than_deadline(valid: &ValidDraft) -> Option<String> {
    let task = valid.set.tasks.iter().position(|timing| timing.wcet > timing.deadline)?;
    let name = &valid.names[task];
    let wcet = valid.spoken(valid.set.tasks[task].wcet);
    let deadline = valid.spoken(valid.set.tasks[task].deadline);
    Some(format!(
        "{name} needs C = {wcet}, which is more than its deadline D = {deadline}, so no policy can help."
    ))
}

fn demand_failure(valid: &ValidDraft, report: &Report, evidence: &DemandEvidence) -> String {
    let mut reason = first_failure(valid, evidence);
    if let Some(chunking) = &report.rule().control.chunking
        && let Some(task) = chunking.unfit
    {
        let name = &valid.names[task];
        let chunk = if valid.set.tasks[task].own_chunk.is_some() {
            "as short as yours"
        } else {
            "that is short enough"
        };
        reason += &format!(" A chunk of {name} {chunk} leaves no time for work after α.");
    } else if evidence.overloaded && !report.infeasible {
        reason += " With a delay for every job that may pay one, the work comes to more than 100% of the time. \
                   A real schedule may pay fewer.";
    }
    reason
}

fn first_failure(valid: &ValidDraft, evidence: &DemandEvidence) -> String {
    let Some(l) = evidence.first_failure else {
        return "The demand exceeds l, but only further out than the test has looked.".into();
    };
    let Ok(point) = evidence.demand.at(l, &mut Budget::frame()) else {
        return format!("At l = {} the demand exceeds l.", valid.spoken(l));
    };
    let cause = cause(valid, &evidence.demand, &point);
    format!("At l = {} the demand is {}, because {cause}.", valid.spoken(point.l), valid.spoken(point.lhs))
}

/// The simplest thing that is enough to break the inequality: the work alone, the delays, or else blocking.
fn cause(valid: &ValidDraft, demand: &Demand, point: &Point) -> String {
    let unblocked = Point { worst_b: 0, ..*point };
    let work: u128 = demand.charges(&unblocked).map(|charge| charge.work()).sum();
    let delays: u128 = demand.charges(&unblocked).map(|charge| charge.delays()).sum();
    let l = u128::from(point.l);
    if work > l {
        return format!("the jobs due by then need {} for their work alone", valid.spoken(work));
    }
    if work + delays <= l
        && let Some(blocker) = demand.blocker(point.l)
    {
        return blocking_cause(valid, demand, point, blocker);
    }
    format!("the jobs need {} and are charged {} more in delays", valid.spoken(work), valid.spoken(delays))
}

/// Names the three parts of the left side of Eq. (9): b, the work and the delays.
fn blocking_cause(valid: &ValidDraft, demand: &Demand, point: &Point, blocker: usize) -> String {
    let b = point.worst_b;
    let delays: u128 = demand.charges(point).map(|charge| charge.delays()).sum();
    let work = point.lhs - delays - u128::from(b);

    let mut text = format!("{} can block for {}", valid.names[blocker], valid.spoken(b));
    if point.most_blocking > b {
        text += &format!(", the worst b up to B = {}", valid.spoken(point.most_blocking));
    } else if demand.longest_block(point.l) > b {
        text += ", which is all of l";
    }
    text += &format!(". The jobs need {}", valid.spoken(work));
    if delays > 0 {
        text += &format!(", and delays take {}", valid.spoken(delays));
    }
    text
}

/// Why a set that passes Theorem 1 does not pass the guarded test.
fn caution(valid: &ValidDraft, report: &Report, evidence: &DemandEvidence) -> String {
    if let Some(detail) = guarded_failure(valid, evidence) {
        return detail;
    }
    let outcome = if report.judgement().guarded == Verdict::Fails { "fails" } else { "is undecided" };
    format!(
        "Eq. (7) leaves out the delay that a blocker may have paid. The guarded test counts it, and {outcome}."
    )
}

fn guarded_failure(valid: &ValidDraft, evidence: &DemandEvidence) -> Option<String> {
    let l = evidence.guarded_failure?;
    let demand = evidence.demand.with_guard();
    let point = demand.at(l, &mut Budget::frame()).ok()?;
    let blocker = demand.blocker(l)?;
    Some(format!(
        "The guarded test fails at l = {}, with demand {}. On our reading of who pays α, {} can block \
         for α + C = {} if it began by preempting, and Theorem 1 counts only C.",
        valid.spoken(l),
        valid.spoken(point.lhs),
        valid.names[blocker],
        valid.spoken(valid.set.delay(blocker) + valid.set.tasks[blocker].wcet),
    ))
}

fn response_times(valid: &ValidDraft, responses: &Responses) -> String {
    let place = critical_place(responses);
    let level = &responses.levels[place];
    let name = &valid.names[level.task];
    let deadline = valid.spoken(level.deadline);
    match responses.bounds[place] {
        Bound::At { response, .. } if response <= level.deadline => format!(
            "Every response time is within its deadline. The closest is {name}, with R = {} and D = {deadline}.",
            valid.spoken(response)
        ),
        Bound::At { response, .. } => {
            let response = valid.spoken(response);
            let mut text =
                format!("The bound of {name} is R = {response}, past its deadline D = {deadline}.");
            if let Some(blocker) = level.blocker {
                let blocking = valid.spoken(level.blocking);
                text += &format!(" It counts {blocking} for blocking by {}.", valid.names[blocker]);
            }
            if level.has_equals() {
                text += " It may have to wait for the tasks of its own priority.";
            }
            text
        }
        Bound::Unknown { at_least } => {
            let at_least = valid.spoken(at_least);
            format!("The bound of {name} is at least {at_least}, past its deadline D = {deadline}.")
        }
        Bound::Overloaded => format!(
            "{name} has no bound: the test charges it and the tasks above it a load of more than 100%."
        ),
    }
}

/// The place in priority order of the highest task that fails. If none does, that of the task whose bound
/// takes the greatest share of its deadline.
pub fn critical_place(responses: &Responses) -> usize {
    if let Some(place) = responses.first(Verdict::Fails) {
        return place;
    }
    let share = |place: usize| {
        let response = responses.bounds[place].response().unwrap_or(Ticks::MAX);
        response as f64 / responses.levels[place].deadline as f64
    };
    let places = 0..responses.levels.len();
    places.max_by(|&one, &other| share(one).total_cmp(&share(other))).unwrap_or(0)
}

pub fn interval(valid: &ValidDraft, Interval { start, end }: Interval) -> String {
    match end {
        IntervalEnd::At(end) => format!("{} up to {}", valid.time(start), valid.time(end)),
        IntervalEnd::Never => format!("{} onward", valid.time(start)),
        IntervalEnd::Beyond(end) => format!("{} up to {} or further", valid.time(start), valid.time(end)),
    }
}

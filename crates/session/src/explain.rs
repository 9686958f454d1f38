//! What the test found and why, in plain sentences.

use cpedf_core::analysis::{Bound, Demand, Interval, IntervalEnd, Mark, Point, Responses, Verdict};
use cpedf_core::model::{Budget, Ticks};
use cpedf_core::policy::{DemandEvidence, Evidence, Report};

use super::{ValidDraft, naming};

#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    /// Such as "cp-EDF fails Theorem 1".
    pub verdict: String,
    pub reason: String,
}

pub fn test(valid: &ValidDraft, report: &Report) -> Explanation {
    let (title, test) = (naming::title(&valid.set, &report.assessment), report.assessment.test());
    let mark = report.judgement().mark();
    let verdict = match mark {
        Mark::Passes => format!("{title} passes {test}"),
        Mark::Caution => format!("{title} passes {test}, with a caution"),
        Mark::Fails if !report.assessment.is_chosen => format!("{title}: no X passes {test}"),
        Mark::Fails => format!("{title} fails {test}"),
        Mark::Undecided => format!("{title} is undecided by {test}"),
    };
    let reason = match (&report.evidence, mark) {
        (_, Mark::Undecided) => "The work budget ran out before the test could end.".into(),
        (Evidence::Demand(_), Mark::Passes) => "In no window of length l does the demand exceed l.".into(),
        (Evidence::Demand(evidence), Mark::Caution) => caution(valid, report, evidence),
        (Evidence::Demand(evidence), Mark::Fails) => demand_failure(valid, report, evidence),
        (Evidence::Responses(responses), _) => response_times(valid, responses),
    };
    let fallback = if report.assessment.is_chosen { "" } else { "Shown here is your X. " };
    let too_long = (mark == Mark::Fails).then(|| longer_than_deadline(valid)).flatten();
    Explanation { verdict, reason: format!("{fallback}{}", too_long.unwrap_or(reason)) }
}

fn longer_than_deadline(valid: &ValidDraft) -> Option<String> {
    let (task, timing) = valid.set.tasks.iter().enumerate().find(|(_, task)| task.wcet > task.deadline)?;
    let (name, wcet, deadline) =
        (&valid.names[task], valid.spoken(timing.wcet), valid.spoken(timing.deadline));
    Some(format!(
        "{name} needs C = {wcet}, which is more than its deadline D = {deadline}, so no policy can help."
    ))
}

fn demand_failure(valid: &ValidDraft, report: &Report, evidence: &DemandEvidence) -> String {
    let point = evidence.first_failure.and_then(|l| evidence.demand.at(l, &mut Budget::frame()).ok());
    let mut reason = match (point, evidence.first_failure) {
        (Some(point), _) => {
            let (l, lhs) = (valid.spoken(point.l), valid.spoken(point.lhs));
            format!("At l = {l} the demand is {lhs}, because {}.", cause(valid, &evidence.demand, &point))
        }
        (None, Some(l)) => format!("At l = {} the demand exceeds l.", valid.spoken(l)),
        (None, None) => "The demand exceeds l, but only further out than the test has looked.".into(),
    };
    if let Some(task) = report.rule().control.chunking.as_ref().and_then(|chunking| chunking.unfit) {
        reason += &format!(
            " A chunk of {} that is short enough leaves no time for work after α.",
            valid.names[task]
        );
    } else if evidence.overloaded && !report.infeasible {
        reason += " The load that the test charges is above 100%; a real schedule may pay fewer delays.";
    }
    reason
}

/// The simplest thing that is enough to break the inequality.
fn cause(valid: &ValidDraft, demand: &Demand, point: &Point) -> String {
    let unblocked = demand.shares(&Point { worst_b: 0, ..*point });
    let (work, delays) = unblocked.fold((0, 0), |sum, share| (sum.0 + share.work(), sum.1 + share.delays()));
    let l = u128::from(point.l);
    match demand.blocker(point.l) {
        Some(blocker) if work + delays <= l => {
            let (name, b) = (&valid.names[blocker], point.worst_b);
            let delays: u128 = demand.shares(point).map(|share| share.delays()).sum();
            let work = valid.spoken(point.lhs - delays - u128::from(b));
            let delays = if delays > 0 {
                format!(", and delays take {}", valid.spoken(delays))
            } else {
                String::new()
            };
            let limit = match point.most_blocking {
                most if most > b => format!(", the worst b up to B = {}", valid.spoken(most)),
                _ if demand.longest_block(point.l) > b => ", which is all of l".into(),
                _ => String::new(),
            };
            format!("{name} can block for {}{limit}. The jobs need {work}{delays}", valid.spoken(b))
        }
        _ if work <= l => {
            format!(
                "the jobs need {} and are charged {} more in delays",
                valid.spoken(work),
                valid.spoken(delays)
            )
        }
        _ => format!("the jobs due by then need {} for their work alone", valid.spoken(work)),
    }
}

fn caution(valid: &ValidDraft, report: &Report, evidence: &DemandEvidence) -> String {
    let detail = evidence.guarded_failure.and_then(|l| {
        let demand = Demand::guarded(&valid.set.with_x(&report.rule().control.x));
        let (point, blocker) = (demand.at(l, &mut Budget::frame()).ok()?, demand.blocker(l)?);
        Some(format!(
            "The guarded test fails at l = {}, with demand {}. On our reading of who pays α, {} can block \
             for α + C = {} if it began by preempting, and Theorem 1 counts only C.",
            valid.spoken(l),
            valid.spoken(point.lhs),
            valid.names[blocker],
            valid.spoken(valid.set.delay(blocker) + valid.set.tasks[blocker].wcet),
        ))
    });
    let state = if report.judgement().guarded == Verdict::Fails { "fails" } else { "is undecided" };
    detail.unwrap_or_else(|| {
        format!("Eq. (7) leaves out the delay that a blocker may have paid. The guarded test counts it, and {state}.")
    })
}

fn response_times(valid: &ValidDraft, responses: &Responses) -> String {
    let place = critical_place(responses);
    let level = &responses.levels[place];
    let (name, deadline) = (&valid.names[level.task], valid.spoken(level.deadline));
    let blocking = level.blocker.map_or(String::new(), |blocker| {
        format!(" {} blocks it for {}.", valid.names[blocker], valid.spoken(level.blocking))
    });
    match responses.bounds[place] {
        Bound::At { response, .. } if response <= level.deadline => format!(
            "Every response time is within its deadline. The closest is {name}, with R = {} and D = {deadline}.",
            valid.spoken(response)
        ),
        Bound::At { response, .. } => {
            format!(
                "The bound of {name} is R = {}, past its deadline D = {deadline}.{blocking}",
                valid.spoken(response)
            )
        }
        Bound::Unknown { at_least } => {
            format!(
                "The bound of {name} is at least {}, past its deadline D = {deadline}.",
                valid.spoken(at_least)
            )
        }
        Bound::Overloaded => {
            format!(
                "{name} has no bound: the test charges it and the tasks above it a load of more than 100%."
            )
        }
    }
}

/// The highest task that does not pass, or else the one whose bound takes the greatest share of its deadline.
pub fn critical_place(responses: &Responses) -> usize {
    let share = |place: usize| {
        responses.bounds[place].response().unwrap_or(Ticks::MAX) as f64
            / responses.levels[place].deadline as f64
    };
    let closest = || (0..responses.levels.len()).max_by(|&a, &b| share(a).total_cmp(&share(b)));
    responses.first(Verdict::Fails).or_else(closest).unwrap_or(0)
}

pub fn interval(valid: &ValidDraft, Interval { start, end }: Interval) -> String {
    match end {
        IntervalEnd::At(end) => format!("{} up to {}", valid.time(start), valid.time(end)),
        IntervalEnd::Never => format!("{} onward", valid.time(start)),
        IntervalEnd::Beyond(end) => format!("{} up to {} or further", valid.time(start), valid.time(end)),
    }
}

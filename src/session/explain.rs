//! The verdict and its reason, in plain sentences.

use super::{Checked, Subject};
use crate::analysis::{Demand, Findings, Interval, IntervalEnd, Point, Verdict};
use crate::model::Budget;

#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    pub headline: String,
    pub reason: String,
    pub caution: Option<String>,
}

pub fn verdict(checked: &Checked, subject: &Subject, findings: &Findings) -> Explanation {
    let (policy, test) = (subject.name(), if subject.is_limited() { "Eq. (6)" } else { "Theorem 1" });
    let caution = caution(checked, findings);
    let (headline, reason) = match findings.test.verdict {
        Verdict::Passes if caution.is_some() => (
            format!("{policy} passes {test}, with a caution"),
            "The demand of Eq. (9) never exceeds l.".into(),
        ),
        Verdict::Passes => (
            format!("{policy} passes {test}"),
            "The demand never exceeds l, so no job misses its deadline, however the jobs are released."
                .into(),
        ),
        Verdict::Fails => (format!("{policy} fails {test}"), failure(checked, subject, findings)),
        Verdict::Undecided => (
            format!("{test} is undecided for {policy}"),
            "The work budget ran out before every l was checked, and none had failed by then.".into(),
        ),
    };
    Explanation { headline, reason, caution }
}

fn failure(checked: &Checked, subject: &Subject, findings: &Findings) -> String {
    let point = findings.test.first_failure.and_then(|l| subject.demand.at(l, &mut Budget::frame()).ok());
    let mut reason = match (point, findings.test.first_failure) {
        (Some(point), _) => {
            let (l, lhs, cause) =
                (checked.time(point.l), checked.time(point.lhs), cause(checked, subject, &point));
            format!("At l = {l} the demand is {lhs}, because {cause}.")
        }
        (None, Some(l)) => format!("At l = {} the demand exceeds l.", checked.time(l)),
        (None, None) => {
            "The demand exceeds l, but the first such l lies further out than the search has reached.".into()
        }
    };
    if findings.infeasible {
        reason += " The utilization is above 100%, so the set is unschedulable under any policy.";
    } else if findings.overloaded {
        reason += " With the delays, the load is above 100%.";
    }
    if let Some(task) = findings.chunking.as_ref().and_then(|chunking| chunking.unfit) {
        reason += &format!(
            " No number of chunks fits {} into the slack of the earlier deadlines.",
            checked.names[task]
        );
    }
    reason
}

/// The simplest thing that is enough to break the inequality.
fn cause(checked: &Checked, subject: &Subject, point: &Point) -> String {
    let unblocked = subject.demand.shares(&Point { worst_b: 0, ..*point });
    let (work, delays) = unblocked.fold((0, 0), |sum, share| (sum.0 + share.work(), sum.1 + share.delays()));
    let l = u128::from(point.l);
    match subject.demand.blocker(point.l) {
        Some(blocker) if work + delays <= l => {
            format!("{} can block for {}", checked.names[blocker], checked.time(point.worst_b))
        }
        _ if work <= l => {
            format!("preemption delays add {} to {} of work", checked.time(delays), checked.time(work))
        }
        _ => format!("the jobs due by then need {} for their work alone", checked.time(work)),
    }
}

fn caution(checked: &Checked, findings: &Findings) -> Option<String> {
    let guarded = findings.guarded.filter(|outcome| outcome.verdict != Verdict::Passes)?;
    let detail = guarded.first_failure.and_then(|l| {
        let demand = Demand::guarded(&checked.set);
        let (point, blocker) = (demand.at(l, &mut Budget::frame()).ok()?, demand.blocker(l)?);
        let (wcet, delay) = (checked.set.tasks[blocker].wcet, checked.set.delay(blocker));
        Some(format!(
            "The guarded test fails at l = {}, with demand {}. If {} began by preempting, it can block for {} + {}, \
             and Eq. (7) counts only its C. On our reading of who pays α, a job may miss.",
            checked.time(l),
            checked.time(point.lhs),
            checked.names[blocker],
            checked.time(delay),
            checked.time(wcet),
        ))
    });
    let (verdict, gap) = (guarded.verdict, "Eq. (7) leaves out the delay that a blocking job may have paid");
    let state = if verdict == Verdict::Fails { "fails" } else { "is undecided" };
    Some(detail.unwrap_or_else(|| format!("The guarded test {state}. {gap}, so a job may miss.")))
}

pub fn interval(checked: &Checked, Interval { start, end }: Interval) -> String {
    match end {
        IntervalEnd::At(end) if end == start => checked.time(start).to_string(),
        IntervalEnd::At(end) => format!("{}–{}", checked.time(start), checked.time(end)),
        IntervalEnd::Never => format!("{} onward", checked.time(start)),
        IntervalEnd::Beyond(end) => format!("{}–{} or further", checked.time(start), checked.time(end)),
    }
}

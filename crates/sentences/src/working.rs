//! The response-time iteration in words and numbers, as it would be handed in.

use cpedf_core::analysis::{Bound, Iteration, Level, UtilizationBounds};
use cpedf_editor::ValidDraft;

use super::naming;

/// Longer sums and sequences are cut in the middle. The list of steps is cut at its end.
const MOST_TERMS: usize = 8;
const MOST_STEPS: usize = 12;

const OTHER_BOOKS: &str = "If your book has B = C − 1, it releases jobs at whole times only, and gets a smaller R. \
                           Here the blocker may start just a moment before the others, so B is its whole cost.";

#[derive(Clone, Debug, PartialEq)]
pub struct Working {
    /// What the unknown is, and what its equation holds.
    pub premise: String,
    /// Such as `R = 68 + ⌈R/100⌉·20`.
    pub equation: String,
    /// Such as `R = 68, 118, 138, 138`.
    pub sequence: String,
    /// Each step with its numbers put in.
    pub steps: Vec<String>,
    pub conclusion: String,
    /// Where there is blocking: why a textbook may get less.
    pub other_books: Option<&'static str>,
}

/// What the iteration solves for.
#[derive(Clone, Copy, PartialEq)]
enum Unknown {
    /// The finish of the busy period's first job, which is its response time too.
    Response,
    /// The finish of a later job.
    Finish,
    /// The start of a job that nothing can preempt.
    Start,
}

impl Unknown {
    fn of(iteration: &Iteration) -> Self {
        if !iteration.level.preemptible {
            Self::Start
        } else if iteration.job == 0 {
            Self::Response
        } else {
            Self::Finish
        }
    }
}

/// The unknown's symbol: R for a first job's finish, f for a later one's, and s for a start.
pub fn unknown(iteration: &Iteration) -> &'static str {
    match Unknown::of(iteration) {
        Unknown::Response => "R",
        Unknown::Finish => "f",
        Unknown::Start => "s",
    }
}

impl Working {
    pub fn new(valid: &ValidDraft, iteration: &Iteration, bound: Bound) -> Self {
        Self {
            premise: premise(valid, iteration),
            equation: equation(valid, iteration),
            sequence: sequence(valid, iteration),
            steps: steps(valid, iteration),
            conclusion: conclusion(valid, iteration, bound),
            other_books: (iteration.level.blocking > 0).then_some(OTHER_BOOKS),
        }
    }
}

fn premise(valid: &ValidDraft, iteration: &Iteration) -> String {
    let level = &iteration.level;
    let mut text = String::new();
    if iteration.job > 0 {
        let release = valid.spoken(iteration.release());
        text += &format!("The worst job is number {}, released at {release}. ", iteration.job + 1);
    }
    text += match Unknown::of(iteration) {
        Unknown::Start if level.above == 0 => {
            "It starts at time s. Nothing is above it, so it then runs to its end."
        }
        Unknown::Start => "It starts at time s. Nothing above it may preempt, so it then runs to its end.",
        Unknown::Finish => "It finishes at f.",
        Unknown::Response => {
            "Its response time R is its own work plus that of the higher jobs released before R."
        }
    };
    if let Some(blocker) = level.blocker {
        text += &format!(
            " The test lets {} first block it for {}.",
            valid.names[blocker],
            valid.spoken(level.blocking)
        );
        if level.has_equals() && valid.set.tasks[level.task].preempts {
            text += " A task with X = 0 waits for that, and may be ahead of it in line.";
        }
        if !level.preemptible && !iteration.higher.is_empty() {
            text += " The blocker needs a head start, so the job really starts just before s. A job that is \
                     released at s finds it running, and ⌈ ⌉ leaves that one out.";
        }
    }
    if level.has_equals() {
        let equals = iteration.higher.iter().filter(|other| other.above == level.above);
        let names = naming::tasks(valid, equals.map(|equal| equal.task)).names;
        text += &format!(
            " The jobs of {names} have the same priority. They count as higher here, which is safe and may be too much."
        );
    }
    let pays_delay = |level: &Level| level.cost > valid.set.tasks[level.task].wcet;
    if pays_delay(level) || iteration.higher.iter().any(pays_delay) {
        text += " A job that may preempt costs C + α.";
    }
    text
}

fn equation(valid: &ValidDraft, iteration: &Iteration) -> String {
    let symbol = unknown(iteration);
    let job_count = |higher: &Level| {
        let period = valid.time(higher.period);
        if iteration.level.counts_release_at_t() {
            format!("(⌊{symbol}/{period}⌋+1)")
        } else {
            format!("⌈{symbol}/{period}⌉")
        }
    };
    format!("{symbol} = {}", right_side(valid, iteration, job_count))
}

fn sequence(valid: &ValidDraft, iteration: &Iteration) -> String {
    let mut values: Vec<_> = iteration.steps.iter().map(|&value| valid.time(value).to_string()).collect();
    // With no task above it, the first value is the answer.
    if iteration.higher.is_empty() {
        values.truncate(1);
    }
    let ellipsis = if iteration.has_converged() { "" } else { ", …" };
    format!("{} = {}{ellipsis}", unknown(iteration), abridged(values, MOST_STEPS).join(", "))
}

fn steps(valid: &ValidDraft, iteration: &Iteration) -> Vec<String> {
    if iteration.higher.is_empty() {
        return Vec::new();
    }
    let symbol = unknown(iteration);
    let mut lines = Vec::new();
    for &[value, next] in iteration.steps.array_windows().take(MOST_STEPS) {
        let sum = right_side(valid, iteration, |higher| iteration.jobs(higher, value as u64).to_string());
        lines.push(format!("{symbol} = {} gives {sum} = {}", valid.time(value), valid.time(next)));
    }
    lines
}

/// The blocking, the task's own jobs, and a term for each higher task. `job_count` writes how many jobs such a
/// task has, as a formula or as a number.
fn right_side(valid: &ValidDraft, iteration: &Iteration, job_count: impl Fn(&Level) -> String) -> String {
    let Level { blocking, cost, preemptible, .. } = iteration.level;
    // A job's own cost comes before its finish, but not before its start.
    let own_jobs = if preemptible { iteration.job + 1 } else { iteration.job };
    let mut terms = Vec::new();
    // The sum always opens with the value that the iteration starts from, even if that is 0.
    if blocking > 0 || own_jobs == 0 {
        terms.push(valid.time(blocking).to_string());
    }
    match own_jobs {
        0 => {}
        1 => terms.push(valid.time(cost).to_string()),
        _ => terms.push(format!("{own_jobs}·{}", valid.time(cost))),
    }
    for higher in &iteration.higher {
        terms.push(format!("{}·{}", job_count(higher), valid.time(higher.cost)));
    }
    abridged(terms, MOST_TERMS).join(" + ")
}

/// At most `most` items: the first ones, an ellipsis, and the last two.
fn abridged(mut items: Vec<String>, most: usize) -> Vec<String> {
    if items.len() > most {
        items.splice(most - 3..items.len() - 2, ["…".into()]);
    }
    items
}

fn conclusion(valid: &ValidDraft, iteration: &Iteration, bound: Bound) -> String {
    match bound {
        Bound::At { response, job } => {
            let deadline = iteration.level.deadline;
            let mut text = String::from("R = ");
            if Unknown::of(iteration) != Unknown::Response {
                text += &format!("{} = ", response_formula(valid, iteration, job));
            }
            let relation = if response <= deadline { "≤" } else { ">" };
            text + &format!("{} {relation} D = {}", valid.spoken(response), valid.spoken(deadline))
        }
        Bound::Overloaded => {
            "No bound: the load at this level is above 100%, so later jobs take ever longer".into()
        }
        Bound::Unknown { at_least } => format!("R ≥ {}: the work budget ran out", valid.spoken(at_least)),
    }
}

/// R in terms of the unknown, such as `s + 2 − 7`: the job's finish, less its release.
fn response_formula(valid: &ValidDraft, iteration: &Iteration, job: u64) -> String {
    let mut formula = String::from(unknown(iteration));
    if Unknown::of(iteration) == Unknown::Start {
        formula += &format!(" + {}", valid.time(iteration.level.cost));
    }
    if job > 0 {
        formula += &format!(" − {}", valid.time(iteration.release()));
    }
    formula
}

/// A line for Liu and Layland's bound, and one for the hyperbolic bound.
pub fn utilization_bounds(bounds: &UtilizationBounds, with_delays: bool) -> [String; 2] {
    let load_name = if with_delays { "Liu and Layland: U with delays" } else { "Liu and Layland: U" };
    [
        comparison(load_name, bounds.utilization, bounds.liu_layland_bound, bounds.liu_layland_holds()),
        comparison("Hyperbolic: Π(U + 1)", bounds.product, 2.0, bounds.product_holds),
    ]
}

fn comparison(name: &str, value: f64, limit: f64, holds: bool) -> String {
    if holds {
        return format!("{name} = {value:.3} ≤ {limit:.3}: enough to pass.");
    }
    // The two sides of a ">" should not look equal.
    let tells_apart = |&digits: &usize| format!("{value:.digits$}") != format!("{limit:.digits$}");
    let digits = (3..12).find(tells_apart).unwrap_or(12);
    format!("{name} = {value:.digits$} > {limit:.digits$}: says nothing.")
}

//! The response-time iteration in words and numbers, as it would be handed in.

use cpedf_core::analysis::{Bound, Iteration, Level, UtilizationBounds};

use super::ValidDraft;

/// Longer sums and sequences are cut in the middle.
const MOST_TERMS: usize = 8;
const MOST_STEPS: usize = 12;

const OTHER_BOOKS: &str = "If your book has B = C − 1, it releases jobs at whole times only, and gets a smaller R. \
                           Here the blocker may start just a moment before the others, so R is approached and never reached.";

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

/// R for a first job's finish, f for a later one's, and s for a start.
pub fn unknown(iteration: &Iteration) -> &'static str {
    match (iteration.level.preemptible, iteration.job) {
        (false, _) => "s",
        (true, 0) => "R",
        (true, _) => "f",
    }
}

impl Working {
    pub fn new(valid: &ValidDraft, iteration: &Iteration, bound: Bound) -> Self {
        let t = unknown(iteration);
        let count = |level: &Level| match iteration.level.counts_release_at_t() {
            true => format!("(⌊{t}/{}⌋+1)", valid.time(level.period)),
            false => format!("⌈{t}/{}⌉", valid.time(level.period)),
        };
        let values: Vec<_> = iteration.steps.iter().map(|&value| valid.time(value).to_string()).collect();
        let steps = iteration.steps.windows(2).take(MOST_STEPS).map(|pair| {
            let sum = sum(valid, iteration, |level| iteration.jobs(level, pair[0] as u64).to_string());
            format!("{t} = {} gives {sum} = {}", valid.time(pair[0]), valid.time(pair[1]))
        });
        // With nothing above it there is nothing to iterate.
        let values = if iteration.higher.is_empty() { values[..1].to_vec() } else { values };
        let more = if iteration.settles() { "" } else { ", …" };
        Self {
            premise: premise(valid, iteration),
            equation: format!("{t} = {}", sum(valid, iteration, count)),
            sequence: format!("{t} = {}{more}", abridged(values, MOST_STEPS).join(", ")),
            steps: if iteration.higher.is_empty() { Vec::new() } else { steps.collect() },
            conclusion: conclusion(valid, iteration, bound),
            other_books: (iteration.level.blocking > 0).then_some(OTHER_BOOKS),
        }
    }
}

fn abridged(mut items: Vec<String>, most: usize) -> Vec<String> {
    if items.len() > most {
        items.splice(most - 3..items.len() - 2, ["…".into()]);
    }
    items
}

fn sum(valid: &ValidDraft, iteration: &Iteration, jobs: impl Fn(&Level) -> String) -> String {
    let Level { blocking, cost, preemptible, .. } = iteration.level;
    let own = match iteration.job + u64::from(preemptible) {
        0 => None,
        1 => Some(valid.time(cost).to_string()),
        jobs => Some(format!("{jobs}·{}", valid.time(cost))),
    };
    let blocking = (blocking > 0 || own.is_none()).then(|| valid.time(blocking).to_string());
    let higher = iteration.higher.iter().map(|level| format!("{}·{}", jobs(level), valid.time(level.cost)));
    abridged(blocking.into_iter().chain(own).chain(higher).collect(), MOST_TERMS).join(" + ")
}

fn premise(valid: &ValidDraft, iteration: &Iteration) -> String {
    let level = &iteration.level;
    let mut text = match iteration.job {
        0 => String::new(),
        job => format!(
            "The worst job is number {}, released at {}. ",
            job + 1,
            valid.spoken(iteration.release())
        ),
    };
    text += match unknown(iteration) {
        "s" if iteration.higher.is_empty() => {
            "It starts at time s. Nothing is above it, so it then runs to its end."
        }
        "s" => "It starts at time s. Nothing above it may preempt, so it then runs to its end.",
        "f" => "It finishes at f.",
        _ => "Its response time R is its own work plus that of the higher jobs released before R.",
    };
    if let Some(blocker) = level.blocker {
        text +=
            &format!(" {} can first block it for {}.", valid.names[blocker], valid.spoken(level.blocking));
        if !level.preemptible && !iteration.higher.is_empty() {
            text += " The blocker needs a head start, so the job really starts just before s. A higher job that is \
                     released at s finds it running, and ⌈ ⌉ leaves that one out.";
        }
    }
    if iteration.higher.iter().chain([level]).any(|it| it.cost > valid.set.tasks[it.task].wcet) {
        text += " A job that may preempt costs C + α.";
    }
    text
}

fn conclusion(valid: &ValidDraft, iteration: &Iteration, bound: Bound) -> String {
    let Level { deadline, cost, preemptible, .. } = iteration.level;
    match bound {
        Bound::At { response, job } => {
            let rest = if preemptible { String::new() } else { format!(" + {}", valid.time(cost)) };
            let release =
                if job == 0 { String::new() } else { format!(" − {}", valid.time(iteration.release())) };
            let from = match unknown(iteration) {
                "R" => String::new(),
                t => format!("{t}{rest}{release} = "),
            };
            let relation = if response <= deadline { "≤" } else { ">" };
            format!("R = {from}{} {relation} D = {}", valid.spoken(response), valid.spoken(deadline))
        }
        Bound::Overloaded => {
            "No bound: the load at this level is above 100%, so later jobs take ever longer".into()
        }
        Bound::Unknown { at_least } => format!("R ≥ {}: the work budget ran out", valid.spoken(at_least)),
    }
}

/// A line for each of the two bounds.
pub fn utilization_bounds(bounds: &UtilizationBounds, with_delays: bool) -> [String; 2] {
    let compare = |name: &str, value: f64, limit: f64, holds: bool| {
        // Enough digits that the two sides never look equal when they are not.
        let digits =
            (3..12).find(|&it| holds || format!("{value:.it$}") != format!("{limit:.it$}")).unwrap_or(12);
        let (relation, outcome) = if holds { ("≤", "enough to pass") } else { (">", "says nothing") };
        format!("{name} = {value:.digits$} {relation} {limit:.digits$}: {outcome}.")
    };
    [
        compare(
            if with_delays { "Liu and Layland: U with delays" } else { "Liu and Layland: U" },
            bounds.load,
            bounds.most_load,
            bounds.load_holds(),
        ),
        compare("Hyperbolic: Π(U + 1)", bounds.product, 2.0, bounds.product_holds),
    ]
}

//! A hand-in beside the set that the teacher gave out: which row is which, and what has changed.

use cpedf_core::model::{Decimal, Document, Field, Pattern, Task, shortened};
use cpedf_sentences::naming;

use crate::lesson::{Challenge, column_name};

/// A longer list of changes is cut short.
const MOST_CHANGES: usize = 12;
const LONGEST_NAME: usize = 20;

pub(super) struct Comparison<'a> {
    start: &'a Document,
    /// The hand-in, with its rows in the order of `start`.
    pub attempt: Document,
    /// For each row of `start`, the row of `attempt` that stands for it, if one does.
    partners: Vec<Option<usize>>,
}

impl<'a> Comparison<'a> {
    pub fn new(start: &'a Document, handed_in: &Document, challenge: &Challenge) -> Self {
        let rows_handed_in = if challenge.forbidden_change(start, handed_in).is_none() {
            (0..start.tasks.len()).map(Some).collect()
        } else {
            match_rows(&start.tasks, &handed_in.tasks, challenge)
        };
        // Rows that stand for none of the teacher's go last.
        let mut order: Vec<usize> = rows_handed_in.iter().flatten().copied().collect();
        let added: Vec<usize> = (0..handed_in.tasks.len()).filter(|row| !order.contains(row)).collect();
        order.extend(added);
        let new_row = |old_row: usize| order.iter().position(|&row| row == old_row);

        let mut attempt = handed_in.clone();
        attempt.tasks = order.iter().map(|&row| handed_in.tasks[row].clone()).collect();
        if let Some(mut jobs) = handed_in.pattern.jobs() {
            for job in &mut jobs {
                job.task = new_row(job.task).unwrap_or(job.task);
            }
            attempt.pattern = Pattern::custom(jobs);
        }
        let partners = rows_handed_in.iter().map(|row| row.and_then(new_row)).collect();
        Self { start, attempt, partners }
    }

    /// Most task files have no place for a scheduler, α, X or offsets. Whatever a file leaves at its default, and
    /// the challenge holds fixed, is taken from the teacher's set.
    pub fn complete_file(&mut self, challenge: &Challenge) {
        let Self { start, attempt, partners } = self;
        if attempt.alpha == Decimal::ZERO && !challenge.allows("alpha") {
            attempt.alpha = start.alpha;
        }
        if attempt.pattern == Pattern::Periodic && attempt.tasks.len() == start.tasks.len() {
            attempt.pattern = start.pattern.clone();
        }
        if attempt.scheduler() == Default::default() {
            *attempt = attempt.clone().under(start.scheduler());
        }
        let lacks_x = attempt.tasks.iter().all(|task| task.preempts) && !challenge.allows("X");
        let lacks_offsets =
            attempt.tasks.iter().all(|task| task.offset == Decimal::ZERO) && !challenge.allows("offsets");
        for (given, partner) in start.tasks.iter().zip(partners.iter()) {
            let Some(row) = *partner else { continue };
            let task = &mut attempt.tasks[row];
            if lacks_x {
                task.preempts = given.preempts;
            }
            if lacks_offsets {
                task.offset = given.offset;
            }
            for field in Field::all() {
                if let (None, Some(value)) = (field.get(task), field.get(given)) {
                    field.set(task, value);
                }
            }
        }
    }

    /// Each difference in a few words, such as "α from 1 to 0", whether or not it is allowed.
    pub fn changes(&self) -> Vec<String> {
        let Self { start, attempt, partners } = self;
        let mut changes = Vec::new();
        let mut note = |what: &str, before: String, after: String| {
            if before != after {
                changes.push(format!("{what} from {before} to {after}"));
            }
        };
        note("α", start.alpha.to_string(), attempt.alpha.to_string());
        // A task that is deleted or added changes no X.
        let mut x_before = Vec::new();
        let mut x_after = Vec::new();
        for (given, partner) in start.tasks.iter().zip(partners) {
            let Some(row) = *partner else { continue };
            x_before.push(given.preempts);
            x_after.push(attempt.tasks[row].preempts);
        }
        note("X", naming::x_digits(&x_before), naming::x_digits(&x_after));
        note("the scheduler", naming::in_full(start.scheduler()), naming::in_full(attempt.scheduler()));
        let value =
            |field: Field, task: &Task| field.get(task).map_or("none".into(), |value| value.to_string());
        for (given, partner) in start.tasks.iter().zip(partners) {
            let Some(row) = *partner else { continue };
            for field in Field::all() {
                let what = format!("{} of {}", column_name(field), name_of(given));
                note(&what, value(field, given), value(field, &attempt.tasks[row]));
            }
        }

        let deleted = start.tasks.iter().zip(partners).filter(|(_, partner)| partner.is_none());
        changes.extend(deleted.map(|(task, _)| format!("{} deleted", name_of(task))));
        let added = &attempt.tasks[partners.iter().flatten().count()..];
        changes.extend(added.iter().map(|task| format!("{} added", name_of(task))));
        if start.pattern != attempt.pattern {
            changes.push("the releases".into());
        }
        if changes.len() > MOST_CHANGES {
            let more = changes.split_off(MOST_CHANGES).len();
            changes.push(format!("and {more} more"));
        }
        changes
    }
}

fn name_of(task: &Task) -> String {
    shortened(&task.name, LONGEST_NAME)
}

/// How surely two rows are the same task, from the surest on. Names alone are weak evidence: a table without
/// them numbers its rows anew.
#[derive(Clone, Copy)]
enum Likeness {
    TimesAndName,
    Times,
    OnlyAllowedChanges,
    TwoTimes,
    Name,
    Period,
}

/// For each of the `given` rows, the row of the hand-in that is most like it.
fn match_rows(given: &[Task], handed_in: &[Task], challenge: &Challenge) -> Vec<Option<usize>> {
    use Likeness::*;
    let are_alike = |likeness: Likeness, row: usize, other: &Task| {
        let task = &given[row];
        let basic_times = [Field::Period, Field::Wcet, Field::Deadline];
        let equal_times = basic_times.iter().filter(|field| field.get(task) == field.get(other)).count();
        match likeness {
            TimesAndName => equal_times == 3 && task.name == other.name,
            Times => equal_times == 3,
            OnlyAllowedChanges => challenge.forbidden_column(row + 1, task, other).is_none(),
            TwoTimes => equal_times == 2,
            Name => task.name == other.name,
            Period => task.period == other.period,
        }
    };
    let mut partners = vec![None; given.len()];
    let mut unmatched: Vec<usize> = (0..handed_in.len()).collect();
    for likeness in [TimesAndName, Times, OnlyAllowedChanges, TwoTimes, Name, Period] {
        for (row, partner) in partners.iter_mut().enumerate().filter(|(_, partner)| partner.is_none()) {
            let place = unmatched.iter().position(|&other| are_alike(likeness, row, &handed_in[other]));
            *partner = place.map(|place| unmatched.remove(place));
        }
    }
    partners
}

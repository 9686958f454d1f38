//! An exact search of every sporadic pattern in real time, over zones. docs/search.md explains the method.

mod explorer;
mod kept;
mod limit;
mod sketch;
mod state;
mod steps;
mod timetable;
mod window;
mod workload;
mod zone;

use self::explorer::Explorer;
use self::limit::Limit;
pub use self::timetable::Timetable;
use self::window::Window;
use super::WorstResponse;
use crate::model::{Budget, Rule, Search, TaskSet, Ticks};

/// Releases under which a job of `victim` misses, or `None` if there are none.
/// Under EDF `victim` may be `None`, for any task.
pub fn missing_pattern(
    set: &TaskSet,
    rule: &Rule,
    victim: Option<usize>,
    budget: &mut Budget,
) -> Search<Option<Timetable>> {
    let window = Window::new(set, rule, victim);
    Explorer::new(&window, Limit::at_most(0), budget)?.first_breach(budget)
}

/// Late jobs run on, so the search may never end.
pub fn worst_response(set: &TaskSet, rule: &Rule, task: usize, budget: &mut Budget) -> Search<WorstResponse> {
    let window = Window::new(set, rule, Some(task));
    let deadline = window.times[task].deadline as i64;
    // A job that runs alone breaks this limit.
    let first_record = Limit::below(window.times[task].wcet as i64 - deadline);
    let lateness = Explorer::new(&window, first_record, budget)?.greatest_lateness(budget)?;
    let response = (lateness.value() + deadline) as Ticks;
    Ok(if lateness.is_strict() {
        WorstResponse::Approached(response)
    } else {
        WorstResponse::Reached(response)
    })
}

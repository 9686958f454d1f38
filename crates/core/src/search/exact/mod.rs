//! An exact search of every sporadic pattern in real time, over zones. docs/search.md explains the method.

mod busy_window;
mod difference_bound;
mod passed_list;
mod state;
mod steps;
mod timetable;
mod workload;
mod zone;

use self::busy_window::BusyWindow;
use self::difference_bound::DifferenceBound;
use self::passed_list::{Origin, PassedList};
use self::state::{Occasion, State};
use self::steps::successors;
pub use self::timetable::Timetable;
use self::workload::Workload;
use super::WorstResponse;
use crate::model::{Budget, OutOfWork, Rule, Search, TaskSet, Ticks};

/// Releases under which a job of `victim` misses, or `None` if there are none.
/// Under EDF `victim` may be `None`, for any task.
pub fn missing_pattern(
    set: &TaskSet,
    rule: &Rule,
    victim: Option<usize>,
    budget: &mut Budget,
) -> Search<Option<Timetable>> {
    let window = BusyWindow::new(set, rule, victim);
    Explorer::new(&window, DifferenceBound::at_most(0), budget)?.first_breach(budget)
}

/// Late jobs run on, so the search may never end.
pub fn worst_response(set: &TaskSet, rule: &Rule, task: usize, budget: &mut Budget) -> Search<WorstResponse> {
    let window = BusyWindow::new(set, rule, Some(task));
    let deadline = window.times[task].deadline as i64;
    // A job that runs alone breaks this bound.
    let first_record = DifferenceBound::below(window.times[task].wcet as i64 - deadline);
    let lateness = Explorer::new(&window, first_record, budget)?.greatest_lateness(budget)?;
    let response = (lateness.value() + deadline) as Ticks;
    Ok(if lateness.is_strict() {
        WorstResponse::Approached(response)
    } else {
        WorstResponse::Reached(response)
    })
}

/// The work of preparing one state, and of each cell of its zone.
const STATE_WORK: u64 = 150;
const CELL_WORK: u64 = 2;

/// Follows every window, step by step, to find how late its victim can be.
struct Explorer<'a> {
    window: &'a BusyWindow<'a>,
    workload: Workload<'a>,
    /// The bound on the victim's finish minus its deadline that no run has broken so far.
    record: DifferenceBound,
    /// The bound on a window's end minus its start.
    length: DifferenceBound,
    passed: PassedList,
}

impl<'a> Explorer<'a> {
    fn new(window: &'a BusyWindow<'a>, record: DifferenceBound, budget: &mut Budget) -> Search<Self> {
        let mut workload = Workload::new(window);
        let length = match workload.busy_period(budget)? {
            Some(busy_period) => record.broken().shifted(busy_period as i64),
            None => DifferenceBound::NONE,
        };
        let mut explorer = Self { window, workload, record, length, passed: PassedList::default() };
        for (opening, choice) in window.openings(length, false).zip(0..) {
            explorer.keep(opening, Origin { parent: None, choice }, budget)?;
        }
        Ok(explorer)
    }

    /// The releases of the first run that breaks the record, if any does.
    fn first_breach(mut self, budget: &mut Budget) -> Search<Option<Timetable>> {
        while let Some((parent, state)) = self.passed.next_unexplored() {
            for (reached, choice) in successors(state, self.window, budget)?.into_iter().zip(0..) {
                let origin = Origin { parent: Some(parent), choice };
                if self
                    .window
                    .greatest_lateness(&reached)
                    .is_some_and(|lateness| lateness.bound > self.record)
                {
                    return self.retrace(&self.passed.path_to(origin), budget).map(Some);
                }
                self.keep(reached, origin, budget)?;
            }
        }
        Ok(None)
    }

    /// The least bound on the victim's lateness that no run breaks.
    fn greatest_lateness(mut self, budget: &mut Budget) -> Search<DifferenceBound> {
        while let Some((parent, state)) = self.passed.next_unexplored() {
            for (reached, choice) in successors(state, self.window, budget)?.into_iter().zip(0..) {
                if let Some(lateness) = self.window.greatest_lateness(&reached) {
                    self.record = self.record.max(lateness.bound);
                }
                self.keep(reached, Origin { parent: Some(parent), choice }, budget)?;
            }
        }
        Ok(self.record)
    }

    fn keep(&mut self, mut state: State, origin: Origin, budget: &mut Budget) -> Search<()> {
        if self.prepare(&mut state, budget)? {
            self.passed.add(state, origin, self.window, budget)?;
        }
        Ok(())
    }

    /// Makes a state ready for its next step. Returns whether the record can still be broken from there.
    fn prepare(&mut self, state: &mut State, budget: &mut Budget) -> Search<bool> {
        budget.spend(STATE_WORK + CELL_WORK * state.zone.cells().len() as u64)?;
        if state.occasion == Occasion::Completion {
            state.remove_top();
        }
        Ok(self.workload.narrow(state, self.record, budget)? && self.window.widen(state))
    }

    /// Takes the same steps again, and this time keeps every release as a variable of the zone.
    fn retrace(&mut self, path: &[u32], budget: &mut Budget) -> Search<Timetable> {
        let mut state = self.window.openings(self.length, true).nth(path[0] as usize).ok_or(OutOfWork)?;
        for &choice in &path[1..] {
            self.prepare(&mut state, budget)?;
            if !state.zone.is_in_range() {
                return Err(OutOfWork);
            }
            state = successors(&state, self.window, budget)?.swap_remove(choice as usize);
        }
        let late = self.window.greatest_lateness(&state).expect("the same steps reach the same jobs").depth;
        let is_late = state.zone.require(state.due(late), state.finish(late), self.record.broken());
        debug_assert!(is_late);
        Ok(Timetable::new(state))
    }
}

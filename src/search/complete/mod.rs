//! A breadth-first search of the dispatcher's states under every sporadic pattern on whole ticks.
//! docs/search.md proves that what it leaves out cannot matter.

mod state;
mod visited;
mod window;

use self::state::{Packed, State, Step};
use self::visited::Visited;
use self::window::Windows;
use crate::model::{Budget, OutOfWork, Rule, Search, TaskSet, Ticks};
use crate::schedule::{Arrival, Pending};

/// The work of one step, and of each number that describes the state after it.
const STEP_WORK: u64 = 40;
const NUMBER_WORK: u64 = 2;

/// Each task's worst response time. Jobs that miss run on, so it may never end.
pub fn longest_responses(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Search<Vec<Ticks>> {
    let mut worst = vec![0; set.tasks.len()];
    Explorer::new(set, rule, None).run(budget, |state, completed| {
        if let Some(job) = completed {
            worst[job.task] = worst[job.task].max(state.processor.now - job.release);
        }
        false
    })?;
    Ok(worst)
}

/// Releases that miss, or `None` if no pattern does.
pub fn missing_pattern(set: &TaskSet, rule: &Rule, budget: &mut Budget) -> Search<Option<Vec<Arrival>>> {
    Explorer::new(set, rule, Windows::new(set, rule))
        .run(budget, |state, completed| state.processor.first_late(set, completed).is_some())
}

struct Explorer<'a> {
    set: &'a TaskSet,
    rule: &'a Rule,
    windows: Option<Windows<'a>>,
    visited: Visited,
}

impl<'a> Explorer<'a> {
    fn new(set: &'a TaskSet, rule: &'a Rule, windows: Option<Windows<'a>>) -> Self {
        Self { set, rule, windows, visited: Visited::default() }
    }

    /// `is_goal` sees each state after time has passed, with the job that has just completed.
    /// Returns the releases that lead to the first goal.
    fn run(
        mut self,
        budget: &mut Budget,
        mut is_goal: impl FnMut(&State, Option<Pending>) -> bool,
    ) -> Search<Option<Vec<Arrival>>> {
        let (set, rule) = (self.set, self.rule);
        if !State::can_pack(set) {
            return Err(OutOfWork);
        }
        let (mut from, mut to) = (State::idle(set), State::idle(set));
        let (mut packed, mut steps) = (Packed::default(), Vec::new());
        from.pack(rule, &mut packed)?;
        self.visited.add(&packed, None, budget)?;
        while let Some((node, key, handicaps)) = self.visited.next_to_expand() {
            from.unpack(set, rule, key, handicaps);
            from.list_steps(set, rule, self.windows.is_some(), &mut steps);
            budget.spend(STEP_WORK + steps.len() as u64)?;
            for &step in &steps {
                budget.spend(STEP_WORK + NUMBER_WORK * from.size() as u64)?;
                to.copy_from(&from);
                let completed = to.take(step, set, rule);
                if matches!(step, Step::Wait(_)) && is_goal(&to, completed) {
                    return Ok(Some(releases(self.visited.steps_to(node))));
                }
                if self.is_worth_following(&mut to, budget)? {
                    to.pack(rule, &mut packed)?;
                    self.visited.add(&packed, Some((node, step)), budget)?;
                }
            }
        }
        Ok(None)
    }

    fn is_worth_following(&mut self, state: &mut State, budget: &mut Budget) -> Search<bool> {
        // Whatever can follow an idle processor can also follow the start, where no task has to wait.
        if state.processor.pending().next().is_none() {
            return Ok(false);
        }
        self.windows.as_mut().map_or(Ok(true), |windows| windows.narrow(state, budget))
    }
}

fn releases(steps: Vec<Step>) -> Vec<Arrival> {
    let (mut releases, mut time, mut rank) = (Vec::new(), 0, 0);
    for step in steps {
        releases.extend(step.released().map(|task| Arrival { time, rank, task }));
        (time, rank) = match step {
            Step::Wait(ticks) => (time + Ticks::from(ticks), 0),
            _ => (time, rank + 1),
        };
    }
    releases.sort_unstable();
    releases
}

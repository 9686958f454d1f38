//! The dispatcher's rules, applied to a whole zone of runs at once. A step leads from one decision to the next.
//!
//! `state.rs` says what a state holds, and `busy_window.rs` what hep jobs and the blocker are. In the zone,
//! `require(a, b, bound)` keeps the runs in which a − b is within the bound. A step has three parts:
//!
//! 1. Decide. The top job of the stack goes on, or a more urgent job that has been waiting is named and starts.
//! 2. Run. Time passes, in the runs where no other job should have had the processor.
//! 3. Stop. The job completes, or its chunk ends, or a job with X = 1 is released and preempts it.
//!
//! The dispatcher can do nothing else. `schedule/processor.rs` applies the same rules to one run, the tests hold
//! the two to each other, and docs/search.md has a worked example.

use super::busy_window::{BusyWindow, Precedence};
use super::difference_bound::DifferenceBound;
use super::state::{END, NOW, NamedJob, Occasion, State};
use crate::model::{Budget, OutOfWork, Search};

/// A release comes after now if now − release is below 0.
const AFTER_NOW: DifferenceBound = DifferenceBound::below(0);
const NOT_BEFORE_NOW: DifferenceBound = DifferenceBound::at_most(0);

/// How a job gets the processor.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    /// It has been released by now, and finds the processor free.
    Starts,
    /// It is released at this very instant, and pays its delay.
    Preempts,
}

/// The tasks whose jobs could take the top job's place.
#[derive(Clone, Copy, PartialEq)]
enum Rivals {
    /// Those with X = 0.
    Waiting,
    /// Those with X = 1.
    Preempting,
}

/// With hundreds of tasks, one step alone could fill the memory. This many cells take 32 MB.
const MOST_CELLS: usize = 4_000_000;

/// The states that one step can lead to, always in the same order. A job that has completed is still on
/// their stack, so that the caller can see how late it was. The caller removes it before the next step.
pub fn successors(state: &State, window: &BusyWindow, budget: &mut Budget) -> Search<Vec<State>> {
    let mut step = Step { window, budget, cells_made: 0, reached: Vec::new() };
    step.decide(state)?;
    Ok(step.reached)
}

struct Step<'a, 'b> {
    window: &'a BusyWindow<'a>,
    budget: &'a mut Budget<'b>,
    cells_made: usize,
    reached: Vec<State>,
}

impl Step<'_, '_> {
    /// Counts the work and the memory of one more state like this one. Only the copies that multiply with the
    /// number of tasks go through here; the caller pays for every state that it gets.
    fn pay_for(&mut self, state: &State) -> Search<()> {
        let cells = state.zone.cells().len();
        self.cells_made += cells;
        if self.cells_made > MOST_CELLS {
            return Err(OutOfWork);
        }
        self.budget.spend(cells as u64)
    }

    fn copy(&mut self, state: &State) -> Search<State> {
        self.pay_for(state)?;
        Ok(state.clone())
    }

    /// Either the top job goes on, or a more urgent one has been waiting and starts.
    fn decide(&mut self, state: &State) -> Search<()> {
        if !state.jobs.is_empty() {
            self.run_top(state.clone())?;
        }
        let mut stopped = state.clone();
        if state.occasion == Occasion::ChunkEnd {
            // A job that gives way between two chunks pays its own delay when it resumes.
            stopped.postpone_finishes(self.window.times[state.jobs[state.top()].task].delay);
        }
        forget_blocker(&mut stopped);
        for task in self.window.tasks() {
            if let Some(started) = self.name_job(&stopped, task, Entry::Starts)? {
                self.run_top(started)?;
            }
        }
        Ok(())
    }

    /// Puts the next job of `task` on top, in the runs where it has been released and is the most urgent.
    fn name_job(&mut self, state: &State, task: usize, entry: Entry) -> Search<Option<State>> {
        let timing = &self.window.times[task];
        let deadline = timing.deadline as i64;
        // It may have come if the zone lets now − release reach 0.
        let may_have_come = state.zone.bound_to_release(NOW, task) >= DifferenceBound::at_most(0);
        let precedence = self.window.precedence(task, state.jobs.last());
        if !may_have_come || precedence == Precedence::Never {
            return Ok(None);
        }

        self.pay_for(state)?;
        let mut named = state.with_job(self.window.new_job(task));
        let due = named.due(named.top());
        named.zone.assign_from_release(due, task, deadline);
        // It is due D after its release. So it has come by now if due − now ≤ D, and comes just now if that is D.
        let mut is_possible = named.zone.require(due, NOW, DifferenceBound::at_most(deadline));
        if entry == Entry::Preempts {
            is_possible = is_possible && named.zone.require(NOW, due, DifferenceBound::at_most(-deadline));
        }
        if let Precedence::IfDeadlineGap(gap) = precedence {
            is_possible = is_possible && named.zone.require(due, state.due(state.top()), gap);
        }
        if self.window.minds_deadline(task) {
            is_possible = is_possible && named.zone.require(due, END, DifferenceBound::at_most(0));
        }
        if !is_possible {
            return Ok(None);
        }

        // The next release is at least T after this one, which is T − D after this deadline.
        named.zone.set_release(task, due, timing.period as i64 - deadline);
        named.zone.assign(named.finish(named.top()), NOW, 0);
        let delay = if entry == Entry::Preempts { self.window.times[task].delay } else { 0 };
        named.postpone_finishes(delay + timing.wcet);
        if let Some(release) = named.record_release(task) {
            named.zone.assign(release, named.due(named.top()), -deadline);
        }
        Ok(Some(named))
    }

    /// The top job gets the processor, and keeps it until it is preempted or its chunk ends.
    fn run_top(&mut self, state: State) -> Search<()> {
        let top = state.top();
        let finish = state.finish(top);
        // Its chunk ends when finish − now has come down to this.
        let later_work = state.jobs[top].later_work as i64;
        // A more urgent job with X = 0 may come at any later time, but one that had come would have gone first.
        for mut running in self.without_rivals(state, Rivals::Waiting, AFTER_NOW)? {
            running.zone.let_pass(NOW);
            if !running.zone.require(NOW, finish, DifferenceBound::at_most(-later_work)) {
                continue;
            }
            // A more urgent job with X = 1 would have stopped it sooner.
            for mut stopped in self.without_rivals(running, Rivals::Preempting, NOT_BEFORE_NOW)? {
                let mut at_end = self.copy(&stopped)?;
                if at_end.zone.require(finish, NOW, DifferenceBound::at_most(later_work)) {
                    self.end_chunk(at_end)?;
                }
                if self.window.has_preemption
                    && stopped.zone.require(NOW, finish, DifferenceBound::below(-later_work))
                {
                    self.preempt(stopped)?;
                }
            }
        }
        Ok(())
    }

    fn end_chunk(&mut self, mut state: State) -> Search<()> {
        let job = state.jobs.last_mut().expect("a job has been running");
        if job.later_work == 0 {
            state.occasion = Occasion::Completion;
            self.reached.push(state);
            return Ok(());
        }
        job.later_work = job.later_work.saturating_sub(self.window.times[job.task].later_chunk);
        // A job with X = 1 that comes just as a chunk ends preempts all the same, and then it alone pays.
        self.preempt(state.clone())?;
        state.occasion = Occasion::ChunkEnd;
        let undisturbed = self.without_rivals(state, Rivals::Preempting, AFTER_NOW)?;
        self.reached.extend(undisturbed);
        Ok(())
    }

    /// A job with X = 1 is released now, and stops the top job.
    fn preempt(&mut self, mut state: State) -> Search<()> {
        let window = self.window;
        if state.jobs[state.top()].is_blocker {
            for task in window.tasks().filter(|&task| window.rule.control.x[task]) {
                self.preempt_blocker_at_lower_priority(&state, task)?;
            }
        }
        forget_blocker(&mut state);
        for task in window.tasks().filter(|&task| window.rule.control.x[task]) {
            if let Some(preempted) = self.name_job(&state, task, Entry::Preempts)? {
                // Of the jobs with X = 1 that come together, the most urgent is the one that pays.
                let paying = self.without_rivals(preempted, Rivals::Preempting, AFTER_NOW)?;
                self.reached.extend(paying);
            }
        }
        Ok(())
    }

    /// A lower-priority job of `task` ends the blocking. A hep job is more urgent still and
    /// runs at once, so the former pays its delay only after the window.
    fn preempt_blocker_at_lower_priority(&mut self, state: &State, task: usize) -> Search<()> {
        let window = self.window;
        let deadline = window.times[task].deadline as i64;
        let blocker = state.jobs[state.top()];
        let mut freed = self.copy(state)?;
        let is_more_urgent = match window.order_of(task, blocker.task) {
            Precedence::Always => true,
            Precedence::Never => false,
            Precedence::IfDeadlineGap(gap) => {
                freed.zone.require(NOW, state.due(state.top()), gap.shifted(-deadline))
            }
        };
        if !is_more_urgent || !window.require_lower_priority(&mut freed, task) {
            return Ok(());
        }
        if let Some(release) = freed.record_release(task) {
            freed.zone.assign(release, NOW, 0);
        }
        for mut unopposed in self.without_rivals(freed, Rivals::Preempting, AFTER_NOW)? {
            unopposed.remove_top();
            self.reached.push(unopposed);
        }
        Ok(())
    }

    /// The runs in which the next job of each of the `rivals` is either less urgent than the top job, or comes
    /// late enough: now − release is within `late_enough`.
    ///
    /// Both conditions ask for a release after some time, so it is enough to meet the one with the earlier time.
    /// Which one that is can differ between the runs of a zone, and the zone is then split in two.
    fn without_rivals(
        &mut self,
        state: State,
        rivals: Rivals,
        late_enough: DifferenceBound,
    ) -> Search<Vec<State>> {
        let x = rivals == Rivals::Preempting;
        let window = self.window;
        let top_job = state.jobs[state.top()];
        let due = state.due(state.top());
        let mut cases = vec![state];
        for task in window.tasks().filter(|&task| window.rule.control.x[task] == x) {
            // The rival is less urgent if the top job's deadline − the rival's release is within this bound.
            // It is the opposite of the gap between deadlines that makes it more urgent, moved by the rival's D.
            let less_urgent = match window.precedence(task, Some(&top_job)) {
                Precedence::Never => continue,
                Precedence::Always => {
                    cases.iter_mut().for_each(|case| case.zone.require_release(NOW, task, late_enough));
                    continue;
                }
                Precedence::IfDeadlineGap(gap) => gap.broken().shifted(window.times[task].deadline as i64),
            };
            for index in 0..cases.len() {
                let zone = &cases[index].zone;
                let holds_already = zone.bound_to_release(due, task) <= less_urgent
                    || zone.bound_to_release(NOW, task) <= late_enough;
                if holds_already {
                    continue;
                }
                // If even a job released now would be less urgent, being less urgent is the easier to meet.
                if zone.bound(due, NOW) <= less_urgent {
                    cases[index].zone.require_release(due, task, less_urgent);
                    continue;
                }
                // That holds in some runs only, so they become a case of their own.
                if zone.allows(due, NOW, less_urgent) {
                    let mut other = self.copy(&cases[index])?;
                    if other.zone.require(due, NOW, less_urgent) {
                        other.zone.require_release(due, task, less_urgent);
                        cases.push(other);
                    }
                }
                // In the other runs, coming late enough is the easier.
                if cases[index].zone.require(NOW, due, less_urgent.broken()) {
                    cases[index].zone.require_release(NOW, task, late_enough);
                }
            }
        }
        Ok(cases)
    }
}

/// Once the blocker has lost the processor, it does not get it back within the window: some hep job is
/// unfinished all the way, and every hep job is more urgent.
fn forget_blocker(state: &mut State) {
    if let Some(NamedJob { is_blocker: true, .. }) = state.jobs.last() {
        state.remove_top();
    }
}

//! Under EDF, leaves out the states from which too little work can come for a miss.
//!
//! A miss at d ends a window in which some job due by d is always unfinished. The search follows only such
//! windows, so it may drop a state once no d is left whose work could last beyond it.

use super::state::{NEVER, State};
use crate::model::{Budget, Order, Rule, Search, TaskSet, Ticks};
use crate::schedule::Pending;

/// For each task, how many jobs to look ahead. If the work has not ended by then, any later d may miss.
const JOBS_AHEAD: usize = 12;

pub struct Windows<'a> {
    set: &'a TaskSet,
    rule: &'a Rule,
    /// For each task, the most that one job can take of the processor.
    costs: Vec<Ticks>,
    /// Each task's next release, kept to save allocations.
    releases: Vec<Ticks>,
}

impl<'a> Windows<'a> {
    /// `None` where the proof does not hold: under fixed priorities, and with both an X = 1 and chunks.
    pub fn new(set: &'a TaskSet, rule: &'a Rule) -> Option<Self> {
        let control = &rule.control;
        let has_chunks = control.chunking.as_ref().is_some_and(|it| it.counts.iter().any(|&count| count > 1));
        if rule.order != Order::Deadline || (has_chunks && control.x.contains(&true)) {
            return None;
        }
        let longest = set.longest_deadline();
        let costs = (0..set.tasks.len()).map(|task| {
            let pays = control.x[task] && set.tasks[task].deadline < longest;
            let job = Pending::released(set, rule, task, 0, 0);
            Pending { delay_left: if pays { set.delay(task) } else { 0 }, ..job }.most_time_left(set, rule)
        });
        Some(Self { set, rule, costs: costs.collect(), releases: Vec::new() })
    }

    /// Lowers the state's limit to the deadlines that are still at risk. Returns whether any is.
    pub fn narrow(&mut self, state: &mut State, budget: &mut Budget) -> Search<bool> {
        let (now, outsider) = (state.processor.now, state.outsider());
        let insiders = state.processor.pending().skip(usize::from(outsider.is_some()));
        let (work, last_deadline) = insiders.fold((0, None), |(work, last): (Ticks, _), job| {
            (work.saturating_add(job.most_time_left(self.set, self.rule)), last.max(Some(job.urgency - now)))
        });
        // With only an outsider there, the window has yet to begin.
        let Some(last_deadline) = last_deadline else { return Ok(true) };
        let blocking = outsider.map_or(0, |job| job.delay_left + job.work_left.min(job.chunk_left));
        let has_outsider = outsider.is_some();
        state.limit = self.end_of_risk(state, work.saturating_add(blocking), last_deadline, budget)?;
        if !has_outsider && state.limit != NEVER {
            // A task that has no job left for the window need not tell states apart.
            for (wait, task) in state.waits.iter_mut().zip(&self.set.tasks) {
                if *wait + task.deadline >= state.limit {
                    *wait = NEVER;
                }
            }
        }
        Ok(state.limit > last_deadline)
    }

    /// A time from now, at most the state's limit, from which on no deadline of this window can be missed.
    ///
    /// It adds to `work` the jobs that can come before that work ends, by deadline and each as early and as
    /// dear as can be. A deadline `d` is at risk if the work that is due by then ends after it.
    fn end_of_risk(
        &mut self,
        state: &State,
        mut work: Ticks,
        mut d: Ticks,
        budget: &mut Budget,
    ) -> Search<Ticks> {
        let tasks = &self.set.tasks;
        self.releases.clone_from(&state.waits);
        let mut end = 0;
        for _ in 0..JOBS_AHEAD * tasks.len() {
            budget.spend(4 + tasks.len() as u64)?;
            if work > d {
                end = work;
            }
            if work >= state.limit {
                break;
            }
            let mut next = (state.limit, 0);
            for (task, (&release, timing)) in self.releases.iter().zip(tasks).enumerate() {
                if release < work && release + timing.deadline < next.0 {
                    next = (release + timing.deadline, task);
                }
            }
            let (deadline, task) = next;
            if deadline == state.limit {
                // Without a limit, a deadline too far away to be stored must not count as safe.
                return Ok(if work > NEVER / 2 { state.limit } else { end });
            }
            (work, d) = (work.saturating_add(self.costs[task]), d.max(deadline));
            self.releases[task] += tasks[task].period;
        }
        Ok(state.limit)
    }
}

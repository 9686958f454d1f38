//! The processor demand in one interval, term by term, and a real run of the releases that the test has in mind.

use super::Report;
use crate::analysis::{Charge, Demand, Iteration, Level, Point, Responses};
use crate::model::{Magnified, Rule, TaskSet, Ticks};
use crate::schedule::{RealRun, Scenario};

/// A window with more jobs than this gets no real run. They could not be told apart, and would slow the slider.
const MOST_JOBS_RUN: u128 = 1_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DemandBreakdown {
    /// The paper's l. Under fixed priorities, the time from the critical instant to the deadline.
    pub length: Ticks,
    /// The paper's b.
    pub blocking: Ticks,
    /// The task that can block for longest, if any can.
    pub blocker: Option<usize>,
    /// From the most urgent task to the least.
    pub charges: Vec<Charge>,
    /// Whether the task that is charged last has to wait for others of its own priority.
    pub has_equals: bool,
    scenario: Scenario,
}

impl DemandBreakdown {
    /// The sum inside the maximum of Eq. (9), at `point.worst_b` whether or not that is the worst.
    pub fn of_window(set: &TaskSet, report: &Report, demand: &Demand, point: &Point) -> Self {
        Self {
            length: point.l,
            blocking: point.worst_b,
            blocker: demand.blocker(point.l),
            charges: demand.charges(point).collect(),
            has_equals: false,
            scenario: report.interval_scenario(set, demand, point),
        }
    }

    /// The last step of the iteration for the task at `place`. `None` if that step does not show its verdict,
    /// as when the work budget has run out.
    pub fn of_critical_instant(
        set: &TaskSet,
        report: &Report,
        responses: &Responses,
        place: usize,
    ) -> Option<Self> {
        let iteration = Iteration::new(responses, place);
        let last_input = iteration.steps[iteration.steps.len().saturating_sub(2)];
        let t = Ticks::try_from(last_input).ok()?;
        let charge = |level: &Level, jobs: u64| {
            let wcet = set.tasks[level.task].wcet;
            Charge {
                task: level.task,
                preempts: report.rule().control.x[level.task],
                first_release: 0,
                period: level.period,
                deadline: level.deadline,
                jobs,
                wcet,
                delay: level.cost - wcet,
            }
        };
        let level = &iteration.level;
        let mut charges: Vec<_> =
            iteration.higher.iter().map(|higher| charge(higher, iteration.jobs(higher, t))).collect();
        charges.push(charge(level, iteration.job + 1));
        // The run is to have the jobs that are charged, and none that come once the task has started for good.
        let mut scenario = report.critical_instant(set, responses, place);
        let mut charge_of_task = vec![None; set.tasks.len()];
        for charge in &charges {
            charge_of_task[charge.task] = Some(charge);
        }
        for stream in &mut scenario.streams {
            let charge = charge_of_task[stream.task]?;
            stream.last = charge.jobs.checked_sub(1)?.checked_mul(charge.period)?;
        }
        let breakdown = Self {
            length: iteration.release() + level.deadline,
            blocking: level.blocking,
            blocker: level.blocker,
            charges,
            has_equals: level.has_equals(),
            scenario,
        };
        let has_found_bound = iteration.has_converged() && responses.bounds[place].response().is_some();
        (has_found_bound || breakdown.overflows()).then_some(breakdown)
    }

    pub fn total(&self) -> u128 {
        u128::from(self.blocking) + self.charges.iter().map(Charge::amount).sum::<u128>()
    }

    pub fn overflows(&self) -> bool {
        self.total() > self.length.into()
    }

    pub fn delays(&self) -> u128 {
        self.charges.iter().map(Charge::delays).sum()
    }

    pub fn job_count(&self) -> u128 {
        self.charges.iter().map(|charge| u128::from(charge.jobs)).sum()
    }

    /// `None` if the window holds too many jobs, or reaches past the limit on times.
    pub fn real_run(&self, set: &TaskSet, rule: &Rule) -> Option<RealRun> {
        if self.job_count() > MOST_JOBS_RUN {
            return None;
        }
        let mut scenario = self.scenario.clone();
        // Even where nothing blocks, a job can only pay its delay if it finds another one running.
        let least_urgent = rule.order.least_urgent(set);
        let is_charged = self.charges.iter().any(|charge| charge.task == least_urgent);
        let pays = |charge: &Charge| charge.preempts && charge.delays() > 0;
        if self.blocking == 0 && !self.charges.iter().any(pays) {
            scenario.opening.clear();
        } else if scenario.opening.is_empty() && !is_charged {
            scenario.opening.push(least_urgent);
        }
        let fine = Magnified::new(set, rule);
        let run = RealRun::new(&fine, &scenario, self.blocking, self.has_equals)?;
        if run.first_miss().is_some() {
            return Some(run);
        }
        Some(self.miss_when_held_back(&fine, scenario).unwrap_or(run))
    }

    /// The charges, with the releases that they have in this run.
    pub fn charges_in(&self, run: &RealRun) -> Vec<Charge> {
        let mut charges = self.charges.clone();
        if run.is_held_back
            && let [others @ .., _own] = &mut charges[..]
        {
            for charge in others.iter_mut().filter(|charge| charge.preempts) {
                charge.first_release = self.blocking;
            }
        }
        charges
    }

    /// At a critical instant, a higher task with X = 1 cuts the blocking short. It may do more harm by coming
    /// only as the blocking ends, as such tasks always do in a window of Eq. (9).
    fn miss_when_held_back(&self, fine: &Magnified, mut scenario: Scenario) -> Option<RealRun> {
        let own_task = self.charges.last()?.task;
        let mut has_changed = false;
        for stream in &mut scenario.streams {
            if fine.rule.control.x[stream.task] && stream.task != own_task && stream.first < self.blocking {
                stream.first = self.blocking;
                stream.last = stream.last.checked_add(self.blocking)?;
                has_changed = true;
            }
        }
        if !has_changed {
            return None;
        }
        let mut run = RealRun::new(fine, &scenario, self.blocking, self.has_equals)?;
        run.is_held_back = true;
        run.first_miss().is_some().then_some(run)
    }
}

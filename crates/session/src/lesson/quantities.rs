//! The quantities that a fact can name, such as `lhs 4`, and their values. docs/lessons.md lists them.

use cpedf_core::analysis::{Demand, Point, Verdict};
use cpedf_core::model::{Budget, Chunking, Decimal, Error, Policy, Scheduler, Ticks, Timing, work_limit};
use cpedf_core::policy::{Assessment, Report, assess, report};
use cpedf_core::schedule::NthJob;
use cpedf_core::search::{Finding, Sporadic, decide, response_bounds};

use crate::{Answer, Headline, Run, ValidDraft, naming};

/// The value of a quantity for this set, written as a fact would state it.
pub(super) fn value_of(quantity: &str, valid: &ValidDraft) -> Result<String, Error> {
    let words: Vec<_> = quantity.split_whitespace().collect();
    let unknown = || Error::new(format!("The quantity “{}” is unknown here.", words.join(" ")));
    let mut evaluator = Evaluator::new(valid).ok_or_else(unknown)?;
    evaluator.evaluate(&words).ok_or_else(unknown)
}

/// Works out one quantity of one set.
///
/// A method gives `None` if the quantity makes no sense for the set, as `C 9` for three tasks, or if the budget
/// runs out. That differs from the value "none", which says for instance that no job misses.
struct Evaluator<'a> {
    valid: &'a ValidDraft,
    /// The test of the set's own scheduler.
    report: Report,
    budget: Budget<'a>,
}

impl<'a> Evaluator<'a> {
    fn new(valid: &'a ValidDraft) -> Option<Self> {
        let mut budget = Budget::new(work_limit::LESSON_FACT);
        let report = report(&valid.set, valid.document.scheduler(), &mut budget).ok()?;
        Some(Self { valid, report, budget })
    }

    fn evaluate(&mut self, words: &[&str]) -> Option<String> {
        let valid = self.valid;
        let time = |ticks: Ticks| valid.time(ticks).to_string();
        let demand = |ticks: u128| valid.time(ticks).to_string();
        let time_or_none = |ticks: Option<Ticks>| ticks.map_or("none".into(), time);
        let value = match *words {
            // The task table.
            ["alpha"] => time(valid.set.alpha),
            ["T", number] => time(self.timing(number)?.period),
            ["C", number] => time(self.timing(number)?.wcet),
            ["D", number] => time(self.timing(number)?.deadline),
            ["offset", number] => time(self.timing(number)?.offset),
            ["slack", number] => time(self.slack(number)?),

            // What a policy chooses.
            ["X"] => naming::x_digits(&self.report.rule().control.x),
            ["X", policy] => self.x_chosen_by(policy)?,
            ["chunks", number] => self.chunking()?.counts[self.task(number)?].to_string(),
            ["chunk-length", number] => time(self.chunking()?.lengths[self.task(number)?]),

            // What the tests say.
            ["verdict"] => self.report.judgement().verdict.to_string(),
            ["verdict", "guarded"] => self.report.judgement().guarded.to_string(),
            ["verdict", policy] => self.assess_under_edf(policy)?.judgement.verdict.to_string(),
            ["load"] => format!("{:.0}%", 100.0 * self.report.demand()?.demand.load()),
            ["first-failure"] => self.first_failure(&self.report.demand()?.demand.clone()),
            ["first-failure", "guarded"] => self.first_failure(&self.report.demand()?.demand.with_guard()),
            ["R", number] => time_or_none(self.response_bounds()?[self.task(number)?]),

            // The parts of Eq. (9) at one l.
            ["lhs", l] => demand(self.point(l)?.lhs),
            ["lhs", l, "guarded"] => demand(self.guarded_point(l)?.lhs),
            ["lhs", l, "with", b] => demand(self.lhs_with_blocking(l, b)?),
            ["B", l] => time(self.point(l)?.most_blocking),
            ["b", l] => time(self.point(l)?.worst_b),

            // The schedule on the set's own releases.
            ["schedule"] if self.first_missed_deadline().is_some() => "misses".into(),
            ["schedule"] => "meets".into(),
            ["first-miss"] => time_or_none(self.first_missed_deadline()),
            ["finish", number] => {
                time_or_none(self.run().timeline.job(NthJob { task: self.task(number)?, nth: 0 })?.finish)
            }
            ["work", number] => {
                time(self.run().timeline.job(NthJob { task: self.task(number)?, nth: 0 })?.work)
            }

            // Whether any releases lead to a miss.
            ["search"] => self.search_outcome().into(),
            ["answer"] => self.answer().words().into(),

            _ => return None,
        };
        Some(value)
    }

    /// The row of the task with this number. Lessons count tasks from 1.
    fn task(&self, number: &str) -> Option<usize> {
        let number: usize = number.parse().ok()?;
        let is_in_table = (1..=self.valid.set.tasks.len()).contains(&number);
        if is_in_table { Some(number - 1) } else { None }
    }

    fn ticks(&self, time: &str) -> Option<Ticks> {
        let time = Decimal::read(time).ok()?;
        self.valid.set.scale.ticks(time).ok()
    }

    fn timing(&self, number: &str) -> Option<&Timing> {
        Some(&self.valid.set.tasks[self.task(number)?])
    }

    fn slack(&self, number: &str) -> Option<Ticks> {
        let timing = self.timing(number)?;
        timing.deadline.checked_sub(timing.wcet)
    }

    fn chunking(&self) -> Option<&Chunking> {
        self.report.rule().control.chunking.as_ref()
    }

    fn assess_under_edf(&mut self, policy_key: &str) -> Option<Assessment> {
        let policy = Policy::from_key(policy_key)?;
        assess(&self.valid.set, Scheduler::edf(policy), &mut self.budget).ok()
    }

    fn x_chosen_by(&mut self, policy_key: &str) -> Option<String> {
        let assessment = self.assess_under_edf(policy_key)?;
        Some(if assessment.is_chosen { naming::x_digits(&assessment.rule.control.x) } else { "none".into() })
    }

    /// It is "none" only if the test passes, and not if its failure is too far out to find.
    fn first_failure(&mut self, demand: &Demand) -> String {
        let outcome = demand.outcome(&mut self.budget);
        match outcome.first_failure {
            Some(l) => self.valid.time(l).to_string(),
            None if outcome.verdict == Verdict::Passes => "none".into(),
            None => "undecided".into(),
        }
    }

    fn response_bounds(&mut self) -> Option<Vec<Option<Ticks>>> {
        response_bounds(&self.valid.set, &self.report, &mut self.budget)
    }

    fn point(&mut self, l: &str) -> Option<Point> {
        let l = self.ticks(l)?;
        self.report.demand()?.demand.at(l, &mut self.budget).ok()
    }

    fn guarded_point(&mut self, l: &str) -> Option<Point> {
        let l = self.ticks(l)?;
        self.report.demand()?.demand.with_guard().at(l, &mut self.budget).ok()
    }

    /// The left side for this one b, where the test takes the worst b up to B.
    fn lhs_with_blocking(&mut self, l: &str, b: &str) -> Option<u128> {
        let point = self.point(l)?;
        let b = self.ticks(b)?;
        if b > point.most_blocking {
            return None;
        }
        Some(self.report.demand()?.demand.sum(&Point { worst_b: b, ..point }))
    }

    fn run(&self) -> Run {
        Run::new(self.valid, &self.report.assessment, None)
    }

    fn first_missed_deadline(&self) -> Option<Ticks> {
        let Ok(Some(late)) = self.run().first_miss(self.valid) else { return None };
        Some(late.job.deadline)
    }

    fn search_outcome(&mut self) -> &'static str {
        match decide(&self.valid.set, &self.report, &mut self.budget) {
            Sporadic::Counterexample(_) | Sporadic::Unplayable(_) => "a miss",
            Sporadic::NoMiss => "no miss",
            Sporadic::Undecided => "undecided",
        }
    }

    fn answer(&mut self) -> Answer {
        let run = self.run();
        let is_miss_known = run.has_real_miss(self.valid);
        let finding = Finding::new(&self.valid.set, &self.report, is_miss_known, &mut self.budget);
        match Headline::new(self.valid, &self.report, &run, Some(&finding)) {
            Some(headline) => headline.answer,
            None => Answer::Unproved,
        }
    }
}

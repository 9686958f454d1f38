//! The quantities that a fact can name, such as `lhs 4`, and their values. docs/lessons.md lists them.

use cpedf_core::analysis::{Demand, Point, Verdict};
use cpedf_core::evaluation::{Evaluation, evaluate};
use cpedf_core::model::{
    Budget, Chunking, Decimal, Error, Policy, Scale, Scheduler, Ticks, Timing, work_limit,
};
use cpedf_core::policy::{Assessment, assess};
use cpedf_core::schedule::{Job, NthJob};
use cpedf_core::search::{Sporadic, response_bounds};
use cpedf_editor::ValidDraft;
use cpedf_sentences::{headline, naming};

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
    evaluation: Evaluation,
    budget: Budget<'a>,
}

impl<'a> Evaluator<'a> {
    fn new(valid: &'a ValidDraft) -> Option<Self> {
        let mut budget = Budget::new(work_limit::LESSON_FACT);
        let evaluation = evaluate(valid.document.clone(), valid.until, &mut budget).ok()?;
        Some(Self { valid, evaluation, budget })
    }

    fn evaluate(&mut self, words: &[&str]) -> Option<String> {
        let valid = self.valid;
        let report = self.evaluation.report.clone();
        let time = |ticks: Ticks| valid.time(ticks).to_string();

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
            ["X"] => naming::x_digits(&report.rule().control.x),
            ["X", policy] => self.x_chosen_by(policy)?,
            ["chunks", number] => self.chunking()?.counts[self.task(number)?].to_string(),
            ["chunk-length", number] => time(self.chunking()?.lengths[self.task(number)?]),

            // What the tests say.
            ["verdict"] => report.judgement().verdict.to_string(),
            ["verdict", "guarded"] => report.judgement().guarded.to_string(),
            ["verdict", policy] => self.assess_under_edf(policy)?.judgement.verdict.to_string(),
            ["load"] => {
                format!("{:.0}%", 100.0 * report.demand()?.demand.utilization_with_delays())
            }
            ["first-failure"] => self.first_failure(&report.demand()?.demand),
            ["first-failure", "guarded"] => self.first_failure(&report.demand()?.demand.with_guard()),
            ["R", number] => time_or_none(self.response_bounds()?[self.task(number)?]),

            // The parts of Eq. (9) at one l.
            ["lhs", l] => self.inequality_at(l, "0")?.value(|point| point.lhs),
            ["lhs", l, "guarded"] => {
                self.inequality_at(l, "0")?.guarded(&mut self.budget)?.value(|point| point.lhs)
            }
            ["lhs", l, "with", b] => self.inequality_at(l, b)?.lhs_with_blocking(b)?,
            ["B", l] => self.inequality_at(l, "0")?.value(|point| point.most_blocking.into()),
            ["b", l] => self.inequality_at(l, "0")?.value(|point| point.worst_b.into()),

            // The schedule on the set's own releases.
            ["schedule"] if self.first_missed_deadline().is_some() => "misses".into(),
            ["schedule"] => "meets".into(),
            ["first-miss"] => time_or_none(self.first_missed_deadline()),
            ["finish", number] => time_or_none(self.first_job(number)?.finish),
            ["work", number] => time(self.first_job(number)?.work),

            // Whether any releases lead to a miss.
            ["search"] => self.search_outcome().into(),
            ["answer"] => headline::words(self.evaluation.clone().searched(&mut self.budget).answer()).into(),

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

    fn timing(&self, number: &str) -> Option<&Timing> {
        Some(&self.valid.set.tasks[self.task(number)?])
    }

    fn slack(&self, number: &str) -> Option<Ticks> {
        let timing = self.timing(number)?;
        timing.deadline.checked_sub(timing.wcet)
    }

    fn chunking(&self) -> Option<&Chunking> {
        self.evaluation.report.rule().control.chunking.as_ref()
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
        response_bounds(&self.valid.set, &self.evaluation.report, &mut self.budget)
    }

    /// Time is continuous, so l and b may lie between the set's own ticks.
    fn inequality_at(&mut self, l: &str, b: &str) -> Option<InequalityAt> {
        let l = Decimal::read(l).ok()?;
        let scale = Scale::fitting([l, Decimal::read(b).ok()?]).max(self.valid.set.scale);
        let demand = self.evaluation.demand_on(scale)?;
        let point = demand.at(scale.ticks(l).ok()?, &mut self.budget).ok()?;
        Some(InequalityAt { demand, point, scale })
    }

    fn first_job(&self, number: &str) -> Option<Job> {
        self.evaluation.run().timeline.job(NthJob { task: self.task(number)?, nth: 0 })
    }

    fn first_missed_deadline(&self) -> Option<Ticks> {
        Some(self.evaluation.first_miss().ok()??.job.deadline)
    }

    fn search_outcome(&mut self) -> &'static str {
        match self.evaluation.search_patterns(&mut self.budget) {
            Sporadic::Counterexample(_) | Sporadic::Unplayable(_) => "a miss",
            Sporadic::NoMiss => "no miss",
            Sporadic::Undecided => "undecided",
        }
    }
}

/// Eq. (9) at one l, in ticks of `scale`.
struct InequalityAt {
    demand: Demand,
    point: Point,
    scale: Scale,
}

impl InequalityAt {
    fn value(&self, part: impl Fn(&Point) -> u128) -> String {
        self.scale.decimal(part(&self.point)).to_string()
    }

    fn guarded(self, budget: &mut Budget) -> Option<Self> {
        let demand = self.demand.with_guard();
        Some(Self { point: demand.at(self.point.l, budget).ok()?, demand, ..self })
    }

    /// The left side for this one b, where the test takes the worst b up to B.
    fn lhs_with_blocking(&self, b: &str) -> Option<String> {
        let worst_b = self.scale.ticks(Decimal::read(b).ok()?).ok()?;
        (worst_b <= self.point.most_blocking)
            .then(|| self.value(|&point| self.demand.sum(&Point { worst_b, ..point })))
    }
}

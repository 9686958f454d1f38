//! A statement about a task set, such as `lhs 4 = 5`, and the engine's word on it.

use cpedf_core::analysis::{Demand, Point};
use cpedf_core::model::{Budget, Decimal, Error, Policy, Scheduler, Ticks, allowance};
use cpedf_core::policy::{assess, report};
use cpedf_core::search::{Finding, Sporadic, response_bounds, settle};

use crate::{Answer, Headline, Run, ValidDraft};

pub(super) struct Fact<'a> {
    pub quantity: &'a str,
    pub stated: &'a str,
}

impl<'a> Fact<'a> {
    pub fn read(text: &'a str) -> Result<Self, Error> {
        let (quantity, stated) =
            text.split_once('=').ok_or_else(|| Error::new(format!("The fact “{text}” has no “=”.")))?;
        Ok(Self { quantity: quantity.trim(), stated: stated.trim() })
    }

    pub fn holds(&self, valid: &ValidDraft) -> Result<bool, Error> {
        Ok(self.agrees_with(&value(self.quantity, valid)?))
    }

    /// 1.50 is 1.5.
    pub fn agrees_with(&self, value: &str) -> bool {
        value == self.stated
            || Decimal::read(value).is_ok_and(|value| Decimal::read(self.stated) == Ok(value))
    }
}

pub(super) fn value(quantity: &str, valid: &ValidDraft) -> Result<String, Error> {
    let words: Vec<_> = quantity.split_whitespace().collect();
    evaluate(&words, valid, &mut Budget::new(allowance::LESSON_FACT))
        .ok_or_else(|| Error::new(format!("The quantity “{}” is unknown here.", words.join(" "))))
}

fn commas(numbers: impl IntoIterator<Item = impl Into<u64>>) -> String {
    numbers.into_iter().map(|number| number.into().to_string()).collect::<Vec<_>>().join(",")
}

fn evaluate(quantity: &[&str], valid: &ValidDraft, budget: &mut Budget) -> Option<String> {
    let set = &valid.set;
    let report = report(set, valid.document.scheduler(), budget).ok()?;
    let under = |policy: &str, budget: &mut Budget| {
        assess(set, Scheduler::edf(Policy::from_key(policy)?), budget).ok()
    };
    let time = |ticks: u128| valid.time(ticks).to_string();
    let time_or_none = |ticks: Option<Ticks>| ticks.map_or("none".into(), |ticks| time(ticks.into()));
    let ticks = |text: &str| set.scale.ticks(Decimal::read(text).ok()?).ok();
    let task = |text: &str| text.parse::<usize>().ok()?.checked_sub(1).filter(|&task| task < set.tasks.len());
    let at = |l: &str, budget: &mut Budget| report.demand()?.demand.at(ticks(l)?, budget).ok();
    let first_miss = || {
        let late = Run::new(valid, &report.assessment, None).first_miss(valid).ok()??;
        Some(late.job.deadline)
    };
    Some(match *quantity {
        ["alpha"] => time(set.alpha.into()),
        ["T", number] => time(set.tasks[task(number)?].period.into()),
        ["C", number] => time(set.tasks[task(number)?].wcet.into()),
        ["D", number] => time(set.tasks[task(number)?].deadline.into()),
        ["offset", number] => time(set.tasks[task(number)?].offset.into()),
        ["slack", number] => {
            let task = &set.tasks[task(number)?];
            time(task.deadline.checked_sub(task.wcet)?.into())
        }
        ["R", number] => time_or_none(response_bounds(set, &report, budget)?[task(number)?]),
        ["X"] => commas(report.rule().control.x.clone()),
        ["X", policy] => {
            let found = under(policy, budget)?;
            if found.is_chosen { commas(found.rule.control.x) } else { "none".into() }
        }
        ["load"] => format!("{:.0}%", 100.0 * report.demand()?.demand.load()),
        ["verdict"] => report.judgement().verdict.to_string(),
        ["verdict", "guarded"] => report.judgement().guarded.to_string(),
        ["verdict", policy] => under(policy, budget)?.judgement.verdict.to_string(),
        ["first-failure"] => time_or_none(report.demand()?.first_failure),
        ["first-failure", "guarded"] => time_or_none(Demand::guarded(set).least_failure(budget)),
        ["lhs", l] => time(at(l, budget)?.lhs),
        ["lhs", l, "guarded"] => time(Demand::guarded(set).at(ticks(l)?, budget).ok()?.lhs),
        ["B", l] => time(at(l, budget)?.most_blocking.into()),
        ["b", l] => time(at(l, budget)?.worst_b.into()),
        ["lhs", l, "with", b] => {
            let point = at(l, budget)?;
            let worst_b = ticks(b).filter(|&b| b <= point.most_blocking)?;
            time(report.demand()?.demand.sum(&Point { worst_b, ..point }))
        }
        ["chunks", number] => report.rule().control.chunking.as_ref()?.counts[task(number)?].to_string(),
        ["chunk-length", number] => {
            time(report.rule().control.chunking.as_ref()?.lengths[task(number)?].into())
        }
        ["schedule"] => if first_miss().is_some() { "misses" } else { "meets" }.into(),
        ["first-miss"] => time_or_none(first_miss()),
        ["finish", number] => time_or_none(
            Run::new(valid, &report.assessment, None).timeline.rows[task(number)?].jobs.first()?.finish,
        ),
        ["search"] => match settle(set, &report, budget) {
            Sporadic::Miss(_) | Sporadic::Unplayable(_) => "a miss",
            Sporadic::NoMiss => "no miss",
            Sporadic::Undecided => "undecided",
        }
        .into(),
        ["answer"] => {
            let run = Run::new(valid, &report.assessment, None);
            let finding = Finding::new(set, &report, run.has_real_miss(valid), budget);
            let headline = Headline::new(valid, &report, &run, Some(&finding));
            headline.map_or(Answer::Unproved, |headline| headline.answer).words().into()
        }
        _ => return None,
    })
}

//! A statement about a task set, such as `lhs 4 = 5`, and the engine's word on it.

use crate::analysis::{Demand, Findings, Policy};
use crate::model::{Budget, Decimal, Error, Ticks};
use crate::schedule::{Exploration, explore};
use crate::session::{Checked, Subject, timeline};

pub(super) struct Fact<'a> {
    quantity: Vec<&'a str>,
    stated: &'a str,
}

impl<'a> Fact<'a> {
    pub fn stated(text: &str) -> &str {
        text.rsplit('=').next().unwrap_or(text).trim()
    }

    pub fn read(text: &'a str) -> Result<Self, Error> {
        let (quantity, stated) =
            text.split_once('=').ok_or_else(|| Error::new(format!("The fact “{text}” has no “=”.")))?;
        Ok(Self { quantity: quantity.split_whitespace().collect(), stated: stated.trim() })
    }

    pub fn holds(&self, checked: &Checked) -> Result<bool, Error> {
        Ok(self.value(checked)? == self.stated)
    }

    pub fn value(&self, checked: &Checked) -> Result<String, Error> {
        evaluate(&self.quantity, checked, &mut Budget::new(4 * Budget::FRAME))
            .ok_or_else(|| Error::new(format!("The quantity “{}” is unknown here.", self.quantity.join(" "))))
    }
}

fn commas(numbers: impl IntoIterator<Item = impl Into<u64>>) -> String {
    numbers.into_iter().map(|number| number.into().to_string()).collect::<Vec<_>>().join(",")
}

fn evaluate(quantity: &[&str], checked: &Checked, budget: &mut Budget) -> Option<String> {
    let set = &checked.set;
    let findings = match checked.policy {
        Policy::Limited => Findings::limited(set, budget)?,
        _ => Findings::controlled(set, budget),
    };
    let subject = Subject::shown(checked, Some(&findings))?;
    let time = |ticks: u128| checked.time(ticks).to_string();
    let time_or_none = |ticks: Option<Ticks>| ticks.map_or("none".into(), |ticks| time(ticks.into()));
    let ticks = |text: &str| set.scale.ticks(Decimal::read(text).ok()?).ok();
    let task = |text: &str| text.parse::<usize>().ok()?.checked_sub(1).filter(|&task| task < set.tasks.len());
    let at = |l: &str, budget: &mut Budget| subject.demand.at(ticks(l)?, budget).ok();
    let first_miss = || timeline(checked, &subject, None).misses.first().map(|miss| miss.0);
    Some(match *quantity {
        ["alpha"] => time(set.alpha.into()),
        ["T", number] => time(set.tasks[task(number)?].period.into()),
        ["C", number] => time(set.tasks[task(number)?].wcet.into()),
        ["D", number] => time(set.tasks[task(number)?].deadline.into()),
        ["offset", number] => time(set.tasks[task(number)?].offset.into()),
        ["X"] => commas(set.x()),
        ["X", policy] => Policy::from_key(policy)?.standing(set, budget).x.map_or("none".into(), commas),
        ["load"] => format!("{:.0}%", 100.0 * subject.demand.load()),
        ["verdict"] => findings.test.verdict.to_string(),
        ["verdict", "guarded"] => Demand::guarded(set).verdict(budget).to_string(),
        ["verdict", policy] => Policy::from_key(policy)?.verdict(set, budget).to_string(),
        ["first-failure"] => time_or_none(findings.test.first_failure),
        ["first-failure", "guarded"] => time_or_none(Demand::guarded(set).outcome(budget).first_failure),
        ["lhs", l] => time(at(l, budget)?.lhs),
        ["lhs", l, "guarded"] => time(Demand::guarded(set).at(ticks(l)?, budget).ok()?.lhs),
        ["B", l] => time(at(l, budget)?.most_blocking.into()),
        ["b", l] => time(at(l, budget)?.worst_b.into()),
        ["lhs", l, "with", b] => {
            let point = at(l, budget)?;
            let worst_b = ticks(b).filter(|&b| b <= point.most_blocking)?;
            let shares = subject.demand.shares(&crate::analysis::Point { worst_b, ..point });
            time(shares.map(|share| share.work() + share.delays()).sum::<u128>() + u128::from(worst_b))
        }
        ["chunks", number] => findings.chunking?.counts[task(number)?].to_string(),
        ["chunk-length", number] => time(findings.chunking?.lengths[task(number)?].into()),
        ["schedule"] => if first_miss().is_some() { "misses" } else { "meets" }.into(),
        ["first-miss"] => time_or_none(first_miss()),
        ["finish", number] => {
            time_or_none(timeline(checked, &subject, None).rows[task(number)?].jobs.first()?.finish)
        }
        ["search"] => match explore(set, &subject.rule, budget) {
            Exploration::Miss(_) => "a miss",
            Exploration::NoMiss => "no miss",
            Exploration::Undecided => "undecided",
        }
        .into(),
        _ => return None,
    })
}

//! The scheduler that a file names, and its priorities with 1 as the highest.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::super::{Ask, Choices, Import, is_among, listed, quoted};
use super::layout::Layout;
use super::unmodelled::Feature;
use super::{Column, Setting, Table};
use crate::model::{Error, Policy, Priorities, Scheduler};

/// Which number stands for the highest priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Highest {
    Smallest,
    Largest,
}

/// POSIX's schedulers, under which the largest number is the highest priority.
const POSIX: &str = "schedfifo schedrr posix posix1003highestpriorityfirst";

/// The scheduler that courses and tools call `name`.
pub fn named(name: &str) -> Option<Scheduler> {
    const ORDERS: [(Priorities, &str); 5] = [
        (
            Priorities::Edf,
            "edf edfmono edf2 fpedf cpedf earliestdeadlinefirst earliestdeadline scheddeadline",
        ),
        (Priorities::Rm, "rm rms rma rmmono ratemonotonic ratemonotone"),
        (Priorities::Dm, "dm dms dma deadlinemonotonic"),
        (Priorities::Given, "given fp fps fpp fpps fixed fixedpriority fixedpriorities staticpriority hpf"),
        (Priorities::Given, POSIX),
    ];
    let key = simplified(name);
    let (policy, key) = match key.strip_prefix("non").or(key.strip_prefix("np")) {
        Some(rest) => (Policy::Np, rest),
        None => (Policy::Own, &*key),
    };
    let order = ORDERS.iter().find(|(_, names)| is_among(key, names));
    let limited = (key == "lpedf").then_some(Scheduler::edf(Policy::Limited));
    order.map(|&(priorities, _)| Scheduler { priorities, policy }).or(limited)
}

pub fn is_scheduler(name: &str) -> bool {
    named(name).is_some()
}

/// "ratemonotonic" from `RATE_MONOTONIC_PROTOCOL` or "Rate monotonic scheduling (RM)".
fn simplified(name: &str) -> String {
    let name = name.split('(').next().unwrap_or_default().to_lowercase();
    let words = name.split(|c: char| !c.is_alphanumeric()).map(|word| word.trim_end_matches("preemptive"));
    words.filter(|word| !is_among(word, "protocol scheduling scheduler")).collect()
}

impl Table {
    /// Gives the document its scheduler and its tasks their priorities.
    pub(super) fn schedule(
        &self,
        layout: &Layout,
        choices: &Choices,
        import: &mut Import,
    ) -> Result<(), Error> {
        let order = self.said(layout, Setting::Priorities);
        let policies = self.said(layout, Setting::Policy);
        let scheduler = if order.is_empty() {
            self.foreign_scheduler(layout, &policies, choices, import)
        } else {
            self.take_own_priorities(layout, import)?;
            own_scheduler(&order, &policies)?
        };
        let Scheduler { priorities, policy } = scheduler.valid()?;
        (import.document.priorities, import.document.policy) = (priorities, policy);
        Ok(())
    }

    /// In our own files the numbers stand as they are meant.
    fn take_own_priorities(&self, layout: &Layout, import: &mut Import) -> Result<(), Error> {
        let Some(column) = layout.column(Column::Priority) else { return Ok(()) };
        for (task, row) in import.document.tasks.iter_mut().zip(&self.rows) {
            let priority = row.value(column).map(|cell| {
                let priority = whole(cell).and_then(|number| u32::try_from(number).ok());
                priority.ok_or_else(|| {
                    Error::new(format!(
                        "{} must be a whole number, with 1 the highest.",
                        self.subject(row, column)
                    ))
                })
            });
            task.priority = priority.transpose()?;
        }
        Ok(())
    }

    fn foreign_scheduler(
        &self,
        layout: &Layout,
        names: &[&str],
        choices: &Choices,
        import: &mut Import,
    ) -> Scheduler {
        let is_posix = names.iter().any(|name| is_among(&simplified(name), POSIX));
        let column = layout.column(Column::Priority);
        if let Some(column) = column {
            let defined = self.highest.or(is_posix.then_some(Highest::Largest));
            self.take_foreign_priorities(column, defined, choices, import);
        }
        let priorities: Vec<Option<u32>> = import.document.tasks.iter().map(|task| task.priority).collect();
        let (has_any, has_all) = (priorities.iter().any(Option::is_some), !priorities.contains(&None));
        let scheduler = |name: &&str| match Policy::from_key(name) {
            // Beside priorities, "fp" is "fixed priority" and not our "fully preemptive".
            Some(Policy::Fp) if has_any => named(name),
            Some(policy) if has_any && policy.suits(Priorities::Given) => {
                Some(Scheduler { priorities: Priorities::Given, policy })
            }
            Some(policy) => Some(Scheduler::edf(policy)),
            None => named(name),
        };
        let given = Scheduler { priorities: Priorities::Given, policy: Policy::Own };
        let wanted =
            names.first().map_or(Some(if has_any { given } else { Scheduler::default() }), scheduler);
        let warning = match wanted {
            _ if names.iter().any(|name| scheduler(name) != wanted) => {
                let names = listed(names.iter().map(|name| quoted(name)));
                format!(
                    "The file names more than one scheduling policy: {names}. All tasks are scheduled by EDF."
                )
            }
            None => Feature::Policy.warning(&listed(names.iter().map(|name| quoted(name)))),
            Some(wanted) if wanted.priorities == Priorities::Given && !has_all => {
                "Fixed priorities need a priority for every task, so the tasks are scheduled by EDF.".into()
            }
            Some(wanted) => return wanted,
        };
        import.warnings.push(warning);
        Scheduler::default()
    }

    fn take_foreign_priorities(
        &self,
        column: usize,
        defined: Option<Highest>,
        choices: &Choices,
        import: &mut Import,
    ) {
        let odd = self.filled(Some(column)).find(|(row, _)| whole(row.cell(column)).is_none());
        if let Some((row, _)) = odd {
            let subject = self.subject(row, column);
            return import
                .warnings
                .push(format!("{subject} is not a whole number, so priorities are not used."));
        }
        let numbers: Vec<Option<i64>> = self.rows.iter().map(|row| whole(row.cell(column))).collect();
        let levels: BTreeSet<i64> = numbers.iter().flatten().copied().collect();
        let Some(&least) = levels.first() else { return };
        let settled = choices.highest.or(stated_in(&self.header[column])).or(defined);
        for (task, number) in import.document.tasks.iter_mut().zip(numbers) {
            let priority = number.map(|number| match settled {
                Some(Highest::Largest) => levels.range(number..).count() as i64,
                _ => number + (1 - least).max(0),
            });
            task.priority = priority.and_then(|priority| priority.try_into().ok());
        }
        let label = self.label(column);
        match settled {
            Some(Highest::Smallest) => {}
            Some(Highest::Largest) if levels.len() == 1 => {}
            Some(Highest::Largest) => import.warnings.push(format!(
                "In {label} the largest number is the highest priority. They are renumbered, with 1 the highest."
            )),
            None => self.doubt_direction(&label, least, choices, import),
        }
    }

    fn doubt_direction(&self, label: &str, least: i64, choices: &Choices, import: &mut Import) {
        let cause =
            format!("The file does not say whether a small or a large number in {label} is a high priority.");
        let shift = if least < 1 { format!(", so {least} becomes 1") } else { String::new() };
        let tasks = &import.document.tasks;
        let deadline = |task: Option<&crate::model::Task>| task.map(|task| task.deadline);
        let ranked = || tasks.iter().filter(|task| task.priority.is_some());
        let (first, last) =
            (ranked().min_by_key(|task| task.priority), ranked().max_by_key(|task| task.priority));
        let hint = if deadline(first) > deadline(last) { " The deadlines suggest the opposite." } else { "" };
        import.warnings.push(format!("{cause} The smallest is taken as the highest{shift}.{hint}"));
        let options =
            [("smallest", Highest::Smallest), ("largest", Highest::Largest)].map(|(word, highest)| {
                (
                    format!("The {word} number is the highest"),
                    Choices { highest: Some(highest), ..choices.clone() },
                )
            });
        import.offer("Choose the highest priority", self.question(cause, Ask::OneOf(options.into())));
    }
}

/// A file with the key `priorities` has the keys of our links.
fn own_scheduler(order: &[&str], policies: &[&str]) -> Result<Scheduler, Error> {
    let refusal = |key: &str, values: &[&str], keys: &[&str]| {
        let values = listed(values.iter().map(|value| quoted(value)));
        Error::new(format!("“{key}” is {values}, but must be one of {} for all tasks.", keys.join(", ")))
    };
    let priorities = match order {
        [name] => named(name).map(|scheduler| scheduler.priorities),
        _ => None,
    };
    let policy = match policies {
        [] => Some(Policy::Own),
        [name] => Policy::from_key(&name.to_lowercase()).or(named(name).map(|scheduler| scheduler.policy)),
        _ => None,
    };
    Ok(Scheduler {
        priorities: priorities
            .ok_or_else(|| refusal("priorities", order, &Priorities::ALL.map(Priorities::key)))?,
        policy: policy.ok_or_else(|| refusal("policy", policies, &Policy::ALL.map(Policy::key)))?,
    })
}

/// What a heading such as "Priority (1 = lowest)" says.
fn stated_in(heading: &str) -> Option<Highest> {
    let key: String = heading.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    let (_, after) = key.split_once(['0', '1'])?;
    let after = after.trim_start_matches("is").trim_start_matches("the");
    let mut ends = [("high", Highest::Smallest), ("low", Highest::Largest)].into_iter();
    ends.find(|(word, _)| after.starts_with(word)).map(|(_, highest)| highest)
}

/// A priority. Data frames write 3 as 3.0.
fn whole(cell: &str) -> Option<i64> {
    let (digits, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    let number = digits.parse::<i64>().ok().filter(|number| number.unsigned_abs() <= u32::MAX.into());
    number.filter(|_| fraction.len() < 3 && fraction.bytes().all(|digit| digit == b'0'))
}

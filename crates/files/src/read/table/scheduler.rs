//! The scheduler that a file names.

use cpedf_core::model::{Error, Policy, Priorities, Scheduler};

use super::super::{Choices, Import, is_among, listed, quoted};
use super::layout::Layout;
use super::unmodelled::Feature;
use super::{Column, Highest, Setting, Table};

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
        priorities: priorities.ok_or_else(|| {
            refusal("priorities", order, &Vec::from_iter(Priorities::ALL.iter().map(|it| it.key())))
        })?,
        policy: policy.ok_or_else(|| {
            refusal("policy", policies, &Vec::from_iter(Policy::ALL.iter().map(|it| it.key())))
        })?,
    })
}

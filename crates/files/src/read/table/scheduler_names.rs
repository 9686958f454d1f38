//! What courses and tools call their schedulers.

use cpedf_core::model::{Policy, Priorities, Scheduler};

use crate::read::is_among;

const POSIX: &str = "schedfifo schedrr posix posix1003highestpriorityfirst";

/// What an order may be called besides its own key, in the form that [`simplified`] gives.
const ORDERS: [(Priorities, &str); 5] = [
    (Priorities::Edf, "edfmono edf2 fpedf cpedf earliestdeadlinefirst earliestdeadline scheddeadline"),
    (Priorities::Rm, "rms rma rmmono ratemonotonic ratemonotone"),
    (Priorities::Dm, "dms dma deadlinemonotonic"),
    (Priorities::Given, "fp fps fpp fpps fixed fixedpriority fixedpriorities staticpriority hpf"),
    (Priorities::Given, POSIX),
];

pub fn scheduler_named(name: &str) -> Option<Scheduler> {
    let name = simplified(name);
    let non_preemptive_order = name.strip_prefix("non").or(name.strip_prefix("np"));
    let order = non_preemptive_order.unwrap_or(&name);
    if order == "lpedf" {
        return Some(Scheduler::edf(Policy::Limited));
    }
    let priorities = match ORDERS.iter().find(|(_, names)| is_among(order, names)) {
        Some(&(priorities, _)) => priorities,
        None => Priorities::from_key(order)?,
    };
    let policy = if non_preemptive_order.is_some() { Policy::Np } else { Policy::Own };
    Some(Scheduler { priorities, policy })
}

pub fn is_scheduler(name: &str) -> bool {
    scheduler_named(name).is_some()
}

/// Whether it is one of POSIX's schedulers, under which the largest number is the highest priority.
pub fn is_posix(name: &str) -> bool {
    is_among(&simplified(name), POSIX)
}

/// "ratemonotonic" from `RATE_MONOTONIC_PROTOCOL` or "Rate monotonic scheduling (RM)".
fn simplified(name: &str) -> String {
    let before_note = name.split('(').next().unwrap_or_default().to_lowercase();
    before_note
        .split(|character: char| !character.is_alphanumeric())
        .map(|word| word.trim_end_matches("preemptive"))
        .filter(|word| !is_among(word, "protocol scheduling scheduler"))
        .collect()
}

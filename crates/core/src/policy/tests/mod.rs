mod account;
mod combined;
mod fixed;
mod own_chunks;
mod soundness;
mod strips;

use super::{Assessment, assess};
use crate::analysis::Mark;
use crate::model::{Budget, Policy, Scheduler, TaskSet};

fn under_edf(set: &TaskSet, policy: Policy) -> Assessment {
    assess(set, Scheduler::edf(policy), &mut Budget::full()).unwrap()
}

fn is_safe(set: &TaskSet, policy: Policy) -> bool {
    under_edf(set, policy).judgement.mark() == Mark::Passes
}

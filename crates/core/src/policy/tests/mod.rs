mod alpha_ranges;
mod breakdown;
mod combined;
mod fixed;
mod own_chunks;
mod soundness;

use super::{Assessment, assess};
use crate::analysis::TestResult;
use crate::model::{Budget, Policy, Scheduler, TaskSet};

fn under_edf(set: &TaskSet, policy: Policy) -> Assessment {
    assess(set, Scheduler::edf(policy), &mut Budget::full()).unwrap()
}

fn is_safe(set: &TaskSet, policy: Policy) -> bool {
    under_edf(set, policy).judgement.result() == TestResult::Passes
}

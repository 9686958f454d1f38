mod against_crate;
mod against_literal;
mod extremes;
mod known_answers;
mod lemmas;
mod literal;

use super::{Demand, Outcome, Verdict};
use crate::model::{Budget, TaskSet};

fn outcome(set: &TaskSet) -> Outcome {
    Demand::published(set).outcome(&mut Budget::full())
}

fn passes(set: &TaskSet) -> bool {
    outcome(set).verdict == Verdict::Passes
}

fn lhs(demand: &Demand, l: u64) -> u64 {
    demand.at(l, &mut Budget::full()).unwrap().lhs.try_into().unwrap()
}

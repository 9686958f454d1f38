//! Work that may outlast a frame, in a form that can be sent to a worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::homework::{MarkHandIn, Marks};
use crate::api::{Margins, margins_within};
use crate::experiment::{Batch, Outcomes, RandomSet, SweepBatch, SweepSet, Tally};
use crate::model::{Budget, Document, Error, Scheduler, TaskSet};
use crate::policy::{Assessment, Mark, Report, Strips, assess, compare, report, rule};
use crate::search::{self, Found, Periodic, WorstResponse};

pub trait Question: Clone + PartialEq + Serialize + DeserializeOwned + 'static {
    const KIND: &'static str;
    /// The work that the page tries by itself as it renders, before it turns to a worker.
    const QUICK_TRY: u64;
    /// The same for once the edits have come to rest. It spares small sets the download of the worker.
    const RESTING_TRY: u64;
    type Answer: Serialize + DeserializeOwned + 'static;

    fn answer(&self, budget: &mut Budget) -> Result<Self::Answer, Error>;

    /// What a try with so much work gives, and whether that is all there is to say.
    fn attempt(&self, work: u64) -> Option<(Result<Self::Answer, Error>, bool)> {
        let mut budget = Budget::new(work);
        (work > 0).then(|| (self.answer(&mut budget), !budget.ran_out()))
    }
}

/// A worker's way to receive a question and send its answer.
pub trait Channel {
    type Reply;

    fn relay<Q: Question>(self) -> Result<Self::Reply, Error>;
}

macro_rules! questions {
    ($($question:ident -> $answer:ty, try $work:expr, $(at rest $resting:expr,)? |$asked:pat_param, $budget:pat_param| $body:expr;)*) => {
        $(impl Question for $question {
            const KIND: &'static str = stringify!($question);
            const QUICK_TRY: u64 = $work;
            const RESTING_TRY: u64 = 0 $(+ $resting)?;
            type Answer = $answer;

            fn answer(&self, $budget: &mut Budget) -> Result<$answer, Error> {
                let $asked = self;
                $body
            }
        })*

        /// Finds the question's type from its `KIND`.
        pub fn relay<W: Channel>(kind: &str, channel: W) -> Result<W::Reply, Error> {
            match kind {
                $(stringify!($question) => channel.relay::<$question>(),)*
                _ => Err(Error::new(format!("The worker does not know the question {kind}."))),
            }
        }
    };
}

/// Declares questions that are about a document and nothing else.
macro_rules! about_a_document {
    ($($(#[$note:meta])* $question:ident,)*) => {
        $($(#[$note])*
        #[derive(Clone, PartialEq, Serialize, Deserialize)]
        pub struct $question(pub Rc<Document>);)*
    };
}

about_a_document! {
    /// The test of its own scheduler.
    Examine,
    /// Every policy under its priorities.
    Compare,
    /// For each of those, whether a short hunt finds a miss.
    HuntEach,
    /// For each of those, the values of α that pass.
    SweepAlpha,
    /// Whether any release pattern misses.
    Settle,
    /// Whether the periodic pattern from its offsets ever misses.
    RunPeriodic,
    WorstCase,
    FindMargins,
}

/// Other schedulers for the same tasks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Rivals(pub Rc<Document>, pub Vec<Scheduler>);

/// Times the square of the number of tasks, so that a few tasks need no worker.
const ROW_HUNT_WORK: u64 = 40_000;

fn examined(
    document: &Document,
    scheduler: Scheduler,
    budget: &mut Budget,
) -> Result<(TaskSet, Report), Error> {
    let set = TaskSet::new(document)?;
    let report = budget.share(2, |budget| report(&set, scheduler, budget))?;
    Ok((set, report))
}

fn is_known_to_miss(document: &Document, scheduler: Scheduler, budget: &mut Budget) -> Result<bool, Error> {
    let (set, report) = examined(document, scheduler, budget)?;
    // A policy that chose nothing has no schedule of its own to miss in.
    let could_miss = report.assessment.is_chosen && report.judgement().mark() != Mark::Passes;
    let hunt = |budget: &mut Budget| search::misses_readily(&set, &report, budget);
    Ok(report.infeasible
        || could_miss && budget.at_most(ROW_HUNT_WORK * (set.tasks.len() as u64).pow(2), hunt))
}

questions! {
    Examine -> Report, try 2 * Budget::FRAME, |Examine(document), budget| {
        report(&TaskSet::new(document)?, document.scheduler(), budget)
    };
    Compare -> Vec<Assessment>, try Budget::FRAME / 2, |Compare(document), budget| {
        compare(&TaskSet::new(document)?, document.priorities, budget)
    };
    Rivals -> Vec<Assessment>, try Budget::FRAME, |Rivals(document, rivals), budget| {
        let set = TaskSet::new(document)?;
        rivals.iter().map(|&rival| budget.share(2, |budget| assess(&set, rival, budget))).collect()
    };
    SweepAlpha -> Strips, try 2 * Budget::FRAME, |SweepAlpha(document), budget| Strips::new(document, budget);
    HuntEach -> Vec<bool>, try 0, at rest 3 * Budget::FRAME, |HuntEach(document), budget| {
        let known = |scheduler| budget.share(2, |budget| is_known_to_miss(document, scheduler, budget));
        Scheduler::under(document.priorities).map(known).collect()
    };
    Settle -> Found, try 0, |Settle(document), budget| {
        let (set, report) = examined(document, document.scheduler(), budget)?;
        Ok(search::settle(&set, &report, budget))
    };
    RunPeriodic -> Periodic, try 0, at rest Budget::FRAME, |RunPeriodic(document), budget| {
        let set = TaskSet::new(document)?;
        Ok(search::periodic(&set, &rule(&set, document.scheduler(), budget)?, budget))
    };
    WorstCase -> Vec<WorstResponse>, try 0, |WorstCase(document), budget| {
        let (set, report) = examined(document, document.scheduler(), budget)?;
        Ok(search::worst_responses(&set, &report, budget))
    };
    MarkHandIn -> Marks, try 0, |hand_in, budget| hand_in.marks(budget);
    FindMargins -> Margins, try 0, |FindMargins(document), budget| margins_within(document, budget);
    RandomSet -> Document, try 0, |settings, budget| settings.generate(budget);
    Batch -> Tally, try 0, |batch, _| Ok(batch.run());
    SweepBatch -> Vec<Outcomes>, try 0, |batch, _| batch.run();
    SweepSet -> Document, try 0, |set, _| Ok(set.document());
}

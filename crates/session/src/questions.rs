//! Work that may outlast a frame, in a form that can be sent to a worker.

use std::rc::Rc;

use cpedf_core::analysis::TestResult;
use cpedf_core::api::{Margins, margins_within};
use cpedf_core::experiment::{Batch, Outcomes, RandomSet, SweepBatch, SweepSet, Tally};
use cpedf_core::model::{Budget, Document, Error, Scheduler, TaskSet, work_limit};
use cpedf_core::policy::{AlphaRanges, Assessment, Report, assess, report};
use cpedf_core::search::{Finding, WorstResponse, misses_readily, worst_responses};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::homework::{MarkHandIn, Marks};

pub trait Question: Clone + PartialEq + Serialize + DeserializeOwned + 'static {
    /// Its name in a message to the worker. [`relay`] has to know it.
    const KIND: &'static str;
    /// The work that the page tries by itself as it renders, before it turns to a worker.
    const QUICK_TRY: u64 = 0;
    type Answer: Serialize + DeserializeOwned + 'static;

    fn answer(&self, budget: &mut Budget) -> Result<Self::Answer, Error>;

    /// The work that the page tries by itself once the edits have come to rest.
    fn resting_try(&self) -> u64 {
        0
    }

    /// What the page finds by itself with so much work.
    fn attempt(&self, work: u64) -> Attempt<Self::Answer> {
        if work == 0 {
            return Attempt::CutShort(None);
        }
        let mut budget = Budget::new(work);
        let result = self.answer(&mut budget);
        if budget.ran_out() { Attempt::CutShort(result.ok()) } else { Attempt::Finished(result) }
    }
}

pub enum Attempt<Answer> {
    /// More work would add nothing.
    Finished(Result<Answer, Error>),
    /// With the answer as far as it got, which is true but has parts undecided.
    CutShort(Option<Answer>),
}

/// A worker's way to receive a question and send its answer.
pub trait Channel {
    type Reply;

    fn relay<Q: Question>(self) -> Result<Self::Reply, Error>;
}

/// Finds the question's type from its `KIND`.
pub fn relay<C: Channel>(kind: &str, channel: C) -> Result<C::Reply, Error> {
    match kind {
        Examine::KIND => channel.relay::<Examine>(),
        Compare::KIND => channel.relay::<Compare>(),
        SweepAlpha::KIND => channel.relay::<SweepAlpha>(),
        Settle::KIND => channel.relay::<Settle>(),
        HuntEach::KIND => channel.relay::<HuntEach>(),
        WorstCase::KIND => channel.relay::<WorstCase>(),
        FindMargins::KIND => channel.relay::<FindMargins>(),
        MarkHandIn::KIND => channel.relay::<MarkHandIn>(),
        RandomSet::KIND => channel.relay::<RandomSet>(),
        Batch::KIND => channel.relay::<Batch>(),
        SweepBatch::KIND => channel.relay::<SweepBatch>(),
        SweepSet::KIND => channel.relay::<SweepSet>(),
        _ => Err(Error::new(format!("The worker does not know the question {kind}."))),
    }
}

/// The test of the document's own scheduler.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Examine(pub Rc<Document>);

impl Question for Examine {
    const KIND: &'static str = "Examine";
    const QUICK_TRY: u64 = work_limit::PAGE_TEST;
    type Answer = Report;

    fn answer(&self, budget: &mut Budget) -> Result<Report, Error> {
        let Self(document) = self;
        report(&TaskSet::new(document)?, document.scheduler(), budget)
    }
}

/// The tests of several schedulers on the same tasks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compare {
    pub document: Rc<Document>,
    pub schedulers: Vec<Scheduler>,
}

impl Question for Compare {
    const KIND: &'static str = "Compare";
    const QUICK_TRY: u64 = work_limit::PAGE_COMPARISON;
    type Answer = Vec<Assessment>;

    fn answer(&self, budget: &mut Budget) -> Result<Vec<Assessment>, Error> {
        let set = TaskSet::new(&self.document)?;
        // Most tests need far less than an equal share, so each may take up to a third of what is left.
        let shares = self.schedulers.len().min(3) as u64;
        let assess_one = |&scheduler| budget.share(shares, |budget| assess(&set, scheduler, budget));
        self.schedulers.iter().map(assess_one).collect()
    }
}

/// The values of α that pass, for each policy that goes with the document's order.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SweepAlpha(pub Rc<Document>);

impl Question for SweepAlpha {
    const KIND: &'static str = "SweepAlpha";
    const QUICK_TRY: u64 = work_limit::PAGE_TEST;
    type Answer = AlphaRanges;

    fn answer(&self, budget: &mut Budget) -> Result<AlphaRanges, Error> {
        AlphaRanges::new(&self.0, budget)
    }
}

/// Can a job miss under the rule that is on show? This one question settles a set.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Settle {
    pub document: Rc<Document>,
    pub assessment: Rc<Assessment>,
    /// Whether the run on show has a miss already. Only the offsets are then left to look into.
    pub is_miss_known: bool,
}

impl Question for Settle {
    const KIND: &'static str = "Settle";
    type Answer = Finding;

    fn resting_try(&self) -> u64 {
        page_search(&self.document)
    }

    fn answer(&self, budget: &mut Budget) -> Result<Finding, Error> {
        let set = TaskSet::new(&self.document)?;
        let report = report_about(&set, &self.assessment, budget);
        Ok(Finding::new(&set, &report, self.is_miss_known, budget))
    }
}

/// A search among more than a few tasks can outlast a frame before it has spent its budget, so it goes to a worker.
fn page_search(document: &Document) -> u64 {
    const FEW_TASKS: usize = 4;
    if document.tasks.len() <= FEW_TASKS { work_limit::PAGE_SEARCH } else { 0 }
}

/// For each policy's row, whether a short hunt finds a miss.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct HuntEach {
    pub document: Rc<Document>,
    pub assessments: Rc<Vec<Assessment>>,
}

impl Question for HuntEach {
    const KIND: &'static str = "HuntEach";
    type Answer = Vec<bool>;

    fn resting_try(&self) -> u64 {
        page_search(&self.document)
    }

    fn answer(&self, budget: &mut Budget) -> Result<Vec<bool>, Error> {
        let set = TaskSet::new(&self.document)?;
        let hunt = |assessment| budget.share(2, |budget| is_seen_to_miss(&set, assessment, budget));
        Ok(self.assessments.iter().map(hunt).collect())
    }
}

fn is_seen_to_miss(set: &TaskSet, assessment: &Assessment, budget: &mut Budget) -> bool {
    if assessment.judgement.result() == TestResult::Passes {
        return false;
    }
    let report = report_about(set, assessment, budget);
    if report.infeasible {
        return true;
    }
    let most_work = work_limit::ROW_SEARCH_PER_PAIR_OF_TASKS * (set.tasks.len() as u64).pow(2);
    // A policy that chose nothing has no schedule of its own to miss in.
    assessment.is_chosen && budget.at_most(most_work, |budget| misses_readily(set, &report, budget))
}

/// Each task's worst response time, under the rule that is on show.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WorstCase {
    pub document: Rc<Document>,
    pub assessment: Rc<Assessment>,
}

impl Question for WorstCase {
    const KIND: &'static str = "WorstCase";
    type Answer = Vec<WorstResponse>;

    fn answer(&self, budget: &mut Budget) -> Result<Vec<WorstResponse>, Error> {
        let set = TaskSet::new(&self.document)?;
        let report = report_about(&set, &self.assessment, budget);
        Ok(worst_responses(&set, &report, budget))
    }
}

/// The evidence that a search starts from. Half of the budget is kept for that search.
fn report_about(set: &TaskSet, assessment: &Assessment, budget: &mut Budget) -> Report {
    budget.share(2, |budget| Report::about(set, assessment.clone(), budget))
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindMargins(pub Rc<Document>);

impl Question for FindMargins {
    const KIND: &'static str = "FindMargins";
    type Answer = Margins;

    fn answer(&self, budget: &mut Budget) -> Result<Margins, Error> {
        margins_within(&self.0, budget)
    }
}

impl Question for MarkHandIn {
    const KIND: &'static str = "MarkHandIn";
    type Answer = Marks;

    fn answer(&self, budget: &mut Budget) -> Result<Marks, Error> {
        self.marks(budget)
    }
}

impl Question for RandomSet {
    const KIND: &'static str = "RandomSet";
    type Answer = Document;

    fn answer(&self, budget: &mut Budget) -> Result<Document, Error> {
        self.generate(budget)
    }
}

impl Question for Batch {
    const KIND: &'static str = "Batch";
    type Answer = Tally;

    fn answer(&self, _: &mut Budget) -> Result<Tally, Error> {
        Ok(self.run())
    }
}

impl Question for SweepBatch {
    const KIND: &'static str = "SweepBatch";
    type Answer = Vec<Outcomes>;

    fn answer(&self, _: &mut Budget) -> Result<Vec<Outcomes>, Error> {
        self.run()
    }
}

impl Question for SweepSet {
    const KIND: &'static str = "SweepSet";
    type Answer = Document;

    fn answer(&self, _: &mut Budget) -> Result<Document, Error> {
        Ok(self.document())
    }
}

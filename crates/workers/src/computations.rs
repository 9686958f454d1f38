//! Work that may outlast a frame, in a form that can be sent to a worker.

use std::any::type_name;
use std::rc::Rc;

use cpedf_core::analysis::TestResult;
use cpedf_core::api::{Margins, margins_within};
use cpedf_core::evaluation::{Evaluation, Finding, OpenSearch, evaluate};
use cpedf_core::experiment::{Batch, Outcomes, RandomSet, SweepBatch, SweepSet, Tally};
use cpedf_core::model::{Budget, Decimal, Document, Error, Scheduler, TaskSet, work_limit};
use cpedf_core::policy::{AlphaRanges, Assessment, Report, assess};
use cpedf_core::search::{WorstResponse, misses_readily, worst_responses};
use cpedf_course::homework::{HandIn, Marks};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::values::{from_js, to_js};

/// A new one has to be listed in [`compute_named`].
pub trait Computation: Clone + PartialEq + Serialize + DeserializeOwned + 'static {
    /// The work that the page tries by itself as it renders, before it turns to a worker.
    const QUICK_TRY: u64 = 0;
    type Output: Serialize + DeserializeOwned + 'static;

    fn compute(&self, budget: &mut Budget) -> Result<Self::Output, Error>;

    /// The work that the page tries by itself once the edits have come to rest.
    fn resting_try(&self) -> u64 {
        0
    }

    /// What the page finds by itself with so much work.
    fn attempt(&self, work: u64) -> Attempt<Self::Output> {
        if work == 0 {
            return Attempt::CutShort(None);
        }
        let mut budget = Budget::new(work);
        let result = self.compute(&mut budget);
        if budget.ran_out() { Attempt::CutShort(result.ok()) } else { Attempt::Finished(result) }
    }
}

pub enum Attempt<Output> {
    /// More work would add nothing.
    Finished(Result<Output, Error>),
    /// With the answer as far as it got, which is true but has parts undecided.
    CutShort(Option<Output>),
}

/// The solver's side. The page names a computation by its [`type_name`], which is the same there, since the two are
/// built together.
pub fn compute_named(name: &str, computation: JsValue, budget: &mut Budget) -> Result<JsValue, Error> {
    let known = [
        compute_as::<Evaluate>,
        compute_as::<Compare>,
        compute_as::<FindAlphaRanges>,
        compute_as::<OpenSearch>,
        compute_as::<SearchEach>,
        compute_as::<WorstCase>,
        compute_as::<Sensitivity>,
        compute_as::<HandIn>,
        compute_as::<RandomSet>,
        compute_as::<Batch>,
        compute_as::<SweepBatch>,
        compute_as::<SweepSet>,
    ];
    let output = known.iter().find_map(|compute| compute(name, &computation, budget));
    output.unwrap_or_else(|| Err(Error::new(format!("The worker does not know the computation {name}."))))
}

/// `None` unless `name` is that of `C`.
fn compute_as<C: Computation>(
    name: &str,
    sent: &JsValue,
    budget: &mut Budget,
) -> Option<Result<JsValue, Error>> {
    (name == type_name::<C>()).then(|| to_js(&from_js::<C>(sent.clone())?.compute(budget)?))
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Evaluate {
    pub document: Rc<Document>,
    pub until: Option<Decimal>,
}

impl Computation for Evaluate {
    const QUICK_TRY: u64 = work_limit::PAGE_TEST;
    type Output = Evaluation;

    fn compute(&self, budget: &mut Budget) -> Result<Evaluation, Error> {
        evaluate(self.document.clone(), self.until, budget)
    }
}

/// The tests of several schedulers on the same tasks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compare {
    pub document: Rc<Document>,
    pub schedulers: Vec<Scheduler>,
}

impl Computation for Compare {
    const QUICK_TRY: u64 = work_limit::PAGE_COMPARISON;
    type Output = Vec<Assessment>;

    fn compute(&self, budget: &mut Budget) -> Result<Vec<Assessment>, Error> {
        let set = TaskSet::new(&self.document)?;
        // Most tests need far less than an equal share, so each may take up to a third of what is left.
        let shares = self.schedulers.len().min(3) as u64;
        let assess_one = |&scheduler| budget.share(shares, |budget| assess(&set, scheduler, budget));
        self.schedulers.iter().map(assess_one).collect()
    }
}

/// The values of α that pass, for each policy that goes with the document's order.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindAlphaRanges(pub Rc<Document>);

impl Computation for FindAlphaRanges {
    const QUICK_TRY: u64 = work_limit::PAGE_TEST;
    type Output = AlphaRanges;

    fn compute(&self, budget: &mut Budget) -> Result<AlphaRanges, Error> {
        AlphaRanges::new(&self.0, budget)
    }
}

impl Computation for OpenSearch {
    type Output = Finding;

    fn resting_try(&self) -> u64 {
        page_search(&self.document)
    }

    fn compute(&self, budget: &mut Budget) -> Result<Finding, Error> {
        self.run(budget)
    }
}

/// A search among more than a few tasks can outlast a frame before it has spent its budget, so it goes to a worker.
fn page_search(document: &Document) -> u64 {
    const FEW_TASKS: usize = 4;
    if document.tasks.len() <= FEW_TASKS { work_limit::PAGE_SEARCH } else { 0 }
}

/// For each policy's row, whether a short local search finds a miss.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SearchEach {
    pub document: Rc<Document>,
    pub assessments: Rc<Vec<Assessment>>,
}

impl Computation for SearchEach {
    type Output = Vec<bool>;

    fn resting_try(&self) -> u64 {
        page_search(&self.document)
    }

    fn compute(&self, budget: &mut Budget) -> Result<Vec<bool>, Error> {
        let set = TaskSet::new(&self.document)?;
        let search = |assessment| budget.share(2, |budget| is_seen_to_miss(&set, assessment, budget));
        Ok(self.assessments.iter().map(search).collect())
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

impl Computation for WorstCase {
    type Output = Vec<WorstResponse>;

    fn compute(&self, budget: &mut Budget) -> Result<Vec<WorstResponse>, Error> {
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
pub struct Sensitivity(pub Rc<Document>);

impl Computation for Sensitivity {
    type Output = Margins;

    fn compute(&self, budget: &mut Budget) -> Result<Margins, Error> {
        margins_within(&self.0, budget)
    }
}

impl Computation for HandIn {
    type Output = Marks;

    fn compute(&self, budget: &mut Budget) -> Result<Marks, Error> {
        self.marks(budget)
    }
}

impl Computation for RandomSet {
    type Output = Document;

    fn compute(&self, budget: &mut Budget) -> Result<Document, Error> {
        self.generate(budget)
    }
}

impl Computation for Batch {
    type Output = Tally;

    fn compute(&self, _: &mut Budget) -> Result<Tally, Error> {
        Ok(self.run())
    }
}

impl Computation for SweepBatch {
    type Output = Vec<Outcomes>;

    fn compute(&self, _: &mut Budget) -> Result<Vec<Outcomes>, Error> {
        self.run()
    }
}

impl Computation for SweepSet {
    type Output = Document;

    fn compute(&self, _: &mut Budget) -> Result<Document, Error> {
        Ok(self.document())
    }
}

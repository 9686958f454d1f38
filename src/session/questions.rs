//! Work that may outlast a frame, in a form that can be sent to a worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::analysis::{AlphaRange, Findings, Standing, Verdict, compare, passing_alphas};
use crate::api::{self, Analysis, Assignments, Exploration};
use crate::experiment::{Batch, RandomSet, Tally};
use crate::model::{Budget, Decimal, Document, Error, TaskSet};

pub trait Question: Clone + PartialEq + Serialize + DeserializeOwned + 'static {
    const KIND: &'static str;
    /// The work that the page tries by itself before it turns to a worker.
    const QUICK_TRY: u64;
    type Answer: Serialize + 'static;

    fn answer(&self, budget: &mut Budget) -> Result<Self::Answer, Error>;

    /// The answer, if a quick try gives all of it.
    fn quick_answer(&self) -> Option<Result<Self::Answer, Error>> {
        if Self::QUICK_TRY == 0 {
            return None;
        }
        let mut budget = Budget::new(Self::QUICK_TRY);
        let answer = self.answer(&mut budget);
        (!budget.ran_out()).then_some(answer)
    }
}

macro_rules! questions {
    ($($question:ident -> $answer:ty, try $work:expr, |$asked:pat_param, $budget:pat_param| $body:expr;)*) => {
        $(impl Question for $question {
            const KIND: &'static str = stringify!($question);
            const QUICK_TRY: u64 = $work;
            type Answer = $answer;

            fn answer(&self, $budget: &mut Budget) -> Result<$answer, Error> {
                let $asked = self;
                $body
            }
        })*

        /// A worker's side: from a question as JSON to its answer as JSON.
        pub fn answer_json(kind: &str, json: &str, budget: &mut Budget) -> Result<String, Error> {
            match kind {
                $(stringify!($question) => to_json(&from_json::<$question>(json)?.answer(budget)?),)*
                _ => Err(Error::new(format!("The worker does not know the question {kind}."))),
            }
        }
    };
}

pub fn to_json(value: &impl Serialize) -> Result<String, Error> {
    serde_json::to_string(value).map_err(|error| Error::new(error.to_string()))
}

pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, Error> {
    serde_json::from_str(json).map_err(|error| Error::new(error.to_string()))
}

/// The document, and whether to judge it under lp-EDF.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Examine(pub Rc<Document>, pub bool);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compare(pub Rc<Document>);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Strips(pub Rc<Document>, pub AlphaRange);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Explore(pub Rc<Document>);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analyze(pub Document);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Assign(pub Document);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CurveValues(pub Document, pub Decimal, pub Decimal);

questions! {
    Examine -> Findings, try Budget::FRAME, |Examine(document, limited), budget| {
        let set = TaskSet::new(document)?;
        match limited {
            true => Findings::limited(&set, budget).ok_or(Error::new("Undecided: the work budget ran out.")),
            false => Ok(Findings::controlled(&set, budget)),
        }
    };
    Compare -> Vec<Standing>, try Budget::FRAME / 2, |Compare(document), budget| {
        Ok(compare(&TaskSet::new(document)?, budget))
    };
    Strips -> Vec<Vec<Verdict>>, try Budget::FRAME, |Strips(document, range), budget| {
        Ok(passing_alphas(&TaskSet::new(document)?, *range, budget))
    };
    Explore -> Exploration, try 0, |Explore(document), budget| api::explore_within(document, budget);
    Analyze -> Analysis, try Budget::FRAME, |Analyze(document), budget| api::analyze_within(document, budget);
    Assign -> Assignments, try Budget::FRAME, |Assign(document), budget| api::assign_within(document, budget);
    CurveValues -> Vec<Decimal>, try Budget::FRAME, |CurveValues(document, from, to), budget| {
        api::curve_within(document, *from, *to, budget)
    };
    RandomSet -> Document, try 0, |settings, budget| settings.generate(budget);
    Batch -> Tally, try 0, |batch, _| Ok(batch.run());
}

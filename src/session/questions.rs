//! Work that may outlast a frame, in a form that can be sent to a worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::analysis::{AlphaRange, Findings, Standing, Verdict, compare, passing_alphas};
use crate::api::{self, Exploration};
use crate::experiment::{Batch, RandomSet, Tally};
use crate::model::{Budget, Document, Error, TaskSet};

pub trait Question: Clone + PartialEq + Serialize + DeserializeOwned + 'static {
    const KIND: &'static str;
    /// The work that the page tries by itself before it turns to a worker.
    const QUICK_TRY: u64;
    type Answer: Serialize + DeserializeOwned + 'static;

    fn answer(&self, budget: &mut Budget) -> Result<Self::Answer, Error>;

    /// What a quick try gives, and whether that is all there is to say.
    fn quick_answer(&self) -> Option<(Result<Self::Answer, Error>, bool)> {
        let mut budget = Budget::new(Self::QUICK_TRY);
        (Self::QUICK_TRY > 0).then(|| (self.answer(&mut budget), !budget.ran_out()))
    }
}

/// A worker's way to receive a question and send its answer.
pub trait Wire {
    type Reply;

    fn relay<Q: Question>(self) -> Result<Self::Reply, Error>;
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

        /// Finds the question's type from its `KIND`.
        pub fn relay<W: Wire>(kind: &str, wire: W) -> Result<W::Reply, Error> {
            match kind {
                $(stringify!($question) => wire.relay::<$question>(),)*
                _ => Err(Error::new(format!("The worker does not know the question {kind}."))),
            }
        }
    };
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
    RandomSet -> Document, try 0, |settings, budget| settings.generate(budget);
    Batch -> Tally, try 0, |batch, _| Ok(batch.run());
}

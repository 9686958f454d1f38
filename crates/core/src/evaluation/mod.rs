//! All that is known about one task set under its scheduler. The page, marking, the lessons and the calls read it.
//!
//! Three engines add to it, from the cheapest to the dearest:
//!
//! 1. The schedulability test gives a [`Report`].
//! 2. The dispatcher gives a [`Run`] of the document's own releases, when that is first asked for.
//! 3. The search of all release patterns gives a [`Finding`]. It can take seconds, so it is a step of its own.

mod conclusion;
mod run;

use std::cell::OnceCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use self::conclusion::{Answer, Conclusion};
pub use self::run::{LateJob, Run};
use crate::analysis::{Demand, TestResult};
use crate::model::{Budget, Decimal, Document, Error, Scale, TaskSet};
use crate::policy::{Assessment, Report, report};
use crate::schedule::default_horizon;
use crate::search::{Periodic, Sporadic, Unreal, decide, periodic};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Message", into = "Message")]
pub struct Evaluation {
    document: Rc<Document>,
    until: Option<Decimal>,
    pub set: Rc<TaskSet>,
    pub report: Rc<Report>,
    /// `None` until a search has ended.
    pub finding: Option<Rc<Finding>>,
    observed: Rc<OnceCell<Observed>>,
}

#[derive(Debug)]
struct Observed {
    run: Run,
    first_miss: Result<Option<LateJob>, Unreal>,
}

/// What the searches add to the test and the run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// Whether any pattern misses. `None` if that was not asked, because the run has a miss already.
    pub sporadic: Option<Sporadic>,
    /// Whether the periodic pattern from the offsets misses. `None` if there are no offsets.
    pub periodic: Option<Periodic>,
}

/// Tests the document under its own scheduler. `until` is where its run ends, if the user has chosen that.
pub fn evaluate(
    document: Rc<Document>,
    until: Option<Decimal>,
    budget: &mut Budget,
) -> Result<Evaluation, Error> {
    let set = TaskSet::new(&document)?;
    let report = report(&set, document.scheduler(), budget)?.into();
    Ok(Evaluation { document, until, set: set.into(), report, finding: None, observed: Rc::default() })
}

/// An evaluation is compared on every render, and can be large: it equals only its own copies.
impl PartialEq for Evaluation {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.report, &other.report) && self.finding == other.finding
    }
}

impl Evaluation {
    pub fn run(&self) -> &Run {
        &self.observed().run
    }

    /// The first miss in the run. The error says why a miss among releases with ranks cannot really happen.
    pub fn first_miss(&self) -> Result<Option<&LateJob>, Unreal> {
        self.observed().first_miss.as_ref().map(Option::as_ref).map_err(|&unreal| unreal)
    }

    /// Unless the user has set its end, the run goes half as far again as the first l that fails, if that is affordable.
    fn observed(&self) -> &Observed {
        self.observed.get_or_init(|| {
            let Self { document, set, report, .. } = self;
            let first_failure = report.demand().and_then(|evidence| evidence.first_failure).unwrap_or(0);
            let until = match self.until.and_then(|until| set.scale.ticks(until).ok()) {
                Some(until) => until.max(1),
                None => {
                    default_horizon(set, &document.pattern, first_failure.saturating_add(first_failure / 2))
                }
            };
            let run = Run::new(set, report.assessment.clone(), &document.pattern, until);
            Observed { first_miss: run.first_miss(set), run }
        })
    }

    /// The demand of the same test on the ticks of a finer `scale`, where l can lie between the set's own.
    pub fn demand_on(&self, scale: Scale) -> Option<Demand> {
        self.report.demand()?;
        let assessment = run::on_scale(&self.report.assessment, self.set.scale, scale);
        Some(Demand::under(&TaskSet::on_scale(&self.document, scale).ok()?, &assessment.rule.control))
    }

    /// Whether any sporadic pattern misses, whatever the run shows.
    pub fn search_patterns(&self, budget: &mut Budget) -> Sporadic {
        decide(&self.set, &self.report, budget)
    }

    /// The search that is still to be made, unless the test and the run have left nothing open.
    pub fn open_search(&self) -> Option<OpenSearch> {
        if self.report.judgement().result() == TestResult::Passes {
            return None;
        }
        let is_miss_known = matches!(self.first_miss(), Ok(Some(_)));
        (!is_miss_known || self.set.has_offsets()).then(|| OpenSearch {
            document: self.document.clone(),
            assessment: self.run().assessment.clone(),
            is_miss_known,
        })
    }

    /// Makes the open search here and now. The page has a worker do that.
    pub fn searched(mut self, budget: &mut Budget) -> Self {
        if let Some(search) = self.open_search() {
            self.finding = Some(search.starting_from(&self.set, &self.report, budget).into());
        }
        self
    }
}

/// It names the rule that was tested, since a worker with a larger budget might choose another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct OpenSearch {
    pub document: Rc<Document>,
    assessment: Rc<Assessment>,
    /// If the run has a miss, only the offsets are left to look into.
    is_miss_known: bool,
}

impl OpenSearch {
    pub fn run(&self, budget: &mut Budget) -> Result<Finding, Error> {
        let set = TaskSet::new(&self.document)?;
        let report = budget.share(2, |budget| Report::about(&set, (*self.assessment).clone(), budget));
        Ok(self.starting_from(&set, &report, budget))
    }

    fn starting_from(&self, set: &TaskSet, report: &Report, budget: &mut Budget) -> Finding {
        let sporadic = (!self.is_miss_known).then(|| decide(set, report, budget));
        let periodic = match sporadic {
            _ if !set.has_offsets() => None,
            Some(Sporadic::NoMiss) => Some(Periodic::NeverMisses),
            _ => Some(periodic(set, report.rule(), budget)),
        };
        Finding { sporadic, periodic }
    }
}

/// An evaluation on its way from a worker. A run is quicker to make again than to send.
#[derive(Serialize, Deserialize)]
struct Message {
    document: Rc<Document>,
    until: Option<Decimal>,
    report: Rc<Report>,
    finding: Option<Rc<Finding>>,
}

impl From<Evaluation> for Message {
    fn from(Evaluation { document, until, report, finding, .. }: Evaluation) -> Self {
        Self { document, until, report, finding }
    }
}

impl TryFrom<Message> for Evaluation {
    type Error = Error;

    fn try_from(Message { document, until, report, finding }: Message) -> Result<Self, Error> {
        let set = TaskSet::new(&document)?.into();
        Ok(Self { document, until, set, report, finding, observed: Rc::default() })
    }
}

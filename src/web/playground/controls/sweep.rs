//! The values of α at which each policy passes, and the slider's stops, which are fitted to them.

use std::rc::Rc;

use cpedf_core::model::{Decimal, Document, Scale, Scheduler};
use cpedf_core::policy::AlphaRanges;
use cpedf_session::Stops;
use cpedf_session::ValidDraft;
use cpedf_session::questions::SweepAlpha;
use yew::prelude::*;

use crate::web::workers::{Asked, use_answer};

pub struct AlphaSweep {
    pub alpha_ranges: Asked<AlphaRanges>,
    /// `None` if there is no valid table.
    pub stops: Option<Stops>,
}

#[hook]
pub fn use_alpha_sweep(valid: Option<&Rc<ValidDraft>>) -> AlphaSweep {
    let key = valid.map(|valid| ComparedByTasks(valid.document.clone()));
    let swept = use_memo(key, |key| key.as_ref().map(|ComparedByTasks(document)| SweptTasks::of(document)));
    let swept = (*swept).as_ref();
    let alpha_ranges = use_answer(swept.map(|swept| SweepAlpha(swept.document.clone())));
    let last_fit = use_mut_ref(|| None::<SliderFit>);

    let (Some(valid), Some(swept)) = (valid, swept) else {
        return AlphaSweep { alpha_ranges, stops: None };
    };
    let fit = SliderFit::new(valid, swept.scale, alpha_ranges.answer.as_deref(), last_fit.take());
    last_fit.replace(Some(fit));
    AlphaSweep { alpha_ranges, stops: Some(fit.stops) }
}

/// A document that equals any other with the same tasks and order. A change of α, of the policy or of the
/// releases therefore starts no new sweep.
struct ComparedByTasks(Rc<Document>);

impl PartialEq for ComparedByTasks {
    fn eq(&self, Self(other): &Self) -> bool {
        let Self(document) = self;
        document.tasks == other.tasks
            && document.priorities == other.priorities
            && document.ties == other.ties
    }
}

/// The tasks and their order, without all that the sweep does not depend on.
struct SweptTasks {
    document: Rc<Document>,
    /// The scale that the tasks need, however many decimals α has.
    scale: Scale,
}

impl SweptTasks {
    fn of(whole: &Document) -> Self {
        let scheduler = Scheduler { priorities: whole.priorities, ..Default::default() };
        let mut document = Document::new(Decimal::ZERO, whole.tasks.clone()).under(scheduler);
        document.ties = whole.ties;
        Self { scale: Scale::fitting(document.times()), document: Rc::new(document) }
    }
}

/// The slider's stops, and what they were fitted to.
#[derive(Clone, Copy)]
struct SliderFit {
    /// Tells one opened task set from the next.
    generation: u32,
    /// The largest α at which some verdict changes.
    last_change: Decimal,
    stops: Stops,
}

impl SliderFit {
    fn new(
        valid: &ValidDraft,
        scale: Scale,
        alpha_ranges: Option<&AlphaRanges>,
        previous: Option<Self>,
    ) -> Self {
        let previous = previous.filter(|previous| previous.generation == valid.generation);
        // Until a worker has found the changes, the last ones found will do, or else the least C.
        let last_change = match (alpha_ranges, previous) {
            (Some(alpha_ranges), _) => alpha_ranges.last_change,
            (None, Some(previous)) => previous.last_change,
            (None, None) => valid.document.tasks.iter().map(|task| task.wcet).min().unwrap_or_default(),
        };
        // A typed α ranges the range. The stops are kept while they still fit, or they would move under a drag.
        let alpha = valid.document.alpha;
        if let Some(previous) = previous
            && previous.last_change == last_change
            && previous.stops.scale >= scale
            && alpha <= previous.stops.end()
        {
            return previous;
        }
        Self { generation: valid.generation, last_change, stops: Stops::fitting(scale, last_change, alpha) }
    }
}

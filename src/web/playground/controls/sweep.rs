//! The values of α at which each policy passes, and the slider's stops, which are fitted to them.

use std::rc::Rc;

use cpedf_core::model::{Decimal, Document, Scale, Scheduler};
use cpedf_core::policy::AlphaRanges;
use cpedf_editor::ValidDraft;
use cpedf_scene::Stops;
use cpedf_workers::computations::FindAlphaRanges;
use yew::prelude::*;

use crate::web::workers::{Computed, use_computation};

pub struct AlphaSweep {
    pub alpha_ranges: Computed<AlphaRanges>,
    /// `None` if there is no valid table.
    pub stops: Option<Stops>,
}

#[hook]
pub fn use_alpha_sweep(valid: Option<&Rc<ValidDraft>>, reach: Decimal) -> AlphaSweep {
    let key = valid.map(|valid| ComparedByTasks(valid.document.clone()));
    let swept = use_memo(key, |key| key.as_ref().map(|ComparedByTasks(document)| SweptTasks::of(document)));
    let swept = (*swept).as_ref();
    let alpha_ranges = use_computation(swept.map(|swept| FindAlphaRanges(swept.document.clone())));
    let last_found = use_mut_ref(|| None::<LastChange>);
    let (Some(valid), Some(swept)) = (valid, swept) else {
        return AlphaSweep { alpha_ranges, stops: None };
    };
    if let Some(ranges) = &alpha_ranges.result {
        last_found.replace(Some(LastChange { generation: valid.generation, alpha: ranges.last_change }));
    }
    // Until a worker has found the changes, the last ones found will do, or else the least C.
    let last_change = match *last_found.borrow() {
        Some(found) if found.generation == valid.generation => found.alpha,
        _ => valid.document.tasks.iter().map(|task| task.wcet).min().unwrap_or_default(),
    };
    let mut stops = Stops::fitting(swept.scale, last_change, reach);
    // The range can shrink under a drag, when a worker's result arrives.
    if stops.end() < valid.document.alpha {
        stops = Stops::fitting(swept.scale, last_change, valid.document.alpha);
    }
    AlphaSweep { alpha_ranges, stops: Some(stops) }
}

/// The largest α at which some verdict changes.
#[derive(Clone, Copy)]
struct LastChange {
    /// Tells one opened task set from the next.
    generation: u32,
    alpha: Decimal,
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

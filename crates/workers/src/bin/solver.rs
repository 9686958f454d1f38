//! The worker for searches and experiments. It answers the calls of `window.cpedf`, and the page's own computations.

use cpedf_core::api;
use cpedf_core::model::{Budget, Error};
use cpedf_workers::computations::{Channel, Computation, relay};
use cpedf_workers::values::{argument, from_js, to_js};
use cpedf_workers::{Assignment, serve};
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};

/// Faster than the default allocator, and the experiments allocate for every set.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() {
    serve(answer);
}

fn answer(assignment: Assignment) -> Result<JsValue, Error> {
    let request = &assignment.request;
    // The arguments of a call come as an array, and the first is always the document.
    let nth = |index| request.arguments.unchecked_ref::<Array>().get(index);
    let document = || argument("document", nth(0));
    match request.kind.as_str() {
        "analyze" => to_js(&api::analyze(&document()?)?),
        "curve" => {
            let document = document()?;
            let from = argument("from", nth(1))?;
            let to = argument("to", nth(2))?;
            to_js(&api::curve(&document, from, to)?)
        }
        "simulate" => {
            let releases: Option<Vec<_>> = argument("releases", nth(2))?;
            let document = document()?;
            let until = argument("until", nth(1))?;
            to_js(&api::simulate_jobs(&document, until, releases.as_deref())?)
        }
        "check" => to_js(&api::check(&document()?)?),
        "margins" => to_js(&api::margins(&document()?)?),
        "assign" => to_js(&api::assign(&document()?)?),
        "explore" => to_js(&api::explore(&document()?)?),
        kind => relay(kind, PageComputation { assignment: &assignment }),
    }
}

/// One of the page's own computations, which can be read once [`relay`] has found its type.
struct PageComputation<'a> {
    assignment: &'a Assignment,
}

impl Channel for PageComputation<'_> {
    type Reply = JsValue;

    fn relay<C: Computation>(self) -> Result<JsValue, Error> {
        let computation: C = from_js(self.assignment.request.arguments.clone())?;
        let report = |fraction: f64| self.assignment.report_progress(fraction);
        let answer = computation.compute(&mut Budget::full().reporting(&report))?;
        to_js(&answer)
    }
}

//! The worker for searches and experiments. It answers the calls of `window.cpedf`, and the page's own computations.

use cpedf_core::api;
use cpedf_core::model::{Budget, Error};
use cpedf_workers::computations::compute_named;
use cpedf_workers::values::{argument, to_js};
use cpedf_workers::{ReportProgress, Request, serve};
use wasm_bindgen::JsValue;

/// Faster than the default allocator, and the experiments allocate for every set.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() {
    serve(answer);
}

fn answer(Request { name, arguments, .. }: &Request, report: ReportProgress) -> Result<JsValue, Error> {
    let nth = |index| arguments.get(index);
    let document = || argument("document", nth(0));
    match name.as_str() {
        "analyze" => to_js(&api::analyze(&document()?)?),
        "curve" => to_js(&api::curve(&document()?, argument("from", nth(1))?, argument("to", nth(2))?)?),
        "simulate" => {
            let releases: Option<Vec<_>> = argument("releases", nth(2))?;
            to_js(&api::simulate_jobs(&document()?, argument("until", nth(1))?, releases.as_deref())?)
        }
        "check" => to_js(&api::check(&document()?)?),
        "margins" => to_js(&api::margins(&document()?)?),
        "assign" => to_js(&api::assign(&document()?)?),
        "explore" => to_js(&api::explore(&document()?)?),
        _ => compute_named(name, nth(0), &mut Budget::full().reporting(report)),
    }
}

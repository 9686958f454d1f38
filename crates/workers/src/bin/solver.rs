//! The worker for searches and experiments. It answers the calls of `window.cpedf`, and the page's own questions.

use cpedf_core::api;
use cpedf_core::model::{Budget, Error};
use cpedf_session::questions::{Channel, Question, relay};
use cpedf_workers::values::{argument, from_js, to_js};
use cpedf_workers::{Message, serve};
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};

/// Faster than the default allocator, and the experiments allocate for every set.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() {
    serve(answer);
}

fn answer(message: Message) -> Result<JsValue, Error> {
    let nth = |index| message.request.unchecked_ref::<Array>().get(index);
    let document = || argument("document", nth(0));
    match message.kind.as_str() {
        "analyze" => to_js(&api::analyze(&document()?)?),
        "curve" => to_js(&api::curve(&document()?, argument("from", nth(1))?, argument("to", nth(2))?)?),
        "simulate" => {
            let releases: Option<Vec<_>> = argument("releases", nth(2))?;
            to_js(&api::simulate(&document()?, argument("until", nth(1))?, releases.as_deref())?)
        }
        "check" => to_js(&api::check(&document()?)?),
        "margins" => to_js(&api::margins(&document()?)?),
        "assign" => to_js(&api::assign(&document()?)?),
        "explore" => to_js(&api::explore(&document()?)?),
        kind => relay(kind, FromPage(&message)),
    }
}

struct FromPage<'a>(&'a Message);

impl Channel for FromPage<'_> {
    type Reply = JsValue;

    fn relay<Q: Question>(self) -> Result<JsValue, Error> {
        let Self(message) = self;
        let question: Q = from_js(message.request.clone())?;
        let report = |fraction: f64| message.report_progress(fraction);
        to_js(&question.answer(&mut Budget::full().reporting(&report))?)
    }
}

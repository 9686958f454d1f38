//! What runs inside a worker.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{ANSWER, FileFormat, LAST_ANSWER, PARSE, PROGRESS, READ, READY, REFUSED};
use crate::api;
use crate::formats::read::{parse, read};
use crate::formats::write::{self, Written};
use crate::model::{Budget, Error};
use crate::session::questions::{Channel, Question, relay};
use crate::web::BUILD;
use crate::web::browser::values::{argument, from_js, to_js};

/// 32 MB, in WebAssembly's pages.
const MOST_KEPT_PAGES: usize = 512;

impl Channel for JsValue {
    type Reply = Self;

    fn relay<Q: Question>(self) -> Result<Self, Error> {
        let report = |fraction: f64| post(PROGRESS, fraction.into());
        to_js(&from_js::<Q>(self)?.answer(&mut Budget::full().reporting(&report))?)
    }
}

/// Answers the calls of `window.cpedf`, and the page's own questions.
pub fn start_solver() {
    serve(|kind, request, _| {
        let nth = |index| request.unchecked_ref::<Array>().get(index);
        let document = || argument("document", nth(0));
        match kind {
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
            _ => relay(kind, request),
        }
    });
}

pub fn start_files() {
    serve(|kind, request, bytes| {
        if kind == PARSE {
            return to_js(&parse(
                &Uint8Array::new(&bytes).to_vec(),
                &request.as_string().unwrap_or_default(),
            )?);
        }
        if kind == READ {
            let (file_name, choices): (String, _) = from_js(request)?;
            return to_js(&read(&Uint8Array::new(&bytes).to_vec(), &file_name, &choices)?);
        }
        let (format, document) = from_js(request)?;
        let Written { text, warnings } = match format {
            FileFormat::Json => Written { text: write::json(&document), warnings: Vec::new() },
            FileFormat::Csv => Written { text: write::csv(&document), warnings: Vec::new() },
            FileFormat::Simso => write::simso(&document)?,
        };
        to_js(&(text, warnings))
    });
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(tag: &str, value: JsValue) {
    let _ = scope().post_message(&Array::of2(&tag.into(), &value));
}

fn serve(answer: fn(&str, JsValue, JsValue) -> Result<JsValue, Error>) {
    let listener = gloo_events::EventListener::new(&scope(), "message", move |event| {
        let message = Array::from(&event.unchecked_ref::<MessageEvent>().data());
        match answer(&message.get(0).as_string().unwrap_or_default(), message.get(1), message.get(2)) {
            Ok(value) if core::arch::wasm32::memory_size(0) > MOST_KEPT_PAGES => post(LAST_ANSWER, value),
            Ok(value) => post(ANSWER, value),
            Err(error) => post(REFUSED, error.to_string().into()),
        }
    });
    listener.forget();
    post(READY, BUILD.into());
}

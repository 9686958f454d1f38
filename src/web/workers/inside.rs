//! What runs inside a worker.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::lease::LeaseWatch;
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

/// What the page has posted.
struct Message {
    kind: String,
    request: JsValue,
    bytes: JsValue,
    lease: LeaseWatch,
}

impl Channel for &Message {
    type Reply = JsValue;

    fn relay<Q: Question>(self) -> Result<JsValue, Error> {
        let report = |fraction: f64| {
            if self.lease.is_revoked(&scope()) {
                // The page has terminated this worker, so nobody is left to answer.
                wasm_bindgen::throw_str("cancelled");
            }
            post(PROGRESS, fraction.into());
        };
        to_js(&from_js::<Q>(self.request.clone())?.answer(&mut Budget::full().reporting(&report))?)
    }
}

/// Answers the calls of `window.cpedf`, and the page's own questions.
pub fn start_solver() {
    serve(|message| {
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
            kind => relay(kind, &message),
        }
    });
}

pub fn start_files() {
    serve(|Message { kind, request, bytes, .. }| {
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

fn serve(answer: fn(Message) -> Result<JsValue, Error>) {
    let listener = gloo_events::EventListener::new(&scope(), "message", move |event| {
        let parts = Array::from(&event.unchecked_ref::<MessageEvent>().data());
        let text = |index| parts.get(index).as_string().unwrap_or_default();
        let message = Message {
            kind: text(0),
            request: parts.get(1),
            bytes: parts.get(2),
            lease: LeaseWatch::new(text(3)),
        };
        match answer(message) {
            Ok(value) if core::arch::wasm32::memory_size(0) > MOST_KEPT_PAGES => post(LAST_ANSWER, value),
            Ok(value) => post(ANSWER, value),
            Err(error) => post(REFUSED, error.to_string().into()),
        }
    });
    listener.forget();
    post(READY, BUILD.into());
}

//! What runs inside a worker.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{ANSWER, PROGRESS, READY, REFUSED};
use crate::formats::read::read;
use crate::model::{Budget, Error};
use crate::session::questions::{answer_json, from_json, to_json};
use crate::web::BUILD;

pub fn start_solver() {
    serve(|kind, json, _| {
        let report = |fraction: f64| post(PROGRESS, fraction.into());
        answer_json(kind, json, &mut Budget::full().reporting(&report))
    });
}

pub fn start_reader() {
    serve(|file_name, choices, bytes| {
        to_json(&read(&Uint8Array::new(&bytes).to_vec(), file_name, &from_json(choices)?)?)
    });
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(tag: &str, value: JsValue) {
    let _ = scope().post_message(&Array::of2(&tag.into(), &value));
}

fn serve(answer: fn(&str, &str, JsValue) -> Result<String, Error>) {
    let listener = gloo_events::EventListener::new(&scope(), "message", move |event| {
        let message = Array::from(&event.unchecked_ref::<MessageEvent>().data());
        let text = |index| message.get(index).as_string().unwrap_or_default();
        match answer(&text(0), &text(1), message.get(2)) {
            Ok(json) => post(ANSWER, json.into()),
            Err(error) => post(REFUSED, error.to_string().into()),
        }
    });
    listener.forget();
    post(READY, BUILD.into());
}

//! A worker's loop: it answers the page's messages one at a time.

use cpedf_core::model::Error;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::lease::LeaseWatch;
use crate::{ANSWER, BUILD, LAST_ANSWER, PROGRESS, READY, REFUSED};

/// 32 MB, in WebAssembly's pages.
const MOST_KEPT_PAGES: usize = 512;

/// What the page has posted.
pub struct Message {
    pub kind: String,
    pub request: JsValue,
    /// The contents of a file, if the request is to read one.
    pub bytes: JsValue,
    lease: LeaseWatch,
}

impl Message {
    /// Tells the page how far the work has come. If the page has cancelled it, the work ends here.
    pub fn report_progress(&self, fraction: f64) {
        if self.lease.is_revoked(&scope()) {
            // The page has terminated this worker too, so nobody is left to answer.
            wasm_bindgen::throw_str("cancelled");
        }
        post(PROGRESS, fraction.into());
    }
}

pub fn serve(answer: fn(Message) -> Result<JsValue, Error>) {
    let listener = gloo_events::EventListener::new(&scope(), "message", move |event| {
        let parts = Array::from(&event.unchecked_ref::<MessageEvent>().data());
        let text = |index| parts.get(index).as_string().unwrap_or_default();
        let lease = LeaseWatch::new(text(3));
        match answer(Message { kind: text(0), request: parts.get(1), bytes: parts.get(2), lease }) {
            Ok(value) if core::arch::wasm32::memory_size(0) > MOST_KEPT_PAGES => post(LAST_ANSWER, value),
            Ok(value) => post(ANSWER, value),
            Err(error) => post(REFUSED, error.to_string().into()),
        }
    });
    listener.forget();
    post(READY, BUILD.into());
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(tag: &str, value: JsValue) {
    let _ = scope().post_message(&Array::of2(&tag.into(), &value));
}

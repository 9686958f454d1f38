//! A worker's loop: it answers the page's requests one at a time.

use cpedf_core::model::Error;
use gloo_events::EventListener;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::{BUILD, Reply, ReplyKind, Request, cancellation};

/// A worker whose memory has grown past this is not used again. It is 32 MB, in WebAssembly's pages of 64 KB.
const MOST_KEPT_PAGES: usize = 512;

/// Tells the page what fraction of the work budget is spent. If the page has cancelled the work, it never returns.
pub type ReportProgress<'a> = &'a dyn Fn(f64);

/// Replies to every request with what `answer` makes of it, for as long as the worker lives.
pub fn serve(answer: fn(&Request, ReportProgress) -> Result<JsValue, Error>) {
    let listener = EventListener::new(&scope(), "message", move |event| {
        let request = Request::from_message(&Array::from(&event.unchecked_ref::<MessageEvent>().data()));
        let scope = scope();
        let is_cancelled = cancellation::watch(&request.cancellation, &scope);
        let report_progress = |fraction: f64| {
            if is_cancelled() {
                // The page has terminated this worker too, so nobody waits for a reply.
                wasm_bindgen::throw_str("cancelled");
            }
            post(ReplyKind::Progress, fraction.into());
        };
        match answer(&request, &report_progress) {
            Ok(value) if has_grown_large() => post(ReplyKind::LastAnswer, value),
            Ok(value) => post(ReplyKind::Answer, value),
            Err(error) => post(ReplyKind::Refused, error.to_string().into()),
        }
    });
    listener.forget();
    post(ReplyKind::Ready, BUILD.into());
}

fn has_grown_large() -> bool {
    core::arch::wasm32::memory_size(0) > MOST_KEPT_PAGES
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(kind: ReplyKind, value: JsValue) {
    let _ = scope().post_message(&Reply { kind, value }.into_message());
}

//! A worker's loop: it answers the page's requests one at a time.

use cpedf_core::model::Error;
use gloo_events::EventListener;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::cancellation::CancellationWatch;
use crate::{BUILD, Reply, Request};

/// A worker whose memory has grown past this is not used again. It is 32 MB, in WebAssembly's pages of 64 KB.
const MOST_KEPT_PAGES: usize = 512;

/// A request that the worker is busy with.
pub struct Assignment {
    pub request: Request,
    cancellation: CancellationWatch,
}

impl Assignment {
    /// Tells the page how far the work has come. If the page has cancelled it, the work ends here.
    pub fn report_progress(&self, fraction: f64) {
        if self.cancellation.is_revoked(&scope()) {
            // The page has terminated this worker too, so nobody waits for a reply.
            wasm_bindgen::throw_str("cancelled");
        }
        post(Reply::Progress(fraction));
    }
}

/// Replies to every request with what `answer` makes of it, for as long as the worker lives.
pub fn serve(answer: fn(Assignment) -> Result<JsValue, Error>) {
    let listener = EventListener::new(&scope(), "message", move |event| {
        let message = Array::from(&event.unchecked_ref::<MessageEvent>().data());
        let request = Request::from_message(&message);
        let cancellation = CancellationWatch::new(Request::cancellation_address_in(&message));
        let reply = match answer(Assignment { request, cancellation }) {
            Ok(value) if has_grown_large() => Reply::LastAnswer(value),
            Ok(value) => Reply::Answer(value),
            Err(error) => Reply::Refused { reason: error.to_string().into() },
        };
        post(reply);
    });
    listener.forget();
    post(Reply::Ready { build: BUILD.into() });
}

fn has_grown_large() -> bool {
    core::arch::wasm32::memory_size(0) > MOST_KEPT_PAGES
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(reply: Reply) {
    let _ = scope().post_message(&reply.into_message());
}

//! One Web Worker as the page sees it: how it is started, asked and ended.

use cpedf_core::model::{Error, bail};
use cpedf_workers::{BUILD, Cancellation, Reply, ReplyKind, Request};
use futures::StreamExt;
use futures::channel::mpsc::{UnboundedReceiver, unbounded};
use gloo_events::EventListener;
use js_sys::Array;
use strum::IntoStaticStr;
use wasm_bindgen::JsValue;
use web_sys::{Event, Worker, WorkerOptions};

use crate::web::browser::dom::{listen, now_ms, property, thrown, window};

/// Which binary of `cpedf-workers` a worker runs. The worker is named after it, which tells www/loader.js what to load.
#[derive(Clone, Copy, PartialEq, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Program {
    Solver,
    Files,
}

/// Dropping it ends the worker, even in the middle of a request.
pub struct Remote {
    pub program: Program,
    /// False once the worker has crashed, or has grown too large to keep.
    pub is_reusable: bool,
    worker: Worker,
    cancellation: Cancellation,
    /// The worker's events, as a queue that can be awaited.
    replies: UnboundedReceiver<Reply>,
    _listeners: [EventListener; 2],
}

impl Drop for Remote {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Remote {
    /// Starts a worker, and waits until it says that it is of the same build as the page.
    pub async fn start(program: Program) -> Result<Self, Error> {
        // The build is in the address, or the browser's cache could answer with the worker of an earlier one.
        let usual_address = format!("loader.js?build={BUILD}");
        // During a deployment, a cache can still store the wrong files there. A new address gets past it.
        let new_address = format!("{usual_address}&at={}", now_ms());
        for address in [usual_address, new_address] {
            let mut remote = Self::spawn(program, &address)?;
            let Reply { kind, value } = remote.next_reply().await;
            if kind != ReplyKind::Ready {
                return Err(failure("did not load", value));
            }
            if value == BUILD {
                return Ok(remote);
            }
        }
        Err(Error::new("The site has been updated: reload the page to go on."))
    }

    fn spawn(program: Program, address: &str) -> Result<Self, Error> {
        if window().origin() == "null" {
            bail!(
                "This needs a background worker, so the page's frame needs the sandbox flag allow-same-origin."
            );
        }
        let options = WorkerOptions::new();
        options.set_name(program.into());
        let worker =
            Worker::new_with_options(address, &options).map_err(|cause| failure("did not load", cause))?;
        let (sender, replies) = unbounded();
        let on_message = callback!([sender] move |event: Event| {
            let _ = sender.unbounded_send(Reply::from_message(&Array::from(&property(&event, "data"))));
        });
        let on_error = callback!([sender] move |event: Event| {
            // The page shows the error, so the browser need not report it as uncaught.
            event.prevent_default();
            let _ = sender.unbounded_send(Reply { kind: ReplyKind::Error, value: event.into() });
        });
        let _listeners = [listen(&worker, "message", on_message), listen(&worker, "error", on_error)];
        Ok(Self {
            program,
            is_reusable: true,
            worker,
            cancellation: Cancellation::new(),
            replies,
            _listeners,
        })
    }

    async fn next_reply(&mut self) -> Reply {
        self.replies.next().await.unwrap_or_default()
    }

    /// Until the answer comes, `on_progress` is told what fraction of the work budget is spent.
    pub async fn ask(
        &mut self,
        name: &str,
        arguments: Array,
        on_progress: &dyn Fn(f64),
    ) -> Result<JsValue, Error> {
        let request =
            Request { name: name.into(), arguments, cancellation: self.cancellation.address.clone() };
        self.worker.post_message(&request.into_message()).map_err(thrown)?;
        loop {
            let Reply { kind, value } = self.next_reply().await;
            self.is_reusable = matches!(kind, ReplyKind::Answer | ReplyKind::Refused);
            match kind {
                ReplyKind::Progress => on_progress(value.as_f64().unwrap_or(0.0)),
                ReplyKind::Answer | ReplyKind::LastAnswer => return Ok(value),
                ReplyKind::Refused => return Err(thrown(value)),
                ReplyKind::Error | ReplyKind::Ready => return Err(failure("stopped", value)),
            }
        }
    }
}

fn failure(what_happened: &str, cause: JsValue) -> Error {
    let cause = thrown(cause);
    Error::new(format!("The background worker {what_happened} ({cause}). Try again, or reload the page."))
}

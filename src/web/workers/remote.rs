//! One Web Worker as the page sees it: how it is started, asked and ended.

use cpedf_core::model::Error;
use cpedf_workers::{BUILD, Cancellation, Reply, Request};
use futures::StreamExt;
use futures::channel::mpsc::{UnboundedReceiver, unbounded};
use gloo_events::{EventListener, EventListenerOptions};
use js_sys::Array;
use wasm_bindgen::JsValue;
use web_sys::{Worker, WorkerOptions};

use crate::web::browser::dom::{now_ms, property, thrown, window};

/// Which binary of `cpedf-workers` a worker runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    Solver,
    Files,
}

impl Program {
    /// www/loader.js loads the program that its worker is named after.
    fn name(self) -> &'static str {
        match self {
            Self::Solver => "solver",
            Self::Files => "files",
        }
    }
}

/// Dropping it ends the worker, even in the middle of a request.
pub struct Remote {
    pub program: Program,
    /// False once the worker has crashed, or has grown too large to keep.
    pub is_reusable: bool,
    worker: Worker,
    cancellation: Cancellation,
    replies: Replies,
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
            if remote.wait_for_build().await? == BUILD {
                return Ok(remote);
            }
        }
        Err(Error::new("The site has been updated: reload the page to go on."))
    }

    fn spawn(program: Program, address: &str) -> Result<Self, Error> {
        if window().origin() == "null" {
            return Err(Error::new(
                "This needs a background worker, so the page's frame needs the sandbox flag allow-same-origin.",
            ));
        }
        let options = WorkerOptions::new();
        options.set_name(program.name());
        let worker =
            Worker::new_with_options(address, &options).map_err(|cause| failure("did not load", cause))?;
        let replies = Replies::listen_to(&worker);
        Ok(Self { program, is_reusable: true, worker, cancellation: Cancellation::new(), replies })
    }

    /// A worker's first reply says which build it is of.
    async fn wait_for_build(&mut self) -> Result<JsValue, Error> {
        match self.replies.next().await {
            Reply::Ready { build } => Ok(build),
            Reply::Broken { cause } => Err(failure("did not load", cause)),
            _ => Err(failure("did not load", JsValue::UNDEFINED)),
        }
    }

    /// Until the answer comes, `on_progress` is told what fraction of the work budget is spent.
    pub async fn ask(&mut self, request: &Request, on_progress: &dyn Fn(f64)) -> Result<JsValue, Error> {
        self.worker.post_message(&request.to_message(&self.cancellation.address)).map_err(thrown)?;
        loop {
            let reply = self.replies.next().await;
            self.is_reusable = matches!(reply, Reply::Answer(_) | Reply::Refused { .. });
            match reply {
                Reply::Progress(fraction) => on_progress(fraction),
                Reply::Answer(answer) | Reply::LastAnswer(answer) => return Ok(answer),
                Reply::Refused { reason } => return Err(thrown(reason)),
                Reply::Broken { cause } => return Err(failure("stopped", cause)),
                Reply::Ready { .. } => return Err(failure("stopped", JsValue::UNDEFINED)),
            }
        }
    }
}

fn failure(what_happened: &str, cause: JsValue) -> Error {
    let cause = thrown(cause);
    Error::new(format!("The background worker {what_happened} ({cause}). Try again, or reload the page."))
}

/// Turns a worker's events into a queue that can be awaited.
struct Replies {
    queue: UnboundedReceiver<Reply>,
    _on_message: EventListener,
    _on_error: EventListener,
}

impl Replies {
    fn listen_to(worker: &Worker) -> Self {
        let (message_sender, queue) = unbounded();
        let error_sender = message_sender.clone();
        let on_message = EventListener::new(worker, "message", move |event| {
            let message = Array::from(&property(event, "data"));
            let _ = message_sender.unbounded_send(Reply::from_message(&message));
        });
        let options = EventListenerOptions::enable_prevent_default();
        let on_error = EventListener::new_with_options(worker, "error", options, move |event| {
            // The page shows the error, so the browser need not report it as uncaught.
            event.prevent_default();
            let _ = error_sender.unbounded_send(Reply::Broken { cause: event.into() });
        });
        Self { queue, _on_message: on_message, _on_error: on_error }
    }

    async fn next(&mut self) -> Reply {
        self.queue.next().await.unwrap_or(Reply::Broken { cause: JsValue::UNDEFINED })
    }
}

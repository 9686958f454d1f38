//! Asks a worker. Dropping the future ends the worker, which is how a search is cancelled.

use std::cell::RefCell;

use cpedf_core::model::{Document, Error};
use cpedf_files::read::{Choices, Reading};
use cpedf_session::questions::Question;
use cpedf_workers::values::{from_js, to_js};
use cpedf_workers::{
    ANSWER, BUILD, FileFormat, LAST_ANSWER, Lease, PARSE, PROGRESS, READ, READY, REFUSED, WRITE,
};
use futures::StreamExt;
use futures::channel::mpsc::{UnboundedReceiver, unbounded};
use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;
use web_sys::{Worker, WorkerOptions};

use crate::web::browser::dom::{now_ms, property, thrown, window};

// Each after the name of its program.
thread_local!(static IDLE: RefCell<Vec<(&'static str, Remote)>> = RefCell::default());

struct Remote {
    worker: Worker,
    lease: Lease,
    is_reusable: bool,
    messages: UnboundedReceiver<(String, JsValue)>,
    _listeners: [EventListener; 2],
}

impl Drop for Remote {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn failed(how: &str, cause: JsValue) -> Error {
    Error::new(format!("The background worker {how} ({}). Try again, or reload the page.", thrown(cause)))
}

impl Remote {
    /// The build is in the address, or the browser's cache could answer with the worker of an earlier one.
    async fn start(program: &str) -> Result<Self, Error> {
        // In the midst of a deployment, a cache can still pick up the wrong files. A new address gets past it.
        for query in [format!("build={BUILD}"), format!("build={BUILD}&at={}", now_ms())] {
            let (remote, build) = Self::load(program, &format!("loader.js?{query}")).await?;
            if build == BUILD {
                return Ok(remote);
            }
        }
        Err(Error::new("The site has been updated: reload the page to go on."))
    }

    /// The worker, and the build that it is of.
    async fn load(program: &str, address: &str) -> Result<(Self, JsValue), Error> {
        if window().origin() == "null" {
            return Err(Error::new(
                "This needs a background worker, so the page's frame needs the sandbox flag allow-same-origin.",
            ));
        }
        let options = WorkerOptions::new();
        options.set_name(program);
        let worker =
            Worker::new_with_options(address, &options).map_err(|cause| failed("did not load", cause))?;
        let (sender, messages) = unbounded();
        let _listeners = ["message", "error"].map(|name| {
            let sender = sender.clone();
            EventListener::new_with_options(
                &worker,
                name,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    event.prevent_default();
                    let message = match name {
                        "message" => Array::from(&property(event, "data")),
                        _ => Array::of2(&name.into(), event),
                    };
                    let _ = sender
                        .unbounded_send((message.get(0).as_string().unwrap_or_default(), message.get(1)));
                },
            )
        });
        let mut remote = Self { worker, lease: Lease::take(), is_reusable: true, messages, _listeners };
        match remote.messages.next().await.unwrap_or_default() {
            (tag, build) if tag == READY => Ok((remote, build)),
            (_, cause) => Err(failed("did not load", cause)),
        }
    }

    async fn ask(&mut self, message: &Array, progress: &dyn Fn(f64)) -> Result<JsValue, Error> {
        self.worker.post_message(message).map_err(thrown)?;
        loop {
            let (tag, value) = self.messages.next().await.unwrap_or_default();
            self.is_reusable = tag == ANSWER || tag == REFUSED;
            match tag.as_str() {
                PROGRESS => progress(value.as_f64().unwrap_or(0.0)),
                ANSWER | LAST_ANSWER => return Ok(value),
                REFUSED => return Err(thrown(value)),
                _ => return Err(failed("stopped", value)),
            }
        }
    }
}

/// Starting a worker takes far longer than most questions do, so an idle one is asked if there is one.
async fn ask_program(
    program: &'static str,
    [kind, request, bytes]: [JsValue; 3],
    progress: &dyn Fn(f64),
) -> Result<JsValue, Error> {
    let idle = IDLE.with_borrow_mut(|idle| Some(idle.remove(idle.iter().rposition(|it| it.0 == program)?).1));
    let mut remote = match idle {
        Some(idle) => idle,
        None => Remote::start(program).await?,
    };
    let message = Array::of4(&kind, &request, &bytes, &remote.lease.address.as_str().into());
    let answer = remote.ask(&message, progress).await;
    if remote.is_reusable {
        IDLE.with_borrow_mut(|idle| idle.push((program, remote)));
    }
    answer
}

pub async fn ask_solver(kind: &str, question: JsValue, progress: &dyn Fn(f64)) -> Result<JsValue, Error> {
    ask_program("solver", [kind.into(), question, JsValue::UNDEFINED], progress).await
}

pub async fn ask<Q: Question>(question: &Q, progress: &dyn Fn(f64)) -> Result<Q::Answer, Error> {
    from_js(ask_solver(Q::KIND, to_js(question)?, progress).await?)
}

async fn ask_files(kind: &str, request: JsValue, bytes: &JsValue) -> Result<JsValue, Error> {
    ask_program("files", [kind.into(), request, bytes.clone()], &|_| ()).await
}

pub async fn read_file(bytes: &Uint8Array, file_name: &str, choices: &Choices) -> Result<Reading, Error> {
    from_js(ask_files(READ, to_js(&(file_name, choices))?, bytes).await?)
}

pub async fn parse_file(bytes: &Uint8Array, file_name: JsValue) -> Result<JsValue, Error> {
    ask_files(PARSE, file_name, bytes).await
}

/// The text, and warnings about what the format cannot carry.
pub async fn write_file(format: FileFormat, document: &Document) -> Result<(String, Vec<String>), Error> {
    from_js(ask_files(WRITE, to_js(&(format, document))?, &JsValue::UNDEFINED).await?)
}

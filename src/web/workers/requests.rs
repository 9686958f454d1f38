//! All that the page can ask of a worker.
//!
//! Each future owns its worker until the answer is in. So dropping the future ends the worker, which is how a
//! search is cancelled.

use std::cell::RefCell;

use cpedf_core::model::{Document, Error};
use cpedf_files::read::{Choices, Reading};
use cpedf_files::write::Written;
use cpedf_workers::computations::Computation;
use cpedf_workers::values::{from_js, to_js};
use cpedf_workers::{FileFormat, PARSE, READ, Request, WRITE};
use futures::future::try_join_all;
use js_sys::Uint8Array;
use wasm_bindgen::JsValue;

use super::remote::{Program, Remote};
use crate::web::browser::dom;

const MOST_WORKERS: usize = 8;

// Workers that have answered, and wait for another request. Starting one takes far longer than most requests do.
thread_local!(static IDLE: RefCell<Vec<Remote>> = RefCell::default());

/// Until the answer comes, `on_progress` is told what fraction of the work budget is spent.
pub async fn ask<C: Computation>(computation: &C, on_progress: &dyn Fn(f64)) -> Result<C::Output, Error> {
    let answer = ask_solver(C::KIND, to_js(computation)?, on_progress).await?;
    from_js(answer)
}

/// Spreads the batches over several workers, and hands over each result as it comes in. The first error cancels the rest.
pub async fn run_batches<C: Computation>(
    batches: Vec<C>,
    on_result: &dyn Fn(&C, C::Output),
) -> Result<(), Error> {
    let waiting = RefCell::new(batches.iter());
    let take_batch = || waiting.borrow_mut().next();
    let keep_a_worker_busy = async || -> Result<(), Error> {
        while let Some(batch) = take_batch() {
            on_result(batch, ask(batch, &|_| ()).await?);
        }
        Ok(())
    };
    let cores = dom::window().navigator().hardware_concurrency() as usize;
    try_join_all((0..cores.clamp(1, MOST_WORKERS)).map(|_| keep_a_worker_busy())).await?;
    Ok(())
}

/// `kind` is the kind of a computation, or the name of a call of `window.cpedf`.
pub async fn ask_solver(kind: &str, arguments: JsValue, on_progress: &dyn Fn(f64)) -> Result<JsValue, Error> {
    let request = Request { kind: kind.into(), arguments, bytes: JsValue::UNDEFINED };
    send(Program::Solver, request, on_progress).await
}

pub async fn read_file(bytes: &Uint8Array, file_name: &str, choices: &Choices) -> Result<Reading, Error> {
    let arguments = to_js(&(file_name, choices))?;
    from_js(ask_files(READ, arguments, bytes).await?)
}

/// For `window.cpedf.parse`, which hands the answer on as it is.
pub async fn parse_file(bytes: &Uint8Array, file_name: JsValue) -> Result<JsValue, Error> {
    ask_files(PARSE, file_name, bytes).await
}

pub async fn write_file(format: FileFormat, document: &Document) -> Result<Written, Error> {
    let arguments = to_js(&(format, document))?;
    from_js(ask_files(WRITE, arguments, &JsValue::UNDEFINED).await?)
}

async fn ask_files(kind: &str, arguments: JsValue, bytes: &JsValue) -> Result<JsValue, Error> {
    let request = Request { kind: kind.into(), arguments, bytes: bytes.clone() };
    send(Program::Files, request, &|_| ()).await
}

async fn send(program: Program, request: Request, on_progress: &dyn Fn(f64)) -> Result<JsValue, Error> {
    let idle = IDLE.with_borrow_mut(|idle| {
        let used_last = idle.iter().rposition(|remote| remote.program == program)?;
        Some(idle.remove(used_last))
    });
    let mut remote = match idle {
        Some(remote) => remote,
        None => Remote::start(program).await?,
    };
    let answer = remote.ask(&request, on_progress).await;
    if remote.is_reusable {
        IDLE.with_borrow_mut(|idle| idle.push(remote));
    }
    answer
}

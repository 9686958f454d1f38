//! All that the page can ask of a worker.
//!
//! Each future owns its worker until the answer is in. So dropping the future ends the worker, which is how a
//! search is cancelled.

use std::any::type_name;
use std::cell::RefCell;

use cpedf_core::model::{Document, Error};
use cpedf_files::read::{Choices, Reading};
use cpedf_files::write::Written;
use cpedf_workers::computations::Computation;
use cpedf_workers::values::{from_js, to_js};
use cpedf_workers::{FileFormat, PARSE, READ, WRITE};
use futures::{StreamExt, stream};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;

use super::remote::{Program, Remote};
use crate::web::browser::dom;

const MOST_WORKERS: usize = 8;

// Workers that have answered, and wait for another request. Starting one takes far longer than most requests do.
thread_local!(static IDLE: RefCell<Vec<Remote>> = RefCell::default());

/// Until the answer comes, `on_progress` is told what fraction of the work budget is spent.
pub async fn ask<C: Computation>(computation: &C, on_progress: &dyn Fn(f64)) -> Result<C::Output, Error> {
    from_js(send(Program::Solver, type_name::<C>(), Array::of1(&to_js(computation)?), on_progress).await?)
}

/// One worker for each core, up to `most`.
pub fn workers_at_once(most: usize) -> usize {
    (dom::window().navigator().hardware_concurrency() as usize).clamp(1, most)
}

/// Spreads the batches over several workers, and hands over each result as it comes in. The first error cancels the rest.
pub async fn run_batches<C: Computation>(
    batches: Vec<C>,
    on_result: &mut dyn FnMut(&C, C::Output),
) -> Result<(), Error> {
    let runs = stream::iter(&batches).map(|batch| async move { (batch, ask(batch, &|_| ()).await) });
    let mut results = runs.buffer_unordered(workers_at_once(MOST_WORKERS));
    while let Some((batch, result)) = results.next().await {
        on_result(batch, result?);
    }
    Ok(())
}

/// A call of `window.cpedf` that one worker answers. The page hands on its arguments and its answer as they are.
pub async fn forward_call(name: &str, arguments: Array) -> Result<JsValue, Error> {
    let program = if name == PARSE { Program::Files } else { Program::Solver };
    send(program, name, arguments, &|_| ()).await
}

pub async fn read_file(bytes: &Uint8Array, file_name: &str, choices: &Choices) -> Result<Reading, Error> {
    let arguments = Array::of3(bytes, &file_name.into(), &to_js(choices)?);
    from_js(send(Program::Files, READ, arguments, &|_| ()).await?)
}

pub async fn write_file(format: FileFormat, document: &Document) -> Result<Written, Error> {
    let arguments = Array::of2(&to_js(&format)?, &to_js(document)?);
    from_js(send(Program::Files, WRITE, arguments, &|_| ()).await?)
}

async fn send(
    program: Program,
    name: &str,
    arguments: Array,
    on_progress: &dyn Fn(f64),
) -> Result<JsValue, Error> {
    let idle = IDLE.with_borrow_mut(|idle| {
        let used_last = idle.iter().rposition(|remote| remote.program == program)?;
        Some(idle.remove(used_last))
    });
    let mut remote = match idle {
        Some(remote) => remote,
        None => Remote::start(program).await?,
    };
    let answer = remote.ask(name, arguments, on_progress).await;
    if remote.is_reusable {
        IDLE.with_borrow_mut(|idle| idle.push(remote));
    }
    answer
}

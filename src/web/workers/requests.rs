//! All that the page can ask of a worker.
//!
//! Each future owns its worker until the answer is in. So dropping the future ends the worker, which is how a
//! search is cancelled.

use cpedf_core::model::{Document, Error};
use cpedf_files::read::{Choices, Reading};
use cpedf_files::write::Written;
use cpedf_session::questions::Question;
use cpedf_workers::values::{from_js, to_js};
use cpedf_workers::{FileFormat, PARSE, READ, Request, WRITE};
use js_sys::Uint8Array;
use wasm_bindgen::JsValue;

use super::idle;
use super::remote::{Program, Remote};

/// Until the answer comes, `on_progress` is told what fraction of the work budget is spent.
pub async fn ask<Q: Question>(question: &Q, on_progress: &dyn Fn(f64)) -> Result<Q::Answer, Error> {
    let answer = ask_solver(Q::KIND, to_js(question)?, on_progress).await?;
    from_js(answer)
}

/// `kind` is the kind of a question, or the name of a call of `window.cpedf`.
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
    let mut remote = match idle::take(program) {
        Some(remote) => remote,
        None => Remote::start(program).await?,
    };
    let answer = remote.ask(&request, on_progress).await;
    if remote.is_reusable {
        idle::put_back(remote);
    }
    answer
}

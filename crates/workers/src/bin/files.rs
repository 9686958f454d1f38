//! The worker that reads and writes task files. It is apart from the page because its libraries are large.

use cpedf_core::model::{Document, Error};
use cpedf_files::read::{Choices, parse, read};
use cpedf_files::write::{self, Written};
use cpedf_workers::values::{from_js, to_js};
use cpedf_workers::{Assignment, FileFormat, PARSE, READ, Request, WRITE, serve};
use js_sys::Uint8Array;
use wasm_bindgen::JsValue;

fn main() {
    serve(answer);
}

fn answer(assignment: Assignment) -> Result<JsValue, Error> {
    let Request { kind, arguments, bytes } = assignment.request;
    let contents = || Uint8Array::new(&bytes).to_vec();
    match kind.as_str() {
        PARSE => {
            let file_name = arguments.as_string().unwrap_or_default();
            to_js(&parse(&contents(), &file_name)?)
        }
        READ => {
            let (file_name, choices): (String, Choices) = from_js(arguments)?;
            to_js(&read(&contents(), &file_name, &choices)?)
        }
        WRITE => {
            let (format, document) = from_js(arguments)?;
            to_js(&write_as(format, &document)?)
        }
        _ => Err(Error::new(format!("The worker does not know the request {kind}."))),
    }
}

fn write_as(format: FileFormat, document: &Document) -> Result<Written, Error> {
    match format {
        FileFormat::Json => Ok(Written { text: write::json(document), warnings: Vec::new() }),
        FileFormat::Csv => Ok(Written { text: write::csv(document), warnings: Vec::new() }),
        FileFormat::Simso => write::simso(document),
    }
}

//! The worker that reads and writes task files. It is apart from the page because its libraries are large.

use cpedf_core::model::{Document, Error};
use cpedf_files::read::{parse, read};
use cpedf_files::write::{self, Written};
use cpedf_workers::values::{from_js, to_js};
use cpedf_workers::{FileFormat, PARSE, READ, ReportProgress, Request, WRITE, serve};
use js_sys::Uint8Array;
use wasm_bindgen::JsValue;

fn main() {
    serve(answer);
}

fn answer(Request { name, arguments, .. }: &Request, _: ReportProgress) -> Result<JsValue, Error> {
    let bytes = || Uint8Array::new(&arguments.get(0)).to_vec();
    let file_name = || arguments.get(1).as_string().unwrap_or_default();
    match name.as_str() {
        PARSE => to_js(&parse(&bytes(), &file_name())?),
        READ => to_js(&read(&bytes(), &file_name(), &from_js(arguments.get(2))?)?),
        WRITE => to_js(&write_as(from_js(arguments.get(0))?, &from_js(arguments.get(1))?)?),
        _ => Err(Error::new(format!("The worker does not know the request {name}."))),
    }
}

fn write_as(format: FileFormat, document: &Document) -> Result<Written, Error> {
    match format {
        FileFormat::Json => Ok(Written { text: write::json(document), warnings: Vec::new() }),
        FileFormat::Csv => Ok(Written { text: write::csv(document), warnings: Vec::new() }),
        FileFormat::Simso => write::simso(document),
    }
}

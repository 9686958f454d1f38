//! The worker that reads and writes task files. It is apart from the page because its libraries are large.

use cpedf_core::model::Error;
use cpedf_files::read::{parse, read};
use cpedf_files::write::{self, Written};
use cpedf_workers::values::{from_js, to_js};
use cpedf_workers::{FileFormat, Message, PARSE, READ, serve};
use js_sys::Uint8Array;
use wasm_bindgen::JsValue;

fn main() {
    serve(answer);
}

fn answer(message: Message) -> Result<JsValue, Error> {
    let bytes = || Uint8Array::new(&message.bytes).to_vec();
    match message.kind.as_str() {
        PARSE => {
            let file_name = message.request.as_string().unwrap_or_default();
            to_js(&parse(&bytes(), &file_name)?)
        }
        READ => {
            let (file_name, choices): (String, _) = from_js(message.request.clone())?;
            to_js(&read(&bytes(), &file_name, &choices)?)
        }
        _ => {
            let (format, document) = from_js(message.request.clone())?;
            let written = match format {
                FileFormat::Json => Written { text: write::json(&document), warnings: Vec::new() },
                FileFormat::Csv => Written { text: write::csv(&document), warnings: Vec::new() },
                FileFormat::Simso => write::simso(&document)?,
            };
            to_js(&(written.text, written.warnings))
        }
    }
}

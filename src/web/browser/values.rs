//! Between Rust and JavaScript values. The browser's own JSON keeps a parser out of the download.

use std::io;

use js_sys::JSON;
use serde::{Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

use super::dom::thrown;
use crate::model::Error;

/// Plain objects and numbers; BigInts only if a number would lose digits.
pub fn to_js(value: &impl Serialize) -> Result<JsValue, Error> {
    let with = |bigints| {
        value.serialize(&Serializer::json_compatible().serialize_large_number_types_as_bigints(bigints))
    };
    with(false).or_else(|_| with(true)).map_err(|error| thrown(error.into()))
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value).map_err(|error| thrown(error.into()))
}

/// An argument of a call to `window.cpedf`.
pub fn argument<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<T, Error> {
    from_js(value).map_err(|error| Error::new(format!("In `{name}`: {error}")))
}

/// Written here, since handing thousands of small strings to the browser would hold up the page.
pub fn to_json(value: &impl Serialize) -> Option<String> {
    let mut json = Vec::new();
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut json, PlainFloats)).ok()?;
    String::from_utf8(json).ok()
}

/// Keeps a second way to print floats out of the download.
struct PlainFloats;

impl serde_json::ser::Formatter for PlainFloats {
    fn write_f64<W: ?Sized + io::Write>(&mut self, writer: &mut W, value: f64) -> io::Result<()> {
        writer.write_all(value.to_string().as_bytes())
    }
}

pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, Error> {
    from_js(JSON::parse(json).map_err(thrown)?)
}

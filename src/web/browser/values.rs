//! Between Rust and JavaScript values.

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

pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, Error> {
    serde_json::from_str(json).map_err(|error| Error::new(error.to_string()))
}

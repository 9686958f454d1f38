//! Between Rust and JavaScript values.

use cpedf_core::model::Error;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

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

/// What JavaScript threw, as one of our errors.
pub fn thrown(value: JsValue) -> Error {
    let message = js_sys::Reflect::get(&value, &"message".into()).unwrap_or_default();
    Error::new(message.as_string().or(value.as_string()).unwrap_or("unknown cause".into()))
}

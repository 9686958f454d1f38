//! Conversions between Rust and JavaScript values.

use cpedf_core::model::Error;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

/// Gives plain objects and numbers. If any number would lose digits, all 64-bit integers become BigInts instead.
pub fn to_js(value: &impl Serialize) -> Result<JsValue, Error> {
    let with_numbers = Serializer::json_compatible();
    if let Ok(converted) = value.serialize(&with_numbers) {
        return Ok(converted);
    }
    let with_bigints = with_numbers.serialize_large_number_types_as_bigints(true);
    value.serialize(&with_bigints).map_err(|error| thrown(error.into()))
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value).map_err(|error| thrown(error.into()))
}

/// Reads an argument of a call to `window.cpedf`, and names it if it is wrong.
pub fn argument<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<T, Error> {
    from_js(value).map_err(|error| Error::new(format!("In `{name}`: {error}")))
}

/// What JavaScript threw, as one of our errors.
pub fn thrown(value: JsValue) -> Error {
    let message = js_sys::Reflect::get(&value, &"message".into()).unwrap_or_default();
    let text = message.as_string().or(value.as_string());
    Error::new(text.unwrap_or("unknown cause".into()))
}

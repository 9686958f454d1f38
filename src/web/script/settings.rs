//! The settings of the calls `experiment` and `sweep`, read so that an error names its field.

use cpedf_core::experiment::{Deadlines, Periods, SweepPolicy};
use cpedf_core::model::{Decimal, Error, bail};
use cpedf_workers::values::argument;
use js_sys::{Array, Object, Reflect};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

use crate::web::browser::dom::property;

/// A field that the settings of a call may have.
pub struct KnownField {
    pub name: &'static str,
    /// Reads the value by itself, since Serde's error for a whole struct does not say which field it is about.
    check: fn(&str, JsValue) -> Result<(), Error>,
}

pub const EXPERIMENT: &[KnownField] = &[
    KnownField { name: "deadlines", check: check_one::<Deadlines> },
    KnownField { name: "periods", check: check_one::<Periods> },
    KnownField { name: "setsPerModel", check: check_one::<u32> },
    KnownField { name: "seed", check: check_one::<u32> },
];

pub const SWEEP: &[KnownField] = &[
    KnownField { name: "tasks", check: check_one_or_many::<u32> },
    KnownField { name: "utilizations", check: check_one_or_many::<f64> },
    KnownField { name: "periods", check: check_pair },
    KnownField { name: "deadlines", check: check_one::<Deadlines> },
    KnownField { name: "alpha", check: check_one_or_many::<Decimal> },
    KnownField { name: "sets", check: check_one::<u32> },
    KnownField { name: "seed", check: check_one::<u32> },
    KnownField { name: "policies", check: check_one::<Vec<SweepPolicy>> },
];

fn check_one<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<(), Error> {
    argument::<T>(name, value).map(drop)
}

fn check_one_or_many<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<(), Error> {
    if !Array::is_array(&value) {
        return check_one::<T>(name, value);
    }
    items(&value).try_for_each(|item| check_one::<T>(name, item))
}

/// `serde_wasm_bindgen` would take the first two items of a longer list, and ignore the rest.
fn check_pair(name: &str, value: JsValue) -> Result<(), Error> {
    if items(&value).count() != 2 {
        bail!("`{name}` must be a list of two numbers: the shortest and the longest.");
    }
    check_one_or_many::<Decimal>(name, value)
}

pub fn read<T: DeserializeOwned>(settings: JsValue, fields: &[KnownField]) -> Result<T, Error> {
    drop_undefined(&settings);
    for field in fields {
        let value = property(&settings, field.name);
        if !value.is_undefined() {
            (field.check)(field.name, value)?;
        }
    }
    argument("settings", settings)
}

/// In JavaScript, a field that is `undefined` is as good as left out.
pub fn drop_undefined(value: &JsValue) {
    let Some(object) = value.dyn_ref::<Object>() else { return };
    for key in Object::keys(object).iter() {
        if Reflect::get(object, &key).is_ok_and(|field| field.is_undefined()) {
            let _ = Reflect::delete_property(object, &key);
        }
    }
}

/// The items of an array. Any other value has none.
pub fn items(list: &JsValue) -> impl Iterator<Item = JsValue> + use<> {
    list.dyn_ref::<Array>().map(Array::to_vec).unwrap_or_default().into_iter()
}

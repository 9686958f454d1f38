//! The calls `experiment` and `sweep` of `window.cpedf`, spread over the workers.

use std::cell::RefCell;

use cpedf_core::experiment::{Counts, Deadlines, Experiment, Periods, Study, SweepPolicy, Tally};
use cpedf_core::model::{Decimal, Error};
use cpedf_workers::values::{argument, to_js};
use js_sys::{Array, Object, Reflect};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

use crate::web::browser::dom::property;
use crate::web::call_warnings::{Warnings, items};
use crate::web::workers::run_batches;

pub async fn experiment(settings: JsValue) -> Result<JsValue, Error> {
    let warnings = unknown_fields(&settings, EXPERIMENT);
    warnings.log("experiment");

    let experiment: Experiment = read(settings, EXPERIMENT)?;
    let total = RefCell::new(Tally::default());
    run_batches(experiment.batches()?, &|_, tally| total.borrow_mut().merge(&tally)).await?;
    let result = total.into_inner().result();
    Ok(warnings.attach(to_js(&result)?))
}

pub async fn sweep(settings: JsValue) -> Result<JsValue, Error> {
    let mut warnings = unknown_fields(&settings, SWEEP);
    for (index, policy) in items(&property(&settings, "policies")).enumerate() {
        drop_undefined(&policy);
        warnings.unknown_fields(&policy, &["priorities", "policy"], &format!("`policies[{index}]`"));
    }
    warnings.log("sweep");

    let counts = Counts::new(read(settings, SWEEP)?)?;
    let batches = counts.batches();
    let counts = RefCell::new(counts);
    run_batches(batches, &|batch, part| counts.borrow_mut().add(batch, part)).await?;
    let result = counts.into_inner().result();
    Ok(warnings.attach(to_js(&result)?))
}

/// A field that the settings of a call may have.
struct KnownField {
    name: &'static str,
    /// Reads the value by itself, since Serde's error for a whole struct does not say which field it is about.
    check: fn(&str, JsValue) -> Result<(), Error>,
}

const EXPERIMENT: &[KnownField] = &[
    KnownField { name: "deadlines", check: check_one::<Deadlines> },
    KnownField { name: "periods", check: check_one::<Periods> },
    KnownField { name: "setsPerModel", check: check_one::<u32> },
    KnownField { name: "seed", check: check_one::<u32> },
];

const SWEEP: &[KnownField] = &[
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
    argument::<T>(name, value)?;
    Ok(())
}

fn check_one_or_many<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<(), Error> {
    if !Array::is_array(&value) {
        return check_one::<T>(name, value);
    }
    for item in items(&value) {
        check_one::<T>(name, item)?;
    }
    Ok(())
}

/// `serde_wasm_bindgen` would take the first two items of a longer list, and ignore the rest.
fn check_pair(name: &str, value: JsValue) -> Result<(), Error> {
    if items(&value).count() != 2 {
        return Err(Error::new(format!(
            "`{name}` must be a list of two numbers: the shortest and the longest."
        )));
    }
    check_one_or_many::<Decimal>(name, value)
}

fn read<T: DeserializeOwned>(settings: JsValue, fields: &[KnownField]) -> Result<T, Error> {
    drop_undefined(&settings);
    for field in fields {
        let value = property(&settings, field.name);
        if !value.is_undefined() {
            (field.check)(field.name, value)?;
        }
    }
    argument("settings", settings)
}

fn unknown_fields(settings: &JsValue, fields: &[KnownField]) -> Warnings {
    let names: Vec<_> = fields.iter().map(|field| field.name).collect();
    let mut warnings = Warnings::default();
    warnings.unknown_fields(settings, &names, "the settings");
    warnings
}

/// In JavaScript, a field that is `undefined` is as good as left out.
fn drop_undefined(value: &JsValue) {
    let Some(object) = value.dyn_ref::<Object>() else { return };
    for key in Object::keys(object).iter() {
        if Reflect::get(object, &key).is_ok_and(|field| field.is_undefined()) {
            let _ = Reflect::delete_property(object, &key);
        }
    }
}

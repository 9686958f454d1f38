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

/// A field's name, and a check of its value. Serde's own errors do not say which field they are about.
type Field = (&'static str, fn(&str, JsValue) -> Result<(), Error>);

const EXPERIMENT: &[Field] = &[
    ("deadlines", one::<Deadlines>),
    ("periods", one::<Periods>),
    ("setsPerModel", one::<u32>),
    ("seed", one::<u32>),
];
const SWEEP: &[Field] = &[
    ("tasks", each::<u32>),
    ("utilizations", each::<f64>),
    ("periods", pair),
    ("deadlines", one::<Deadlines>),
    ("alpha", each::<Decimal>),
    ("sets", one::<u32>),
    ("seed", one::<u32>),
    ("policies", one::<Vec<SweepPolicy>>),
];

fn one<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<(), Error> {
    argument::<T>(name, value).map(drop)
}

fn each<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<(), Error> {
    if Array::is_array(&value) {
        items(&value).try_for_each(|item| one::<T>(name, item))
    } else {
        one::<T>(name, value)
    }
}

fn pair(name: &str, value: JsValue) -> Result<(), Error> {
    if items(&value).count() != 2 {
        return Err(Error::new(format!(
            "`{name}` must be a list of two numbers: the shortest and the longest."
        )));
    }
    each::<Decimal>(name, value)
}

fn unknown_fields(settings: &JsValue, fields: &[Field]) -> Warnings {
    let (mut warnings, names) = (Warnings::default(), fields.iter().map(|field| field.0).collect::<Vec<_>>());
    warnings.unknown_fields(settings, &names, "the settings");
    warnings
}

/// In JavaScript, a field that is `undefined` is as good as left out.
fn drop_undefined(value: &JsValue) {
    let Some(object) = value.dyn_ref::<Object>() else { return };
    for key in
        Object::keys(object).iter().filter(|key| Reflect::get(object, key).is_ok_and(|it| it.is_undefined()))
    {
        let _ = Reflect::delete_property(object, &key);
    }
}

fn read<T: DeserializeOwned>(settings: JsValue, fields: &[Field]) -> Result<T, Error> {
    drop_undefined(&settings);
    for (name, check) in fields {
        let value = property(&settings, name);
        if !value.is_undefined() {
            check(name, value)?;
        }
    }
    argument("settings", settings)
}

pub async fn experiment(settings: JsValue) -> Result<JsValue, Error> {
    let warnings = unknown_fields(&settings, EXPERIMENT);
    warnings.log("experiment");
    let (batches, total) =
        (read::<Experiment>(settings, EXPERIMENT)?.batches()?, RefCell::new(Tally::default()));
    run_batches(batches, &|_, tally| total.borrow_mut().merge(&tally)).await?;
    Ok(warnings.attach(to_js(&total.take().result())?))
}

pub async fn sweep(settings: JsValue) -> Result<JsValue, Error> {
    let mut warnings = unknown_fields(&settings, SWEEP);
    for (index, policy) in items(&property(&settings, "policies")).enumerate() {
        drop_undefined(&policy);
        warnings.unknown_fields(&policy, &["priorities", "policy"], &format!("`policies[{index}]`"));
    }
    warnings.log("sweep");
    let counts = Counts::new(read(settings, SWEEP)?)?;
    let (batches, counts) = (counts.batches(), RefCell::new(counts));
    run_batches(batches, &|batch, part| counts.borrow_mut().add(batch, part)).await?;
    Ok(warnings.attach(to_js(&counts.into_inner().result())?))
}

//! `window.cpedf`. Every call runs in a worker and returns a promise. Bad input rejects it with an Error.

mod settings;
mod warnings;

use std::rc::Rc;

use cpedf_core::experiment::{Counts, Experiment, Study, Tally};
use cpedf_core::model::Error;
use cpedf_workers::values::to_js;
use futures::lock::Mutex;
use js_sys::{Array, Object, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;

use self::warnings::Warnings;
use super::browser::dom;
use super::workers::{forward_call, run_batches};

const CALLS: &[&str] = &[
    "analyze",
    "curve",
    "check",
    "simulate",
    "assign",
    "explore",
    "margins",
    "experiment",
    "sweep",
    "parse",
];

pub fn install() {
    let interface = Object::new();
    // Calls take turns, or a loop of them would start a worker for each.
    let turn = Rc::new(Mutex::new(()));
    for &name in CALLS {
        let turn = turn.clone();
        let function =
            Closure::<dyn Fn(JsValue, JsValue, JsValue) -> Promise>::new(move |first, second, third| {
                call_in_turn(name, &Array::of3(&first, &second, &third), turn.clone())
            });
        let _ = Reflect::set(&interface, &name.into(), &function.into_js_value());
    }
    let _ = Reflect::set(&dom::window(), &"cpedf".into(), &interface);
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_name = structuredClone)]
    fn structured_clone(value: &JsValue) -> Result<JsValue, JsValue>;
}

fn call_in_turn(name: &'static str, arguments: &Array, turn: Rc<Mutex<()>>) -> Promise {
    // The arguments are copied now, because the caller may change its objects while the call waits.
    let copied = structured_clone(arguments);
    future_to_promise(async move {
        let _our_turn = turn.lock().await;
        let result = call(name, copied?.unchecked_into()).await;
        result.map_err(|error| js_sys::Error::new(&error.to_string()).into())
    })
}

async fn call(name: &str, arguments: Array) -> Result<JsValue, Error> {
    let warnings = Warnings::about(name, &arguments);
    warnings.log(name);
    let first = arguments.get(0);
    let result = match name {
        "experiment" => {
            let experiment: Experiment = settings::read(first, settings::EXPERIMENT)?;
            let mut total = Tally::default();
            run_batches(experiment.batches()?, &mut |_, tally| total.merge(&tally)).await?;
            to_js(&total.result())
        }
        "sweep" => {
            let mut counts = Counts::new(settings::read(first, settings::SWEEP)?)?;
            run_batches(counts.batches(), &mut |batch, part| counts.add(batch, part)).await?;
            to_js(&counts.result())
        }
        "parse" if !first.has_type::<Uint8Array>() => Err(Error::new("`bytes` must be a Uint8Array.")),
        _ => forward_call(name, arguments).await,
    };
    Ok(warnings.attach(result?))
}

//! `window.cpedf`. Every call runs in a worker and returns a promise. Bad input rejects it with an Error.

use std::rc::Rc;

use cpedf_core::model::Error;
use futures::lock::Mutex;
use js_sys::{Array, Object, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;

use super::browser::dom;
use super::call_warnings::Warnings;
use super::experiments::calls;
use super::workers::{ask_solver, parse_file};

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
    match name {
        "experiment" => calls::experiment(arguments.get(0)).await,
        "sweep" => calls::sweep(arguments.get(0)).await,
        "parse" => {
            let Ok(bytes) = arguments.get(0).dyn_into::<Uint8Array>() else {
                return Err(Error::new("`bytes` must be a Uint8Array."));
            };
            parse_file(&bytes, arguments.get(1)).await
        }
        _ => call_on_document(name, arguments).await,
    }
}

/// One of the calls whose first argument is a document.
async fn call_on_document(name: &str, arguments: Array) -> Result<JsValue, Error> {
    let needs_scheduler = !matches!(name, "analyze" | "curve" | "assign");
    let mut warnings = Warnings::default();
    warnings.document(&arguments.get(0), needs_scheduler);
    if name == "simulate" {
        warnings.releases(&arguments.get(2));
    }
    warnings.log(name);
    let ignore_progress = |_| ();
    let result = ask_solver(name, arguments.into(), &ignore_progress).await?;
    Ok(warnings.attach(result))
}

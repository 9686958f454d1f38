//! `window.cpedf`. Every call runs in a worker and returns a promise, which bad input rejects with an Error.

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
    // Calls take turns, or a loop of them would start a worker for each.
    let (interface, turn) = (Object::new(), Rc::new(Mutex::new(())));
    for &name in CALLS {
        let turn = turn.clone();
        let function =
            Closure::<dyn Fn(JsValue, JsValue, JsValue) -> Promise>::new(move |first, second, third| {
                // Copied now: the caller may change its objects while the call waits.
                let (turn, arguments) = (turn.clone(), copy(&Array::of3(&first, &second, &third)));
                future_to_promise(async move {
                    let _held = turn.lock().await;
                    call(name, arguments?.unchecked_into())
                        .await
                        .map_err(|error| js_sys::Error::new(&error.to_string()).into())
                })
            });
        let _ = Reflect::set(&interface, &name.into(), &function.into_js_value());
    }
    let _ = Reflect::set(&dom::window(), &"cpedf".into(), &interface);
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_name = structuredClone)]
    fn copy(value: &JsValue) -> Result<JsValue, JsValue>;
}

async fn call(name: &str, arguments: Array) -> Result<JsValue, Error> {
    match name {
        "experiment" => calls::experiment(arguments.get(0)).await,
        "sweep" => calls::sweep(arguments.get(0)).await,
        "parse" => {
            let bytes = arguments
                .get(0)
                .dyn_into::<Uint8Array>()
                .map_err(|_| Error::new("`bytes` must be a Uint8Array."))?;
            parse_file(&bytes, arguments.get(1)).await
        }
        _ => {
            let mut warnings = Warnings::default();
            warnings.document(&arguments.get(0), !matches!(name, "analyze" | "curve" | "assign"));
            if name == "simulate" {
                warnings.releases(&arguments.get(2));
            }
            warnings.log(name);
            Ok(warnings.attach(ask_solver(name, arguments.into(), &|_| ()).await?))
        }
    }
}

//! `window.cpedf`. Every call returns a promise, which bad input rejects with an Error.

use std::cell::RefCell;

use js_sys::{JSON, Object, Promise, Reflect, Uint8Array};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;

use super::browser::dom;
use super::workers::{ask_json, read_file, run_batches};
use crate::api;
use crate::experiment::{Experiment, Tally};
use crate::formats::read::{Choices, Reading};
use crate::model::{Document, Error, Release};
use crate::session::questions::{Analyze, Assign, CurveValues, Explore, Question, to_json};

const CALLS: [&str; 7] = ["analyze", "curve", "simulate", "assign", "explore", "experiment", "parse"];

pub fn install() {
    let interface = Object::new();
    for name in CALLS {
        let function =
            Closure::<dyn Fn(JsValue, JsValue, JsValue) -> Promise>::new(move |first, second, third| {
                future_to_promise(async move {
                    let result = call(name, first, second, third).await;
                    result.map_err(|error| js_sys::Error::new(&error.to_string()).into())
                })
            });
        let _ = Reflect::set(&interface, &name.into(), &function.into_js_value());
    }
    let _ = Reflect::set(&dom::window(), &"cpedf".into(), &interface);
}

async fn call(name: &str, first: JsValue, second: JsValue, third: JsValue) -> Result<JsValue, Error> {
    let document = || argument::<Document>("document", first.clone());
    match name {
        "analyze" => answer(Analyze(document()?)).await,
        "curve" => answer(CurveValues(document()?, argument("from", second)?, argument("to", third)?)).await,
        "assign" => answer(Assign(document()?)).await,
        "explore" => answer(Explore(document()?.into())).await,
        "simulate" => {
            let releases: Option<Vec<Release>> = argument("releases", third)?;
            result(&api::simulate(&document()?, argument("until", second)?, releases.as_deref())?)
        }
        "experiment" => {
            let total = RefCell::new(Tally::default());
            let batches = argument::<Experiment>("settings", first)?.batches()?;
            run_batches(batches, &|_, tally| total.borrow_mut().merge(&tally)).await?;
            result(&total.take().result())
        }
        _ => {
            let bytes =
                first.dyn_into::<Uint8Array>().map_err(|_| Error::new("`bytes` must be a Uint8Array."))?;
            match read_file(&bytes, &second.as_string().unwrap_or_default(), &Choices::default()).await? {
                Reading::Ready(import) => result(&import),
                Reading::Open(question) => Err(Error::new(question.cause)),
            }
        }
    }
}

fn argument<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| Error::new(format!("In `{name}`: {}", dom::thrown(error.into()))))
}

fn result(value: &impl Serialize) -> Result<JsValue, Error> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|error| dom::thrown(error.into()))
}

async fn answer<Q: Question>(question: Q) -> Result<JsValue, Error> {
    match question.quick_answer() {
        Some(answer) => result(&answer?),
        None => JSON::parse(&ask_json(Q::KIND, &to_json(&question)?, &|_| ()).await?).map_err(dom::thrown),
    }
}

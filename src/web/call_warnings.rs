//! Fields of a script's arguments that a call does not use. They stay accepted, but never in silence.

use cpedf_core::model::{Policy, Priorities, TASK_KEYS, Unit};
use cpedf_workers::values::from_js;
use js_sys::{Array, Object, Reflect};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

use super::browser::dom::property;

const DOCUMENT: [&str; 7] = ["version", "alpha", "tasks", "releases", "priorities", "policy", "unit"];
const RELEASE: [&str; 3] = ["task", "time", "rank"];
/// One slip is often repeated in thousands of tasks.
const MOST: usize = 20;

#[derive(Default)]
pub struct Warnings(Vec<String>);

impl Warnings {
    fn add(&mut self, warning: String) {
        if self.0.len() < MOST {
            self.0.push(warning);
        }
    }

    /// Names each field of `value` that is not among the `known`. `place` is, for example, "the settings".
    pub fn unknown_fields(&mut self, value: &JsValue, known: &[&str], place: &str) {
        let Some(object) = value.dyn_ref::<Object>().filter(|_| !Array::is_array(value)) else { return };
        for key in Object::keys(object).iter().filter_map(|key| key.as_string()) {
            if !known.contains(&key.as_str()) {
                self.add(format!("The field `{key}` of {place} is unknown, and was ignored."));
            }
        }
    }

    /// Scripts older than a field may use its name for data of their own. If the call does not need
    /// the field, a value that makes no sense is dropped and named.
    fn drop_unless<T: DeserializeOwned>(&mut self, value: &JsValue, key: &str, place: &str) {
        if from_js::<Option<T>>(property(value, key)).is_err() {
            let _ = Reflect::delete_property(value.unchecked_ref::<Object>(), &key.into());
            self.add(format!("The field `{key}` of {place} has a value that is unknown, and was ignored."));
        }
    }

    pub fn document(&mut self, document: &JsValue, needs_scheduler: bool) {
        const PLACE: &str = "the document";
        self.unknown_fields(document, &DOCUMENT, PLACE);
        self.drop_unless::<Unit>(document, "unit", PLACE);
        if !needs_scheduler {
            self.drop_unless::<Priorities>(document, "priorities", PLACE);
            self.drop_unless::<Policy>(document, "policy", PLACE);
        }
        let needs_priority = needs_scheduler && property(document, "priorities") == "given";
        for (index, task) in items(&property(document, "tasks")).enumerate() {
            let place = format!("`tasks[{index}]`");
            self.unknown_fields(&task, &TASK_KEYS, &place);
            if !needs_priority {
                self.drop_unless::<u32>(&task, "priority", &place);
            }
        }
        let pattern = property(document, "releases");
        self.unknown_fields(&property(&pattern, "sporadic"), &["seed"], "`sporadic`");
        self.releases(&property(&pattern, "custom"));
    }

    pub fn releases(&mut self, releases: &JsValue) {
        for (index, release) in items(releases).enumerate() {
            self.unknown_fields(&release, &RELEASE, &format!("release {index}"));
        }
    }

    /// Before the call, since a slip may be why it fails.
    pub fn log(&self, call: &str) {
        for warning in &self.0 {
            web_sys::console::warn_1(&format!("cpedf.{call}: {warning}").into());
        }
    }

    /// Adds a `warnings` list to `result`, if there are any and it is an object.
    pub fn attach(self, result: JsValue) -> JsValue {
        if !self.0.is_empty() && !Array::is_array(&result) {
            let _ = Reflect::set(
                &result,
                &"warnings".into(),
                &self.0.into_iter().map(JsValue::from).collect::<Array>(),
            );
        }
        result
    }
}

pub fn items(list: &JsValue) -> impl Iterator<Item = JsValue> + use<> {
    list.dyn_ref::<Array>().map(Array::to_vec).unwrap_or_default().into_iter()
}

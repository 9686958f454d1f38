//! Warnings about fields of a script's arguments that a call does not use. Such fields are accepted, so that
//! older scripts keep working, but each is named in case it is a typing mistake.

use cpedf_core::model::{Decimal, Policy, Priorities, TASK_KEYS, Ties, Unit};
use cpedf_workers::values::from_js;
use js_sys::{Array, Object, Reflect};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

use super::settings::{self, KnownField, drop_undefined, items};
use crate::web::browser::dom::property;

const DOCUMENT_KEYS: [&str; 8] =
    ["version", "alpha", "tasks", "releases", "priorities", "ties", "policy", "unit"];
const RELEASE_KEYS: [&str; 4] = ["task", "time", "rank", "work"];
/// One mistake is often repeated in thousands of tasks.
const MOST_WARNINGS: usize = 20;

#[derive(Default)]
pub struct Warnings {
    messages: Vec<String>,
}

impl Warnings {
    pub fn about(call: &str, arguments: &Array) -> Self {
        let mut warnings = Self::default();
        let first = arguments.get(0);
        match call {
            "parse" => {}
            "experiment" => warnings.settings(&first, settings::EXPERIMENT),
            "sweep" => warnings.sweep(&first),
            _ => warnings.document(&first, !matches!(call, "analyze" | "curve" | "assign")),
        }
        if call == "simulate" {
            warnings.releases(&arguments.get(2));
        }
        warnings
    }

    fn add(&mut self, warning: String) {
        if self.messages.len() < MOST_WARNINGS {
            self.messages.push(warning);
        }
    }

    /// Names each field of `value` that is not among the `known`. `place` is, for example, "the settings".
    fn unknown_fields(&mut self, value: &JsValue, known: &[&str], place: &str) {
        let Some(object) = value.dyn_ref::<Object>() else { return };
        if Array::is_array(value) {
            return;
        }
        for key in Object::keys(object).iter().filter_map(|key| key.as_string()) {
            if !known.contains(&key.as_str()) {
                self.add(format!("The field `{key}` of {place} is unknown, and was ignored."));
            }
        }
    }

    /// Scripts older than a field may use its name for data of their own. If the call does not need
    /// the field, a value that makes no sense is dropped and named.
    fn drop_if_unreadable<T: DeserializeOwned>(&mut self, value: &JsValue, key: &str, place: &str) {
        if from_js::<Option<T>>(property(value, key)).is_err() {
            let _ = Reflect::delete_property(value.unchecked_ref::<Object>(), &key.into());
            self.add(format!("The field `{key}` of {place} has a value that is unknown, and was ignored."));
        }
    }

    /// Checks a document with its tasks and releases. A call that `needs_scheduler` must refuse a bad order or
    /// policy, so those fields are left in place for it.
    fn document(&mut self, document: &JsValue, needs_scheduler: bool) {
        const PLACE: &str = "the document";
        self.unknown_fields(document, &DOCUMENT_KEYS, PLACE);
        self.drop_if_unreadable::<Unit>(document, "unit", PLACE);
        if !needs_scheduler {
            self.drop_if_unreadable::<Priorities>(document, "priorities", PLACE);
            self.drop_if_unreadable::<Policy>(document, "policy", PLACE);
        }
        let has_fixed_order =
            from_js::<Priorities>(property(document, "priorities")).is_ok_and(Priorities::is_fixed);
        if !(needs_scheduler && has_fixed_order) {
            self.drop_if_unreadable::<Ties>(document, "ties", PLACE);
        }
        let has_chunks = from_js::<Policy>(property(document, "policy"))
            .is_ok_and(|policy| policy.definition().has_chunks);
        let needs_priority = needs_scheduler && property(document, "priorities") == "given";
        for (index, task) in items(&property(document, "tasks")).enumerate() {
            let place = format!("`tasks[{index}]`");
            self.unknown_fields(&task, &TASK_KEYS, &place);
            if !has_chunks {
                self.drop_if_unreadable::<Decimal>(&task, "chunk", &place);
            }
            if !needs_priority {
                self.drop_if_unreadable::<u32>(&task, "priority", &place);
            }
        }
        let pattern = property(document, "releases");
        self.unknown_fields(&property(&pattern, "sporadic"), &["seed"], "`sporadic`");
        self.releases(&property(&pattern, "custom"));
    }

    fn releases(&mut self, releases: &JsValue) {
        for (index, release) in items(releases).enumerate() {
            self.unknown_fields(&release, &RELEASE_KEYS, &format!("release {index}"));
        }
    }

    fn settings(&mut self, settings: &JsValue, fields: &[KnownField]) {
        let names: Vec<_> = fields.iter().map(|field| field.name).collect();
        self.unknown_fields(settings, &names, "the settings");
    }

    fn sweep(&mut self, sweep: &JsValue) {
        self.settings(sweep, settings::SWEEP);
        for (index, policy) in items(&property(sweep, "policies")).enumerate() {
            drop_undefined(&policy);
            self.unknown_fields(&policy, &["priorities", "policy"], &format!("`policies[{index}]`"));
        }
    }

    /// Writes them to the console. Do so before the call, since one of them may explain why it fails.
    pub fn log(&self, call: &str) {
        for warning in &self.messages {
            web_sys::console::warn_1(&format!("cpedf.{call}: {warning}").into());
        }
    }

    /// Adds a `warnings` list to `result`, if there are any and it is an object.
    pub fn attach(self, result: JsValue) -> JsValue {
        if !self.messages.is_empty() && !Array::is_array(&result) {
            let list: Array = self.messages.into_iter().map(JsValue::from).collect();
            let _ = Reflect::set(&result, &"warnings".into(), &list);
        }
        result
    }
}

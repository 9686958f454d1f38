//! The messages between the page and a worker. Each travels as a JavaScript array.

use js_sys::Array;
use strum::{EnumString, IntoStaticStr};
use wasm_bindgen::{JsCast, JsValue};

/// From the page to a worker.
pub struct Request {
    /// What is asked for: the name of a call or of a computation.
    pub name: String,
    pub arguments: Array,
    /// The address of the worker's [`Cancellation`](crate::Cancellation).
    pub cancellation: String,
}

impl Request {
    pub fn into_message(self) -> Array {
        Array::of3(&self.name.into(), &self.arguments, &self.cancellation.into())
    }

    pub(crate) fn from_message(message: &Array) -> Self {
        let text = |index| message.get(index).as_string().unwrap_or_default();
        Self { name: text(0), arguments: message.get(1).unchecked_into(), cancellation: text(2) }
    }
}

/// From a worker to the page.
#[derive(Default)]
pub struct Reply {
    pub kind: ReplyKind,
    pub value: JsValue,
}

#[derive(Clone, Copy, Default, PartialEq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum ReplyKind {
    /// The worker has started. The value is its [`BUILD`](crate::BUILD).
    Ready,
    /// The value is the fraction of the work budget that is spent.
    Progress,
    Answer,
    /// An answer from a worker that has grown large. WebAssembly never gives memory back, so the page ends it.
    LastAnswer,
    /// The request was bad, but the worker can take another. The value is the reason.
    Refused,
    /// The worker has crashed, or www/loader.js could not load its program. The value is the cause.
    #[default]
    Error,
}

impl Reply {
    pub(crate) fn into_message(self) -> Array {
        Array::of2(&JsValue::from_str(self.kind.into()), &self.value)
    }

    /// A message of an unknown kind counts as an error.
    pub fn from_message(message: &Array) -> Self {
        let kind = message.get(0).as_string().and_then(|kind| kind.parse().ok());
        Self { kind: kind.unwrap_or_default(), value: message.get(1) }
    }
}

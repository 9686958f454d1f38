//! The messages between the page and a worker. Each travels as a JavaScript array.

use js_sys::Array;
use wasm_bindgen::JsValue;

/// From the page to a worker.
pub struct Request {
    /// What is asked for: the name of a call, or the kind of a question.
    pub kind: String,
    pub arguments: JsValue,
    /// The contents of a file if the request is to read one, and else `undefined`.
    pub bytes: JsValue,
}

impl Request {
    /// The address of the worker's [`Cancellation`](crate::Cancellation) travels with each request.
    pub fn to_message(&self, cancellation_address: &str) -> Array {
        Array::of4(&self.kind.as_str().into(), &self.arguments, &self.bytes, &cancellation_address.into())
    }

    pub(crate) fn from_message(message: &Array) -> Self {
        Self {
            kind: message.get(0).as_string().unwrap_or_default(),
            arguments: message.get(1),
            bytes: message.get(2),
        }
    }

    pub(crate) fn cancellation_address_in(message: &Array) -> String {
        message.get(3).as_string().unwrap_or_default()
    }
}

/// From a worker to the page. It travels as `[tag, value]`.
pub enum Reply {
    /// The worker has started, and this is its [`BUILD`](crate::BUILD).
    Ready {
        build: JsValue,
    },
    /// The fraction of the work budget that is spent.
    Progress(f64),
    Answer(JsValue),
    /// An answer from a worker that has grown large. WebAssembly never gives memory back, so the page ends it.
    LastAnswer(JsValue),
    /// The request was bad, but the worker can take another.
    Refused {
        reason: JsValue,
    },
    /// The worker did not load, or has crashed.
    Broken {
        cause: JsValue,
    },
}

const READY: &str = "ready";
const PROGRESS: &str = "progress";
const ANSWER: &str = "answer";
const LAST_ANSWER: &str = "last answer";
const REFUSED: &str = "refused";
/// www/loader.js posts this tag if the worker's program does not load.
const BROKEN: &str = "error";

impl Reply {
    pub(crate) fn into_message(self) -> Array {
        let tagged = |tag: &str, value: JsValue| Array::of2(&tag.into(), &value);
        match self {
            Self::Ready { build } => tagged(READY, build),
            Self::Progress(fraction) => tagged(PROGRESS, fraction.into()),
            Self::Answer(answer) => tagged(ANSWER, answer),
            Self::LastAnswer(answer) => tagged(LAST_ANSWER, answer),
            Self::Refused { reason } => tagged(REFUSED, reason),
            Self::Broken { cause } => tagged(BROKEN, cause),
        }
    }

    /// A message with an unknown tag counts as [`Reply::Broken`].
    pub fn from_message(message: &Array) -> Self {
        let tag = message.get(0).as_string().unwrap_or_default();
        let value = message.get(1);
        match tag.as_str() {
            READY => Self::Ready { build: value },
            PROGRESS => Self::Progress(value.as_f64().unwrap_or(0.0)),
            ANSWER => Self::Answer(value),
            LAST_ANSWER => Self::LastAnswer(value),
            REFUSED => Self::Refused { reason: value },
            _ => Self::Broken { cause: value },
        }
    }
}

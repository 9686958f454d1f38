//! The task sets that this browser has kept.

use std::rc::Rc;

use js_sys::Date;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::session::Draft;
use crate::web::browser::storage;

#[derive(PartialEq, Properties)]
pub struct EarlierWorkProps {
    pub on_open: Callback<Draft>,
}

#[component]
pub fn EarlierWork(EarlierWorkProps { on_open }: &EarlierWorkProps) -> Html {
    let recent = use_memo((), |()| storage::recent_work());
    let works = recent.iter().map(|saved| {
        let when = String::from(
            Date::new(&(saved.at as f64).into()).to_locale_string("default", &JsValue::UNDEFINED),
        );
        let draft = saved.draft.clone();
        let onclick = on_open.reform(move |_| Rc::unwrap_or_clone(draft.clone()));
        html! { <button class="recent" {onclick}>{saved.summary()}<span class="muted">{when}</span></button> }
    });
    html! {
        <>
            if !recent.is_empty() { <h3>{"Earlier work in this browser"}</h3> }
            {for works}
        </>
    }
}

//! The task sets that this browser has kept, to open or to delete.

use std::rc::Rc;

use cpedf_editor::Draft;
use js_sys::Date;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::web::browser::files::download_text;
use crate::web::browser::saved_work::{self, Entry};
use crate::web::widgets::use_pager;

const SETS_PER_PAGE: usize = 30;

#[derive(PartialEq, Properties)]
pub struct EarlierWorkProps {
    pub on_open: Callback<Draft>,
}

#[component]
pub fn EarlierWork(EarlierWorkProps { on_open }: &EarlierWorkProps) -> Html {
    let sets = use_memo((), |()| saved_work::all());
    let (shown, pager) = use_pager("task sets", sets.len(), SETS_PER_PAGE);
    let damaged = use_memo((), |()| saved_work::damaged());
    if sets.is_empty() && damaged.is_empty() {
        return Html::default();
    }
    let sets = sets[shown].iter().map(|(entry, saved)| {
        let when = Date::new(&(saved.at as f64).into()).to_locale_string("default", &JsValue::UNDEFINED);
        let draft = saved.draft.clone();
        let on_choose = on_open.reform(move |()| Rc::unwrap_or_clone(draft.clone()));
        html! { <StoredEntry key={entry.key.clone()} entry={entry.clone()} title={saved.summary()} detail={String::from(when)} {on_choose} /> }
    });
    let damaged = damaged.iter().map(|entry| {
        // If the browser refuses the download, the entry is still here.
        let on_choose = callback!([entry] move |()| drop(download_text("damaged-work.txt", &entry.text)));
        html! { <StoredEntry entry={entry.clone()} title="Damaged work" detail="Save its text as a file" {on_choose} /> }
    });
    html! {
        <>
            <h3>{"Earlier work in this browser"}</h3>
            <>{for sets}</>
            {pager}
            {for damaged}
        </>
    }
}

#[derive(PartialEq, Properties)]
struct StoredEntryProps {
    entry: Rc<Entry>,
    title: AttrValue,
    detail: AttrValue,
    on_choose: Callback<()>,
}

/// A deleted entry can be restored for as long as the dialog is open, so deleting needs no question.
#[component]
fn StoredEntry(StoredEntryProps { entry, title, detail, on_choose }: &StoredEntryProps) -> Html {
    let is_deleted = use_state(|| false);
    let toggle = callback!([entry, is_deleted] move |_| {
        if *is_deleted {
            let is_restored = entry.store();
            is_deleted.set(!is_restored);
        } else {
            entry.delete();
            is_deleted.set(true);
        }
    });
    let action = if *is_deleted { "Restore" } else { "Delete" };
    let detail = if *is_deleted { "Deleted" } else { detail.as_str() };
    let size = format!("{} kB", entry.text.len().div_ceil(1000));
    html! {
        <div class="earlier">
            <button class="recent" disabled={*is_deleted} onclick={on_choose.reform(|_| ())}>
                {title}<span class="muted">{format!("{detail}, {size}")}</span>
            </button>
            <button aria-label={format!("{action} {title}")} onclick={toggle}>{action}</button>
        </div>
    }
}

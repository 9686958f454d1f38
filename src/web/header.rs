//! The bar at the top, and the dialogs that it opens.

use std::rc::Rc;

use yew::prelude::*;

use super::browser::keeper;
use super::browser::keys::use_shortcuts;
use super::dialogs::{ExportDialog, Importer, KeysDialog, ShareDialog};
use crate::formats::link::{Page, View};
use crate::session::{Checked, Draft};

#[derive(Clone, Copy, PartialEq)]
enum Opened {
    Open,
    Export,
    Share,
    Keys,
}

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub page: Page,
    pub on_page: Callback<Page>,
    pub on_open: Callback<Draft>,
    pub checked: Option<Rc<Checked>>,
    pub out_of_date: bool,
}

#[component]
pub fn Header(HeaderProps { page, on_page, on_open, checked, out_of_date }: &HeaderProps) -> Html {
    let opened = use_state_eq(|| None);
    let on_close = use_callback(opened.setter(), |(), opened| opened.set(None));
    let show = |dialog: Opened| callback!([opened] move |_| opened.set(Some(dialog)));
    let present = callback!([page, on_page] move |present| on_page.emit(Page { present, ..page.clone() }));
    let presenting = page.present;
    use_shortcuts(callback!([opened, present] move |key: String| {
        match key.as_str() {
            "?" => opened.set(Some(Opened::Keys)),
            "p" => present.emit(!presenting),
            "escape" if presenting => present.emit(false),
            _ => return false,
        }
        true
    }));
    let tabs = View::ALL.into_iter().zip(["Playground", "Lessons", "Experiments"]).map(|(view, name)| {
        let onclick = callback!([page, on_page] move |_| on_page.emit(Page { view, ..page.clone() }));
        html! { <button aria-current={(page.view == view).then_some("page")} {onclick}>{name}</button> }
    });
    html! {
        <header>
            <h1>{"cp-EDF"}<span class="muted">{" who should preempt?"}</span></h1>
            <nav aria-label="Views">{for tabs}</nav>
            <div class="bar end">
                <button onclick={show(Opened::Open)}>{"Open"}</button>
                <button onclick={show(Opened::Export)}>{"Export"}</button>
                <button onclick={show(Opened::Share)}>{"Share"}</button>
                <button aria-pressed={presenting.to_string()} onclick={present.reform(move |_| !presenting)}>{"Present"}</button>
                <button aria-label="? Keys and symbols" onclick={show(Opened::Keys)}>{"?"}</button>
            </div>
            <Importer browsing={*opened == Some(Opened::Open)} on_close={&on_close} {on_open} />
            {match *opened {
                Some(Opened::Export) => html! { <ExportDialog {on_close} /> },
                Some(Opened::Share) => {
                    let out_of_date = *out_of_date && page.view == View::Playground;
                    html! { <ShareDialog link={keeper::link(checked.as_deref(), page)} {out_of_date} {on_close} /> }
                }
                Some(Opened::Keys) => html! { <KeysDialog {on_close} /> },
                _ => Html::default(),
            }}
        </header>
    }
}

//! The bar at the top, and the dialogs that it opens.

use std::rc::Rc;

use cpedf_files::link::{Page, View};
use cpedf_session::{Draft, ValidDraft};
use yew::prelude::*;

use super::browser::address;
use super::browser::keys::use_shortcuts;
use super::dialogs::{ExportDialog, Importer, KeysDialog, ShareDialog};

#[derive(Clone, Copy, PartialEq)]
enum Opened {
    Open,
    Export,
    Share,
    Keys,
}

#[derive(PartialEq, Properties)]
struct BarProps {
    page: Page,
    on_page: Callback<Page>,
    opened: UseStateSetter<Option<Opened>>,
}

#[component]
fn Bar(BarProps { page, on_page, opened }: &BarProps) -> Html {
    let show = |dialog: Opened| callback!([opened] move |_| opened.set(Some(dialog)));
    let go = |to: Page| on_page.reform(move |_| to.clone());
    let current = if page.view == View::Homework { View::Lessons } else { page.view };
    let tabs =
        [(View::Playground, "Playground"), (View::Lessons, "Lessons"), (View::Experiments, "Experiments")];
    let tabs = tabs.map(|(view, name)| {
        html! { <button aria-current={(current == view).then_some("page")} onclick={go(Page { view, ..page.clone() })}>{name}</button> }
    });
    // A presenter's next key is Space, which must play and not press this button again.
    let present = go(Page { present: !page.present, ..page.clone() }).reform(|event: MouseEvent| {
        if event.detail() > 0 {
            let _ = event.target_unchecked_into::<web_sys::HtmlElement>().blur();
        }
        event
    });
    html! {
        <>
            <h1>{"cp-EDF"}<span class="muted">{" who should preempt?"}</span></h1>
            <nav aria-label="Views">{for tabs}</nav>
            <div class="bar end tools">
                <button onclick={show(Opened::Open)}>{"Open"}</button>
                <button onclick={show(Opened::Export)}>{"Export"}</button>
                <button onclick={show(Opened::Share)}>{"Share"}</button>
                <button class="present" aria-pressed={page.present.to_string()} onclick={present}>{"Present"}</button>
                <button aria-label="? Keys and symbols" onclick={show(Opened::Keys)}>{"?"}</button>
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub page: Page,
    pub on_page: Callback<Page>,
    pub on_open: Callback<Draft>,
    pub valid: Option<Rc<ValidDraft>>,
    pub out_of_date: bool,
}

#[component]
pub fn Header(HeaderProps { page, on_page, on_open, valid, out_of_date }: &HeaderProps) -> Html {
    let opened = use_state_eq(|| None);
    let on_close = use_callback(opened.setter(), |(), opened| opened.set(None));
    // Files that are dropped on the Open dialog may turn out to be homework.
    let close = on_close.clone();
    use_effect_with(page.view, move |_| close.emit(()));
    let presenting = page.present;
    let present = callback!([page, on_page] move |present| on_page.emit(Page { present, ..page.clone() }));
    use_shortcuts(callback!([opened, present] move |key: String| {
        match key.as_str() {
            "?" => opened.set(Some(Opened::Keys)),
            "p" => present.emit(!presenting),
            "escape" if presenting => present.emit(false),
            _ => return false,
        }
        true
    }));
    html! {
        <header>
            <Bar page={page.clone()} {on_page} opened={opened.setter()} />
            <Importer browsing={*opened == Some(Opened::Open)} on_close={&on_close} {on_open} />
            {match *opened {
                Some(Opened::Export) => html! { <ExportDialog {on_close} /> },
                Some(Opened::Share) => {
                    let out_of_date = *out_of_date && page.view == View::Playground;
                    html! { <ShareDialog link={address::link(valid.as_deref(), page)} {out_of_date} {on_close} /> }
                }
                Some(Opened::Keys) => html! { <KeysDialog {on_close} /> },
                _ => Html::default(),
            }}
        </header>
    }
}

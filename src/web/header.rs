//! The bar at the top, and the dialogs that it opens.

use std::rc::Rc;

use cpedf_files::link::{Page, View};
use cpedf_session::{Draft, ValidDraft};
use yew::prelude::*;

use super::browser::keys::use_shortcuts;
use super::browser::presenting::drop_focus;
use super::browser::{address, dom};
use super::dialogs::{Importer, KeysDialog, ShareDialog};

const TABS: [(View, &str); 3] =
    [(View::Playground, "Playground"), (View::Lessons, "Lessons"), (View::Experiments, "Experiments")];

#[derive(Clone, Copy, PartialEq)]
enum HeaderDialog {
    Open,
    Share,
    Keys,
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
    let dialog = use_state_eq(|| None);
    let on_close = use_callback(dialog.setter(), |(), dialog| dialog.set(None));
    // A change of view closes the dialog: files that are dropped on the Open dialog may turn out to be homework.
    let close = on_close.clone();
    use_effect_with(page.view, move |_| close.emit(()));

    let presenting = page.present;
    let present = callback!([page, on_page] move |present| on_page.emit(Page { present, ..page.clone() }));
    use_shortcuts(callback!([dialog, present] move |key: String| {
        match key.as_str() {
            "?" => dialog.set(Some(HeaderDialog::Keys)),
            "p" => present.emit(!presenting),
            // An open menu or dialog takes the first Esc.
            "escape" if presenting && !dom::exists(":popover-open, dialog[open]") => present.emit(false),
            _ => return false,
        }
        true
    }));

    let shown_dialog = match *dialog {
        Some(HeaderDialog::Share) => {
            let link = address::link(valid.as_deref(), page);
            let out_of_date = *out_of_date && page.view == View::Playground;
            html! { <ShareDialog {link} {out_of_date} on_close={&on_close} /> }
        }
        Some(HeaderDialog::Keys) => html! { <KeysDialog on_close={&on_close} /> },
        // The importer shows the Open dialog itself.
        Some(HeaderDialog::Open) | None => Html::default(),
    };
    let in_use = valid.as_ref().map(|valid| valid.document.scheduler()).unwrap_or_default();
    html! {
        <header>
            <Bar page={page.clone()} {on_page} dialog={dialog.setter()} />
            <Importer browsing={*dialog == Some(HeaderDialog::Open)} {in_use} {on_close} {on_open} />
            {shown_dialog}
        </header>
    }
}

#[derive(PartialEq, Properties)]
struct BarProps {
    page: Page,
    on_page: Callback<Page>,
    dialog: UseStateSetter<Option<HeaderDialog>>,
}

#[component]
fn Bar(BarProps { page, on_page, dialog }: &BarProps) -> Html {
    let show = |wanted: HeaderDialog| callback!([dialog] move |_| dialog.set(Some(wanted)));
    // Homework has no tab of its own. It is reached from the lessons.
    let current_tab = if page.view == View::Homework { View::Lessons } else { page.view };
    let tabs = TABS.map(|(view, name)| {
        // The answer to an exercise must not turn up in a lesson.
        let answer = if page.view == View::Exercise { None } else { page.answer.clone() };
        let target = Page { view, answer, ..page.clone() };
        let onclick = on_page.reform(move |_| target.clone());
        html! { <button aria-current={(current_tab == view).then_some("page")} {onclick}>{name}</button> }
    });
    let toggle_presenting = callback!([page, on_page] move |event: MouseEvent| {
        // A presenter's next key is Space, which must play and not press this button again.
        let is_by_pointer = event.detail() > 0;
        if is_by_pointer {
            drop_focus();
        }
        on_page.emit(Page { present: !page.present, ..page.clone() });
    });
    html! {
        <>
            <h1>{"cp-EDF"}</h1>
            <nav aria-label="Views">{for tabs}</nav>
            <div class="bar end tools">
                <button class="open" onclick={show(HeaderDialog::Open)}>{"Open"}</button>
                <button onclick={show(HeaderDialog::Share)}>{"Share"}</button>
                <button class="present" aria-pressed={page.present.to_string()} onclick={toggle_presenting}>{"Present"}</button>
                <button aria-label="? Keys and symbols" onclick={show(HeaderDialog::Keys)}>{"?"}</button>
            </div>
        </>
    }
}

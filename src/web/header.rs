//! The bar at the top, and the dialogs that it opens.

use cpedf_scene::{Action, View};
use yew::prelude::*;

use super::browser::dom;
use super::browser::keys::use_shortcuts;
use super::browser::presenting::drop_focus;
use super::dialogs::{Importer, keys_dialog};
use super::homework::Collector;
use super::store::send;

const TABS: [(View, &str); 3] =
    [(View::Playground, "Playground"), (View::Lessons, "Lessons"), (View::Experiments, "Experiments")];

#[derive(Clone, Copy, PartialEq)]
enum HeaderDialog {
    Open,
    Keys,
}

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub view: View,
    pub presenting: bool,
    pub on_share: Callback<bool>,
    pub collector: Collector,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let HeaderProps { view, presenting, .. } = *props;
    let dialog = use_state_eq(|| None);
    let on_close = use_callback(dialog.setter(), |(), dialog| dialog.set(None));
    // A change of view closes the dialog: files that are dropped on the Open dialog may turn out to be homework.
    let close = on_close.clone();
    use_effect_with(view, move |_| close.emit(()));
    use_shortcuts(callback!([dialog] move |key: String| {
        match key.as_str() {
            "?" => dialog.set(Some(HeaderDialog::Keys)),
            "p" => send(Action::Present(!presenting)),
            // An open menu or dialog takes the first Esc.
            "escape" if presenting && !dom::exists(":popover-open, dialog[open]") => send(Action::Present(false)),
            _ => return false,
        }
        true
    }));

    let show = |wanted: HeaderDialog| callback!([dialog] move |_| dialog.set(Some(wanted)));
    // Homework has no tab of its own. It is reached from the lessons.
    let current_tab = if view == View::Homework { View::Lessons } else { view };
    let tabs = TABS.map(|(view, name)| {
        html! { <button aria-current={(current_tab == view).then_some("page")} onclick={move |_| send(Action::Go(view))}>{name}</button> }
    });
    let toggle_presenting = move |event: MouseEvent| {
        // A presenter's next key is Space, which must play and not press this button again.
        let is_by_pointer = event.detail() > 0;
        if is_by_pointer {
            drop_focus();
        }
        send(Action::Present(!presenting));
    };
    html! {
        <header class={(view == View::Playground).then_some("over-playground")}>
            <h1>{"cp-EDF"}</h1>
            <nav aria-label="Views">{for tabs}</nav>
            <div class="bar end tools">
                <button class="open" onclick={show(HeaderDialog::Open)}>{"Open"}</button>
                <button onclick={props.on_share.reform(|_| true)}>{"Share"}</button>
                <button class="present" aria-pressed={presenting.to_string()} onclick={toggle_presenting}>{"Present"}</button>
                <button aria-label="? Keys and symbols" onclick={show(HeaderDialog::Keys)}>{"?"}</button>
            </div>
            <Importer browsing={*dialog == Some(HeaderDialog::Open)} collector={props.collector.clone()} on_close={&on_close} />
            if *dialog == Some(HeaderDialog::Keys) { {keys_dialog(on_close)} }
        </header>
    }
}

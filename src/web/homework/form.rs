//! The form in which a teacher pastes links and chooses files.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::inbox::{Delivery, Inbox};
use crate::web::browser::dom;
use crate::web::dialogs::Source;

#[derive(PartialEq, Properties)]
pub struct HandInFormProps {
    pub dispatch: UseReducerDispatcher<Inbox>,
}

#[component]
pub fn HandInForm(HandInFormProps { dispatch }: &HandInFormProps) -> Html {
    let text = use_state(String::new);
    let oninput = callback!([text] move |event: InputEvent| text.set(dom::value(&event)));
    let add_files = callback!([dispatch] move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        dispatch.dispatch(Delivery::Add(Source::files(picker.files())));
        // Otherwise choosing the same files again would be no change.
        picker.set_value("");
    });
    let add_links = callback!([dispatch, text] move |_| {
        dispatch.dispatch(Delivery::Add(vec![Source::Text((*text).clone())]));
        text.set(String::new());
    });
    html! {
        <div class="hand-in">
            <textarea aria-label="Links" rows="3" placeholder="One link on each line, with the student's name beside it"
                value={(*text).clone()} {oninput} />
            <div class="stack">
                <div class="bar"><button onclick={add_links}>{"Add the links"}</button></div>
                <input type="file" multiple=true aria-label="Files to check" onchange={add_files} />
            </div>
        </div>
    }
}

//! Texts to copy, in a dialog that has several. Only the one that was copied last says that it is on the clipboard.

use yew::prelude::*;

use crate::web::browser::files;
use crate::web::workers::use_task;

#[derive(Clone, PartialEq)]
pub struct Clipboard {
    /// What the dialog last put there.
    contents: Option<String>,
    pub copy: Callback<String>,
}

#[hook]
pub fn use_clipboard() -> Clipboard {
    let task = use_task();
    let contents = use_state(|| None);
    let copy = use_callback(contents.setter(), move |text: String, set_contents| {
        let set_contents = set_contents.clone();
        task.run(async move { set_contents.set(files::copy(&text).await.then_some(text)) });
    });
    Clipboard { contents: (*contents).clone(), copy }
}

impl Clipboard {
    pub fn field(&self, label: &'static str, text: String) -> Html {
        let is_copied = self.contents.as_ref() == Some(&text);
        let copy = self.copy.clone();
        let onclick = callback!([text] move |_| copy.emit(text.clone()));
        html! {
            <>
                <div class="bar">
                    <b>{label}</b>
                    <button aria-label={format!("Copy: {label}")} {onclick}>{"Copy"}</button>
                    <span role="status">if is_copied { {"It is on your clipboard."} }</span>
                </div>
                <textarea aria-label={label} readonly=true rows="3" value={text} />
            </>
        }
    }
}

//! Ties the work on screen to the address bar and to browser storage.

use yew::prelude::*;

use super::autosave::Autosave;
use super::keys::use_window_event;
use super::{address, crash};
use crate::formats::link::{Link, Page, View};
use crate::session::{Action, Editor};

pub struct Work {
    pub editor: UseReducerHandle<Editor>,
    pub page: Page,
    pub on_page: Callback<Page>,
}

#[hook]
pub fn use_work() -> Work {
    let autosave = use_memo((), |()| Autosave::default());
    let start = use_memo((), |()| autosave.start());
    let editor = use_reducer(|| Editor::new(start.0.clone()));
    let page = use_state_eq(|| start.1.clone());
    let on_page = use_callback(page.setter(), |to: Page, page| page.set(to));

    let is_first_render = use_mut_ref(|| true);
    let (noted, noting) = (editor.clone(), autosave.clone());
    use_effect_with((editor.draft.clone(), (*page).clone()), move |(_, page)| {
        prepare_for_crash(&noted, page);
        // Until something changes, the address stays as it came: it may be a link to be mended.
        if !is_first_render.replace(false) {
            noting.note(&noted, page);
        }
    });
    use_window_event("pagehide", callback!([autosave] move |_| autosave.save()));
    use_window_event(
        "hashchange",
        callback!([editor, on_page] move |_| {
            if let Some(Link { setup, page }) = address::read() {
                setup.into_iter().for_each(|setup| editor.dispatch(Action::Open(setup.into())));
                on_page.emit(page);
            }
        }),
    );
    Work { editor, page: (*page).clone(), on_page }
}

fn prepare_for_crash(editor: &Editor, page: &Page) {
    let (checked, page) = (editor.checked.clone(), Page { view: View::Playground, ..page.clone() });
    crash::remember(move || address::link(checked.as_deref(), &page));
}

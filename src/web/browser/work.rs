//! Ties the work on screen to the address bar, the history and browser storage.
//!
//! Each view, lesson and step gets an entry in the history. The task set is the same in all of them: Back and
//! Forward move between places, and Undo between edits.

use cpedf_files::link::{Link, Page, View};
use cpedf_session::{Action, Editor, ValidDraft};
use yew::prelude::*;

use super::autosave::Autosave;
use super::keys::use_window_event;
use super::{address, crash};
use crate::web::EditorState;

pub struct Work {
    pub editor: UseReducerHandle<EditorState>,
    pub page: Page,
    pub on_page: Callback<Page>,
}

#[hook]
pub fn use_work() -> Work {
    let autosave = use_memo((), |()| Autosave::default());
    let start = use_memo((), |()| autosave.start());
    let editor = use_reducer(|| EditorState { editor: Editor::new(start.0.clone()) });
    let page = use_state_eq(|| start.1.clone());
    let on_page = use_callback(page.setter(), |to: Page, page| page.set(to));
    // Until something changes, the address stays as it came: it may be a link to be mended.
    let noted = use_mut_ref(|| (editor.draft.clone(), (*page).clone()));
    use_effect_with((), |()| address::mark_as_shown());

    let note_changes = callback!([editor, page, autosave, noted] move |()| {
        prepare_for_crash(&editor, &page);
        let (draft_before, page_before) = noted.replace((editor.draft.clone(), (*page).clone()));
        // A frame shares its history with the page around it.
        if !is_same_place(&page_before, &page) && page.embed.is_empty() {
            address::push(&address::link(editor.valid.as_deref(), &page).write());
        }
        if draft_before != editor.draft || page_before != *page {
            autosave.note(&editor, &page);
        }
    });
    use_window_event(
        "pagehide",
        callback!([note_changes, autosave] move |_| {
            // On a busy page, the effect below may still be waiting for its turn.
            note_changes.emit(());
            autosave.save();
        }),
    );
    use_effect_with((editor.draft.clone(), (*page).clone()), move |_| note_changes.emit(()));
    use_window_event(
        "popstate",
        callback!([editor, page] move |_| {
            let link = match address::read() {
                link if address::was_shown_before() => revisited(link.unwrap_or_default(), &editor, &page),
                Some(link) => link,
                None => return,
            };
            address::mark_as_shown();
            noted.borrow_mut().1 = link.page.clone();
            // The address may be out of date even if nothing on screen changes.
            autosave.note(&editor, &link.page);
            if let Some(setup) = link.setup {
                editor.dispatch(Action::Open(setup.into()));
            }
            page.set(link.page);
        }),
    );
    Work { editor, page: (*page).clone(), on_page }
}

fn is_same_place(one: &Page, other: &Page) -> bool {
    let is_same_step = one.lesson == other.lesson && one.step == other.step;
    one.view == other.view && (one.view != View::Lessons || is_same_step)
}

/// What to take from an entry that Back or Forward has led to.
fn revisited(Link { setup, page: entry }: Link, editor: &Editor, now: &Page) -> Link {
    // Two playgrounds in a row are two links that were followed. Going between them never displaces edits.
    let is_between_links = now.view == View::Playground && !editor.draft.worth_keeping;
    let setup = setup.filter(|setup| {
        is_between_links && editor.valid.as_deref().map(ValidDraft::setup).as_ref() != Some(setup)
    });
    let mut page = Page {
        view: entry.view,
        embed: entry.embed,
        sets: now.sets.or(entry.sets),
        seed: now.seed.or(entry.seed),
        ..now.clone()
    };
    if page.view == View::Lessons {
        (page.lesson, page.step, page.answer) = (entry.lesson, entry.step, entry.answer);
    }
    Link { setup, page }
}

fn prepare_for_crash(editor: &Editor, page: &Page) {
    let (valid, page) = (editor.valid.clone(), Page { view: View::Playground, ..page.clone() });
    crash::remember(move || address::link(valid.as_deref(), &page));
}

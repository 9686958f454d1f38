//! Ties the work on screen to the address bar, the history and browser storage.
//!
//! Each view, lesson and step gets an entry in the history. The task set is the same in all of them: Back and
//! Forward move between places, and Undo between edits.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_files::link::{Link, Page, Setup, View};
use cpedf_session::{Action, Draft, Editor, ValidDraft};
use yew::prelude::*;

use super::autosave::Autosave;
use super::bookmark::{Bookmark, ViewpointEdit};
use super::keys::use_early_window_event;
use super::{address, crash};
use crate::web::EditorState;
use crate::web::widgets::use_latest;

pub struct Work {
    pub editor: UseReducerHandle<EditorState>,
    pub page: Page,
    pub on_page: Callback<Page>,
    pub bookmark: Bookmark,
}

#[hook]
pub fn use_work() -> Work {
    let autosave = use_memo((), |()| Autosave::default());
    let opening = use_memo((), |()| {
        let opening = autosave.start();
        // This comes second, because `start` asks whether the address had been shown before.
        address::mark_as_shown();
        opening
    });
    let editor = use_reducer(|| EditorState { editor: Editor::new(opening.draft.clone()) });
    let page = use_state_eq(|| opening.page.clone());
    let on_page = use_callback(page.setter(), |to: Page, page| page.set(to));
    let on_viewpoint = use_latest(callback!([page] move |edit: ViewpointEdit| {
        let mut edited = (*page).clone();
        edit(&mut edited.viewpoint);
        page.set(edited);
    }));
    let bookmark = use_memo((), |()| {
        let bookmark = Bookmark::new(on_viewpoint);
        bookmark.open(&opening.page.viewpoint);
        bookmark
    });
    let bookmark = (*bookmark).clone();
    // What opens counts as noted, so the address stays as it came until something changes. It may be a link that
    // the user wants to mend.
    let noted = use_mut_ref(|| Noted { draft: editor.draft.clone(), page: (*page).clone() });

    let recorder = Rc::new(Recorder {
        editor: editor.clone(),
        page: page.clone(),
        autosave,
        bookmark: bookmark.clone(),
        noted,
    });
    use_early_window_event("pagehide", callback!([recorder] move |_| recorder.save_before_leaving()));
    use_early_window_event("popstate", callback!([recorder] move |_| recorder.follow_address()));
    use_effect_with((editor.draft.clone(), (*page).clone()), move |_| recorder.note_changes());

    Work { editor, page: (*page).clone(), on_page, bookmark }
}

/// What was on screen when the history and the autosave were last told of it.
struct Noted {
    draft: Rc<Draft>,
    page: Page,
}

/// Yew's handles read the latest state, even if no render has shown it yet.
struct Recorder {
    editor: UseReducerHandle<EditorState>,
    page: UseStateHandle<Page>,
    autosave: Rc<Autosave>,
    bookmark: Bookmark,
    noted: Rc<RefCell<Noted>>,
}

impl Recorder {
    fn note_changes(&self) {
        let editor: &Editor = &self.editor;
        let page: &Page = &self.page;
        prepare_for_crash(editor, page);
        let before = self.noted.replace(Noted { draft: editor.draft.clone(), page: page.clone() });
        // A frame shares its history with the page around it, so it adds no entries.
        let is_embedded = !page.embed.is_empty();
        if !is_same_place(&before.page, page) && !is_embedded {
            address::push(&address::link(editor.valid.as_deref(), page).write());
        }
        if before.draft != editor.draft || before.page != *page {
            self.autosave.note(editor, page);
        }
    }

    fn save_before_leaving(&self) {
        // On a busy page, the effect that notes the last edit may still be waiting for its turn.
        self.note_changes();
        self.autosave.save();
    }

    /// Shows what the address says, after Back, Forward or a link has changed it.
    fn follow_address(&self) {
        let Some(link) = self.link_to_follow() else { return };
        address::mark_as_shown();
        // The history has an entry for this place already, so `note_changes` must not add one.
        self.noted.borrow_mut().page = link.page.clone();
        // The address may be out of date even if nothing on screen changes.
        self.autosave.note(&self.editor, &link.page);
        if let Some(setup) = link.setup {
            self.bookmark.open(&link.page.viewpoint);
            self.editor.dispatch(Action::Open(setup.into()));
        }
        self.page.set(link.page);
    }

    /// A new link is followed whole, if it can be read. Of an old entry in the history, only a part is.
    fn link_to_follow(&self) -> Option<Link> {
        let link = address::read();
        if !address::was_shown_before() {
            return link;
        }
        let entry = link.unwrap_or_default();
        let is_other_viewpoint = entry.page.viewpoint != self.page.viewpoint;
        let setup =
            entry.setup.filter(|setup| should_reopen(setup, is_other_viewpoint, &self.editor, &self.page));
        Some(Link { setup, page: revisited_page(entry.page, &self.page) })
    }
}

fn is_same_place(one: &Page, other: &Page) -> bool {
    let is_same_step = one.lesson == other.lesson && one.step == other.step;
    one.view == other.view && (one.view != View::Lessons || is_same_step)
}

/// Whether Back or Forward opens the task set of the entry that it leads to.
/// Two playgrounds in a row are two links that were followed, and going between them never displaces edits.
fn should_reopen(setup: &Setup, is_other_viewpoint: bool, editor: &Editor, now: &Page) -> bool {
    if now.view != View::Playground || editor.draft.worth_keeping {
        return false;
    }
    let on_screen = editor.valid.as_deref().map(ValidDraft::setup);
    is_other_viewpoint || on_screen.as_ref() != Some(setup)
}

/// Back or Forward takes the place and the viewpoint from the entry that it leads to, and leaves the settings as they are now.
fn revisited_page(entry: Page, now: &Page) -> Page {
    let mut page = Page {
        view: entry.view,
        embed: entry.embed,
        viewpoint: entry.viewpoint,
        sets: now.sets.or(entry.sets),
        seed: now.seed.or(entry.seed),
        ..now.clone()
    };
    if matches!(page.view, View::Lessons | View::Exercise) {
        page.lesson = entry.lesson;
        page.step = entry.step;
        page.exercise = entry.exercise;
        page.answer = entry.answer;
    }
    page
}

fn prepare_for_crash(editor: &Editor, page: &Page) {
    let valid = editor.valid.clone();
    let playground = Page { view: View::Playground, ..page.clone() };
    crash::remember(move || address::link(valid.as_deref(), &playground));
}

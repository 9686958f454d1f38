//! Writes the work on screen to browser storage and the address bar, and finds what to open at the start.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_core::model::examples::EXAMPLES;
use cpedf_files::link::{Link, Page, Setup};
use cpedf_session::{Draft, Editor, Saved, ValidDraft};
use gloo_timers::callback::Timeout;

use super::{address, dom, notices, saved_work};

/// How long edits must rest before they are written: a long address costs the browser enough to stall a drag.
/// Safari also throws if the address changes much more often than twice a second.
const PAUSE_MS: u32 = 500;

const NOT_KEPT: &str = "This browser's storage is blocked or full, so your work is not being kept. \
    Deleting earlier work under Open makes room. Until then, use Share or Export.";

#[derive(Clone, Default)]
pub struct Autosave(Rc<RefCell<Progress>>);

#[derive(Default)]
struct Progress {
    /// The storage key of each task set that this tab has had open, by generation.
    slots: Vec<String>,
    /// What local storage was last brought up to date with.
    kept: Option<Rc<Draft>>,
    unsaved: Option<Change>,
    /// Writes `unsaved`. Replacing it cancels it.
    timer: Option<Timeout>,
    has_complained: bool,
}

#[derive(Clone)]
struct Change {
    draft: Rc<Draft>,
    valid: Option<Rc<ValidDraft>>,
    page: Page,
}

impl Autosave {
    /// This tab's work, unless a new link is followed; else the link's; else the latest work; else the first example.
    pub fn start(&self) -> (Draft, Page) {
        let Link { setup, page } = address::read().unwrap_or_default();
        let stored = |find: fn() -> Option<Saved>| page.embed.is_empty().then(find).flatten();
        let in_tab = stored(saved_work::this_tab).filter(|saved| {
            // Back can lead here from another site, to an address that was written before the latest edits.
            let is_newer = address::was_shown_before() && saved_work::holds(&saved.slot);
            setup.is_none() || saved.address == dom::fragment() || is_newer
        });
        let draft = match (in_tab, setup) {
            (Some(saved), _) => self.resume(saved),
            (None, Some(setup)) => setup.into(),
            (None, None) => match stored(saved_work::latest) {
                Some(saved) => Rc::unwrap_or_clone(saved.draft),
                None => Setup::from(EXAMPLES[0].document()).into(),
            },
        };
        (draft, page)
    }

    fn resume(&self, Saved { slot, draft, .. }: Saved) -> Draft {
        let draft = Draft { worth_keeping: saved_work::holds(&slot), ..Rc::unwrap_or_clone(draft) };
        let mut progress = self.0.borrow_mut();
        // A duplicated tab inherits the same entry, and must not write to the same slot.
        if draft.worth_keeping && was_reloaded() {
            progress.slots.push(slot);
        }
        progress.kept = Some(draft.clone().into());
        draft
    }

    pub fn note(&self, editor: &Editor, page: &Page) {
        let change = Change { draft: editor.draft.clone(), valid: editor.valid.clone(), page: page.clone() };
        let earlier = self.0.borrow().unsaved.as_ref().map(|earlier| earlier.draft.generation);
        if earlier.is_some_and(|generation| generation != change.draft.generation) {
            self.save();
        }
        let (mut progress, autosave) = (self.0.borrow_mut(), self.clone());
        progress.unsaved = Some(change);
        progress.timer = Some(Timeout::new(PAUSE_MS, move || autosave.save_and_write_address()));
    }

    /// Storage goes first: it can wait on the browser, which a long address keeps busy for a tenth of a second.
    fn save_and_write_address(&self) {
        let Some(Change { valid, page, .. }) = self.0.borrow().unsaved.clone() else { return };
        let fragment = address::link(valid.as_deref(), &page).write();
        self.save_with(fragment.clone());
        address::replace(&fragment);
        // The browser may refuse an address, and a reload must still find this work.
        if dom::fragment() != fragment {
            self.save();
        }
        self.0.borrow_mut().unsaved = None;
    }

    pub fn save(&self) {
        self.save_with(dom::fragment());
    }

    fn save_with(&self, fragment: String) {
        let unsaved = self.0.borrow().unsaved.clone();
        let Some(Change { draft, .. }) = unsaved.filter(|change| change.page.embed.is_empty()) else {
            return;
        };
        let slot = self.slot(&draft);
        let saved = Saved::new(dom::now_ms() as u64, slot.clone(), fragment, draft.clone());
        // Only a map with odd keys can fail to serialize, and a draft has none.
        let json = serde_json::to_string(&saved).unwrap_or_default();
        let (in_tab, for_later) = (saved_work::keep_in_tab(&json), self.keep_for_later(draft, &slot, &json));
        let has_failed = !(in_tab && for_later);
        let had_failed = std::mem::replace(&mut self.0.borrow_mut().has_complained, has_failed);
        if has_failed && !had_failed {
            notices::complain(NOT_KEPT);
        }
    }

    fn slot(&self, draft: &Draft) -> String {
        let (slots, generation) = (&mut self.0.borrow_mut().slots, draft.generation as usize);
        slots.resize_with(slots.len().max(generation + 1), saved_work::new_slot);
        slots[generation].clone()
    }

    /// Returns whether local storage is now up to date.
    fn keep_for_later(&self, draft: Rc<Draft>, slot: &str, json: &str) -> bool {
        if self.0.borrow().kept.as_ref() == Some(&draft) {
            return true;
        }
        // What was undone must not come back in a new tab: sets opened after this one, and edits of an example.
        let first_undone = draft.generation as usize + usize::from(draft.worth_keeping);
        self.0.borrow().slots[first_undone..].iter().for_each(|slot| saved_work::delete(slot));
        let is_kept = !draft.worth_keeping || saved_work::keep(slot, json);
        self.0.borrow_mut().kept = is_kept.then_some(draft);
        is_kept
    }
}

fn was_reloaded() -> bool {
    let navigation =
        dom::window().performance().map(|timing| timing.get_entries_by_type("navigation").get(0));
    navigation.is_some_and(|entry| dom::property(&entry, "type") == "reload")
}

//! Writes the work on screen to browser storage and the address bar, and finds what to open at the start.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_files::link::{Link, Page, Setup};
use cpedf_session::{Draft, Editor, Saved, ValidDraft};
use gloo_timers::callback::Timeout;

use super::{address, dom, notices, saved_work};

/// How long edits must rest before they are written: a long address costs the browser enough to stall a drag.
/// Safari also throws if the address changes much more often than twice a second.
const PAUSE_MS: u32 = 500;

const NOT_KEPT: &str = "This browser's storage is blocked or full, so your work is not being kept. \
    Deleting earlier work under Open makes room. Until then, use Share.";

/// What the page shows first.
pub struct Opening {
    pub draft: Draft,
    pub page: Page,
}

#[derive(Clone, Default)]
pub struct Autosave {
    ledger: Rc<RefCell<SaveLedger>>,
}

/// What this tab has written, and what it still has to write.
#[derive(Default)]
struct SaveLedger {
    /// The storage key of each task set that this tab has had open, by generation.
    slots: Vec<String>,
    /// The draft that local storage was last brought up to date with.
    kept: Option<Rc<Draft>>,
    unsaved: Option<Snapshot>,
    /// Writes `unsaved` after the pause. Replacing the timer cancels it.
    timer: Option<Timeout>,
    /// Whether the last save failed. The user is told only of the first failure in a row.
    is_failing: bool,
}

/// The work on screen at one moment.
#[derive(Clone)]
struct Snapshot {
    draft: Rc<Draft>,
    valid: Option<Rc<ValidDraft>>,
    page: Page,
}

impl Autosave {
    /// Opens the first of these that there is: this tab's own work, unless a new link was followed; the task set in
    /// the link; the latest work of any tab; the first example. An embedded page never opens stored work.
    pub fn start(&self) -> Opening {
        let Link { setup, page } = address::read().unwrap_or_default();
        let uses_storage = page.embed.is_empty();
        let draft = if uses_storage
            && let Some(saved) = saved_work::this_tab()
            && (setup.is_none() || is_own_address(&saved))
        {
            self.resume(saved)
        } else if let Some(setup) = setup {
            setup.into()
        } else if uses_storage && let Some(saved) = saved_work::latest() {
            Rc::unwrap_or_clone(saved.draft)
        } else {
            Setup::of_example(0).into()
        };
        Opening { draft, page }
    }

    fn resume(&self, saved: Saved) -> Draft {
        let worth_keeping = saved_work::holds(&saved.slot);
        let draft = Draft { worth_keeping, ..Rc::unwrap_or_clone(saved.draft) };
        let mut ledger = self.ledger.borrow_mut();
        // Only a reload goes on in the same slot. A duplicated tab inherits the same entry, and needs its own.
        if worth_keeping && was_reloaded() {
            ledger.slots.push(saved.slot);
        }
        ledger.kept = Some(Rc::new(draft.clone()));
        draft
    }

    /// Takes note of a change, which is written once no other has followed it for a while.
    pub fn note(&self, editor: &Editor, page: &Page) {
        // The last edits of one task set must be written before another set takes its place.
        if self.has_unsaved_other_than(&editor.draft) {
            self.save();
        }
        let snapshot =
            Snapshot { draft: editor.draft.clone(), valid: editor.valid.clone(), page: page.clone() };
        let autosave = self.clone();
        let mut ledger = self.ledger.borrow_mut();
        ledger.unsaved = Some(snapshot);
        ledger.timer = Some(Timeout::new(PAUSE_MS, move || autosave.save_and_write_address()));
    }

    fn has_unsaved_other_than(&self, draft: &Draft) -> bool {
        match &self.ledger.borrow().unsaved {
            Some(unsaved) => unsaved.draft.generation != draft.generation,
            None => false,
        }
    }

    fn unsaved(&self) -> Option<Snapshot> {
        self.ledger.borrow().unsaved.clone()
    }

    /// Storage goes first: it can wait on the browser, which a long address keeps busy for a tenth of a second.
    fn save_and_write_address(&self) {
        let Some(unsaved) = self.unsaved() else { return };
        let fragment = address::link(unsaved.valid.as_deref(), &unsaved.page).write();
        self.save_for_address(fragment.clone());
        address::replace(&fragment);
        // The browser may refuse an address, and a reload must still find this work.
        if dom::fragment() != fragment {
            self.save();
        }
        self.ledger.borrow_mut().unsaved = None;
    }

    /// Writes what is unsaved to storage now, and leaves the address as it is.
    pub fn save(&self) {
        self.save_for_address(dom::fragment());
    }

    /// `fragment` is stored with the work, so that a reload can tell this tab's own address from a new link.
    fn save_for_address(&self, fragment: String) {
        let Some(Snapshot { draft, page, .. }) = self.unsaved() else { return };
        if !page.embed.is_empty() {
            return;
        }
        let mut ledger = self.ledger.borrow_mut();
        let slot = ledger.slot_of(&draft);
        let saved = Saved::new(dom::now_ms() as u64, slot.clone(), fragment, draft.clone());
        // Only a map with odd keys can fail to serialize, and a draft has none.
        let json = serde_json::to_string(&saved).unwrap_or_default();
        let is_kept_in_tab = saved_work::keep_in_tab(&json);
        let is_kept_for_later = ledger.keep_for_later(draft, &slot, &json);

        let has_failed = !is_kept_in_tab || !is_kept_for_later;
        if has_failed && !ledger.is_failing {
            notices::complain(NOT_KEPT);
        }
        ledger.is_failing = has_failed;
    }
}

impl SaveLedger {
    fn slot_of(&mut self, draft: &Draft) -> String {
        let generation = draft.generation as usize;
        while self.slots.len() <= generation {
            self.slots.push(saved_work::new_slot());
        }
        self.slots[generation].clone()
    }

    /// Returns whether local storage is now up to date.
    fn keep_for_later(&mut self, draft: Rc<Draft>, slot: &str, json: &str) -> bool {
        if self.kept.as_ref() == Some(&draft) {
            return true;
        }
        // What was undone must not come back in a new tab. That is every set opened after this one, and this one
        // too if all its edits were undone.
        let generation = draft.generation as usize;
        let first_undone = if draft.worth_keeping { generation + 1 } else { generation };
        for undone in &self.slots[first_undone..] {
            saved_work::delete(undone);
        }
        let is_up_to_date = !draft.worth_keeping || saved_work::keep(slot, json);
        self.kept = is_up_to_date.then_some(draft);
        is_up_to_date
    }
}

/// Whether the address is one that this tab had while it worked on `saved`, and not a new link.
fn is_own_address(saved: &Saved) -> bool {
    // Back can lead here from another site, to an address that was written before the latest edits.
    let is_older_address = address::was_shown_before() && saved_work::holds(&saved.slot);
    saved.address == dom::fragment() || is_older_address
}

fn was_reloaded() -> bool {
    let Some(performance) = dom::window().performance() else { return false };
    let navigation = performance.get_entries_by_type("navigation").get(0);
    dom::property(&navigation, "type") == "reload"
}

//! Keeps the address bar and browser storage up to date, and finds what to open at the start.

use std::{cell::RefCell, rc::Rc};

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;

use super::{address, dom, notices, storage};
use crate::formats::link::{Link, Page, Setup};
use crate::model::examples::EXAMPLES;
use crate::session::{Checked, Draft, Editor, Saved};

/// How long edits must rest before they are written: a long address costs the browser enough to stall a drag.
/// Safari also throws if the address changes much more often than twice a second.
const PAUSE_MS: u32 = 500;

#[derive(Clone, Default)]
pub struct Autosave(Rc<RefCell<Progress>>);

#[derive(Default)]
struct Progress {
    /// The storage key of each task set that this tab has had open, by generation.
    slots: Vec<String>,
    unsaved: Option<(Rc<Draft>, Option<Rc<Checked>>, Page)>,
    /// Writes `unsaved`. Replacing it cancels it.
    timer: Option<Timeout>,
    has_complained: bool,
}

impl Autosave {
    /// After a reload, this tab's work; else the link's; else the latest work; else the first example.
    pub fn start(&self) -> (Draft, Page) {
        let Link { setup, page } = address::read().unwrap_or_default();
        let stored = |find: fn() -> Option<Saved>| page.embed.is_empty().then(find).flatten();
        let in_tab =
            stored(storage::this_tab).filter(|saved| setup.is_none() || saved.address == dom::fragment());
        let draft = match (in_tab, setup) {
            (Some(saved), _) => {
                // A duplicated tab inherits the same entry, and must not write to the same slot.
                if was_reloaded() {
                    self.0.borrow_mut().slots.push(saved.slot);
                }
                Rc::unwrap_or_clone(saved.draft)
            }
            (None, Some(setup)) => setup.into(),
            (None, None) => match stored(|| storage::recent_work().into_iter().next()) {
                Some(saved) => Rc::unwrap_or_clone(saved.draft),
                None => Setup::from(EXAMPLES[0].document()).into(),
            },
        };
        (draft, page)
    }

    pub fn note(&self, editor: &Editor, page: &Page) {
        let replaced =
            self.0.borrow().unsaved.as_ref().is_some_and(|old| old.0.generation != editor.draft.generation);
        if replaced {
            self.save();
        }
        let mut progress = self.0.borrow_mut();
        progress.unsaved = Some((editor.draft.clone(), editor.checked.clone(), page.clone()));
        let autosave = self.clone();
        progress.timer = Some(Timeout::new(PAUSE_MS, move || autosave.save_and_write_address()));
    }

    /// Storage goes first: it can wait on the browser, which a long address keeps busy for a tenth of a second.
    fn save_and_write_address(&self) {
        let Some((_, checked, page)) = self.0.borrow().unsaved.clone() else { return };
        let fragment = address::link(checked.as_deref(), &page).write();
        self.save_with(fragment.clone());
        let address = dom::address_with(&fragment);
        let _ = dom::window()
            .history()
            .and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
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
        let mut progress = self.0.borrow_mut();
        let Some((draft, ..)) = progress.unsaved.clone().filter(|unsaved| unsaved.2.embed.is_empty()) else {
            return;
        };
        let generation = draft.generation as usize;
        let count = progress.slots.len().max(generation + 1);
        progress.slots.resize_with(count, storage::new_slot);
        let slot = progress.slots[generation].clone();
        if !storage::save(&Saved::new(dom::now_ms() as u64, slot, fragment, draft))
            && !std::mem::replace(&mut progress.has_complained, true)
        {
            drop(progress);
            notices::complain(
                "This browser's storage is blocked or full, so your work is not being kept. Use Share or Export.",
            );
        }
    }
}

fn was_reloaded() -> bool {
    let navigation =
        dom::window().performance().map(|timing| timing.get_entries_by_type("navigation").get(0));
    navigation.is_some_and(|entry| dom::property(&entry, "type") == "reload")
}

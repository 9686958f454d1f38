//! Writes the scene to browser storage and the address bar, and finds the scene to open at the start.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_editor::{Draft, Saved};
use cpedf_files::link::Setup;
use cpedf_scene::link::Link;
use cpedf_scene::{Scene, Viewpoint};
use gloo_timers::callback::Timeout;

use super::history::Cause;
use super::saved_work::{self, Slot};
use super::{address, dom, notices};
use crate::web::store;

/// How long the scene must rest before it is written: a long address costs the browser enough to stall a drag.
/// Safari also throws if the address changes much more often than twice a second.
const PAUSE_MS: u32 = 500;
const NOT_KEPT: &str = "This browser's storage is blocked or full, so your work is not being kept. \
    Deleting earlier work under Open makes room. Until then, use Share.";

/// What this tab has written, and what it still has to write.
#[derive(Default)]
struct Ledger {
    /// One for each task set that the playground has had open, in order.
    slots: Vec<Slot>,
    /// The draft that local storage was last brought up to date with.
    kept: Option<Rc<Draft>>,
    is_unsaved: bool,
    is_answer_unsaved: bool,
    /// Saves after the pause. Replacing the timer cancels it.
    timer: Option<Timeout>,
    /// Whether the last save failed. The user is told only of the first failure in a row.
    is_failing: bool,
}

thread_local!(static LEDGER: RefCell<Ledger> = RefCell::default());

/// The playground gets the first of these that there is: this tab's own work, unless a new link was followed; the
/// task set in the link; the latest work of any tab; the first example. An embedded page never opens stored work.
///
/// The address stays as it came until something changes. It may be a link that the user wants to mend.
pub fn opening_scene() -> Scene {
    let Link { setup, mut page } = address::read().unwrap_or_default();
    let uses_storage = page.embed.is_empty();
    let mut is_unsaved = false;
    let draft = if uses_storage
        && let Some(saved) = saved_work::this_tab()
        && (setup.is_none() || is_own_address(&saved))
    {
        if saved.address == dom::fragment() {
            page = saved.link.and_then(|latest| Link::read(&latest).ok()).map_or(page, |latest| latest.page);
        } else if setup.is_some() {
            page.viewpoint = Viewpoint::default();
        }
        let draft = Rc::unwrap_or_clone(saved.draft);
        if saved_work::holds(&saved.slot) { draft.kept() } else { draft }
    } else if let Some(setup) = setup {
        setup.into()
    } else if uses_storage && let Some(saved) = saved_work::latest() {
        // Another tab may change it, and a reload must still find it as this tab has it.
        is_unsaved = true;
        Rc::unwrap_or_clone(saved.draft)
    } else {
        Setup::of_example(0).into()
    };
    address::mark_as_shown();

    let scene = Scene::new(draft, page);
    let draft = &scene.playground.editor.draft;
    let mut slot = Slot::new(draft.clone());
    if draft.worth_keeping {
        slot.find_entry();
    }

    LEDGER.set(Ledger { slots: vec![slot], kept: Some(draft.clone()), is_unsaved, ..Ledger::default() });
    scene
}

/// Whether the address is one that this tab had while it worked on `saved`, and not a new link.
fn is_own_address(saved: &Saved) -> bool {
    // Back can lead here from another site, to an address that was written before the latest edits.
    let is_older_address = address::was_shown_before() && saved_work::holds(&saved.slot);
    saved.address == dom::fragment() || is_older_address
}

/// Takes note of a change, which is written once no other has followed it for a while.
pub fn note(before: &Scene, after: &Scene, cause: Cause) {
    let draft = &after.playground.editor.draft;
    // The last edits of one task set must be written before another takes its place.
    let is_other_set = before.playground.editor.draft.generation != draft.generation;
    if is_other_set || cause == Cause::Address || !before.is_same_place(after) {
        save(before);
    }
    LEDGER.with_borrow_mut(|ledger| {
        if ledger.slots.last().is_none_or(|slot| slot.generation() < draft.generation) {
            ledger.slots.push(Slot::new(draft.clone()));
        }
        ledger.is_unsaved = true;
        ledger.is_answer_unsaved |=
            cause == Cause::Edit && after.visit().is_some_and(|visit| visit.is_challenge());
        if cause != Cause::Frame {
            ledger.timer = Some(Timeout::new(PAUSE_MS, save_and_write_address));
        }
    });
}

/// Storage goes first: it can wait on the browser, which a long address keeps busy for a tenth of a second.
fn save_and_write_address() {
    let scene = store::scene();
    let fragment = scene.link().write();
    write(&scene, &fragment, fragment.clone());
    address::replace(&fragment);
    // The browser may refuse an address, and a reload must still find this work.
    if dom::fragment() != fragment {
        write(&scene, &fragment, dom::fragment());
    }
}

/// Writes what is unsaved to storage now, and leaves the address as it is.
pub fn save(scene: &Scene) {
    if LEDGER.with_borrow(|ledger| ledger.is_unsaved) {
        write(scene, &scene.link().write(), dom::fragment());
    }
}

/// `link` is the scene's. The `address` is stored too, so that a reload can tell this tab's own address from a new link.
fn write(scene: &Scene, link: &str, address: String) {
    if !scene.embed.is_empty() {
        return;
    }
    let is_new_failure = LEDGER.with_borrow_mut(|ledger| {
        let mut saved =
            Saved::new(dom::now_ms() as u64, String::new(), address, scene.playground.editor.draft.clone());
        let is_answer_kept = match scene.visit() {
            Some(visit) if ledger.is_answer_unsaved => saved_work::keep_answer(visit, &saved),
            _ => true,
        };
        let is_kept_for_later = ledger.keep_for_later(&mut saved);
        saved.link = (link != saved.address).then(|| link.into());
        let has_failed = !saved_work::keep_in_tab(&saved) || !is_kept_for_later || !is_answer_kept;
        ledger.is_unsaved = false;
        ledger.is_answer_unsaved = false;
        !std::mem::replace(&mut ledger.is_failing, has_failed) && has_failed
    });
    if is_new_failure {
        notices::complain(NOT_KEPT);
    }
}

impl Ledger {
    /// Returns whether local storage is now up to date. `saved` is given the name of its slot.
    fn keep_for_later(&mut self, saved: &mut Saved) -> bool {
        let draft = saved.draft.clone();
        let has_changed = self.kept.as_ref() != Some(&draft);
        let mut is_up_to_date = true;
        for slot in self.slots.iter_mut().filter(|slot| slot.generation() >= draft.generation) {
            let is_on_show = slot.generation() == draft.generation;
            if has_changed && is_on_show && draft.worth_keeping {
                is_up_to_date = slot.keep(saved);
            } else if has_changed {
                // What was undone must not come back in a new tab.
                slot.take_back();
            }
            if is_on_show {
                saved.slot = slot.key().into();
            }
        }
        self.kept = is_up_to_date.then_some(draft);
        is_up_to_date
    }
}

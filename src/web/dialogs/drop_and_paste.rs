//! Files and text that are dropped or pasted anywhere on the page.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, File, FileList, HtmlInputElement};
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::browser::keys::{TEXT_FIELDS, use_window_event};
use crate::web::homework::Collector;

const NEVER: f64 = f64::NEG_INFINITY;
const MIDDLE_BUTTON: i16 = 1;
/// A paste that comes this soon after a middle click was caused by it.
const SAME_GESTURE_MS: f64 = 1000.0;

/// Something that may hold a task set.
#[derive(Clone, PartialEq)]
pub enum Source {
    File(File),
    Text(String),
}

impl Source {
    /// The files that were chosen in a picker. It is emptied, or choosing a mended file again would be no change.
    pub fn picked(event: &Event) -> Vec<Self> {
        let picker: HtmlInputElement = event.target_unchecked_into();
        let files = Self::files(picker.files());
        picker.set_value("");
        files
    }

    fn files(list: Option<FileList>) -> Vec<Self> {
        let Some(list) = list else { return Vec::new() };
        (0..list.length()).filter_map(|index| list.get(index)).map(Self::File).collect()
    }
}

/// Homework goes to its collector. Of anything else, the first source goes to `on_source`.
#[hook]
pub fn use_drop_and_paste(collector: Collector, on_source: Callback<Source>) {
    let deliver = Callback::from(move |sources: Vec<Source>| {
        if collector.wants(&sources) {
            collector.on_sources.emit(sources);
        } else if let Some(first) = sources.into_iter().next() {
            on_source.emit(first);
        }
    });
    use_drop(deliver.clone());
    use_paste(deliver);
}

#[hook]
fn use_drop(deliver: Callback<Vec<Source>>) {
    // The browser only allows a drop where the default of `dragover` is prevented.
    let on_drag_over = Callback::from(|event: Event| {
        if dragged_files(&event).is_some() {
            event.prevent_default();
        }
    });
    let on_drop = Callback::from(move |event: Event| {
        if let Some(data) = dragged_files(&event) {
            event.prevent_default();
            deliver.emit(Source::files(data.files()));
        }
    });
    use_window_event("dragover", on_drag_over);
    use_window_event("drop", on_drop);
}

/// What is being dragged, if it has files in it.
fn dragged_files(event: &Event) -> Option<DataTransfer> {
    let data = event.unchecked_ref::<DragEvent>().data_transfer()?;
    data.types().includes(&"Files".into(), 0).then_some(data)
}

/// Under X11 a middle click pastes whatever text was last selected, even in another window.
/// Such a paste is ignored.
#[hook]
fn use_paste(deliver: Callback<Vec<Source>>) {
    let middle_click_at = use_mut_ref(|| NEVER);
    let on_pointer_up = callback!([middle_click_at] move |event: Event| {
        if event.unchecked_ref::<MouseEvent>().button() == MIDDLE_BUTTON {
            middle_click_at.replace(event.time_stamp());
        }
    });
    let on_key_down = callback!([middle_click_at] move |_| *middle_click_at.borrow_mut() = NEVER);
    let on_paste = Callback::from(move |event: Event| {
        let since_middle_click = event.time_stamp() - middle_click_at.replace(NEVER);
        if since_middle_click < SAME_GESTURE_MS {
            return;
        }
        let sources = pasted_sources(&event);
        if !sources.is_empty() {
            event.prevent_default();
            deliver.emit(sources);
        }
    });
    use_window_event("pointerup", on_pointer_up);
    use_window_event("keydown", on_key_down);
    use_window_event("paste", on_paste);
}

/// The list is empty if the paste is meant for the field that has the focus.
fn pasted_sources(event: &Event) -> Vec<Source> {
    let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() else { return Vec::new() };
    let text = data.get_data("text/plain").unwrap_or_default();
    // One value pasted into a cell is typing; several cells are a task set.
    let is_typing = dom::within(event, TEXT_FIELDS) && !text.trim().contains(['\t', '\n']);
    if is_typing || dom::within(event, "textarea") {
        Vec::new()
    } else if text.trim().is_empty() {
        Source::files(data.files())
    } else {
        vec![Source::Text(text)]
    }
}

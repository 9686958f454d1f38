//! Files and text that are dropped or pasted anywhere on the page.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File, FileList};
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::browser::keys::{TEXT_FIELDS, use_window_event};
use crate::web::homework::Collector;

const MIDDLE_BUTTON: i16 = 1;
const SAME_GESTURE_MS: f64 = 1000.0;

#[derive(Clone, PartialEq)]
pub enum Source {
    File(File),
    Text(String),
}

impl Source {
    pub fn files(list: Option<FileList>) -> Vec<Self> {
        let files = list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)));
        files.map(Self::File).collect()
    }
}

/// What is not homework goes to `on_source`.
#[hook]
pub fn use_drop_and_paste(on_source: Callback<Source>) {
    let collector = use_context::<Collector>();
    let deliver = Callback::from(move |sources: Vec<Source>| match &collector {
        Some(collector) if collector.wants(&sources) => collector.on_sources.emit(sources),
        _ => sources.into_iter().take(1).for_each(|source| on_source.emit(source)),
    });
    let carries_files = |event: &Event| {
        event
            .unchecked_ref::<DragEvent>()
            .data_transfer()
            .filter(|data| data.types().includes(&"Files".into(), 0))
    };
    use_window_event(
        "dragover",
        callback!([] move |event: Event| drop(carries_files(&event).inspect(|_| event.prevent_default()))),
    );
    use_window_event(
        "drop",
        callback!([deliver] move |event: Event| {
            if let Some(data) = carries_files(&event) {
                event.prevent_default();
                deliver.emit(Source::files(data.files()));
            }
        }),
    );
    // Under X11 a middle click pastes whatever text was last selected, even in another window.
    let middle_click = use_mut_ref(|| f64::NEG_INFINITY);
    use_window_event(
        "pointerup",
        callback!([middle_click] move |event: Event| {
            if event.unchecked_ref::<MouseEvent>().button() == MIDDLE_BUTTON {
                middle_click.replace(event.time_stamp());
            }
        }),
    );
    use_window_event(
        "keydown",
        callback!([middle_click] move |_| *middle_click.borrow_mut() = f64::NEG_INFINITY),
    );
    use_window_event(
        "paste",
        callback!([] move |event: Event| {
            if event.time_stamp() - middle_click.replace(f64::NEG_INFINITY) < SAME_GESTURE_MS {
                return;
            }
            let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() else { return };
            let text = data.get_data("text/plain").unwrap_or_default();
            // One value pasted into a cell is typing; several cells are a task set.
            let is_typing = dom::within(&event, TEXT_FIELDS) && !text.trim().contains(['\t', '\n']);
            let sources = if text.trim().is_empty() { Source::files(data.files()) } else { vec![Source::Text(text)] };
            if !sources.is_empty() && !is_typing && !dom::within(&event, "textarea") {
                event.prevent_default();
                deliver.emit(sources);
            }
        }),
    );
}

//! Pieces of the readers' messages.

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

const MAX_QUOTED_CHARACTERS: usize = 96;
const MAX_LISTED_ITEMS: usize = 8;

pub fn too_large(subject: &str) -> Error {
    Error::new(format!("{subject} is larger than {} MB, which is the limit.", MAX_FILE_BYTES / 1_000_000))
}

pub fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text))
}

/// A piece of the user's file, on one line and short enough for a message.
pub fn shortened(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(MAX_QUOTED_CHARACTERS).collect();
    if characters.next().is_some() { start + "…" } else { start }
}

/// The sentence "`lead`: a, b, c.", unless there are no items.
pub fn list_warning(lead: &str, items: impl IntoIterator<Item = String>) -> Option<String> {
    let items = listed(items);
    (!items.is_empty()).then(|| format!("{lead}: {items}."))
}

/// "a, b, c", cut short if there are many.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(MAX_LISTED_ITEMS).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

//! Tells a link from other text that a user pastes.

/// The fragment without its `#`, if `text` is a single address, or a fragment that holds tasks.
/// An address that has no fragment gives an empty one.
pub fn link_fragment(text: &str) -> Option<&str> {
    // Mail and Markdown put addresses in angle brackets.
    let text = text.trim().trim_start_matches('<').trim_end_matches('>');
    if text.contains(['\n', '\r']) {
        return None;
    }
    let (address, fragment) = match text.split_once('#') {
        Some(halves) => halves,
        None if text.contains("://") => (text, ""),
        None => ("", text),
    };
    if ["http://", "https://", "file://"].iter().any(|scheme| address.starts_with(scheme)) {
        return Some(fragment);
    }
    let has_tasks = fragment.split('&').any(|pair| pair.starts_with("tasks="));
    // A line such as `tasks=[(10, 3, 5)]` has the key too.
    let is_prose_or_code = address.contains([' ', ',']) || fragment.contains(['[', '(', '{']);
    (has_tasks && !is_prose_or_code).then_some(fragment)
}

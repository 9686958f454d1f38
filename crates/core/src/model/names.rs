//! The names of tasks.

/// The name of the task in row `index`, counted from 0, if the user gives none.
pub fn default_name(index: usize) -> String {
    format!("τ{}", index + 1)
}

/// At most `most` letters. The middle goes, since like names tend to differ at the end.
pub fn shortened(name: &str, most: usize) -> String {
    if name.chars().nth(most).is_none() {
        return name.into();
    }
    let tail =
        name.char_indices().rev().take(most.saturating_sub(1) / 2).last().map_or("", |(at, _)| &name[at..]);
    name.chars().take(most / 2).chain(['…']).chain(tail.chars()).collect()
}

#[test]
fn a_long_name_keeps_both_ends() {
    assert_eq!([9, 6, 1].map(|most| shortened("τ_heater7", most)), ["τ_heater7", "τ_h…r7", "…"]);
}

//! The names of tasks.

/// The name of the task in row `index`, counted from 0, if the user gives none.
pub fn default_name(index: usize) -> String {
    format!("τ{}", index + 1)
}

/// At most `most` letters. The middle goes, since like names tend to differ at the end.
pub fn shortened(name: &str, most: usize) -> String {
    // A name can be very long, so this looks only at its ends.
    let fits = name.chars().nth(most).is_none();
    if fits {
        return name.into();
    }
    let tail_letters = name.chars().rev().take(most.saturating_sub(1) / 2);
    let tail_bytes: usize = tail_letters.map(char::len_utf8).sum();
    let mut short: String = name.chars().take(most / 2).collect();
    short.push('…');
    short.push_str(&name[name.len() - tail_bytes..]);
    short
}

#[test]
fn a_long_name_keeps_both_ends() {
    assert_eq!(shortened("τ_heater7", 9), "τ_heater7");
    assert_eq!(shortened("τ_heater7", 6), "τ_h…r7");
    assert_eq!(shortened("τ_heater7", 1), "…");
}

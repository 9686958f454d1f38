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

/// Each name in at most `most` letters. Names that differ still do: where two would come out alike,
/// they keep the part in which they differ, or failing that get their row's number.
pub fn distinct_names(names: &[impl AsRef<str>], most: usize) -> Vec<String> {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    let mut short: Vec<String> = names.iter().map(|name| abbreviated(name, most)).collect();
    for rows in clashes(&names, &short) {
        let first = names[rows[0]];
        let shared_with_first = |&row: &usize| {
            first.chars().zip(names[row].chars()).take_while(|(one, other)| one == other).count()
        };
        let shared = rows.iter().map(shared_with_first).min().unwrap_or(0);
        let head: String = first.chars().take(shared.min(most / 4)).collect();
        let room = most.saturating_sub(head.chars().count() + 2).max(1);
        for row in rows {
            let middle: String = names[row].chars().skip(shared).take(room).collect();
            short[row] = format!("{head}…{middle}…");
        }
    }
    for row in clashes(&names, &short).into_iter().flatten() {
        let number = format!("#{}", row + 1);
        short[row] = shortened(names[row], most.saturating_sub(number.len())) + &number;
    }
    short
}

/// A name of several words keeps the start of each, since like names may differ in any of them. Numbers stay whole.
fn abbreviated(name: &str, most: usize) -> String {
    const SEPARATORS: [char; 4] = ['_', '-', ' ', '.'];
    // A name this long could not fit in any case, and need not be read to its end.
    const LONGEST_NAME: usize = 200;
    let fits = |text: &str| text.chars().nth(most).is_none();
    if fits(name) || name.len() > LONGEST_NAME || !name.contains(SEPARATORS) {
        return shortened(name, most);
    }
    let with_words_of = |letters: usize| -> String {
        let cut = |word: &str| {
            let kept =
                word.chars().enumerate().filter(|&(place, sign)| place < letters || !sign.is_alphabetic());
            kept.map(|(_, sign)| sign).collect::<String>()
        };
        name.split_inclusive(SEPARATORS).map(cut).collect()
    };
    let longest_that_fits = (1..most).map(with_words_of).take_while(|version| fits(version)).last();
    longest_that_fits.unwrap_or_else(|| shortened(name, most))
}

/// The groups of rows that have one short name, although their names are not all the same.
fn clashes(names: &[&str], short: &[String]) -> Vec<Vec<usize>> {
    if names.iter().zip(short).all(|(name, short)| name == short) {
        return Vec::new();
    }
    let mut rows: Vec<usize> = (0..names.len()).collect();
    rows.sort_by_key(|&row| &short[row]);
    let groups = rows.chunk_by(|&one, &other| short[one] == short[other]);
    groups.filter(|group| group.iter().any(|&row| names[row] != names[group[0]])).map(Vec::from).collect()
}

#[test]
fn a_long_name_keeps_both_ends() {
    assert_eq!(shortened("τ_heater7", 9), "τ_heater7");
    assert_eq!(shortened("τ_heater7", 6), "τ_h…r7");
    assert_eq!(shortened("τ_heater7", 1), "…");
}

#[test]
fn short_names_can_be_told_apart() {
    let short = |names: &[&str]| distinct_names(names, 10);
    assert_eq!(short(&["Control_roll_loop", "Control_pitch_loop", "pump"]), ["Co_ro_lo", "Co_pi_lo", "pump"]);
    assert_eq!(short(&["camera_filter_12", "camera_filter_13"]), ["cam_fil_12", "cam_fil_13"]);
    assert_eq!(short(&["ControlRollLoop", "ControlPitchLoop"]), ["Co…RollLo…", "Co…PitchL…"]);
    assert_eq!(short(&["TheSameLongName", "TheSameLongName"]), ["TheSa…Name", "TheSa…Name"]);
    assert_eq!(
        short(&["WheelASensorXFilter", "WheelASensorYFilter", "WheelBSensorXFilter"]),
        ["Whee…ter#1", "Whee…ter#2", "Wh…BSenso…"]
    );
}

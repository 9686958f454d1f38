//! The names of tasks.

/// These part the words of a name.
const SEPARATORS: [char; 5] = ['_', '-', ' ', '.', '…'];

/// The name of the task in row `index`, counted from 0, if the user gives none.
pub fn default_name(index: usize) -> String {
    format!("τ{}", index + 1)
}

/// A name can be very long, so this does not count all of its letters.
fn fits(name: &str, most: usize) -> bool {
    name.chars().nth(most).is_none()
}

/// At most `most` letters. The middle goes, since like names tend to differ at the end.
pub fn shortened(name: &str, most: usize) -> String {
    if fits(name, most) {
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
    let shared_start = shared_words(names.iter().copied().filter(|name| !fits(name, most)));
    let shorten = |name: &&str| {
        if fits(name, most) { name.to_string() } else { abbreviated(&with_less_of(shared_start, name), most) }
    };
    let mut short: Vec<String> = names.iter().map(shorten).collect();
    for rows in clashes(&names, &short) {
        let first = names[rows[0]];
        let shared_with_first = |&row: &usize| common_start(first, names[row]).chars().count();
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

/// The words with which all of these names start, if some of them differ. Such words do not tell them apart.
fn shared_words<'a>(mut names: impl Iterator<Item = &'a str>) -> &'a str {
    let Some(first) = names.next() else { return "" };
    let starts = names.filter(|&other| other != first).map(|other| common_start(first, other));
    let shared = starts.min_by_key(|start| start.len()).unwrap_or("");
    shared.trim_end_matches(|letter| !SEPARATORS.contains(&letter))
}

fn common_start<'a>(name: &'a str, other: &str) -> &'a str {
    let alike = name.chars().zip(other.chars()).take_while(|(letter, other_letter)| letter == other_letter);
    let bytes: usize = alike.map(|(letter, _)| letter.len_utf8()).sum();
    &name[..bytes]
}

/// The name with an ellipsis for the words of its `start`, except for the first.
fn with_less_of(start: &str, name: &str) -> String {
    match start.split_once(SEPARATORS) {
        Some((first_word, others)) if !others.is_empty() => format!("{first_word}…{}", &name[start.len()..]),
        _ => name.into(),
    }
}

/// A name of several words keeps the start of each, since like names may differ in any of them. Numbers stay whole.
fn abbreviated(name: &str, most: usize) -> String {
    // A name this long could not fit in any case, and need not be read to its end.
    const LONGEST_NAME: usize = 200;
    if fits(name, most) || name.len() > LONGEST_NAME || !name.contains(SEPARATORS) {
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
    let longest_that_fits = (1..most).map(with_words_of).take_while(|version| fits(version, most)).last();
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
    assert_eq!(short(&["wheel_speed_sensor_front", "wheel_speed_sensor_rear"]), ["whee…fron", "wheel…rear"]);
    assert_eq!(short(&["camera_filter_12", "camera_filter_13"]), ["camera…12", "camera…13"]);
    assert_eq!(short(&["ControlRollLoop", "ControlPitchLoop"]), ["Co…RollLo…", "Co…PitchL…"]);
    assert_eq!(short(&["TheSameLongName", "TheSameLongName"]), ["TheSa…Name", "TheSa…Name"]);
    assert_eq!(
        short(&["WheelASensorXFilter", "WheelASensorYFilter", "WheelBSensorXFilter"]),
        ["Whee…ter#1", "Whee…ter#2", "Wh…BSenso…"]
    );
}

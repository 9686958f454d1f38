//! Numbers as people write them: `1,5`, `1 200.5`, `2.5 ms`.

use serde::{Deserialize, Serialize};

use super::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    fn character(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }
}

/// What one number shows of the file's decimal mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    None,
    Decimal(Mark),
    /// As in 1,000: this mark may be decimal, or may group thousands.
    Ambiguous(Mark),
}

const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

pub fn starts_with_number(text: &str) -> bool {
    text.trim()
        .trim_start_matches(['+', '-', '−', '.', ','])
        .starts_with(|c: char| narrow(c).is_ascii_digit())
}

/// East Asian keyboards type wide digits and points.
fn narrow(character: char) -> char {
    match character {
        '．' => '.',
        '０'..='９' => char::from(b'0' + (character as u32 - '０' as u32) as u8),
        other => other,
    }
}

pub fn may_group_thousands(number: &str) -> bool {
    is_grouped(number, &[','])
}

/// Splits a known unit off the end of a cell.
pub fn split_unit(cell: &str) -> (&str, Option<Unit>) {
    let number = cell.trim_end_matches(char::is_alphabetic);
    match Unit::in_cell(&cell[number.len()..]) {
        Some(unit) if !number.is_empty() => (number.trim_end(), Some(unit)),
        _ => (cell, None),
    }
}

pub fn evidence(number: &str) -> Evidence {
    let Some(last) = number.rfind(['.', ',']) else { return Evidence::None };
    let mark = if number[last..].starts_with('.') { Mark::Point } else { Mark::Comma };
    if number[..last].contains(mark.character()) {
        Evidence::Decimal(mark.other())
    } else if is_grouped(number, &[mark.character()]) {
        Evidence::Ambiguous(mark)
    } else {
        Evidence::Decimal(mark)
    }
}

/// The number with a decimal point and no groups. `decimal` settles an ambiguous one.
/// Malformed text keeps its faults, for [`Decimal`](cpedf_core::model::Decimal) to refuse.
pub fn plain(number: &str, decimal: Mark) -> String {
    let number = &number.chars().map(narrow).collect::<String>();
    let decimal = match evidence(number) {
        Evidence::Decimal(mark) => mark,
        _ => decimal,
    };
    let (whole, fraction) = number.split_at(number.find(decimal.character()).unwrap_or(number.len()));
    let grouping = [decimal.other().character()];
    let whole = match [&grouping[..], &SPACERS].into_iter().find(|marks| is_grouped(whole, marks)) {
        Some(marks) => whole.replace(marks, ""),
        None => whole.replace('.', ","),
    };
    whole + &fraction.replacen(decimal.character(), ".", 1)
}

/// Whether `marks` cut `text` into thousands.
fn is_grouped(text: &str, marks: &[char]) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = text.trim_start_matches(['+', '-']).split_once(marks) else { return false };
    (1..=3).contains(&first.len())
        && digits(first)
        && !first.starts_with('0')
        && rest.split(marks).all(|group| group.len() == 3 && digits(group))
}

//! Numbers as people write them: `1,5`, `1 200.5`, `2.5 ms`.

use serde::{Deserialize, Serialize};

use super::unit::Unit;

/// What sets off the decimals of a number. The other of the two may group its thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    pub(in crate::read) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn character(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

/// What one number shows of the file's decimal mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DecimalClue {
    None,
    Decimal(DecimalMark),
    /// As in 1,000: this mark may be decimal, or may group thousands.
    Ambiguous(DecimalMark),
}

/// Spaces and apostrophes, which can only group thousands.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

pub fn starts_with_number(text: &str) -> bool {
    let unsigned = text.trim().trim_start_matches(['+', '-', '−', '.', ',']);
    unsigned.starts_with(|character: char| narrow(character).is_ascii_digit())
}

pub fn has_digit(text: &str) -> bool {
    text.chars().map(narrow).any(|character| character.is_ascii_digit())
}

pub fn narrowed(number: &str) -> String {
    number.chars().map(narrow).collect()
}

/// The ASCII form of the wide digits and the wide point that East Asian keyboards type.
fn narrow(character: char) -> char {
    match character {
        '．' => '.',
        '０'..='９' => char::from(b'0' + (character as u32 - '０' as u32) as u8),
        other => other,
    }
}

/// Whether the commas in `number` stand where they would group thousands.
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

pub fn decimal_clue(number: &str) -> DecimalClue {
    let Some(last) = number.rfind(['.', ',']) else { return DecimalClue::None };
    let mark = if number[last..].starts_with('.') { DecimalMark::Point } else { DecimalMark::Comma };
    if number[..last].contains(mark.character()) {
        // A mark that stands twice, as in 1.000.000, groups thousands.
        DecimalClue::Decimal(mark.other())
    } else if is_grouped(number, &[mark.character()]) {
        DecimalClue::Ambiguous(mark)
    } else {
        DecimalClue::Decimal(mark)
    }
}

/// The number with a decimal point and no groups.
/// Malformed text keeps its faults, for [`Decimal`](cpedf_core::model::Decimal) to refuse.
pub fn plain(number: &str, mark_if_ambiguous: DecimalMark) -> String {
    let number = narrowed(number);
    let decimal_mark = match decimal_clue(&number) {
        DecimalClue::Decimal(mark) => mark,
        DecimalClue::None | DecimalClue::Ambiguous(_) => mark_if_ambiguous,
    };
    let end_of_whole = number.find(decimal_mark.character()).unwrap_or(number.len());
    let (whole, fraction) = number.split_at(end_of_whole);
    ungrouped(whole, decimal_mark.other()) + &fraction.replacen(decimal_mark.character(), ".", 1)
}

/// The whole part of a number, without the marks or the spaces between its thousands.
fn ungrouped(whole: &str, grouping_mark: DecimalMark) -> String {
    let grouping_mark = [grouping_mark.character()];
    for marks in [&grouping_mark[..], &SPACERS] {
        if is_grouped(whole, marks) {
            return whole.replace(marks, "");
        }
    }
    // A stray point would pass for a decimal point, whereas a comma is refused.
    whole.replace('.', ",")
}

/// Whether `marks` cut `text` into thousands.
fn is_grouped(text: &str, marks: &[char]) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = text.trim_start_matches(['+', '-']).split_once(marks) else { return false };
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest.split(marks).all(|group| group.len() == 3 && is_digits(group))
}

//! The text of a stored value.

use calamine::Data;

use super::super::super::is_among;
use super::super::super::table::{Unit, starts_with_number};
use super::super::sheet::column_name;

pub const DATE: &str = "(a date)";

/// `format` is the cell's number format, which may show a unit.
pub fn text(value: &Data, format: &str) -> String {
    match value {
        Data::Int(number) => formatted(*number as f64, format),
        Data::Float(number) => formatted(*number, format),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => DATE.to_owned(),
        // A number that is stored as text, in a column that has a unit.
        Data::String(text) if is_plain_number(text) && is_unit(&shown_by(format).0) => {
            format!("{text} {}", shown_by(format).0.trim())
        }
        other => other.to_string(),
    }
}

/// Stands for a formula with no stored value. The table's reader refuses it where it needs a value.
pub fn unstored((row, column): (u32, u32)) -> String {
    format!("=… in cell {}{}", column_name(column), u64::from(row) + 1)
}

fn is_plain_number(text: &str) -> bool {
    starts_with_number(text) && text.trim_end().ends_with(|c: char| c.is_ascii_digit())
}

fn formatted(number: f64, format: &str) -> String {
    let (shown, thousands) = shown_by(format);
    let scale = if is_unit(&shown) { 1000f64.powi(thousands.min(8) as i32) } else { 1.0 };
    with_unit(number / scale, &shown)
}

/// The literal text in a number format, and how often it divides the number by 1,000.
fn shown_by(format: &str) -> (String, usize) {
    let (mut code, mut shown) = (String::new(), String::new());
    let mut characters = format.chars();
    // Only the first section counts: the others are for negative numbers, zero and text.
    while let Some(character) = characters.next().filter(|&character| character != ';') {
        match character {
            '"' => shown.extend(characters.by_ref().take_while(|&next| next != '"')),
            '\\' => shown.extend(characters.next()),
            '_' | '*' => drop(characters.next()),
            '[' => {
                let inside: String = characters.by_ref().take_while(|&next| next != ']').collect();
                shown.extend(inside.strip_prefix('$').and_then(|symbol| symbol.split('-').next()));
            }
            'µ' | 'μ' => shown.push(character),
            _ => code.push(character),
        }
    }
    // Each comma after the digits shows the number in thousands.
    let thousands = code.trim_end().chars().rev().take_while(|&character| character == ',').count();
    (shown, thousands)
}

/// A frequency is kept too, so that it is refused and never taken for a time.
fn is_unit(text: &str) -> bool {
    Unit::in_cell(text).is_some() || is_among(text.trim(), "Hz kHz MHz h")
}

/// The number, followed by `suffix` if that is a unit.
pub fn with_unit(number: f64, suffix: &str) -> String {
    // Spreadsheets show 15 digits; the rest is noise from formulas, as in 0.1 + 0.2.
    let mut text = format!("{number:.14e}").parse().unwrap_or(number).to_string();
    // A fourth decimal keeps 1.125 from looking like text with a thousands point.
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        text.push('0');
    }
    if is_unit(suffix) {
        format!("{text} {}", suffix.trim_matches(|c: char| !c.is_alphabetic()))
    } else {
        text
    }
}

//! The text of a stored value.

use calamine::Data;

use crate::read::grid::sheet::{Position, column_name};
use crate::read::words::{Unit, starts_with_number};

pub const DATE: &str = "(a date)";

/// `format` is the cell's number format, which may show a unit.
pub fn text(value: &Data, format: &str) -> String {
    match value {
        Data::Int(number) => NumberFormat::new(format).show(*number as f64),
        Data::Float(number) => NumberFormat::new(format).show(*number),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => DATE.to_owned(),
        // A number that is stored as text, in a column that has a unit.
        Data::String(text) if is_plain_number(text) => {
            let literal = NumberFormat::new(format).literal;
            if is_unit(&literal) { format!("{text} {}", literal.trim()) } else { text.clone() }
        }
        other => other.to_string(),
    }
}

/// Stands for a formula with no stored value. The table's reader refuses it where it needs a value.
pub fn unstored(at: Position) -> String {
    format!("=… in cell {}{}", column_name(at.column), u64::from(at.row) + 1)
}

fn is_plain_number(text: &str) -> bool {
    starts_with_number(text) && text.trim_end().ends_with(|c: char| c.is_ascii_digit())
}

/// What a number format such as `0.0, "ms"` says about the unit.
struct NumberFormat {
    /// The text that it shows as it stands.
    literal: String,
    /// How often it divides the number by 1,000.
    thousands: usize,
}

impl NumberFormat {
    fn new(format: &str) -> Self {
        let mut placeholders = String::new();
        let mut literal = String::new();
        let mut characters = format.chars();
        while let Some(character) = characters.next() {
            match character {
                // Only the first section counts: the others are for negative numbers, zero and text.
                ';' => break,
                '"' => literal.extend(characters.by_ref().take_while(|&next| next != '"')),
                '\\' => literal.extend(characters.next()),
                // The character after these only pads the cell.
                '_' | '*' => {
                    characters.next();
                }
                // Brackets hold a colour, a condition, or a symbol with its locale, as in `[$ms-409]`.
                '[' => {
                    let inside: String = characters.by_ref().take_while(|&next| next != ']').collect();
                    if let Some(symbol_and_locale) = inside.strip_prefix('$') {
                        literal.extend(symbol_and_locale.chars().take_while(|&next| next != '-'));
                    }
                }
                'µ' | 'μ' => literal.push(character),
                _ => placeholders.push(character),
            }
        }
        // Each comma after the digits shows the number in thousands.
        let thousands =
            placeholders.trim_end().chars().rev().take_while(|&character| character == ',').count();
        Self { literal, thousands }
    }

    fn show(&self, number: f64) -> String {
        as_shown(number, 1000f64.powi(self.thousands.min(8) as i32), &self.literal)
    }
}

/// Frequencies and hours count too, so that they are refused and never taken for plain numbers.
fn is_unit(text: &str) -> bool {
    Unit::in_cell(text).is_some() || matches!(text.trim(), "Hz" | "kHz" | "MHz" | "h")
}

/// The number, followed by `suffix` if that is a unit. Only then does the format's `divisor` count, since the unit
/// is that of the quotient.
pub fn as_shown(number: f64, divisor: f64, suffix: &str) -> String {
    let number = if is_unit(suffix) { number / divisor } else { number };
    // Spreadsheets show 15 digits; the rest is noise from formulas, as in 0.1 + 0.2.
    let rounded: f64 = format!("{number:.14e}").parse().unwrap_or(number);
    let mut text = rounded.to_string();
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

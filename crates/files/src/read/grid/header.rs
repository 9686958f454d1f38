//! Rows that are no tasks: headers, units and settings.

use crate::read::table::TableRow;
use crate::read::words::{Column, Heading, Meaning, SchedulerName, Setting, Unit, starts_with_number};

const MOST_WORDS_IN_A_SETTING: usize = 8;

/// How well a row names columns. The better header compares greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct HeaderQuality {
    /// It names both the period and the WCET.
    pub is_complete: bool,
    known_columns: usize,
}

impl HeaderQuality {
    /// `None` unless the cells name at least two columns that we know.
    pub fn of(cells: &[String]) -> Option<Self> {
        // Commas also cut up a legend such as (φ, T, C, D), which is no header.
        if cells.iter().any(|cell| cell.contains(['(', '⟨']) != cell.contains([')', '⟩'])) {
            return None;
        }
        let known = Heading::known(cells);
        let is_complete = known.contains(&Column::PERIOD) && known.contains(&Column::WCET);
        (known.len() > 1).then_some(Self { is_complete, known_columns: known.len() })
    }
}

/// A formula counts too, since it stands where a number should.
pub fn count_numbers(row: &TableRow) -> usize {
    let is_formula = |cell: &str| cell.len() > 1 && cell.starts_with('=');
    row.cells.iter().filter(|cell| starts_with_number(cell) || is_formula(cell)).count()
}

pub fn holds_numbers(row: &TableRow) -> bool {
    count_numbers(row) > 1
}

/// A row of units has a dash for each column that has none, so it may hold nothing but dashes.
pub fn is_units(row: &TableRow) -> bool {
    let has_unit = row.cells.iter().any(|cell| Unit::named(cell).is_some());
    let only_dashes = row.cells.iter().all(|cell| !cell.contains(char::is_alphanumeric));
    only_dashes || (has_unit && count_numbers(row) == 0)
}

/// A row such as "α = 2", "Policy: RM", or "Unit" beside "ms".
pub fn setting(row: &TableRow) -> Option<(Setting, String)> {
    let cells: Vec<&str> = row.texts().collect();
    if cells.len() > MOST_WORDS_IN_A_SETTING || holds_numbers(row) {
        return None;
    }
    let text = match cells[..] {
        [key, value] if !key.contains([':', '=']) => format!("{key}:{value}"),
        _ => cells.join(" "),
    };
    let (key, value) = text.split_once([':', '='])?;
    let heading = Heading::new(key);
    let value = value.trim();
    let Meaning::Shared(setting) = heading.meaning else { return None };
    let value = match setting {
        Setting::Alpha => time_with_unit(value, heading.unit)?,
        Setting::Policy if SchedulerName::of(value).is_about_scheduling() => value.into(),
        Setting::Unit if Unit::in_cell(value).is_some() => value.into(),
        _ => return None,
    };
    Some((setting, value))
}

/// "2 ms", if `value` is a time. It takes the unit of its key unless it has one of its own.
fn time_with_unit(value: &str, unit_of_key: Option<Unit>) -> Option<String> {
    let (number, unit) = value.split_once(' ').unwrap_or((value, unit_of_key.map_or("", Unit::label)));
    let is_time = starts_with_number(number) && (unit.is_empty() || Unit::named(unit).is_some());
    is_time.then(|| format!("{number} {unit}"))
}

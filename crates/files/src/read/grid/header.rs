//! Rows that are no tasks: headers, units and settings.

use super::super::table::{
    Column, Heading, Meaning, Setting, TableRow, Unit, is_scheduler, starts_with_number,
};

/// A row that names columns. The better header compares greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Header {
    /// It names both the period and the WCET.
    pub complete: bool,
    known_columns: usize,
}

impl Header {
    pub fn of(cells: &[String]) -> Option<Self> {
        // Commas also cut up a legend such as (φ, T, C, D), which is no header.
        if cells.iter().any(|cell| cell.contains(['(', '⟨']) != cell.contains([')', '⟩'])) {
            return None;
        }
        let known = Heading::known(cells);
        let complete = known.contains(&Column::Period) && known.contains(&Column::Wcet);
        (known.len() > 1).then_some(Self { complete, known_columns: known.len() })
    }
}

/// A formula stands where a number should.
pub fn count_numbers(row: &TableRow) -> usize {
    let is_formula = |cell: &str| cell.len() > 1 && cell.starts_with('=');
    row.cells.iter().filter(|cell| starts_with_number(cell) || is_formula(cell)).count()
}

pub fn holds_numbers(row: &TableRow) -> bool {
    count_numbers(row) > 1
}

/// A row of units has a dash for a column that has none.
pub fn is_units(row: &TableRow) -> bool {
    let has_unit = row.cells.iter().any(|cell| Unit::named(cell).is_some());
    let only_dashes = row.cells.iter().all(|cell| !cell.contains(char::is_alphanumeric));
    only_dashes || (has_unit && count_numbers(row) == 0)
}

/// A row such as "α = 2", "Policy: RM", or "Unit" beside "ms".
pub fn setting(row: &TableRow) -> Option<(Setting, String)> {
    let cells: Vec<&str> = row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty()).collect();
    let text =
        if cells.len() == 2 && !cells[0].contains([':', '=']) { cells.join(":") } else { cells.join(" ") };
    let (key, value) = text.split_once([':', '=']).filter(|_| !holds_numbers(row) && cells.len() < 5)?;
    let (heading, value) = (Heading::new(key), value.trim());
    let Meaning::Shared(setting) = heading.meaning else { return None };
    let (number, unit) = value.split_once(' ').unwrap_or((value, heading.unit.map_or("", Unit::label)));
    let value = match setting {
        Setting::Alpha if starts_with_number(number) && (unit.is_empty() || Unit::named(unit).is_some()) => {
            format!("{number} {unit}")
        }
        Setting::Policy if is_scheduler(value) => value.into(),
        Setting::Unit if Unit::in_cell(value).is_some() => value.into(),
        _ => return None,
    };
    Some((setting, value))
}

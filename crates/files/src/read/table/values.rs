//! What the values in a column suggest about its meaning.

use std::collections::BTreeSet;

use super::contents::Table;
use crate::read::words::DecimalMark;
use crate::read::words::number::{plain, split_unit};

/// The column's values without regard to units, if there are some and all are numbers.
pub fn rough_numbers(table: &Table, column: usize) -> Option<Vec<f64>> {
    let mut numbers = Vec::new();
    for cell in table.values(column) {
        let (number, _unit) = split_unit(cell);
        numbers.push(plain(number, DecimalMark::Point).parse().ok()?);
    }
    if numbers.is_empty() { None } else { Some(numbers) }
}

/// Whether every row has a word of its own in this column.
pub fn holds_names(table: &Table, column: usize) -> bool {
    let cells = table.rows.iter().map(|row| row.cell(column));
    let names: BTreeSet<&str> = cells.filter(|cell| cell.starts_with(char::is_alphabetic)).collect();
    names.len() == table.rows.len()
}

/// Whether the column counts up in steps of 1, over three rows or more.
pub fn counts_rows(table: &Table, column: usize) -> bool {
    let Some(numbers) = rough_numbers(table, column) else { return false };
    numbers.len() > 2 && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
}

/// Whether no task would overrun a period from this column.
pub fn may_be_period(table: &Table, column: usize, wcet_column: usize) -> bool {
    let Some(periods) = rough_numbers(table, column) else { return false };
    let Some(wcets) = rough_numbers(table, wcet_column) else { return false };
    periods.into_iter().zip(wcets).all(|(period, wcet)| period > 0.0 && period >= wcet)
}

/// Whether the column has whole numbers that rank the tasks, or that are too small for periods.
pub fn looks_like_priorities(table: &Table, column: usize, wcet_column: usize) -> bool {
    let Some(numbers) = rough_numbers(table, column) else { return false };
    let Some(wcets) = rough_numbers(table, wcet_column) else { return false };
    let are_whole = numbers.iter().all(|number| number.fract() == 0.0);
    let are_ranks = numbers.iter().all(|&number| number <= numbers.len() as f64);
    let utilization_as_periods: f64 = wcets.iter().zip(&numbers).map(|(wcet, period)| wcet / period).sum();
    are_whole && (are_ranks || utilization_as_periods > 1.0)
}

//! What the values in a column suggest about its meaning, and the choice of columns that the preview starts with.

use std::collections::{BTreeSet, VecDeque};

use super::contents::Table;
use crate::read::words::number::{plain, split_unit};
use crate::read::words::{Basis, Column, DecimalMark, Meaning};

/// Goes by the `meanings` that are known, then by what the headings hint at, and then by the values.
pub fn guess_columns(table: &Table, meanings: &[Meaning]) -> Vec<Column> {
    let mut choice = ColumnChoice { table, meanings, columns: vec![Column::Ignored; meanings.len()] };
    for (index, &meaning) in meanings.iter().enumerate() {
        choice.follow_heading(index, meaning);
    }
    for (index, heading) in table.headings.iter().enumerate() {
        if let Basis::Hint(meaning) = heading.basis {
            choice.follow_heading(index, meaning);
        }
    }
    choice.find_names();
    choice.find_times();
    choice.columns
}

struct ColumnChoice<'a> {
    table: &'a Table,
    meanings: &'a [Meaning],
    columns: Vec<Column>,
}

/// A column of numbers that has no use yet.
struct SpareColumn {
    index: usize,
    sum: f64,
    has_zero: bool,
}

impl ColumnChoice<'_> {
    /// Does nothing if the place has a use already, or if `column` has a place.
    fn propose(&mut self, index: usize, column: Column) {
        if self.columns[index] == Column::Ignored && !self.columns.contains(&column) {
            self.columns[index] = column;
        }
    }

    fn follow_heading(&mut self, index: usize, meaning: Meaning) {
        let Meaning::Used(column) = meaning else { return };
        if column == Column::PERIOD
            && let Some(wcet) = self.meanings.iter().position(|&other| other == Meaning::WCET)
            && !may_be_period(self.table, index, wcet)
        {
            return;
        }
        self.propose(index, column);
    }

    fn find_names(&mut self) {
        let width = self.columns.len();
        if let Some(index) = (0..width).find(|&index| holds_names(self.table, index)) {
            self.propose(index, Column::Name);
        } else if width > 3 && counts_rows(self.table, 0) {
            self.propose(0, Column::Name);
        }
    }

    /// Only an offset may be 0, and mostly C ≤ D ≤ T.
    fn find_times(&mut self) {
        let mut spare = self.spare_columns();
        if let Some(offsets) = spare.iter().find(|column| column.has_zero) {
            self.propose(offsets.index, Column::OFFSET);
        }
        spare.retain(|column| !column.has_zero);
        spare.sort_by(|first, second| first.sum.total_cmp(&second.sum));
        let mut by_size = VecDeque::from(spare);
        for column in [Column::PERIOD, Column::WCET, Column::DEADLINE] {
            if self.columns.contains(&column) {
                continue;
            }
            let likeliest = if column == Column::WCET { by_size.pop_front() } else { by_size.pop_back() };
            if let Some(likeliest) = likeliest {
                self.propose(likeliest.index, column);
            }
        }
    }

    fn spare_columns(&self) -> Vec<SpareColumn> {
        let mut spare = Vec::new();
        for (index, meaning) in self.meanings.iter().enumerate() {
            let may_be_time = matches!(meaning, Meaning::Used(_) | Meaning::Unknown);
            let is_rate = self.table.label(index).to_lowercase().contains("hz");
            if may_be_time
                && !is_rate
                && self.columns[index] == Column::Ignored
                && let Some(numbers) = rough_numbers(self.table, index)
            {
                spare.push(SpareColumn {
                    index,
                    sum: numbers.iter().sum(),
                    has_zero: numbers.contains(&0.0),
                });
            }
        }
        spare
    }
}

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
fn counts_rows(table: &Table, column: usize) -> bool {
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

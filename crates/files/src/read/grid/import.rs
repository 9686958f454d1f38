//! From grids to a task set. A file may hold several tables, one below another or on sheets of their own.

use cpedf_core::model::{Error, bail};

use super::header::{self, HeaderQuality, count_numbers, holds_numbers, is_units};
use super::{Grid, no_table};
use crate::read::question::Part;
use crate::read::table::{Notation, Table, TableRow};
use crate::read::words::{Heading, Meaning, Unit, starts_with_number};
use crate::read::{Choices, Doubt, Import, Stop, list_warning, quoted, shortened};

const MAX_TABLES: usize = 256;
/// This many titles above a header may belong to its table.
const MAX_TITLES: usize = 4;

/// Reads the one table that holds tasks, or asks which. `None` if no table looks like tasks.
pub fn import_one(grids: Vec<Grid>, choices: &Choices) -> Result<Option<Import>, Stop> {
    let mut parts = Vec::new();
    for grid in grids {
        let tables = grid.into_tables();
        let is_alone = tables.len() == 1;
        for table in tables {
            let Some(first) = table.rows.first() else { continue };
            let label = if is_alone {
                table.label.clone()
            } else {
                format!("{}: {}", first.place, shortened(&first.cells.join(" ")))
            };
            parts.extend(table.into_part(label));
        }
        if parts.len() > MAX_TABLES {
            bail!("The file has more than {MAX_TABLES} tables: copy the one you need.");
        }
    }
    if parts.is_empty() {
        return Ok(None);
    }
    choices.read_one(parts, |table| table.import_table(choices)).map(Some)
}

/// The rows that stand before a table's tasks.
struct TableTop {
    /// Blank if the table has none.
    header: Vec<String>,
    /// Titles and remarks above the header.
    above: Vec<TableRow>,
    /// A row of units below the header.
    units: Option<TableRow>,
}

impl Grid {
    pub fn import(self, choices: &Choices) -> Result<Import, Stop> {
        import_one(vec![self], choices)?.ok_or_else(|| no_table().into())
    }

    /// `None` if this table does not look like tasks.
    fn into_part(self, label: String) -> Option<Part<Self>> {
        let is_named =
            self.rows.len() > 1 && (self.complete_header().is_some() || self.transposed().is_some());
        let rows = self.numeric_rows().count();
        // A table with one number to a row is kept, so that the user hears which column it lacks.
        let lacks_a_column = || self.header().is_some() && self.rows.iter().any(has_a_number);
        let looks_like_tasks = is_named || rows > 0 || lacks_a_column();
        let rows = if self.could_hold_tasks() { rows } else { 0 };
        looks_like_tasks.then_some(Part { label, is_named, rows, content: self })
    }

    /// False if its headings say that no two columns of numbers are a period and a WCET.
    fn could_hold_tasks(&self) -> bool {
        let (Some(header), Some(row)) = (self.header(), self.numeric_rows().next()) else { return true };
        let meanings = Heading::meanings(&self.rows[header.index].cells);
        let could_be_either = |&column: &usize| {
            starts_with_number(row.cell(column))
                && matches!(
                    meanings.get(column),
                    None | Some(&(Meaning::PERIOD | Meaning::WCET | Meaning::Unknown))
                )
        };
        (0..row.cells.len()).filter(could_be_either).count() > 1
    }

    /// Cuts the grid where a new header follows rows of numbers.
    fn into_tables(mut self) -> Vec<Self> {
        let mut tables = Vec::new();
        for start in self.table_starts().into_iter().rev() {
            let rows = self.rows.split_off(start);
            tables.push(self.with_rows(rows));
        }
        tables.push(self);
        tables.reverse();
        tables
    }

    /// The index of the first row of each table after the first.
    fn table_starts(&self) -> Vec<usize> {
        let mut starts = Vec::new();
        // These two describe the table that has been read so far.
        let mut numeric_rows = 0;
        let mut has_header = false;
        for (index, row) in self.rows.iter().enumerate() {
            if holds_numbers(row) {
                numeric_rows += 1;
                continue;
            }
            if has_a_number(row) || is_title(row) {
                continue;
            }
            // The row holds several cells of words, so it may be a header.
            let is_known = HeaderQuality::of(&row.cells).is_some();
            let start = index - self.titles_above(index);
            let is_set_off = (start..=index).any(|index| self.follows_blank_row(index));
            let has_body = self.rows[index + 1..].iter().take(2).any(has_a_number);
            // One row of numbers with no header is mostly a title with a date in it.
            let follows_table = numeric_rows >= if has_header { 1 } else { 2 };
            if follows_table && has_body && (is_known || is_set_off) {
                starts.push(start);
                numeric_rows = 0;
                has_header = false;
            }
            let fits_next_row =
                self.rows.get(index + 1).is_some_and(|next| next.cells.len() == row.cells.len());
            if is_known || (fits_next_row && !self.is_spaced) {
                has_header = true;
            }
        }
        starts
    }

    fn titles_above(&self, index: usize) -> usize {
        self.rows[..index].iter().rev().take(MAX_TITLES).take_while(|row| is_title(row)).count()
    }

    fn follows_blank_row(&self, index: usize) -> bool {
        index > 0 && self.rows[index].number > self.rows[index - 1].number + 1
    }

    fn import_table(mut self, choices: &Choices) -> Result<Import, Stop> {
        self.warnings.extend(choices.confirm(Doubt::Unread, self.doubt.take())?);
        self.take_settings();
        if self.complete_header().is_none() {
            self = self.transposed().unwrap_or(self);
        }
        let TableTop { header, above, units } = self.take_top()?;
        let mut table = Table::new(header, self.rows, self.notation).with(self.settings);
        table.legend = self.legend;
        // A heading over several columns, such as "Times (ms)", may give their unit too.
        let upper_header = above.last().filter(|row| row.cells.len() > 1 && !self.is_spaced);
        for (column, heading) in table.headings.iter_mut().enumerate() {
            if let Some(units) = &units
                && let Some(unit) = Unit::named(units.cell(column))
            {
                heading.unit = Some(unit);
            } else if heading.unit.is_none()
                && let Some(upper_header) = upper_header
            {
                heading.unit = Heading::new(upper_header.cell(column)).unit;
            }
        }
        let skipped =
            list_warning("Skipped above the table", above.iter().map(|row| quoted(&row.cells.join(" "))));
        match table.import_skipping_notes(choices) {
            Ok(import) => Ok(import.warn(skipped).warn(self.warnings)),
            Err(question @ Stop::Open(_)) if let Some(skipped) = &skipped => Err(question.with(skipped)),
            Err(stop) => Err(stop),
        }
    }

    /// Moves rows such as "α = 2" to the settings.
    fn take_settings(&mut self) {
        for row in std::mem::take(&mut self.rows) {
            match header::setting(&row) {
                Some(setting) => self.settings.push(setting),
                None => self.rows.push(row),
            }
        }
    }

    fn take_top(&mut self) -> Result<TableTop, Error> {
        let known_header = self.header();
        let body_start = match known_header {
            Some(header) => header.index + 1,
            None => self.rows.iter().position(holds_numbers).ok_or_else(no_table)?,
        };
        let mut above: Vec<TableRow> = self.rows.drain(..body_start).collect();
        let width = self.numeric_rows().map(|row| row.cells.len()).max().unwrap_or(0);
        // A data file may write its header as a comment.
        if self.is_spaced
            && let Some(row) = above.last_mut()
            && row.cells.len() == width + 1
            && row.cell(0) == "#"
        {
            row.cells.remove(0);
        }
        let mut header = match above.pop_if(|row| self.serves_as_header(row, width, known_header.is_some())) {
            Some(row) => row.cells,
            None => vec![String::new(); width],
        };
        self.check_widths(header.len())?;
        header.resize(header.len().max(width), String::new());
        let units = if self.rows.first().is_some_and(is_units) { Some(self.rows.remove(0)) } else { None };
        Ok(TableTop { header, above, units })
    }

    /// `width` is that of the widest row of numbers. A row `is_known` if we know some of its headings.
    fn serves_as_header(&self, row: &TableRow, width: usize, is_known: bool) -> bool {
        if row.cells.len() == width {
            // Headings that we do not know still help the user to choose, and may give units.
            return is_known || count_numbers(row) == 0;
        }
        // Spaces may have cut a heading in two. Then the user has to say which column is which.
        let narrowest = self.numeric_rows().map(|row| row.cells.len()).min();
        let is_cut = self.is_spaced && narrowest == Some(width);
        is_known && !is_cut
    }

    fn check_widths(&self, width: usize) -> Result<(), Error> {
        for row in self.numeric_rows() {
            let count = row.cells.len();
            let advice = if self.is_spaced && count != width {
                "Separate the cells with commas or tabs."
            } else if self.notation == Notation::Point && count > width {
                // A cell too many is most often a decimal comma that split a number in two.
                "Put a name or a number that holds a comma in quotes."
            } else {
                continue;
            };
            let place = &row.place;
            bail!("{place} has {count} cells, but the table has {width} columns. {advice}");
        }
        Ok(())
    }
}

fn has_a_number(row: &TableRow) -> bool {
    count_numbers(row) > 0
}

fn is_title(row: &TableRow) -> bool {
    row.texts().count() == 1
}

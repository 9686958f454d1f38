//! From a grid that holds one table to its task set.

use cpedf_core::model::Error;

use super::header::{self, count_numbers, holds_numbers, is_units};
use super::{Grid, no_table};
use crate::read::table::{Notation, Table, TableRow};
use crate::read::words::{Heading, Unit};
use crate::read::{Choices, Doubt, Import, Stop, listed, quoted};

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
    pub(super) fn import_table(mut self, choices: &Choices) -> Result<Import, Stop> {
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
        let skipped = skipped_warning(&above);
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
            return Err(Error::new(format!(
                "{place} has {count} cells, but the table has {width} columns. {advice}"
            )));
        }
        Ok(())
    }
}

fn skipped_warning(above: &[TableRow]) -> Option<String> {
    if above.is_empty() {
        return None;
    }
    let rows = listed(above.iter().map(|row| quoted(&row.cells.join(" "))));
    Some(format!("Skipped above the table: {rows}."))
}

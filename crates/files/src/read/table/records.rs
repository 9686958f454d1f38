//! Builds a table from tasks that are given as keys and values. Each key becomes a column.

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_TASKS;

use super::contents::{MAX_COLUMNS, Notation, Table, too_many_columns};
use super::row::TableRow;
use crate::name_cell;
use crate::read::quoted;
use crate::read::words::{Heading, Meaning};

/// A task given as keys and values. Its name is taken as it stands.
pub struct Record {
    /// Where a message sends the user: "Task 3".
    pub place: String,
    pub fields: Vec<(String, String)>,
}

impl Table {
    pub fn from_records(records: impl Iterator<Item = Result<Record, Error>>) -> Result<Self, Error> {
        let mut table = Self::new(Vec::new(), Vec::new(), Notation::Typed);
        for record in records {
            table.add_record(record?)?;
            if table.rows.len() > MAX_TASKS {
                return Err(Error::too_many_tasks());
            }
        }
        Ok(table)
    }

    fn add_record(&mut self, Record { place, fields }: Record) -> Result<(), Error> {
        let mut cells: Vec<Option<String>> = Vec::new();
        for (key, value) in fields {
            let column = self.find_or_add_column(&key, &place)?;
            if column >= cells.len() {
                cells.resize(column + 1, None);
            }
            if cells[column].is_some() {
                return Err(Error::new(format!("{place} has {} twice.", quoted(&key))));
            }
            let is_name = self.headings[column].meaning == Meaning::NAME;
            cells[column] = Some(if is_name { name_cell::encode(&value) } else { value });
        }
        let cells = cells.into_iter().map(Option::unwrap_or_default).collect();
        self.rows.push(TableRow { place, number: self.rows.len(), cells });
        Ok(())
    }

    fn find_or_add_column(&mut self, key: &str, place: &str) -> Result<usize, Error> {
        if let Some(column) = self.header.iter().position(|known| known.eq_ignore_ascii_case(key)) {
            return Ok(column);
        }
        if self.width() == MAX_COLUMNS {
            return Err(too_many_columns(place));
        }
        self.header.push(key.to_owned());
        self.headings.push(Heading::new(key));
        Ok(self.width() - 1)
    }
}

//! Which column holds what.

use super::super::{Ask, Choices, Stop};
use super::{Column, Meaning, Table};

/// The meaning of each column of a table. No meaning that we use stands twice.
pub struct Layout(pub Vec<Meaning>);

const TIMES: [Column; 5] = [Column::Period, Column::Wcet, Column::Deadline, Column::Offset, Column::Delay];

impl Layout {
    pub fn new(table: &Table, choices: &Choices) -> Result<Self, Stop> {
        let layout = match &choices.columns {
            Some(columns) => Self::chosen(table, columns),
            None => Self::from_headings(table)?,
        };
        match layout.doubt(table, choices.columns.is_some()) {
            Some(cause) => Err(table.ask(cause, Ask::Columns)),
            None => Ok(layout),
        }
    }

    pub fn find(&self, meaning: Meaning) -> Option<usize> {
        self.0.iter().position(|&found| found == meaning)
    }

    pub fn column(&self, column: Column) -> Option<usize> {
        self.find(Meaning::Used(column))
    }

    pub fn time_columns(&self) -> Vec<usize> {
        TIMES.iter().filter_map(|&column| self.column(column)).chain(self.find(Meaning::Alpha)).collect()
    }

    fn chosen(table: &Table, columns: &[Column]) -> Self {
        let meanings = table.headings.iter().enumerate().map(|(index, heading)| {
            match (columns.get(index).copied().unwrap_or(Column::Ignored), heading.meaning) {
                (Column::Ignored, Meaning::Used(_)) => Meaning::Unknown,
                (Column::Ignored, other) => other,
                (column, _) => Meaning::Used(column),
            }
        });
        Self(meanings.collect())
    }

    fn from_headings(table: &Table) -> Result<Self, Stop> {
        let headings = &table.headings;
        let meanings = headings.iter().enumerate().map(|(index, heading)| {
            let beaten = headings.iter().enumerate().any(|(other_index, other)| {
                // Names change no verdict, so the first of two will do.
                let earlier_name = heading.meaning == Meaning::Used(Column::Name) && other_index < index;
                other.meaning == heading.meaning
                    && (other.rank < heading.rank || (other.rank == heading.rank && earlier_name))
            });
            if beaten { Meaning::Unknown } else { heading.meaning }
        });
        let layout = Self(meanings.collect());
        match layout.find(Meaning::Job) {
            Some(column) if layout.column(Column::Period).is_none() => Err(Stop::refused(format!(
                "The rows are jobs with absolute deadlines, not tasks: there is a column {} and no period. \
                 Give one row for each task, with its period, WCET and relative deadline.",
                table.label(column)
            ))),
            _ => Ok(layout),
        }
    }

    fn doubt(&self, table: &Table, chosen: bool) -> Option<String> {
        for (second, &meaning) in self.0.iter().enumerate() {
            let what = match meaning {
                Meaning::Used(column) => column.label(),
                Meaning::Alpha if !chosen => "delay alpha",
                _ => continue,
            };
            if let Some(first) = self.find(meaning).filter(|&first| first < second) {
                let (first, second) = (table.label(first), table.label(second));
                return Some(format!("Both {first} and {second} stand for the {what}. Choose one column."));
            }
        }
        let missing =
            [Column::Period, Column::Wcet].into_iter().find(|&column| self.column(column).is_none());
        if chosen {
            return missing.map(|column| format!("Choose a column for the {}.", column.label()));
        }
        if self.time_columns().is_empty() {
            return Some(
                "There is no header that names the columns, and courses order T, C and D differently. \
                         Say which column is which, or add a header such as T,C,D."
                    .into(),
            );
        }
        if let Some(column) = missing {
            return Some(format!("No column is named as the {}. Say which column is which.", column.label()));
        }
        // Falling back on D = T would hide a misspelt or qualified deadline.
        let resembles = |index: &usize| {
            let heading = table.header[*index].to_lowercase();
            !matches!(self.0[*index], Meaning::Used(_))
                && ["dead", "dline"].iter().any(|part| heading.contains(part))
        };
        let unsure = (0..self.0.len()).find(resembles).filter(|_| self.column(Column::Deadline).is_none())?;
        Some(format!(
            "It is not clear whether {} is the relative deadline. Say which column is which.",
            table.label(unsure)
        ))
    }
}

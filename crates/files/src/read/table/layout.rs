//! Which column holds what.

use super::super::{Ask, Choices, Stop};
use super::{Basis, Column, Meaning, Setting, Table, Unit};

/// The meaning of each column of a table. No meaning that we use stands twice.
pub struct Layout(pub Vec<Meaning>);

const TIMES: [Column; 5] = [Column::Period, Column::Wcet, Column::Deadline, Column::Offset, Column::Delay];

pub const ALPHA: Meaning = Meaning::Shared(Setting::Alpha);

impl Layout {
    pub fn new(table: &Table, choices: &Choices) -> Result<Self, Stop> {
        let layout = match &choices.columns {
            Some(columns) => Self::chosen(table, columns),
            None => Self::from_headings(table)?,
        };
        match layout.doubt(table, choices.columns.is_some()) {
            Some(cause) => Err(table.ask(cause, Ask::Columns(table.guess(&layout.0)))),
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
        TIMES.iter().filter_map(|&column| self.column(column)).chain(self.find(ALPHA)).collect()
    }

    fn chosen(table: &Table, columns: &[Column]) -> Self {
        let meanings = (0..table.headings.len()).map(|index| {
            match (columns.get(index).copied().unwrap_or(Column::Ignored), table.meaning(index)) {
                (Column::Ignored, Meaning::Used(_)) => Meaning::Unknown,
                (Column::Ignored, other) => other,
                (column, _) => Meaning::Used(column),
            }
        });
        Self(meanings.collect())
    }

    fn from_headings(table: &Table) -> Result<Self, Stop> {
        let mut layout = Self((0..table.headings.len()).map(|index| table.meaning(index)).collect());
        layout.settle_p(table);
        layout.drop_beaten(table);
        // Beside a column for the period alone, "D = T" is the deadline.
        let spare = |index: &usize| {
            table.headings[*index].basis == Basis::PeriodAndDeadline && layout.0[*index] == Meaning::Unknown
        };
        if let (Some(index), None) = ((0..layout.0.len()).find(spare), layout.column(Column::Deadline)) {
            layout.0[index] = Meaning::Used(Column::Deadline);
        }
        if layout.column(Column::Name).is_none()
            && layout.0.first() == Some(&Meaning::Unknown)
            && table.holds_names(0)
        {
            layout.0[0] = Meaning::Used(Column::Name);
        }
        match layout.find(Meaning::Job) {
            Some(column) if layout.column(Column::Period).is_none() => Err(Stop::refused(format!(
                "The rows are jobs with absolute deadlines, not tasks: there is a column {} and no period. \
                 Give one row for each task, with its period, WCET and relative deadline.",
                table.label(column)
            ))),
            _ => Ok(layout),
        }
    }

    /// Courses write P for the period and for the priority. Beside another period, the values may tell.
    fn settle_p(&mut self, table: &Table) {
        let (period, priority) = (Meaning::Used(Column::Period), Meaning::Used(Column::Priority));
        let periods = || (0..self.0.len()).filter(|&index| self.0[index] == period);
        let p = periods().find(|&index| table.headings[index].is("p"));
        let other = periods().find(|&index| !table.headings[index].is("p"));
        let (Some(p), Some(other), Some(wcet)) = (p, other, self.column(Column::Wcet)) else { return };
        let is_t = table.headings[other].is("t");
        if is_t && table.holds_names(other) {
            self.0[other] = Meaning::Used(Column::Name);
        } else if (!is_t || table.may_be_period(other, wcet)) && table.looks_like_priorities(p, wcet) {
            self.0[p] = if self.0.contains(&priority) { Meaning::Unknown } else { priority };
        }
    }

    /// Of the columns with one meaning, keeps those with the surest heading.
    fn drop_beaten(&mut self, table: &Table) {
        let before = self.0.clone();
        let beats = |winner: usize, loser: usize| {
            let (a, b) = (table.headings[winner], table.headings[loser]);
            // Names change no verdict, so the first of two will do.
            let is_earlier_name = before[loser] == Meaning::Used(Column::Name) && winner < loser;
            let is_open = a.is("t") && b.is("p");
            before[winner] == before[loser]
                && !is_open
                && (a.rank < b.rank || (a.rank == b.rank && is_earlier_name))
        };
        for (index, meaning) in self.0.iter_mut().enumerate() {
            if (0..before.len()).any(|other| beats(other, index)) {
                *meaning = Meaning::Unknown;
            }
        }
    }

    fn doubt(&self, table: &Table, chosen: bool) -> Option<String> {
        for (second, &meaning) in self.0.iter().enumerate() {
            let what = match meaning {
                Meaning::Used(column) => column.label(),
                ALPHA if !chosen => "delay alpha",
                _ => continue,
            };
            if let Some(first) = self.find(meaning).filter(|&first| first < second) {
                let (first, second) = (table.label(first), table.label(second));
                return Some(format!("Both {first} and {second} could be the {what}. Choose one column."));
            }
        }
        let missing =
            [Column::Period, Column::Wcet].into_iter().find(|&column| self.column(column).is_none());
        if chosen {
            return missing.map(|column| format!("Choose a column for the {}.", column.label()));
        }
        if self.time_columns().is_empty()
            && (0..self.0.len()).filter(|&index| table.is_headed(index)).count() > 1
        {
            return Some(
                "The headings are not known as a period or a WCET. Say which column is which.".into(),
            );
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
            let is_hinted = table.headings[*index].basis == Basis::Hint(Meaning::Used(Column::Deadline));
            !matches!(self.0[*index], Meaning::Used(_))
                && (is_hinted
                    || ["dead", "dline", "délai", "delai", "limit"].iter().any(|part| heading.contains(part)))
        };
        let unsure = (0..self.0.len()).find(resembles).filter(|_| self.column(Column::Deadline).is_none())?;
        Some(format!(
            "It is not clear whether {} is the relative deadline. Say which column is which.",
            table.label(unsure)
        ))
    }
}

impl Table {
    fn is_headed(&self, column: usize) -> bool {
        !self.header[column].trim().is_empty()
    }

    /// The meaning of a column's heading, unless its values rule that out.
    fn meaning(&self, column: usize) -> Meaning {
        let mut cells = self.filled(Some(column)).map(|(row, _)| row.cell(column));
        match self.headings[column].meaning {
            Meaning::Shared(Setting::Priorities) if self.is_numeric(column) => {
                Meaning::Used(Column::Priority)
            }
            Meaning::Shared(Setting::Unit) if cells.any(|cell| Unit::in_cell(cell).is_none()) => {
                Meaning::Unknown
            }
            meaning => meaning,
        }
    }
}

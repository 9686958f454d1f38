//! Which column holds what.

use cpedf_core::model::{Field, bail};
use indexmap::IndexSet;

use super::contents::{Origin, Table};
use super::guess::{holds_names, looks_like_priorities, may_be_period, rough_numbers};
use crate::read::Stop;
use crate::read::words::{Basis, Column, Meaning, Setting, Unit};

pub struct Layout {
    /// The meaning of each column of the table.
    pub meanings: Vec<Meaning>,
}

impl Layout {
    /// The layout that the user has chosen. A column that they ignore may still give a setting or a warning.
    pub fn chosen(table: &Table, columns: &[Column]) -> Self {
        let meaning = |index| match columns.get(index) {
            None | Some(Column::Ignored) => match meaning_on_its_own(table, index) {
                // Its heading names a field, but the user has said not to use it.
                Meaning::Used(_) => Meaning::Unknown,
                other => other,
            },
            Some(&column) => Meaning::Used(column),
        };
        Self { meanings: (0..table.width()).map(meaning).collect() }
    }

    pub fn from_headings(table: &Table) -> Result<Self, Stop> {
        let meanings = (0..table.width()).map(|index| meaning_on_its_own(table, index)).collect();
        let mut layout = Self { meanings };
        layout.disambiguate_p(table);
        layout.keep_surest_headings(table);
        layout.use_spare_deadline(table);
        layout.use_first_column_for_names(table);
        if let Some(job_column) = layout.find(Meaning::Job)
            && !layout.has(Column::PERIOD)
        {
            bail!(
                "The rows are jobs with absolute deadlines, not tasks: there is a column {} and no period. \
                 Give one row for each task, with its period, WCET and relative deadline.",
                table.label(job_column)
            );
        }
        Ok(layout)
    }

    /// The index of the first column with this meaning.
    pub fn find(&self, meaning: Meaning) -> Option<usize> {
        self.meanings.iter().position(|&other| other == meaning)
    }

    pub fn index_of(&self, column: Column) -> Option<usize> {
        self.find(Meaning::Used(column))
    }

    pub fn has(&self, column: Column) -> bool {
        self.index_of(column).is_some()
    }

    /// Our CSV is known by its columns for X and α.
    pub fn is_ours(&self, table: &Table) -> bool {
        table.origin == Origin::Ours || (self.has(Column::Preempts) && self.find(Meaning::ALPHA).is_some())
    }

    /// The indices of the columns that hold times: those of the fields, and then that of α.
    pub fn time_columns(&self) -> Vec<usize> {
        let times = Field::all().filter(|field| field.is_time());
        let mut indices: Vec<usize> = times.filter_map(|field| self.index_of(Column::Field(field))).collect();
        indices.extend(self.find(Meaning::ALPHA));
        indices
    }

    /// The distinct values that the file gives to a setting: in a column, or else beside the tasks.
    pub fn setting_values<'a>(&self, table: &'a Table, setting: Setting) -> Vec<&'a str> {
        let mut values = IndexSet::new();
        if let Some(column) = self.find(Meaning::Shared(setting)) {
            values.extend(table.values(column));
        }
        if values.is_empty() {
            let beside_tasks = table.settings.iter().filter(|(given, _)| *given == setting);
            values.extend(beside_tasks.map(|(_, value)| value.trim()));
        }
        values.into_iter().collect()
    }

    /// Some authors head the period with P, and others the priority. If a second column is also headed as a period,
    /// the values may tell which this one is. If they do not, both stay periods, and the user is asked.
    fn disambiguate_p(&mut self, table: &Table) {
        let periods = || (0..table.width()).filter(|&index| self.meanings[index] == Meaning::PERIOD);
        let Some(p) = periods().find(|&index| table.headings[index].is("p")) else { return };
        let Some(other) = periods().find(|&index| !table.headings[index].is("p")) else { return };
        let Some(wcet) = self.index_of(Column::WCET) else { return };

        // A mere T may stand for "task" or for another time, whereas a word such as "period" is sure.
        if table.headings[other].is("t") {
            if holds_names(table, other) {
                self.meanings[other] = Meaning::NAME;
                return;
            }
            if !may_be_period(table, other, wcet) {
                return;
            }
        }
        if looks_like_priorities(table, p, wcet) {
            self.meanings[p] = if self.has(Column::PRIORITY) { Meaning::Unknown } else { Meaning::PRIORITY };
        }
    }

    /// Of the columns with one meaning, only those with the surest heading keep it. A lower rank is surer.
    fn keep_surest_headings(&mut self, table: &Table) {
        let before = self.meanings.clone();
        let beats = |winner: usize, loser: usize| {
            if before[winner] != before[loser] {
                return false;
            }
            let winning = table.headings[winner];
            let losing = table.headings[loser];
            // If `disambiguate_p` has left both T and P as periods, both keep it. The caller then asks the user.
            if winning.is("t") && losing.is("p") {
                return false;
            }
            // Names change no verdict, so the first of two will do.
            let wins_tie = before[loser] == Meaning::NAME && winner < loser;
            winning.rank < losing.rank || (winning.rank == losing.rank && wins_tie)
        };
        for (index, meaning) in self.meanings.iter_mut().enumerate() {
            if (0..before.len()).any(|rival| beats(rival, index)) {
                *meaning = Meaning::Unknown;
            }
        }
    }

    /// A column headed "D = T" counts as the period, unless a surer heading has taken that meaning from it.
    /// Then it is the deadline. So this has to come after `keep_surest_headings`.
    fn use_spare_deadline(&mut self, table: &Table) {
        if self.has(Column::DEADLINE) {
            return;
        }
        for (meaning, heading) in self.meanings.iter_mut().zip(&table.headings) {
            if heading.basis == Basis::PeriodAndDeadline && *meaning == Meaning::Unknown {
                *meaning = Meaning::DEADLINE;
                return;
            }
        }
    }

    fn use_first_column_for_names(&mut self, table: &Table) {
        let is_free = self.meanings.first() == Some(&Meaning::Unknown);
        if is_free && !self.has(Column::Name) && holds_names(table, 0) {
            self.meanings[0] = Meaning::NAME;
        }
    }
}

/// The meaning of a column's heading, unless its values rule that out. The other columns play no part.
fn meaning_on_its_own(table: &Table, column: usize) -> Meaning {
    let holds_numbers = || rough_numbers(table, column).is_some();
    let holds_units = || table.values(column).all(|cell| Unit::in_cell(cell).is_some());
    match table.headings[column].meaning {
        Meaning::Shared(Setting::Priorities) if holds_numbers() => Meaning::PRIORITY,
        Meaning::Shared(Setting::Unit) if !holds_units() => Meaning::Unknown,
        meaning => meaning,
    }
}

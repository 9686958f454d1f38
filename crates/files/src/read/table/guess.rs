//! What the values in a table suggest about its columns.

use super::number::{Mark, plain, split_unit};
use super::{Basis, Column, Meaning, Table};

impl Table {
    /// The column's values, roughly, if all are numbers.
    fn numbers(&self, column: usize) -> Option<Vec<f64>> {
        let number = |cell| plain(split_unit(cell).0, Mark::Point).parse().ok();
        let cells = self.filled(Some(column)).map(|(row, _)| row.cell(column));
        cells.map(number).collect::<Option<Vec<f64>>>().filter(|numbers| !numbers.is_empty())
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.numbers(column).is_some()
    }

    /// Whether every row has a word of its own here.
    pub(super) fn holds_names(&self, column: usize) -> bool {
        let names = self.rows.iter().map(|row| row.cell(column));
        let names = names.filter(|name| name.starts_with(char::is_alphabetic));
        names.collect::<std::collections::BTreeSet<_>>().len() == self.rows.len()
    }

    /// Whether no task would overrun a period from this column.
    pub(super) fn may_be_period(&self, column: usize, wcet: usize) -> bool {
        let both = self.numbers(column).zip(self.numbers(wcet));
        both.is_some_and(|(periods, wcets)| periods.iter().zip(wcets).all(|(&t, c)| t > 0.0 && t >= c))
    }

    /// Whether the column has whole numbers that rank the tasks, or that are too small for periods.
    pub(super) fn looks_like_priorities(&self, column: usize, wcet: usize) -> bool {
        let Some((values, wcets)) = self.numbers(column).zip(self.numbers(wcet)) else { return false };
        let load: f64 = wcets.iter().zip(&values).map(|(wcet, value)| wcet / value).sum();
        let are_ranks = values.iter().all(|&value| value <= values.len() as f64);
        values.iter().all(|value| value.fract() == 0.0) && (are_ranks || load > 1.0)
    }

    /// The choice that the preview starts with: first by headings, then by the sizes of the values.
    pub(super) fn guess(&self, meanings: &[Meaning]) -> Vec<Column> {
        let mut guess = Guess(vec![Column::Ignored; meanings.len()]);
        let hints = self.headings.iter().map(|heading| match heading.basis {
            Basis::Hint(meaning) => meaning,
            _ => Meaning::Unknown,
        });
        let wcet = meanings.iter().position(|&meaning| meaning == Meaning::Used(Column::Wcet));
        for (index, meaning) in meanings.iter().copied().enumerate().chain(hints.enumerate()) {
            let is_overrun = wcet.is_some_and(|wcet| !self.may_be_period(index, wcet));
            match meaning {
                Meaning::Used(Column::Period) if is_overrun => {}
                Meaning::Used(column) => guess.offer(Some(index), column),
                _ => {}
            }
        }
        let counts_rows =
            |values: Vec<f64>| values.len() > 2 && values.windows(2).all(|w| w[1] == w[0] + 1.0);
        let has_ids = meanings.len() > 3 && self.numbers(0).is_some_and(counts_rows);
        let names = (0..meanings.len()).find(|&index| self.holds_names(index));
        guess.offer(names.or(has_ids.then_some(0)), Column::Name);

        let is_open = |&index: &usize| {
            guess.0[index] == Column::Ignored
                && matches!(meanings[index], Meaning::Used(_) | Meaning::Unknown)
        };
        let open =
            (0..meanings.len()).filter(is_open).filter_map(|index| Some((index, self.numbers(index)?)));
        let (with_zero, mut positive): (Vec<_>, Vec<_>) = open.partition(|(_, values)| values.contains(&0.0));
        guess.offer(with_zero.first().map(|&(index, _)| index), Column::Offset);
        // Mostly C ≤ D ≤ T.
        positive.sort_by(|(_, a), (_, b)| a.iter().sum::<f64>().total_cmp(&b.iter().sum()));
        let mut by_size = positive.into_iter().map(|(index, _)| index);
        for column in [Column::Period, Column::Wcet, Column::Deadline] {
            if !guess.0.contains(&column) {
                guess
                    .offer(if column == Column::Wcet { by_size.next() } else { by_size.next_back() }, column);
            }
        }
        guess.0
    }
}

struct Guess(Vec<Column>);

impl Guess {
    /// The first offer for a place, and the first for a column, stand.
    fn offer(&mut self, index: Option<usize>, column: Column) {
        if let Some(index) =
            index.filter(|&index| self.0[index] == Column::Ignored && !self.0.contains(&column))
        {
            self.0[index] = column;
        }
    }
}

//! A set of runs, described by a bound on the difference between each two variables, which are times.
//!
//! This is the difference-bound matrix of timed automata (Dill, 1989), with one saving. A sporadic task may
//! always release later, so its next release has no upper bounds. It gets a column of the matrix, and no row.

use super::difference_bound::DifferenceBound;

/// A real time that a zone keeps track of. It is an index into the zone's rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable(pub usize);

/// Stands for a next release that never comes. It is far beyond any real bound.
const NEVER: DifferenceBound = DifferenceBound::below(-16 * DifferenceBound::LARGEST_VALUE);

/// Every bound is as tight as the others imply, so two zones can be compared cell by cell.
#[derive(Clone, Debug)]
pub struct Zone {
    tasks: usize,
    variables: usize,
    /// A row for each variable a. It bounds a minus each task's next release, and then a minus each variable.
    cells: Vec<DifferenceBound>,
}

impl Zone {
    /// Nothing is known of any variable, or of any next release.
    pub fn new(tasks: usize, variables: usize) -> Self {
        let mut zone =
            Self { tasks, variables, cells: vec![DifferenceBound::NONE; variables * (tasks + variables)] };
        for variable in (0..variables).map(Variable) {
            *zone.cell(variable, zone.column(variable)) = DifferenceBound::at_most(0);
        }
        zone
    }

    fn width(&self) -> usize {
        self.tasks + self.variables
    }

    fn column(&self, variable: Variable) -> usize {
        self.tasks + variable.0
    }

    fn cell(&mut self, row: Variable, column: usize) -> &mut DifferenceBound {
        let width = self.width();
        &mut self.cells[row.0 * width + column]
    }

    fn row_mut(&mut self, variable: Variable) -> &mut [DifferenceBound] {
        let width = self.width();
        &mut self.cells[variable.0 * width..][..width]
    }

    fn rows_mut(&mut self) -> impl Iterator<Item = &mut [DifferenceBound]> {
        let width = self.width();
        self.cells.chunks_exact_mut(width)
    }

    pub fn cells(&self) -> &[DifferenceBound] {
        &self.cells
    }

    /// The bound on a − b.
    pub fn bound(&self, a: Variable, b: Variable) -> DifferenceBound {
        self.cells[a.0 * self.width() + self.column(b)]
    }

    /// The bound on a minus the next release of `task`.
    pub fn bound_to_release(&self, a: Variable, task: usize) -> DifferenceBound {
        self.cells[a.0 * self.width() + task]
    }

    /// Whether a − b is within `bound` in some run.
    pub fn allows(&self, a: Variable, b: Variable, bound: DifferenceBound) -> bool {
        bound + self.bound(b, a) >= DifferenceBound::at_most(0)
    }

    /// Keeps the runs in which a − b is within `bound`. If there is none, it changes nothing and returns false.
    #[must_use]
    pub fn require(&mut self, a: Variable, b: Variable, bound: DifferenceBound) -> bool {
        if bound >= self.bound(a, b) {
            return true;
        }
        if !self.allows(a, b, bound) {
            return false;
        }
        let width = self.width();
        for from in (0..self.variables).map(Variable) {
            let to_b = self.bound(from, a) + bound;
            if to_b >= self.bound(from, b) {
                continue;
            }
            let rows = [from, b].map(|row| row.0 * width..(row.0 + 1) * width);
            // Row b cannot tighten, or the zone would have been empty. So these are two different rows.
            let Ok([row, onward]) = self.cells.get_disjoint_mut(rows) else { continue };
            for (cell, &rest) in row.iter_mut().zip(&*onward) {
                *cell = (*cell).min(to_b + rest);
            }
        }
        true
    }

    /// Keeps the runs in which a minus the next release of `task` is within `bound`. There always are some.
    pub fn require_release(&mut self, a: Variable, task: usize, bound: DifferenceBound) {
        let column = self.column(a);
        for row in self.rows_mut() {
            row[task] = row[task].min(row[column] + bound);
        }
    }

    /// The next release of `task` comes at `from` + `offset` or later, whatever was known of it before.
    pub fn set_release(&mut self, task: usize, from: Variable, offset: i64) {
        let column = self.column(from);
        for row in self.rows_mut() {
            row[task] = row[column].shifted(-offset);
        }
    }

    /// `task` releases no more jobs.
    pub fn retire(&mut self, task: usize) {
        for row in self.rows_mut() {
            row[task] = NEVER;
        }
    }

    pub fn is_retired(&self, task: usize) -> bool {
        self.cells[task] < DifferenceBound::below(-8 * DifferenceBound::LARGEST_VALUE)
    }

    /// Makes `to` equal to `from` + `offset`.
    pub fn assign(&mut self, to: Variable, from: Variable, offset: i64) {
        let width = self.width();
        self.cells.copy_within(from.0 * width..(from.0 + 1) * width, to.0 * width);
        let to_column = self.column(to);
        let from_column = self.column(from);
        for row in self.rows_mut() {
            row[to_column] = row[from_column];
        }
        self.shift(to, offset);
    }

    /// Makes `to`, of which nothing is known yet, equal to the next release of `task` plus `offset`.
    pub fn assign_from_release(&mut self, to: Variable, task: usize, offset: i64) {
        let column = self.column(to);
        for row in self.rows_mut() {
            row[column] = row[task].shifted(-offset);
        }
        *self.cell(to, column) = DifferenceBound::at_most(0);
    }

    /// Moves `variable` later by a fixed amount.
    pub fn shift(&mut self, variable: Variable, by: i64) {
        for cell in self.row_mut(variable) {
            *cell = cell.shifted(by);
        }
        let column = self.column(variable);
        for row in self.rows_mut() {
            row[column] = row[column].shifted(-by);
        }
    }

    /// Adds the runs in which `variable` is later than it was.
    pub fn let_rise(&mut self, variable: Variable) {
        self.row_mut(variable).fill(DifferenceBound::NONE);
        *self.cell(variable, self.column(variable)) = DifferenceBound::at_most(0);
    }

    /// Adds the runs in which `variable` is earlier than it was.
    pub fn let_fall(&mut self, variable: Variable) {
        let column = self.column(variable);
        for row in self.rows_mut() {
            row[column] = DifferenceBound::NONE;
        }
        *self.cell(variable, column) = DifferenceBound::at_most(0);
    }

    /// Moves `variable` later by any amount greater than 0.
    pub fn let_pass(&mut self, variable: Variable) {
        let column = self.column(variable);
        for row in self.rows_mut() {
            row[column] = row[column] + DifferenceBound::below(0);
        }
        self.let_rise(variable);
    }

    /// A copy with `count` more variables from `first` on, of which nothing is known. Later variables move up.
    pub fn with_inserted(&self, first: Variable, count: usize) -> Self {
        let mut zone = Self::new(self.tasks, self.variables + count);
        let split = self.column(first);
        for (index, old) in self.cells.chunks_exact(self.width()).enumerate() {
            let new = zone.row_mut(Variable(if index < first.0 { index } else { index + count }));
            new[..split].copy_from_slice(&old[..split]);
            new[split + count..].copy_from_slice(&old[split..]);
        }
        zone
    }

    /// Forgets `first` and all later variables.
    pub fn truncate(&mut self, first: Variable) {
        let old_width = self.width();
        self.variables = first.0;
        let width = self.width();
        for row in 1..self.variables {
            self.cells.copy_within(row * old_width..row * old_width + width, row * width);
        }
        self.cells.truncate(self.variables * width);
    }

    /// Whether it holds every run of `other`, which must have the same variables.
    pub fn subsumes(&self, other: &Self) -> bool {
        self.cells.iter().zip(&other.cells).all(|(own, other)| own >= other)
    }

    /// Whether its bounds are small enough to go on adding them.
    pub fn is_in_range(&self) -> bool {
        let in_range = |bound: &DifferenceBound| {
            *bound == DifferenceBound::NONE
                || *bound == NEVER
                || bound.value().abs() <= DifferenceBound::LARGEST_VALUE
        };
        self.cells.iter().all(in_range)
    }
}

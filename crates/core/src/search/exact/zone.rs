//! A set of runs, described by a limit on the difference between each two instants.
//!
//! This is the difference-bound matrix of timed automata (Dill, 1989), with one saving. A sporadic task may
//! always release later, so its next release has no upper limits. It gets a column of the matrix, and no row.

use super::limit::Limit;

/// A real time that a zone keeps track of. It is an index into the zone's rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instant(pub usize);

/// Stands for a next release that never comes. It is far beyond any real limit.
const NEVER: Limit = Limit::below(-16 * Limit::LARGEST_VALUE);

/// Every limit is as tight as the others imply, so two zones can be compared cell by cell.
#[derive(Clone, Debug)]
pub struct Zone {
    tasks: usize,
    instants: usize,
    /// A row for each instant a. It limits a minus each task's next release, and then a minus each instant.
    cells: Vec<Limit>,
}

impl Zone {
    /// Nothing is known of any instant, or of any next release.
    pub fn new(tasks: usize, instants: usize) -> Self {
        let mut zone = Self { tasks, instants, cells: vec![Limit::NONE; instants * (tasks + instants)] };
        for instant in (0..instants).map(Instant) {
            *zone.cell(instant, zone.column(instant)) = Limit::at_most(0);
        }
        zone
    }

    fn width(&self) -> usize {
        self.tasks + self.instants
    }

    fn column(&self, instant: Instant) -> usize {
        self.tasks + instant.0
    }

    fn cell(&mut self, row: Instant, column: usize) -> &mut Limit {
        let width = self.width();
        &mut self.cells[row.0 * width + column]
    }

    fn row_mut(&mut self, instant: Instant) -> &mut [Limit] {
        let width = self.width();
        &mut self.cells[instant.0 * width..][..width]
    }

    fn rows_mut(&mut self) -> impl Iterator<Item = &mut [Limit]> {
        let width = self.width();
        self.cells.chunks_exact_mut(width)
    }

    pub fn cells(&self) -> &[Limit] {
        &self.cells
    }

    /// The limit on a − b.
    pub fn limit(&self, a: Instant, b: Instant) -> Limit {
        self.cells[a.0 * self.width() + self.column(b)]
    }

    /// The limit on a minus the next release of `task`.
    pub fn limit_to_release(&self, a: Instant, task: usize) -> Limit {
        self.cells[a.0 * self.width() + task]
    }

    /// Whether a − b is within `limit` in some run.
    pub fn allows(&self, a: Instant, b: Instant, limit: Limit) -> bool {
        limit + self.limit(b, a) >= Limit::at_most(0)
    }

    /// Keeps the runs in which a − b is within `limit`. If there is none, it changes nothing and returns false.
    #[must_use]
    pub fn require(&mut self, a: Instant, b: Instant, limit: Limit) -> bool {
        if limit >= self.limit(a, b) {
            return true;
        }
        if !self.allows(a, b, limit) {
            return false;
        }
        let width = self.width();
        for from in (0..self.instants).map(Instant) {
            let to_b = self.limit(from, a) + limit;
            if to_b >= self.limit(from, b) {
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

    /// Keeps the runs in which a minus the next release of `task` is within `limit`. There always are some.
    pub fn require_release(&mut self, a: Instant, task: usize, limit: Limit) {
        let column = self.column(a);
        for row in self.rows_mut() {
            row[task] = row[task].min(row[column] + limit);
        }
    }

    /// The next release of `task` comes at `from` + `offset` or later, whatever was known of it before.
    pub fn set_release(&mut self, task: usize, from: Instant, offset: i64) {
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
        self.cells[task] < Limit::below(-8 * Limit::LARGEST_VALUE)
    }

    /// Makes `to` equal to `from` + `offset`.
    pub fn assign(&mut self, to: Instant, from: Instant, offset: i64) {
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
    pub fn assign_from_release(&mut self, to: Instant, task: usize, offset: i64) {
        let column = self.column(to);
        for row in self.rows_mut() {
            row[column] = row[task].shifted(-offset);
        }
        *self.cell(to, column) = Limit::at_most(0);
    }

    /// Moves `instant` later by a fixed amount.
    pub fn shift(&mut self, instant: Instant, by: i64) {
        for cell in self.row_mut(instant) {
            *cell = cell.shifted(by);
        }
        let column = self.column(instant);
        for row in self.rows_mut() {
            row[column] = row[column].shifted(-by);
        }
    }

    /// Adds the runs in which `instant` is later than it was.
    pub fn let_rise(&mut self, instant: Instant) {
        self.row_mut(instant).fill(Limit::NONE);
        *self.cell(instant, self.column(instant)) = Limit::at_most(0);
    }

    /// Adds the runs in which `instant` is earlier than it was.
    pub fn let_fall(&mut self, instant: Instant) {
        let column = self.column(instant);
        for row in self.rows_mut() {
            row[column] = Limit::NONE;
        }
        *self.cell(instant, column) = Limit::at_most(0);
    }

    /// Moves `instant` later by any amount greater than 0.
    pub fn let_pass(&mut self, instant: Instant) {
        let column = self.column(instant);
        for row in self.rows_mut() {
            row[column] = row[column] + Limit::below(0);
        }
        self.let_rise(instant);
    }

    /// A copy with `count` more instants from `first` on, of which nothing is known. Later instants move up.
    pub fn with_inserted(&self, first: Instant, count: usize) -> Self {
        let mut zone = Self::new(self.tasks, self.instants + count);
        let split = self.column(first);
        for (index, old) in self.cells.chunks_exact(self.width()).enumerate() {
            let new = zone.row_mut(Instant(if index < first.0 { index } else { index + count }));
            new[..split].copy_from_slice(&old[..split]);
            new[split + count..].copy_from_slice(&old[split..]);
        }
        zone
    }

    /// Forgets `first` and all later instants.
    pub fn truncate(&mut self, first: Instant) {
        let old_width = self.width();
        self.instants = first.0;
        let width = self.width();
        for row in 1..self.instants {
            self.cells.copy_within(row * old_width..row * old_width + width, row * width);
        }
        self.cells.truncate(self.instants * width);
    }

    /// Whether it holds every run of `other`, which must have the same instants.
    pub fn covers(&self, other: &Self) -> bool {
        self.cells.iter().zip(&other.cells).all(|(own, other)| own >= other)
    }

    /// Whether its limits are small enough to go on adding them.
    pub fn is_in_range(&self) -> bool {
        let in_range = |limit: &Limit| {
            *limit == Limit::NONE || *limit == NEVER || limit.value().abs() <= Limit::LARGEST_VALUE
        };
        self.cells.iter().all(in_range)
    }
}

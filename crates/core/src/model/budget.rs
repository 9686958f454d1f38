//! The work budget that keeps every search finite.
//!
//! The tests are pseudo-polynomial and the choice of X is exponential, so a small input can ask for years of work.
//! Every loop that could run long therefore takes a [`Budget`], and calls [`Budget::spend`] as it goes. Once that
//! fails, `?` carries [`OutOfWork`] up to a caller that can answer "undecided".
//!
//! Work is counted, not timed, so that an answer is the same on every machine. One unit is about one evaluation of
//! Eq. (1). The amounts that each job may take are in [`work_limit`].
//!
//! A caller with several searches to make can keep one from using up everything, with [`Budget::share`] or
//! [`Budget::at_most`]. Whatever that search leaves unspent is still there for the next.

use super::work_limit;

/// A search spent its budget before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfWork;

/// The answer of a search, unless its budget ran out.
pub type Search<T> = Result<T, OutOfWork>;

pub struct Budget<'a> {
    total: u64,
    spent: u64,
    /// `spent` may not pass this. It is `total`, except while `share` or `at_most` holds it lower.
    ceiling: u64,
    ran_out: bool,
    /// Progress is next reported when `spent` reaches this.
    next_report: u64,
    report: Option<&'a dyn Fn(f64)>,
}

impl<'a> Budget<'a> {
    /// Progress is reported about this many times over a whole budget.
    const REPORTS: u64 = 100;

    pub fn new(units: u64) -> Self {
        Self { total: units, spent: 0, ceiling: units, ran_out: false, next_report: u64::MAX, report: None }
    }

    /// A few milliseconds of work.
    pub fn frame() -> Self {
        Self::new(work_limit::FRAME)
    }

    /// A few seconds of work.
    pub fn full() -> Self {
        Self::new(work_limit::FULL)
    }

    /// Tells `report` now and then which fraction is spent.
    pub fn reporting(self, report: &'a dyn Fn(f64)) -> Self {
        Self { report: Some(report), next_report: 0, ..self }
    }

    /// Fails, and spends nothing, if fewer than `units` are left.
    pub fn spend(&mut self, units: u64) -> Search<()> {
        if self.spent + units > self.ceiling {
            self.ran_out = true;
            return Err(OutOfWork);
        }
        self.spent += units;
        if self.spent >= self.next_report
            && let Some(report) = self.report
        {
            self.next_report = self.spent + self.total / Self::REPORTS;
            report(self.spent as f64 / self.total as f64);
        }
        Ok(())
    }

    /// Lets `search` spend one of `parts` equal shares of what is left.
    ///
    /// If that is too little, the budget counts as having run out, since a larger one would give a larger share.
    pub fn share<T>(&mut self, parts: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        let outer_ceiling = self.ceiling;
        let left = self.ceiling - self.spent;
        self.ceiling = self.spent + left / parts;
        let result = search(self);
        self.ceiling = outer_ceiling;
        result
    }

    /// Lets `search` spend `units` and no more.
    ///
    /// If that is too little, the budget does not count as having run out, since a larger one would stop the search
    /// at the same place. But if fewer than `units` are left, the search runs as it would without this call.
    pub fn at_most<T>(&mut self, units: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        if self.spent + units > self.ceiling {
            return search(self);
        }
        let outer_ceiling = self.ceiling;
        let had_run_out = self.ran_out;
        self.ceiling = self.spent + units;
        let result = search(self);
        self.ceiling = outer_ceiling;
        self.ran_out = had_run_out;
        result
    }

    /// Whether a larger budget might have given a fuller answer.
    pub fn ran_out(&self) -> bool {
        self.ran_out
    }
}

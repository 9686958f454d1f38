//! The work budget that keeps every search finite.

use super::allowance;

/// A search spent its budget before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfWork;

pub type Search<T> = Result<T, OutOfWork>;

/// Work is counted, not timed, so that an answer is the same on every machine.
/// One unit is about one evaluation of Eq. (1).
pub struct Budget<'a> {
    total: u64,
    ceiling: u64,
    spent: u64,
    ran_out: bool,
    next_report: u64,
    report: Option<&'a dyn Fn(f64)>,
}

impl<'a> Budget<'a> {
    const REPORTS: u64 = 100;

    pub fn new(units: u64) -> Self {
        Self { total: units, ceiling: units, spent: 0, ran_out: false, next_report: u64::MAX, report: None }
    }

    pub fn frame() -> Self {
        Self::new(allowance::FRAME)
    }

    pub fn full() -> Self {
        Self::new(allowance::FULL)
    }

    /// Tells `report` now and then which fraction is spent.
    pub fn reporting(self, report: &'a dyn Fn(f64)) -> Self {
        Self { report: Some(report), next_report: 0, ..self }
    }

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

    /// Gives `search` one of `parts` equal shares of what is left, so that it cannot starve the next one.
    pub fn share<T>(&mut self, parts: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        let ceiling = self.ceiling;
        self.ceiling = self.spent + (ceiling - self.spent) / parts;
        let result = search(self);
        self.ceiling = ceiling;
        result
    }

    /// Lets `search` spend `units` and no more. Reaching that cap is not running out: a larger budget has it too.
    pub fn at_most<T>(&mut self, units: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        if self.spent + units > self.ceiling {
            return search(self);
        }
        let before = (self.ceiling, self.ran_out);
        self.ceiling = self.spent + units;
        let result = search(self);
        (self.ceiling, self.ran_out) = before;
        result
    }

    /// Whether a larger budget might have given a fuller answer.
    pub fn ran_out(&self) -> bool {
        self.ran_out
    }
}

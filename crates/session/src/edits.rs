//! What each edit does to a draft.

use std::rc::Rc;

use cpedf_core::model::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use cpedf_core::model::{
    Decimal, Field, Pattern, Policy, Priorities, Release, Scale, Scheduler, Task, Unit, default_name,
};

use super::{Draft, DraftRow, Place};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Rename(usize, String),
    EditCell(usize, Field, String),
    SetPreempts(usize, bool),
    Add,
    Duplicate(usize),
    Delete(usize),
    SetAlpha(String),
    SetUnit(Option<Unit>),
    /// Copies an X into the table.
    SetX(Vec<bool>),
    SetPolicy(Policy),
    SetPriorities(Priorities),
    SetVersus(Vec<Scheduler>),
    SetPattern(Pattern),
    /// A pattern in the middle of a drag or of typing its seed.
    AdjustPattern(Pattern),
    SetUntil(Option<Decimal>),
    Open(Draft),
    /// The drag or the typing is over: the next edit is an undo step of its own.
    Settle,
    Undo,
    Redo,
}

/// Consecutive edits of one gesture are one undo step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gesture {
    Name(usize),
    Number(Place),
    Pattern,
    Until,
}

impl Draft {
    pub(super) fn edit(&mut self, action: Action) -> Option<Gesture> {
        match action {
            Action::Rename(row, name) => {
                self.row(row)?.name = name;
                return Some(Gesture::Name(row));
            }
            Action::EditCell(row, field, text) => {
                self.row(row)?.type_into(field, text);
                return Some(Gesture::Number(Place::Cell(row, field)));
            }
            Action::SetAlpha(text) => {
                self.alpha = text;
                return Some(Gesture::Number(Place::Alpha));
            }
            Action::SetUntil(until) => {
                self.until = until.filter(|until| until.is_within_limits());
                return Some(Gesture::Until);
            }
            Action::AdjustPattern(pattern) => {
                self.set_pattern(pattern);
                return Some(Gesture::Pattern);
            }
            Action::SetPreempts(row, preempts) => {
                self.row(row)?.preempts = preempts;
                self.show(Scheduler { policy: Policy::Own, ..self.scheduler });
            }
            Action::SetX(x) => {
                self.set_x(&x);
                self.show(Scheduler { policy: Policy::Own, ..self.scheduler });
            }
            Action::Add => self.add(),
            Action::Duplicate(row) => self.insert(row + 1, (**self.rows.get(row)?).clone()),
            Action::Delete(row) if row < self.rows.len() => {
                self.rows.remove(row);
                self.renumber_releases(|task| (task != row).then(|| task - usize::from(task > row)));
            }
            Action::SetUnit(unit) => self.unit = unit,
            Action::SetPolicy(policy) => self.show(Scheduler { policy, ..self.scheduler }),
            Action::SetPriorities(priorities) => self.show(Scheduler { priorities, ..self.scheduler }),
            Action::SetVersus(rivals) => {
                self.versus = rivals;
                self.fill_priorities();
            }
            Action::SetPattern(pattern) => self.set_pattern(pattern),
            _ => {}
        }
        None
    }

    fn row(&mut self, index: usize) -> Option<&mut DraftRow> {
        self.rows.get_mut(index).map(Rc::make_mut)
    }

    fn set_x(&mut self, x: &[bool]) {
        for (row, &preempts) in self.rows.iter_mut().zip(x) {
            if row.preempts != preempts {
                Rc::make_mut(row).preempts = preempts;
            }
        }
    }

    fn show(&mut self, wanted: Scheduler) {
        let wanted = wanted.valid().unwrap_or(Scheduler { policy: Policy::Own, ..wanted });
        let before = std::mem::replace(&mut self.scheduler, wanted);
        // One that was on show as a rival changes places, so that no schedule stands twice.
        self.versus.iter_mut().filter(|rival| **rival == wanted).for_each(|rival| *rival = before);
        self.fill_priorities();
    }

    /// Where given priorities are on show, rows that have none go below the others, in table order.
    fn fill_priorities(&mut self) {
        if self.versus.iter().chain([&self.scheduler]).all(|it| !it.priorities.needs_priority_field()) {
            return;
        }
        let mut lowest = self
            .rows
            .iter()
            .filter_map(|row| row.text(Field::Priority).trim().parse().ok())
            .fold(0, u32::max);
        for row in self.rows.iter_mut().filter(|row| row.text(Field::Priority).trim().is_empty()) {
            lowest = lowest.saturating_add(1);
            Rc::make_mut(row).type_into(Field::Priority, lowest.to_string());
        }
    }

    /// Leaves out what a link or storage could not bring back.
    fn set_pattern(&mut self, mut pattern: Pattern) {
        if let Pattern::Custom(releases) = &mut pattern {
            releases.retain(|release| release.task < self.rows.len() && release.time.is_within_limits());
            releases.truncate(MAX_CUSTOM_RELEASES);
        }
        self.pattern = pattern;
    }

    /// A light task, on the scale of those that are there.
    fn add(&mut self) {
        let periods = self.rows.iter().filter_map(|row| row.number(Field::Period));
        let longest = periods.map(Decimal::to_f64).fold(5.0, f64::max).min(1e14);
        let period = ((2.0 * longest / 10.0).ceil() * 10.0) as u64;
        let task = Task::new("", period.into(), (period / 20).max(1).into(), period.into());
        self.insert(self.rows.len(), DraftRow::new(0, task));
    }

    fn insert(&mut self, at: usize, row: DraftRow) {
        if self.rows.len() >= MAX_TASKS {
            return;
        }
        let id = self.rows.iter().map(|row| row.id.wrapping_add(1)).max().unwrap_or(0);
        let mut names = (self.rows.len()..).map(default_name);
        let name = match row.name.as_str() {
            name if name.is_empty() || name.starts_with('τ') => {
                names.find(|name| self.rows.iter().all(|row| row.name != *name)).unwrap_or_default()
            }
            name => format!("{name} copy"),
        };
        self.rows.insert(at, DraftRow { id, name, ..row }.into());
        self.renumber_releases(|task| Some(task + usize::from(task >= at)));
        self.release_periodically(at);
        self.fill_priorities();
    }

    /// Gives a new task jobs for as long as a custom pattern lasts.
    fn release_periodically(&mut self, task: usize) -> Option<()> {
        let Pattern::Custom(releases) = &self.pattern else { return None };
        let period = self.rows[task].number(Field::Period).filter(|&period| period > Decimal::ZERO)?;
        let (scale, last) = (Scale::fitting([period]), releases.iter().map(|release| release.time).max());
        let period = scale.ticks(period).ok()?;
        let times = (0..MAX_CUSTOM_RELEASES as u64).map(|job| scale.decimal(job * period));
        let added = times.take_while(|&time| time <= last.unwrap_or_default());
        let releases = releases.iter().copied().chain(added.map(|time| Release { task, time, rank: 0 }));
        self.set_pattern(Pattern::Custom(releases.collect()));
        Some(())
    }

    fn renumber_releases(&mut self, new_row: impl Fn(usize) -> Option<usize>) {
        if let Pattern::Custom(releases) = &mut self.pattern {
            releases.retain_mut(|release| new_row(release.task).map(|task| release.task = task).is_some());
        }
    }
}

impl DraftRow {
    fn type_into(&mut self, field: Field, text: String) {
        match field {
            Field::Period if self.deadline_follows => self.cells[Field::Deadline as usize].clone_from(&text),
            Field::Deadline => self.deadline_follows = false,
            _ => {}
        }
        self.cells[field as usize] = text;
    }
}

//! What each edit does to a draft.

use std::rc::Rc;

use super::{Draft, DraftRow, Place};
use crate::analysis::Policy;
use crate::model::{Decimal, Field, Pattern, Task, default_name, limits::MAX_TASKS};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Rename(usize, String),
    EditCell(usize, Field, String),
    SetPreempts(usize, bool),
    Add,
    Duplicate(usize),
    Delete(usize),
    SetAlpha(String),
    SetX(Vec<bool>),
    /// X as the standing policy chose it. It belongs to the edit that caused it, so it is no undo step.
    Solved(Vec<bool>),
    SetPolicy(Policy),
    SetVersus(Option<Policy>),
    SetPattern(Pattern),
    /// A pattern to be played to its end, wherever the schedule was set to stop.
    Replay(Pattern),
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
                Rc::make_mut(self.rows.get_mut(row)?).name = name;
                return Some(Gesture::Name(row));
            }
            Action::EditCell(row, field, text) => {
                Rc::make_mut(self.rows.get_mut(row)?).cells[field as usize] = text;
                return Some(Gesture::Number(Place::Cell(row, field)));
            }
            Action::SetAlpha(text) => {
                self.alpha = text;
                return Some(Gesture::Number(Place::Alpha));
            }
            Action::SetUntil(until) => {
                self.until = until;
                return Some(Gesture::Until);
            }
            Action::AdjustPattern(pattern) => {
                self.pattern = pattern;
                return Some(Gesture::Pattern);
            }
            Action::SetPreempts(row, preempts) => {
                Rc::make_mut(self.rows.get_mut(row)?).preempts = preempts;
                self.policy = Policy::Own;
            }
            Action::SetX(x) => {
                self.set_x(&x);
                self.policy = Policy::Own;
            }
            Action::Add => self.add(),
            Action::Duplicate(row) => self.insert(row + 1, (**self.rows.get(row)?).clone()),
            Action::Delete(row) if row < self.rows.len() => {
                self.rows.remove(row);
                self.renumber_releases(|task| (task != row).then(|| task - usize::from(task > row)));
            }
            Action::SetPolicy(policy) => self.policy = policy,
            Action::SetVersus(policy) => self.versus = policy,
            Action::SetPattern(pattern) => self.pattern = pattern,
            Action::Replay(pattern) => (self.pattern, self.until) = (pattern, None),
            _ => {}
        }
        None
    }

    pub(super) fn set_x(&mut self, x: &[bool]) {
        for (row, &preempts) in
            self.rows.iter_mut().zip(x).filter(|(row, preempts)| row.preempts != **preempts)
        {
            Rc::make_mut(row).preempts = preempts;
        }
    }

    /// A light task, on the scale of those that are there.
    fn add(&mut self) {
        let periods =
            self.rows.iter().filter_map(|row| Decimal::read(&row.cells[Field::Period as usize]).ok());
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
    }

    fn renumber_releases(&mut self, new_row: impl Fn(usize) -> Option<usize>) {
        if let Pattern::Custom(releases) = &mut self.pattern {
            releases.retain_mut(|release| new_row(release.task).map(|task| release.task = task).is_some());
        }
    }
}

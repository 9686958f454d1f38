//! What the page can ask of the editor.

use cpedf_core::model::{Decimal, Field, Pattern, Policy, Priorities, Scheduler, Ties, Unit};

use super::{Draft, Place};

/// Each `usize` is a row of the table, counted from 0.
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
    SetTies(Ties),
    SetVersus(Vec<Scheduler>),
    SetPattern(Pattern),
    /// Sets a pattern in the middle of a drag, or while its seed is being typed.
    AdjustPattern(Pattern),
    SetUntil(Option<Decimal>),
    Open(Draft),
    /// The drag or the typing is over: the next edit is an undo step of its own.
    EndGesture,
    Undo,
    Redo,
}

/// What is being typed into or dragged. Consecutive edits with the same gesture are one undo step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gesture {
    Name(usize),
    Number(Place),
    Pattern,
    Until,
}

impl Action {
    /// `None` for an action that is an undo step by itself.
    pub(super) fn gesture(&self) -> Option<Gesture> {
        match *self {
            Self::Rename(row, _) => Some(Gesture::Name(row)),
            Self::EditCell(row, field, _) => Some(Gesture::Number(Place::Cell(row, field))),
            Self::SetAlpha(_) => Some(Gesture::Number(Place::Alpha)),
            Self::AdjustPattern(_) => Some(Gesture::Pattern),
            Self::SetUntil(_) => Some(Gesture::Until),
            _ => None,
        }
    }

    /// A look at another scheduler is no work that has to be saved, though Undo takes it back.
    pub(super) fn is_worth_keeping(&self) -> bool {
        !matches!(self, Self::SetPolicy(_) | Self::SetPriorities(_) | Self::SetVersus(_))
    }

    pub(super) fn sets_custom_releases(&self) -> bool {
        matches!(self, Self::SetPattern(pattern) | Self::AdjustPattern(pattern) if pattern.is_custom())
    }
}

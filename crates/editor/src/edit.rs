//! What the page can ask of the editor.

use cpedf_core::model::{Decimal, Field, Pattern, Policy, Priorities, Scheduler, Ties, Unit};

use super::{Draft, Place};

/// Each `usize` is a row of the table, counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Rename(usize, String),
    EditCell(usize, Field, String),
    SetPreempts(usize, bool),
    Add,
    Duplicate(usize),
    Delete(usize),
    SetAlpha(String),
    /// Sets α by the slider or its keys, whose range must not change under the user.
    SlideAlpha(String),
    SetUnit(Option<Unit>),
    /// Copies an X into the table.
    SetX(Vec<bool>),
    SetPolicy(Policy),
    SetPriorities(Priorities),
    SetTies(Ties),
    SetVersus(Vec<Scheduler>),
    /// Custom releases count their tasks as the charts do, by the rows of the last valid table.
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

impl Edit {
    /// `None` for an edit that is an undo step by itself.
    pub(super) fn gesture(&self) -> Option<Gesture> {
        match *self {
            Self::Rename(row, _) => Some(Gesture::Name(row)),
            Self::EditCell(row, field, _) => Some(Gesture::Number(Place::Cell(row, field))),
            Self::SetAlpha(_) | Self::SlideAlpha(_) => Some(Gesture::Number(Place::Alpha)),
            Self::AdjustPattern(_) => Some(Gesture::Pattern),
            Self::SetUntil(_) => Some(Gesture::Until),
            _ => None,
        }
    }
}

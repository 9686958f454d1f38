//! What one panel asks the others to mark.

use cpedf_core::model::Ticks;
use yew::prelude::*;

/// A part of the demand chart that another panel is talking about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    pub l: Option<Ticks>,
    /// A range of l, and what to call it.
    pub band: Option<(Ticks, Ticks, &'static str)>,
}

/// An X that a stepper shows in place of the table's, without changing the table.
#[derive(Clone, Debug, PartialEq)]
pub struct Preview {
    pub x: Vec<bool>,
    pub focus: Focus,
}

/// The task under the pointer, marked in every view.
#[derive(Clone, PartialEq)]
pub struct Pointer {
    pub task: Option<usize>,
    pub on_point: Callback<Option<usize>>,
}

//! What one panel asks the others to mark.

use cpedf_core::model::Ticks;
use yew::prelude::*;

/// A part of the demand chart that another panel is talking about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    pub l: Option<Ticks>,
    pub band: Option<Band>,
}

/// The range of l from one deadline to the next, which a step of Algorithm 2 or 3 checks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub from: Ticks,
    pub to: Ticks,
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

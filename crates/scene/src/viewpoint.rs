//! How one task set is being looked at. Times are in the user's unit, since the tick changes whenever α gains or
//! loses a decimal.

use std::rc::Rc;

use cpedf_charts::{Projection, Viewport};
use cpedf_core::model::limits::MAX_TICKS;
use cpedf_core::model::{Decimal, Pattern, Scale};
use cpedf_core::schedule::NthJob;
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::Part;

/// A range is kept to one part in this many, which is less than a pixel.
const PARTS_OF_A_SPAN: f64 = 2000.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Viewpoint {
    /// The parts that a presenter has hidden. `None` leaves that to the page.
    pub hidden: Option<Vec<Part>>,
    /// Whether the picture of a window is open. `None` leaves that to the lesson; elsewhere it is closed.
    pub window: Option<bool>,
    pub extras: Vec<Extra>,
    /// The step that an algorithm's open stepper is at, counted from 0. Any number past the last stands for the last.
    pub stepper: Option<u32>,
    /// Releases that are shown in place of the user's own.
    pub replay: Option<Rc<Pattern>>,
    pub test: TestView,
    pub schedule: ScheduleView,
}

/// What is shown only when it is asked for. A link names it by its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Extra {
    /// The reason for the answer.
    Why,
    Margins,
    /// All policies, and not only the usual ones.
    Policies,
    /// The other of the demand chart's two inequalities.
    Inequality,
}

/// In these two, `None` leaves the choice to the page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TestView {
    pub l: Option<Decimal>,
    /// The b that is being tried in the window of length l.
    pub b: Option<Decimal>,
    pub projection: Projection,
    pub lengths: Option<Span>,
    /// Under fixed priorities, the task whose working is on show.
    pub task: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ScheduleView {
    pub playhead: Option<Playhead>,
    pub times: Option<Span>,
    /// The job that is being edited.
    pub job: Option<NthJob>,
    pub page_of_rows: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Playhead {
    pub time: Decimal,
    /// Where a stored pattern has ranks, the last one that has been dispatched. `None` is after all of them.
    pub rank: Option<u32>,
}

/// The range of l or of time that a chart has been panned and zoomed to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub from: Decimal,
    pub to: Decimal,
}

impl Span {
    /// `viewport` is in ticks of `scale`.
    pub fn of(viewport: Viewport, scale: Scale) -> Self {
        let Viewport { from, to } = viewport.scaled(Scale::default().per(scale));
        // On a logarithmic axis the start matters, however small it is beside the end.
        let start_tolerance = if from > 0.0 { from.min(to - from) } else { to } / PARTS_OF_A_SPAN;
        Self { from: rounded(from, start_tolerance), to: rounded(to, (to - from) / PARTS_OF_A_SPAN) }
    }

    pub fn in_ticks(self, scale: Scale) -> Viewport {
        Viewport { from: self.from.to_f64(), to: self.to.to_f64() }.scaled(scale.per(Scale::default()))
    }
}

/// With no more decimals than the `tolerance` calls for, and than a link can hold.
pub fn rounded(value: f64, tolerance: f64) -> Decimal {
    let ticks = |scale: Scale| (value * scale.ticks_per_unit() as f64).round() as u128;
    let mut chosen = Scale::default();
    for finer in Scale::all() {
        if chosen.tick().to_f64() <= tolerance || ticks(finer) > MAX_TICKS.into() {
            break;
        }
        chosen = finer;
    }
    chosen.decimal(ticks(chosen))
}

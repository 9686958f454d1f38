//! Where the parts of the window's picture lie, from the top down: two brackets, a lane for each task, and two rows.

/// The height of a bracket with its label.
const BRACKET: f64 = 21.0;
/// The room for the time axis.
const BOTTOM: f64 = 24.0;
const ROW_GAP: f64 = 9.0;
/// A row is this many times as high as a lane.
const ROW_TO_LANE: f64 = 1.4;
/// More lanes than this would take the eye from the rows.
pub(super) const MOST_LANES: usize = 6;
const LOWEST_LANE: f64 = 17.0;
const TALLEST_LANE: f64 = 40.0;

/// A level strip of the picture, in pixels from the top.
#[derive(Clone, Copy)]
pub(super) struct Strip {
    pub top: f64,
    pub bottom: f64,
}

impl Strip {
    pub fn middle(self) -> f64 {
        self.top.midpoint(self.bottom)
    }

    pub fn contains(self, y: f64) -> bool {
        (self.top..=self.bottom).contains(&y)
    }
}

pub(super) struct Layout {
    /// The heights of the brackets' lines.
    pub length_bracket: f64,
    pub blocking_bracket: f64,
    /// One for each charged task, or none if they do not all fit.
    pub lanes: Vec<Strip>,
    pub charged: Strip,
    pub real: Strip,
}

impl Layout {
    pub fn new(height: f64, task_count: usize, has_blocker: bool) -> Self {
        let brackets = if has_blocker { 2.0 * BRACKET } else { BRACKET };
        let room = height - brackets - BOTTOM - 2.0 * ROW_GAP;
        let lane_height_with = |lanes: usize| (room / (lanes as f64 + 2.0 * ROW_TO_LANE)).min(TALLEST_LANE);
        let do_lanes_fit = task_count <= MOST_LANES && lane_height_with(task_count) >= LOWEST_LANE;
        let lane_count = if do_lanes_fit { task_count } else { 0 };
        let lane_height = lane_height_with(lane_count).max(1.0).floor();
        let row_height = (ROW_TO_LANE * lane_height).floor();

        let unused = room - lane_count as f64 * lane_height - 2.0 * row_height;
        let top = (unused / 2.0).max(0.0).floor();
        let mut next_top = top + brackets;
        let mut strip = |gap: f64, height: f64| {
            let top = next_top + gap;
            next_top = top + height;
            Strip { top, bottom: next_top }
        };
        Self {
            length_bracket: top + BRACKET / 2.0,
            blocking_bracket: top + 1.5 * BRACKET,
            lanes: (0..lane_count).map(|_| strip(0.0, lane_height)).collect(),
            charged: strip(ROW_GAP, row_height),
            real: strip(ROW_GAP, row_height),
        }
    }
}

//! Thins out the points of a line, since a backend's cost follows their number.

use super::UnitPoint;

/// Leaves out each point that a straight run to the right passes within one unit, and each point that is repeated.
pub(super) fn thinned(points: impl ExactSizeIterator<Item = UnitPoint>) -> Vec<UnitPoint> {
    let mut kept: Vec<UnitPoint> = Vec::with_capacity(points.len());
    let mut slopes = Slopes::ANY;
    for point in points {
        if kept.last() == Some(&point) {
            continue;
        }
        // The line ends in a run from `start` to `last`. That may be stretched to end at the new point instead.
        if let [.., start, ref mut last] = kept[..]
            && is_left_of(start, *last)
            && is_left_of(*last, point)
        {
            slopes.narrow_to_pass(start, *last);
            if slopes.contains(slope(start, point)) {
                *last = point;
                continue;
            }
        }
        slopes = Slopes::ANY;
        kept.push(point);
    }
    kept
}

/// The slopes at which a run passes within one unit of every point that it stands for.
struct Slopes {
    above: f64,
    below: f64,
}

impl Slopes {
    const ANY: Self = Self { above: f64::MIN, below: f64::MAX };

    fn narrow_to_pass(&mut self, start: UnitPoint, (x, y): UnitPoint) {
        self.above = self.above.max(slope(start, (x, y - 1)));
        self.below = self.below.min(slope(start, (x, y + 1)));
    }

    fn contains(&self, slope: f64) -> bool {
        self.above < slope && slope < self.below
    }
}

fn is_left_of((x, _): UnitPoint, (other_x, _): UnitPoint) -> bool {
    x < other_x
}

fn slope((from_x, from_y): UnitPoint, (to_x, to_y): UnitPoint) -> f64 {
    f64::from(to_y - from_y) / f64::from(to_x - from_x)
}

//! The gains that Section 5.2 states, and two ways to read each off our own counts.

use super::Plotted::{self, Fp, Heuristic, Limited, Np, Optimal};
use super::{ALPHAS, PaperResults, SetKind, Tally};

pub struct Claim {
    pub subject: &'static str,
    /// The gain in percent of all sets, as the paper prints it.
    pub in_paper: &'static str,
    /// Places in [`PANELS`](super::PANELS).
    panels: &'static [usize],
    pub curve: Plotted,
    rivals: &'static [Plotted],
    /// The sets that `curve` passes and no rival does.
    alone: SetKind,
}

pub const CLAIMS: [Claim; 4] = [
    Claim {
        subject: "(a) cp-EDF over fp and np",
        in_paper: "11.4",
        panels: &[0],
        curve: Heuristic,
        rivals: &[Fp, Np],
        alone: SetKind::BeatsBothExtremes,
    },
    Claim {
        subject: "(a) cp-EDF over fp, np and lp",
        in_paper: "7.4",
        panels: &[0],
        curve: Heuristic,
        rivals: &[Fp, Np, Limited],
        alone: SetKind::OnlyControlled,
    },
    Claim {
        subject: "(b, d) lp-EDF over the rest",
        in_paper: "6.7",
        panels: &[1, 3],
        curve: Limited,
        rivals: &[Fp, Np, Heuristic],
        alone: SetKind::OnlyLimited,
    },
    Claim {
        subject: "Algorithm 2 over Algorithm 3",
        in_paper: "< 0.01",
        panels: &[0, 1, 2, 3],
        curve: Optimal,
        rivals: &[Heuristic],
        alone: SetKind::HeuristicMisses,
    },
];

/// Where a curve stands highest above the best of its rivals. Heights are in percent of all sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    /// A place in [`ALPHAS`].
    pub column: usize,
    pub rival: Plotted,
    pub rival_height: f64,
    pub curve_height: f64,
}

impl Gap {
    pub fn size(self) -> f64 {
        self.curve_height - self.rival_height
    }
}

impl Claim {
    /// Algorithm 2's gain is too small to draw.
    pub fn is_drawn_in(&self, panel: usize) -> bool {
        self.curve != Optimal && self.panels.contains(&panel)
    }

    /// The largest gap in one panel; `None` if the curve is nowhere ahead.
    pub fn gap_in(&self, tally: &Tally) -> Option<Gap> {
        let gaps = (0..ALPHAS.len()).filter_map(|column| self.gap_at(tally, column));
        gaps.max_by(|one, other| one.size().total_cmp(&other.size()))
    }

    /// `None` if the curve is not ahead at this α.
    fn gap_at(&self, tally: &Tally, column: usize) -> Option<Gap> {
        let passing = |curve: Plotted| tally.passing(column, curve);
        let rival = self.rivals.iter().copied().max_by_key(|&rival| passing(rival).count)?;
        let rival_height = passing(rival).percent();
        let curve_height = passing(self.curve).percent();
        if curve_height <= rival_height {
            return None;
        }
        Some(Gap { column, rival, rival_height, curve_height })
    }

    /// The gain as the largest gap between curves, which is the reading that matches the paper's numbers.
    pub fn by_gap(&self, results: &PaperResults) -> f64 {
        let gaps = self.panels.iter().filter_map(|&panel| self.gap_in(&results.tallies[panel]));
        gaps.map(Gap::size).fold(0.0, f64::max)
    }

    /// The gain as the paper words it: the largest share of sets that the curve passes and no rival does.
    pub fn by_sets(&self, results: &PaperResults) -> f64 {
        let mut largest = 0.0;
        for &panel in self.panels {
            for column in 0..ALPHAS.len() {
                let share = results.tallies[panel].share_of_kind(column, self.alone);
                largest = share.percent().max(largest);
            }
        }
        largest
    }
}

//! The gains that Section 5.2 states, and two ways to read each off our own counts.

use super::judge::Plotted::{self, Fp, Heuristic, Limited, Np, Optimal};
use super::{Kind, Results, Tally};

pub struct Claim {
    pub subject: &'static str,
    pub in_paper: &'static str,
    /// Places in [`PANELS`](super::PANELS).
    panels: &'static [usize],
    pub curve: Plotted,
    rivals: &'static [Plotted],
    /// The sets that `curve` passes and no rival does.
    alone: Kind,
}

pub const CLAIMS: [Claim; 4] = [
    Claim {
        subject: "(a) cp-EDF over fp and np",
        in_paper: "11.4",
        panels: &[0],
        curve: Heuristic,
        rivals: &[Fp, Np],
        alone: Kind::BeatsBothExtremes,
    },
    Claim {
        subject: "(a) cp-EDF over fp, np and lp",
        in_paper: "7.4",
        panels: &[0],
        curve: Heuristic,
        rivals: &[Fp, Np, Limited],
        alone: Kind::OnlyControlled,
    },
    Claim {
        subject: "(b, d) lp-EDF over the rest",
        in_paper: "6.7",
        panels: &[1, 3],
        curve: Limited,
        rivals: &[Fp, Np, Heuristic],
        alone: Kind::OnlyLimited,
    },
    Claim {
        subject: "Algorithm 2 over Algorithm 3",
        in_paper: "< 0.01",
        panels: &[0, 1, 2, 3],
        curve: Optimal,
        rivals: &[Heuristic],
        alone: Kind::HeuristicMisses,
    },
];

/// Where a curve stands highest above the best of its rivals. Heights are in percent of all sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    /// A place in [`ALPHAS`](super::ALPHAS).
    pub column: usize,
    pub rival: Plotted,
    pub low: f64,
    pub high: f64,
}

impl Gap {
    pub fn size(self) -> f64 {
        self.high - self.low
    }
}

impl Claim {
    /// Algorithm 2's gain is too small to draw.
    pub fn is_drawn_in(&self, panel: usize) -> bool {
        self.curve != Optimal && self.panels.contains(&panel)
    }

    /// In one panel; `None` if the curve is nowhere ahead.
    pub fn gap_in(&self, tally: &Tally) -> Option<Gap> {
        let gaps = (0..tally.columns.len()).filter_map(|column| {
            let passing = |curve: Plotted| tally.passing(column, curve);
            let rival = *self.rivals.iter().max_by_key(|&&rival| passing(rival).count)?;
            Some(Gap { column, rival, low: passing(rival).percent(), high: passing(self.curve).percent() })
        });
        gaps.filter(|gap| gap.size() > 0.0).max_by(|a, b| a.size().total_cmp(&b.size()))
    }

    /// The gain as the largest gap between curves, which is the reading that matches the paper's numbers.
    pub fn by_gap(&self, results: &Results) -> f64 {
        self.tallies(results).filter_map(|tally| self.gap_in(tally)).map(Gap::size).fold(0.0, f64::max)
    }

    /// The gain as the paper words it: the largest share of sets that the curve passes and no rival does.
    pub fn by_sets(&self, results: &Results) -> f64 {
        let shares = self.tallies(results).flat_map(|tally| {
            tally.columns.iter().map(|column| tally.share(column.found[self.alone as usize].count).percent())
        });
        shares.fold(0.0, f64::max)
    }

    fn tallies<'a>(&self, results: &'a Results) -> impl Iterator<Item = &'a Tally> {
        self.panels.iter().map(|&panel| &results.tallies[panel])
    }
}

//! The figures that Section 5.2 states, and how to read the same off our own counts.

use super::tally::{ALPHAS, Kind, Results};
use crate::model::Ticks;

pub struct Claim {
    pub subject: &'static str,
    pub in_paper: &'static str,
    kind: Kind,
    panels: &'static [usize],
}

pub const CLAIMS: [Claim; 4] = [
    Claim {
        subject: "cp-EDF passes where fp-EDF and np-EDF both fail, in 1(a)",
        in_paper: "up to 11.4%",
        kind: Kind::BeatsBothExtremes,
        panels: &[0],
    },
    Claim {
        subject: "Only cp-EDF passes, in 1(a)",
        in_paper: "up to 7.4%",
        kind: Kind::OnlyControlled,
        panels: &[0],
    },
    Claim {
        subject: "Only lp-EDF passes, in 1(b) and 1(d)",
        in_paper: "up to 6.7%",
        kind: Kind::OnlyLimited,
        panels: &[1, 3],
    },
    Claim {
        subject: "Algorithm 2 passes and Algorithm 3 fails, anywhere",
        in_paper: "below 0.01%",
        kind: Kind::HeuristicMisses,
        panels: &[0, 1, 2, 3],
    },
];

impl Claim {
    /// The greatest share of all sets, in percent, and the α at which it occurs.
    pub fn ours(&self, results: &Results) -> (f64, Ticks) {
        let shares = self.panels.iter().map(|&panel| &results.0[panel]).flat_map(|tally| {
            tally
                .columns
                .iter()
                .map(|column| tally.percent(column.found[self.kind as usize].count))
                .zip(ALPHAS)
        });
        shares.fold((0.0, 0), |most, share| if share.0 > most.0 { share } else { most })
    }
}

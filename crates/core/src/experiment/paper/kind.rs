//! The kinds of set that are worth a look, by which policies pass them. A set can be of several kinds.

use strum::VariantArray;

use super::judge::Verdicts;
use crate::analysis::Verdict;
use crate::model::Policy;

/// As in the paper, cp-EDF here means Algorithm 3, and "only" leaves Algorithm 2 and our own policy aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum SetKind {
    BeatsBothExtremes,
    OnlyControlled,
    OnlyLimited,
    OnlyCombined,
    LimitedBehindFp,
    HeuristicMisses,
    Caution,
    NonePasses,
    Undecided,
}

impl SetKind {
    pub const COUNT: usize = Self::VARIANTS.len();

    pub fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::BeatsBothExtremes => "cp-EDF passes; fp-EDF and np-EDF fail",
            Self::OnlyControlled => "Only cp-EDF passes",
            Self::OnlyLimited => "Only lp-EDF passes",
            Self::OnlyCombined => "Only the combined policy passes",
            Self::LimitedBehindFp => "fp-EDF passes; lp-EDF fails",
            Self::HeuristicMisses => "Algorithm 2 passes; Algorithm 3 fails",
            Self::Caution => "Algorithm 3 passes; the guarded test fails",
            Self::NonePasses => "No policy passes",
            Self::Undecided => "Some test is undecided",
        }
    }

    /// The policy under which such a set shows its point.
    pub fn policy(self) -> Policy {
        match self {
            Self::OnlyLimited | Self::LimitedBehindFp => Policy::Limited,
            Self::OnlyCombined => Policy::Combined,
            Self::BeatsBothExtremes
            | Self::OnlyControlled
            | Self::HeuristicMisses
            | Self::Caution
            | Self::NonePasses
            | Self::Undecided => Policy::Heuristic,
        }
    }

    /// The kinds of a set with these verdicts. If any of them is undecided, that is its only kind.
    pub(super) fn describing(verdicts: &Verdicts) -> impl Iterator<Item = Self> {
        let is_undecided = verdicts.contains(&Verdict::Undecided);
        let [fp, np, heuristic, optimal, limited, combined, guarded] =
            verdicts.map(|it| it == Verdict::Passes);
        Self::all().filter(move |kind| match kind {
            Self::Undecided => is_undecided,
            _ if is_undecided => false,
            Self::BeatsBothExtremes => heuristic && !fp && !np,
            Self::OnlyControlled => heuristic && !fp && !np && !limited,
            Self::OnlyLimited => limited && !fp && !np && !heuristic,
            Self::OnlyCombined => combined && !optimal && !limited,
            Self::LimitedBehindFp => fp && !limited,
            Self::HeuristicMisses => optimal && !heuristic,
            Self::Caution => heuristic && !guarded,
            Self::NonePasses => !optimal && !combined,
        })
    }
}

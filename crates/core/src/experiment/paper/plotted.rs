//! The curves of Figures 1 and 2: the paper's five, and two of our own.

use strum::VariantArray;

use crate::model::Policy;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Plotted {
    Fp,
    Np,
    Heuristic,
    Optimal,
    Limited,
    Combined,
    /// Algorithm 3's X under the guarded test, where the paper takes Theorem 1.
    Guarded,
}

impl Plotted {
    pub const COUNT: usize = Self::VARIANTS.len();

    pub fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }

    pub fn is_in_paper(self) -> bool {
        match self {
            Self::Fp | Self::Np | Self::Heuristic | Self::Optimal | Self::Limited => true,
            Self::Combined | Self::Guarded => false,
        }
    }

    pub fn policy(self) -> Policy {
        match self {
            Self::Fp => Policy::Fp,
            Self::Np => Policy::Np,
            Self::Heuristic | Self::Guarded => Policy::Heuristic,
            Self::Optimal => Policy::Optimal,
            Self::Limited => Policy::Limited,
            Self::Combined => Policy::Combined,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Heuristic => "cp-EDF, Algorithm 3",
            Self::Optimal => "cp-EDF, Algorithm 2",
            Self::Guarded => "cp-EDF, Algorithm 3, guarded",
            Self::Fp | Self::Np | Self::Limited | Self::Combined => self.policy().label(),
        }
    }
}

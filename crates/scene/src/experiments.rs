//! What has been chosen in the two experiments. Their counts follow from that, and are no part of the scene.

use cpedf_core::experiment::{Plan, Plotted, Setting};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Experiments {
    pub paper: PaperExperiment,
    /// `None` until it has been opened.
    pub own: Option<OwnExperiment>,
    pub shows_own: bool,
}

/// `None` stands for the usual choice, which a link leaves out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PaperExperiment {
    pub(super) sets: Option<u32>,
    pub(super) seed: Option<u32>,
    pub(super) curves: Option<Vec<Plotted>>,
    pub(super) point: Option<PaperPoint>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PaperSettings {
    /// For each utilization model.
    pub sets: u32,
    pub seed: u32,
}

/// A place in Figure 1. Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PaperPoint {
    pub panel: usize,
    pub column: usize,
}

impl PaperExperiment {
    /// The usual size is small enough to be done as the view opens.
    pub fn settings(&self) -> PaperSettings {
        PaperSettings { sets: self.sets.unwrap_or(500), seed: self.seed.unwrap_or(1) }
    }

    pub fn curves(&self) -> Vec<Plotted> {
        self.curves.clone().unwrap_or_else(|| Plotted::all().filter(|curve| curve.is_in_paper()).collect())
    }

    /// The usual one is that of the largest gain: Figure 1(a) at α = 32.
    pub fn point(&self) -> PaperPoint {
        self.point.unwrap_or(PaperPoint { panel: 0, column: 6 })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct OwnExperiment {
    pub plan: Plan,
    /// The chosen point, counted from 0.
    pub point: Option<usize>,
}

impl Experiments {
    pub fn shown_own(&self) -> Option<&OwnExperiment> {
        self.own.as_ref().filter(|_| self.shows_own)
    }

    /// The point stays chosen for as long as the points stay the same.
    pub(super) fn run(&mut self, plan: Plan) {
        let has_same_points = |own: &OwnExperiment| {
            let mut range = Setting::RANGE.into_iter();
            own.plan.against == plan.against && range.all(|setting| own.plan[setting] == plan[setting])
        };
        let point = self.own.take().filter(has_same_points).and_then(|own| own.point);
        self.own = Some(OwnExperiment { plan, point });
        self.shows_own = true;
    }
}

//! What the demand panel draws, for the screen and for an exported file alike.

use std::rc::Rc;

use cpedf_charts::{Curve, DemandChart, Projection, Viewport, WindowKind, tightest};
use cpedf_core::analysis::{Demand, HORIZON, Point};
use cpedf_core::model::{Budget, Decimal, Scale, Ticks, work_limit};
use cpedf_core::policy::{DemandBreakdown, DemandEvidence, Report};
use cpedf_editor::ValidDraft;
use cpedf_scene::TestView;

use super::inequality::Inequality;
use crate::web::playground::controls::Focus;
use crate::web::playground::window::WindowPicture;

const PIXELS_PER_SAMPLE: f64 = 1.5;
const FEW_TASKS: usize = 8;

#[derive(PartialEq)]
pub struct DemandPicture {
    pub valid: Rc<ValidDraft>,
    report: Rc<Report>,
    focus: Focus,
    pub inequality: Inequality,
    /// The one that is a click away, if there is one.
    pub other: Option<Inequality>,
    pub evidence: Rc<DemandEvidence>,
    /// The l that is selected until the user chooses one.
    opening_l: Ticks,
}

/// Where the chart is being looked at.
#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    pub projection: Projection,
    pub scale: Scale,
    /// The range of l that the chart opens on.
    pub home: Viewport,
    /// The range in view, on the projection's axis.
    pub viewport: Viewport,
    pub l: Ticks,
}

impl DemandPicture {
    pub fn new(
        valid: &Rc<ValidDraft>,
        report: &Rc<Report>,
        published: &DemandEvidence,
        focus: Focus,
        wants_other: bool,
    ) -> Self {
        // A stepper talks about Eq. (9), whatever X it has reached.
        let (usual, other) = match Inequality::textbook(valid, report) {
            Some(textbook) if focus.band.is_none() => (textbook, Some(Inequality::published(report))),
            _ => (Inequality::published(report), Inequality::guarded(report)),
        };
        let (inequality, other) = match other {
            Some(other) if wants_other => (other, Some(usual)),
            _ => (usual, other),
        };
        let evidence = Rc::new(inequality.evidence(published));
        let failure = evidence.first_failure.or(evidence.guarded_failure);
        let opening_l = failure.unwrap_or_else(|| tightest_l(valid, &evidence.demand, inequality));
        Self { valid: valid.clone(), report: report.clone(), focus, inequality, other, evidence, opening_l }
    }

    /// The user's own l and range come first, and then what a stepper or a lesson is talking about.
    pub fn place(&self, view: &TestView) -> Place {
        let TestView { projection, .. } = *view;
        let scale = self.valid.set.scale;
        let mut home = projection.home(&self.valid.set, &self.evidence.demand, self.opening_l);
        // A lesson that names an l is about that part of the chart, which should not be squeezed into a corner.
        if let Focus { l: Some(l), band: None } = self.focus {
            home.to = home.to.min(home.from + 2.5 * l.max(2) as f64);
        }
        // The chart reaches further than any time that can be typed.
        let in_ticks = |l: Decimal| {
            scale.ticks(l).unwrap_or((l.to_f64() * scale.ticks_per_unit() as f64) as Ticks).min(HORIZON)
        };
        let l = view
            .l
            .map(in_ticks)
            .or(self.focus.l)
            .or(self.focus.band.map(|band| band.from))
            .unwrap_or(self.opening_l);
        let viewport = match view.lengths {
            Some(lengths) => projection.placed(lengths.in_ticks(scale)),
            None => projection
                .placed(home)
                .showing(projection.place(l as f64), 0.5)
                .within(projection.place(HORIZON as f64)),
        };
        Place { projection, scale, home, viewport, l }
    }

    /// Sampled for a chart that is `width` pixels wide.
    pub fn chart(&self, Place { projection, viewport, scale, .. }: Place, width: f64) -> DemandChart {
        let ValidDraft { names, document, .. } = &*self.valid;
        // Each sample costs work for every task. Many tasks also make a smooth curve, so fewer samples will do.
        let columns = ((width / PIXELS_PER_SAMPLE) as u64).min(140 + 1_600 / names.len() as u64);
        let budget = &mut Budget::new(work_limit::DEMAND_CURVE);
        DemandChart {
            curve: Curve::sample(&self.evidence.demand, names.len(), projection, viewport, columns, budget)
                .into(),
            names: names.clone(),
            scale,
            unit: document.unit,
            pointed_task: None,
            band: self.focus.band.map(|band| band.from..band.to),
        }
    }

    /// The maximum over b. `None` if the work budget runs out.
    pub fn point(&self, l: Ticks) -> Option<Point> {
        self.evidence.demand.at(l, &mut Budget::frame()).ok()
    }

    /// The window at the `worst` point, with any b that the student tries.
    pub fn window(&self, worst: &Point, tried_b: Option<Decimal>) -> WindowPicture {
        let Self { valid, report, inequality, .. } = self;
        let tried_b = tried_b.filter(|_| inequality.has_b()).and_then(|b| valid.set.scale.ticks(b).ok());
        let point = Point { worst_b: tried_b.unwrap_or(worst.worst_b).min(worst.most_blocking), ..*worst };
        let breakdown = DemandBreakdown::of_window(&valid.set, report, &self.evidence.demand, &point);
        let kind = WindowKind::Demand { has_b: inequality.has_b(), has_chunks: inequality.chunked };
        let title = format!("The window of length l = {}", valid.spoken(worst.l));
        WindowPicture::new(valid, report, title, kind, breakdown, worst.lhs)
    }
}

/// With many tasks the tightest l would jump about as α slides, and the view with it. So it is then taken at α = 0.
fn tightest_l(valid: &ValidDraft, demand: &Demand, inequality: Inequality) -> Ticks {
    if valid.names.len() <= FEW_TASKS {
        return tightest(&valid.set, demand);
    }
    let set = valid.set.with_alpha(0);
    let demand = Demand::published(&set);
    tightest(&set, &if inequality.has_blocking() { demand } else { demand.without_blocking() })
}

//! The window of the selected l, for any b that the student tries.

use std::rc::Rc;

use cpedf_charts::WindowKind;
use cpedf_core::analysis::Point;
use cpedf_core::model::Ticks;
use cpedf_core::policy::{DemandBreakdown, DemandEvidence, Report};
use cpedf_session::ValidDraft;
use yew::prelude::*;

use super::inequality::Inequality;
use super::working::Working;
use crate::web::browser::bookmark::{use_time_from_link, use_time_in_link};
use crate::web::playground::attention::Pointer;
use crate::web::playground::window::{WindowPanel, use_lighting};

#[derive(PartialEq, Properties)]
pub struct DemandWindowProps {
    pub valid: Rc<ValidDraft>,
    pub report: Rc<Report>,
    pub evidence: Rc<DemandEvidence>,
    pub inequality: Inequality,
    /// The maximum over b at the selected l.
    pub worst: Point,
    pub pointer: Pointer,
}

/// A value of b that the student has tried. It lapses when the point changes.
#[derive(Clone, Copy, PartialEq)]
struct TriedB {
    at: Point,
    b: Ticks,
}

#[component]
pub fn DemandWindow(props: &DemandWindowProps) -> Html {
    let DemandWindowProps { valid, report, evidence, pointer, .. } = props;
    let DemandWindowProps { inequality, worst, .. } = *props;
    let from_link =
        use_time_from_link(|viewpoint| &mut viewpoint.b).and_then(|b| valid.set.scale.ticks(b).ok());
    let tried = use_state_eq(|| from_link.map(|b| TriedB { at: worst, b: b.min(worst.most_blocking) }));
    let b = match *tried {
        Some(tried) if tried.at == worst => tried.b,
        _ => worst.worst_b,
    };
    use_time_in_link(|viewpoint| &mut viewpoint.b, (b != worst.worst_b).then(|| valid.time(b)));
    let on_b = callback!([tried] move |b: Ticks| tried.set(Some(TriedB { at: worst, b: b.min(worst.most_blocking) })));

    let point_at_b = Point { worst_b: b, ..worst };
    let breakdown = Rc::new(DemandBreakdown::of_window(&valid.set, report, &evidence.demand, &point_at_b));
    let lighting = use_lighting(pointer, Some(&breakdown));
    let kind = WindowKind::Demand { has_b: inequality.has_b(), has_chunks: inequality.chunked };
    let title = format!("The window of length l = {}", valid.spoken(worst.l));
    html! {
        <WindowPanel {valid} {report} {title} {kind} breakdown={&breakdown} largest_total={worst.lhs}
            lighting={lighting.clone()} on_b={&on_b}>
            <Working {valid} {evidence} {inequality} {worst} breakdown={breakdown.clone()} {lighting} on_b={on_b.clone()} />
        </WindowPanel>
    }
}

//! All that follows from the workbench on show: its evaluation, and the runs of its schedules. The panels and the
//! exports both read it.

use std::rc::Rc;

use cpedf_core::evaluation::{Evaluation, Run};
use cpedf_core::model::Error;
use cpedf_editor::ValidDraft;
use cpedf_scene::{Part, Replay, Scene, Workbench};
use cpedf_workers::computations::{Compare, Evaluate};
use yew::prelude::*;

use super::controls::{Focus, Trace};
use crate::web::workers::{Progress, use_computation};

#[derive(Clone, PartialEq)]
pub struct Shown {
    /// The last valid table, with a stepper's X if one is at work.
    pub valid: Rc<ValidDraft>,
    /// The steps of the algorithm whose stepper is open.
    pub trace: Option<Rc<Trace>>,
    pub focus: Focus,
    /// It is there as soon as the policy has chosen its rule, which may be before its test has a verdict.
    pub evaluation: Option<Evaluation>,
    /// Whether the test's verdict is final.
    pub is_tested: bool,
    pub replay: Option<Result<Rc<Replay>, Error>>,
    /// The run of the scheduler on show, and then those of its rivals. It is empty while no schedule is on show.
    pub runs: Rc<Vec<Run>>,
    pub testing: Progress,
    pub searching: Progress,
    pub comparing: Progress,
}

impl Shown {
    pub fn replay(&self) -> Option<&Replay> {
        self.replay.as_ref()?.as_deref().ok()
    }

    pub fn tested(&self) -> Option<&Evaluation> {
        self.evaluation.as_ref().filter(|_| self.is_tested)
    }

    /// The tasks with the releases that the schedule shows, which may be a replay's.
    pub fn scheduled(&self) -> &Rc<ValidDraft> {
        self.replay().map_or(&self.valid, |replay| &replay.valid)
    }
}

/// `None` if no workbench is on show, or its table has never been valid.
#[hook]
pub fn use_shown(scene: &Scene) -> Option<Shown> {
    let workbench = scene.workbench();
    let parts = scene.parts();
    let start = scene.visit().and_then(|visit| visit.start.as_ref());
    let can_step = parts.has(Part::Policies) && parts.offers_solvers;
    let Stepping { valid, trace, focus } = use_stepping(workbench, can_step);
    let focus = focus.unwrap_or_else(|| {
        let l = start.and_then(|start| valid.as_ref()?.set.scale.ticks(start.l?).ok());
        Focus { l, band: None }
    });

    let testing = use_computation(
        valid.as_ref().map(|valid| Evaluate { document: valid.document.clone(), until: valid.until }),
    );
    let early = testing
        .partial
        .as_deref()
        .filter(|early| early.report.assessment.is_chosen || early.report.is_decided());
    let mut evaluation = testing.result.as_deref().or(early).cloned();
    let is_tested = testing.result.is_some() || early.is_some_and(|early| early.report.is_decided());
    let searching =
        use_computation(evaluation.as_ref().filter(|_| is_tested).and_then(Evaluation::open_search));

    let scheduled = valid.clone().zip(evaluation.clone()).filter(|_| parts.has(Part::Schedule));
    let releases = workbench.and_then(|workbench| workbench.viewpoint.replay.clone());
    let replay = use_memo((scheduled.clone(), releases), |(scheduled, releases)| {
        let (valid, evaluation) = scheduled.as_ref()?;
        Some(Replay::new(valid, &evaluation.report.assessment, releases.as_deref()?.clone()).map(Rc::new))
    });
    let compared = scheduled.as_ref().map(|(valid, _)| valid).filter(|valid| !valid.versus.is_empty());
    let comparing = use_computation(
        compared.map(|valid| Compare { document: valid.document.clone(), schedulers: valid.versus.clone() }),
    );
    // A rival can run as soon as its policy has chosen a rule, even if its test has no verdict yet.
    let early_rivals = comparing.partial.filter(|rivals| rivals.iter().all(|rival| rival.is_chosen));
    let playing = (*replay).clone().and_then(Result::ok);
    let runs =
        use_memo((scheduled, comparing.result.or(early_rivals), playing), |(scheduled, rivals, replay)| {
            let Some((valid, evaluation)) = scheduled else { return Vec::new() };
            let first = replay.as_ref().map_or_else(|| evaluation.run(), |replay| &replay.run);
            let run_under = |rival| match replay {
                Some(replay) => replay.run_under(rival),
                None => Run::new(
                    &valid.set,
                    Clone::clone(rival),
                    &valid.document.pattern,
                    first.timeline.schedule.until,
                ),
            };
            std::iter::once(first.clone())
                .chain(rivals.iter().flat_map(|rivals| rivals.iter()).map(run_under))
                .collect()
        });

    if let Some(evaluation) = &mut evaluation {
        evaluation.finding = searching.result;
    }
    Some(Shown {
        valid: valid?,
        trace,
        focus,
        evaluation,
        is_tested,
        replay: (*replay).clone(),
        runs,
        testing: testing.progress,
        searching: searching.progress,
        comparing: comparing.progress,
    })
}

struct Stepping {
    valid: Option<Rc<ValidDraft>>,
    trace: Option<Rc<Trace>>,
    focus: Option<Focus>,
}

/// A stepper shows each X that its algorithm tries, without changing the table.
#[hook]
fn use_stepping(workbench: Option<&Workbench>, can_step: bool) -> Stepping {
    let editor = workbench.map(|workbench| &workbench.editor);
    let step = workbench.and_then(|workbench| workbench.viewpoint.stepper).filter(|_| can_step);
    let stepped = step.and(editor).and_then(|editor| editor.current().cloned());
    let trace = use_memo(stepped.clone(), |valid| Trace::of(valid.as_ref()?).map(Rc::new));
    let preview = trace.as_deref().zip(step).and_then(|(trace, step)| trace.preview(step as usize));
    let focus = preview.as_ref().map(|preview| preview.focus);
    let previewed =
        use_memo((stepped, preview.map(|preview| preview.x)), |(_, x)| editor?.with_x(x.as_ref()?));
    let valid = (*previewed).clone().or_else(|| editor?.valid.clone());
    Stepping { valid, trace: (*trace).clone(), focus }
}

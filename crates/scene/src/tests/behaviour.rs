//! What an action keeps, and what it ends.

use cpedf_core::evaluation::evaluate;
use cpedf_core::model::{Budget, Field, Pattern, Policy, Scheduler};
use cpedf_editor::Edit;

use super::{EXAMPLE_2, open, setup};
use crate::link::Link;
use crate::{Action, Look, Replay, Scene, View};

const REPLAY: &str = "replay=2,0;0,0.1";

/// The link after some actions, without its version and the keys of Example 2.
fn after(keys: &str, actions: impl IntoIterator<Item = Action>) -> String {
    let mut scene = open(&format!("{EXAMPLE_2}&{keys}"));
    for action in actions {
        scene.apply(action);
    }
    scene.link().write().splitn(4, '&').nth(3).unwrap_or_default().into()
}

fn revisit(scene: &mut Scene, fragment: &str) {
    scene.apply(Action::Revisit(Link::read(fragment).unwrap().into()));
}

#[test]
fn a_replay_outlasts_a_comparison_and_the_window_but_no_edit() {
    let compare = Edit::SetVersus(vec![Scheduler::edf(Policy::Fp)]);
    assert_eq!(
        after(REPLAY, [compare.into(), Action::ShowWindow(true)]),
        format!("versus=fp&window=1&{REPLAY}")
    );
    assert!(after(REPLAY, [Edit::Rename(0, "a".into()).into()]).ends_with(REPLAY));
    let zoomed = format!("t=2&times=0,4&{REPLAY}");
    assert_eq!(after(&zoomed, [Edit::SlideAlpha("2".into()).into()]), "");
    assert_eq!(after(&zoomed, [Edit::SetPattern(Pattern::Periodic).into()]), "");
}

#[test]
fn a_drag_in_a_replay_keeps_the_view_and_the_job() {
    let dragged = setup(&format!("{EXAMPLE_2}&releases=2,0;0,1")).document.pattern;
    let keys = format!("times=0,4&job=1,1&{REPLAY}");
    let drag = Action::from(Edit::AdjustPattern(dragged));
    assert_eq!(after(&keys, [drag.clone()]), "releases=2,0;0,1&times=0,4&job=1,1");
    assert_eq!(after(&keys, [drag, Edit::Undo.into()]), "releases=2,0;0,0.1&times=0,4&job=1,1");
}

#[test]
fn a_replay_can_be_kept_while_a_cell_has_a_fault() {
    let fault = Edit::EditCell(1, Field::Wcet, "x".into());
    assert_eq!(after(REPLAY, [fault.into(), Look::KeepReplay.into()]), "releases=2,0;0,0.1");
}

#[test]
fn a_replay_on_finer_ticks_keeps_its_chunks() {
    let valid = open("alpha=1&tasks=10,3,5;10,5,10&policy=limited").playground.editor.valid.unwrap();
    let evaluation = evaluate(valid.document.clone(), None, &mut Budget::full()).unwrap();
    let releases = setup("tasks=10,3,5;10,5,10&releases=1,0;0,0.25").document.pattern;
    let replay = Replay::new(&valid, &evaluation.report.assessment, releases).unwrap();
    assert_eq!(replay.valid.time(replay.run.timeline.slice_from(0).unwrap().end), 2.into());
}

#[test]
fn the_chosen_task_follows_its_row() {
    assert!(after("task=3", [Edit::Delete(0).into()]).ends_with("task=2"));
    assert!(!after("task=3", [Edit::Delete(2).into()]).contains("task="));
}

#[test]
fn a_step_moves_the_l_and_another_policy_closes_the_stepper() {
    let stepping = "policy=heuristic&l=3&stepper=2";
    assert_eq!(after(stepping, []), stepping);
    assert_eq!(after(stepping, [Look::Stepper(None).into()]), "policy=heuristic&l=3");
    assert_eq!(after(stepping, [Look::StepOn { last: 5 }.into()]), "policy=heuristic&stepper=3");
    assert_eq!(after(stepping, [Edit::SetPolicy(Policy::Np).into()]), "policy=np&l=3");
}

#[test]
fn the_slider_reaches_for_a_typed_alpha_and_not_for_its_own() {
    let mut scene = open(EXAMPLE_2);
    let (typed, slid) =
        (|text: &str| Edit::SetAlpha(text.into()), |text: &str| Edit::SlideAlpha(text.into()));
    let edits = [typed("100"), slid("2"), typed("1"), slid("0"), Edit::EndGesture];
    let reaches = edits.map(|edit| {
        scene.apply(edit.into());
        scene.playground.slider_reach.to_string()
    });
    assert_eq!(reaches, ["100", "100", "1", "1", "0"]);
}

#[test]
fn back_after_a_reload_finds_the_sweep_again() {
    let sweep = open("against=tasks&seed=4&point=2").link().write();
    let mut reloaded = open(EXAMPLE_2);
    revisit(&mut reloaded, &sweep);
    assert_eq!(reloaded.link().write(), sweep);
}

#[test]
fn back_to_an_older_answer_leaves_the_latest() {
    let mut scene = open(&format!("{EXAMPLE_2}&goal=passes&free=X"));
    let unanswered = scene.link().write();
    scene.apply(Edit::SetPreempts(2, false).into());
    let answered = scene.link().write();
    scene.apply(Action::Go(View::Lessons));
    revisit(&mut scene, &unanswered);
    assert_eq!(scene.link().write(), answered);
}

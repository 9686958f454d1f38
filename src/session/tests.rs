use super::questions::{Examine, Question};
use super::*;
use crate::analysis::Policy;
use crate::formats::link::{Link, Setup};
use crate::model::{Budget, Field, examples::EXAMPLES};

fn editor(link: &str) -> Editor {
    Editor::new(Link::read(link).unwrap().setup.unwrap().into())
}

fn explained(link: &str) -> explain::Explanation {
    let checked = editor(link).checked.unwrap();
    let findings = Examine(checked.document.clone(), checked.policy == Policy::Limited)
        .answer(&mut Budget::frame())
        .unwrap();
    explain::verdict(&checked, &Subject::shown(&checked, Some(&findings)).unwrap(), &findings)
}

#[test]
fn the_verdict_gives_its_reason() {
    for (link, reason) in [
        ("alpha=1&tasks=7,1,2,1;6,1,4,0;7,2,6,0", "At l = 4 the demand is 5, because τ3 can block for 2."),
        (
            "alpha=1&tasks=7,1,2;6,1,4;7,2,6",
            "At l = 6 the demand is 7, because preemption delays add 3 to 4 of work.",
        ),
        ("tasks=1,0.3,0.25", "At l = 0.25 the demand is 0.3, because the jobs due by then need 0.3"),
        ("tasks=2,1,2;3,2,3", "unschedulable under any policy"),
        ("alpha=2&tasks=10,3,5;10,5,10&policy=limited", "No number of chunks fits τ2"),
    ] {
        assert!(explained(link).reason.contains(reason), "{:?}", explained(link));
    }
}

#[test]
fn an_example_that_misses_never_shows_a_plain_pass() {
    let mut cautions = 0;
    for example in EXAMPLES {
        let link = Link { setup: Some(example.document().into()), ..Link::default() }.write();
        let (checked, said) = (editor(&link).checked.unwrap(), explained(&link));
        let misses = !timeline(&checked, &Subject::shown(&checked, None).unwrap(), None).misses.is_empty();
        assert!(!misses || !said.headline.ends_with("passes Theorem 1"), "{}", example.title);
        cautions += usize::from(misses && said.caution.is_some());
    }
    assert_eq!(cautions, 1);
}

#[test]
fn a_preemption_is_narrated_with_its_step() {
    let checked = Editor::new(Setup::from(EXAMPLES[0].document()).into()).checked.unwrap();
    let subject = Subject::shown(&checked, None).unwrap();
    let timeline = timeline(&checked, &subject, None);
    assert_eq!(
        narrate::decision(&checked, &subject, &timeline, timeline.last_decision((1, 0)).unwrap()),
        "At 1: τ1 and τ2 are released. τ1 has an earlier deadline (3 < 6) and X = 1, \
         so it preempts τ3 and pays 1 (Algorithm 1, Step 9)."
    );
}

#[test]
fn a_bad_cell_keeps_its_text_and_the_last_results() {
    for (typed, cause) in [
        ("", "is empty"),
        ("0", "greater than 0"),
        ("-1", "negative"),
        ("x", "not a number"),
        ("1e16", "10^15"),
    ] {
        let mut editor = editor("tasks=7,1,2;6,1,4");
        editor.apply(Action::EditCell(1, Field::Wcet, typed.into()));
        let message = &editor.fault(Place::Cell(1, Field::Wcet)).unwrap().message;
        assert!(message.starts_with("The WCET C of τ2") && message.contains(cause), "{message}");
        assert_eq!(editor.draft.rows[1].cells[1], typed);
        assert!(editor.current().is_none() && editor.checked.is_some());
    }
}

#[test]
fn a_drag_is_one_undo_step_and_opening_is_another() {
    let mut editor = editor("alpha=1&tasks=7,1,2");
    let drag = ["2", "3", "4"].map(|alpha| Action::SetAlpha(alpha.into()));
    let open = Action::Open(Setup::from(EXAMPLES[4].document()).into());
    let rest = [Action::Solved(vec![false]), Action::Settle, Action::SetAlpha("5".into()), open];
    drag.into_iter().chain(rest).for_each(|action| editor.apply(action));
    for (action, alpha) in [
        (Action::Undo, "5"),
        (Action::Undo, "4"),
        (Action::Undo, "1"),
        (Action::Undo, "1"),
        (Action::Redo, "4"),
    ] {
        editor.apply(action);
        assert_eq!(editor.draft.alpha, alpha);
    }
}

#[test]
fn custom_releases_follow_their_tasks_and_their_periods() {
    let mut editor = editor("tasks=7,1,2;6,1,4&releases=0,0;1,1;1,7");
    let releases = |editor: &Editor| {
        let link = Link { setup: Some(editor.current().unwrap().setup()), ..Link::default() }.write();
        link.split("releases=").nth(1).unwrap().to_owned()
    };
    for (action, expected) in [
        (Action::Duplicate(0), "0,0;2,1;2,7"),
        (Action::Delete(0), "1,1;1,7"),
        (Action::EditCell(1, Field::Period, "60".into()), "1,1;1,61"),
        (Action::EditCell(1, Field::Period, "6".into()), "1,1;1,7"),
    ] {
        editor.apply(action);
        assert_eq!(releases(&editor), expected);
    }
}

#[test]
fn releases_that_had_to_be_moved_are_flagged() {
    let moved = |link| editor(link).checked.unwrap().releases_moved;
    assert!(moved("tasks=7,1,7&releases=0,0;0,6"));
    assert!(!moved("tasks=7,1,7&releases=0,7;0,0"));
}

#[test]
fn storage_version_1_opens_whole_and_others_are_told_apart() {
    let json = include_str!("../../tests/fixtures/storage-v1.json").trim();
    let read =
        |json: &str| Saved::read(|| serde_json::from_str(json).ok(), || serde_json::from_str(json).ok());
    let saved = read(json).unwrap();
    assert_eq!(
        (saved.draft.rows[0].cells[1].as_str(), saved.draft.policy),
        ("half typed", Policy::Heuristic)
    );
    assert_eq!(serde_json::to_string(&saved).unwrap(), json);
    assert_eq!(read(r#"{"version":3,"draft":7}"#), Err(Unreadable::Version(3)));
    assert_eq!(read(&json[..json.len() - 9]), Err(Unreadable::Damaged));
}

use cpedf_core::model::examples::EXAMPLES;
use cpedf_core::model::{Field, Pattern, Policy, Priorities, Release, Scheduler, Ties};
use cpedf_files::link::Setup;

use super::{editor, link};
use crate::{Edit, Editor, Place};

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
        editor.apply(Edit::EditCell(1, Field::Wcet, typed.into()));
        let message = &editor.fault(Place::Cell(1, Field::Wcet)).unwrap().message;
        assert!(message.starts_with("The WCET C of τ2") && message.contains(cause), "{message}");
        assert_eq!(editor.draft.rows[1].text(Field::Wcet), typed);
        assert!(editor.current().is_none() && editor.valid.is_some());
    }
}

#[test]
fn a_drag_is_one_undo_step_and_opening_is_another() {
    let mut editor = editor("alpha=1&tasks=7,1,2");
    for dragged_to in ["2", "3", "4"] {
        editor.apply(Edit::SetAlpha(dragged_to.into()));
    }
    editor.apply(Edit::EndGesture);
    editor.apply(Edit::SetAlpha("5".into()));
    editor.apply(Edit::Open(Setup::from(EXAMPLES[4].document()).into()));
    for (edit, alpha) in
        [(Edit::Undo, "5"), (Edit::Undo, "4"), (Edit::Undo, "1"), (Edit::Undo, "1"), (Edit::Redo, "4")]
    {
        editor.apply(edit);
        assert_eq!(editor.draft.alpha, alpha);
    }
}

#[test]
fn custom_releases_follow_their_tasks_and_their_periods() {
    let mut editor = editor("tasks=7,1,2;6,1,4&releases=0,0;1,1;1,7");
    let releases = |editor: &Editor| link(editor).split("releases=").nth(1).unwrap().to_owned();
    for (edit, expected) in [
        (Edit::Duplicate(0), "0,0;2,1;2,7;1,0;1,7"),
        (Edit::Delete(1), "0,0;1,1;1,7"),
        (Edit::EditCell(1, Field::Period, "60".into()), "0,0;1,1;1,61"),
        (Edit::EditCell(1, Field::Period, "6".into()), "0,0;1,1;1,7"),
    ] {
        editor.apply(edit);
        assert_eq!(releases(&editor), expected);
    }
}

#[test]
fn releases_that_had_to_be_moved_are_flagged() {
    let moved = |link| editor(link).valid.unwrap().releases_moved;
    assert!(moved("tasks=7,1,7&releases=0,0;0,6"));
    assert!(!moved("tasks=7,1,7&releases=0,7;0,0"));
}

#[test]
fn looking_at_a_policy_leaves_the_table_alone() {
    let mut editor = editor("alpha=1&tasks=7,1,2,1;6,1,4,0");
    for &policy in Policy::ALL {
        editor.apply(Edit::SetPolicy(policy));
        assert_eq!(editor.current().unwrap().set.x(), [true, false]);
    }
    assert!(editor.draft.worth_keeping);
    editor.apply(Edit::SetPriorities(Priorities::Given));
    assert!(link(&editor).ends_with("tasks=7,1,2,1;6,1,4,0&priority=1,2&priorities=given"));
}

#[test]
fn a_rival_that_is_chosen_changes_places() {
    let mut editor = editor("tasks=7,1,2&versus=fp,np");
    editor.apply(Edit::SetPolicy(Policy::Np));
    assert_eq!(editor.draft.versus, [Policy::Fp, Policy::Own].map(Scheduler::edf));
}

#[test]
fn d_follows_t_until_it_is_edited() {
    let mut editor = editor("tasks=10,1,10;10,1,4");
    let mut deadline_after_typing = |row, field, texts: &[&str]| {
        for &text in texts {
            editor.apply(Edit::EditCell(row, field, text.into()));
        }
        editor.current().unwrap().document.tasks[row].deadline.to_string()
    };
    assert_eq!(deadline_after_typing(0, Field::Period, &["", "2", "2,5"]), "2.5");
    assert_eq!(deadline_after_typing(1, Field::Period, &["4", "40"]), "4");
    assert_eq!(deadline_after_typing(0, Field::Deadline, &["2.5"]), "2.5");
    assert_eq!(deadline_after_typing(0, Field::Period, &["9"]), "2.5");
}

#[test]
fn a_release_dragged_on_a_chart_that_is_out_of_date_stays_with_its_task() {
    let mut editor = editor("tasks=7,1,2;6,1,4;7,2,6");
    editor.apply(Edit::EditCell(2, Field::Wcet, String::new()));
    editor.apply(Edit::Delete(0));
    let of_the_old_second_row = Release { task: 1, time: 3.into(), rank: 0 };
    editor.apply(Edit::AdjustPattern(Pattern::Custom(vec![of_the_old_second_row])));
    editor.apply(Edit::EditCell(1, Field::Wcet, "2".into()));
    assert_eq!(link(&editor), "v=1&alpha=0&names=%CF%842,%CF%843&tasks=6,1,4,1;7,2,6,1&releases=0,3");
}

#[test]
fn each_copy_of_a_task_gets_a_name_of_its_own() {
    let mut editor = editor("names=brake&tasks=7,1,2");
    editor.apply(Edit::Duplicate(0));
    editor.apply(Edit::Duplicate(0));
    assert_eq!(*editor.current().unwrap().names, ["brake", "brake copy 2", "brake copy"]);
}

#[test]
fn the_first_equal_priorities_that_are_typed_go_by_arrival() {
    let ties_after = |editor: &mut Editor, text: &str| {
        editor.apply(Edit::EditCell(1, Field::Priority, text.into()));
        editor.draft.ties
    };
    let mut typed = editor("tasks=5,1,5;50,20,50&priorities=given&priority=1,2");
    assert_eq!(ties_after(&mut typed, "1"), Ties::Arrival);
    assert_eq!(ties_after(&mut typed, "12"), Ties::Table);
    typed.apply(Edit::SetTies(Ties::Table));
    assert_eq!(ties_after(&mut typed, "1"), Ties::Table);
    let mut released = editor("v=2&tasks=5,1,5;50,20,50&priorities=given&priority=1,1");
    assert_eq!([ties_after(&mut released, ""), ties_after(&mut released, "1")], [Ties::Table; 2]);
}

#[test]
fn a_c_that_shrinks_for_a_moment_loses_no_jobs_work() {
    let mut editor = editor("tasks=20,5,20&releases=0,0,0,2.5");
    editor.apply(Edit::EditCell(0, Field::Wcet, "1".into()));
    assert!(editor.current().unwrap().overlong_job.is_some());
    assert!(link(&editor).ends_with("releases=0,0"));
    editor.apply(Edit::EditCell(0, Field::Wcet, "12".into()));
    assert!(link(&editor).ends_with("releases=0,0,0,2.5"));
}

#[test]
fn rivals_of_the_same_order_follow_a_change_of_order() {
    let mut editor = editor("tasks=5,1,5&versus=np,limited");
    editor.apply(Edit::SetPriorities(Priorities::Rm));
    assert!(link(&editor).ends_with("priorities=rm&versus=np,edf:limited"), "{}", link(&editor));
}

#[test]
fn rows_that_are_out_of_date_keep_their_ids_and_follow_the_rivals() {
    let mut editor = editor("tasks=7,1,2;6,1,4;7,2,6");
    editor.apply(Edit::EditCell(1, Field::Wcet, String::new()));
    for edit in
        [Edit::Delete(2), Edit::Delete(0), Edit::Add, Edit::SetVersus(vec![Scheduler::edf(Policy::Np)])]
    {
        editor.apply(edit);
    }
    let valid = editor.valid.unwrap();
    let tasks: Vec<_> = editor.draft.rows.iter().map(|row| valid.task_of_row(row.id)).collect();
    assert_eq!(tasks, [Some(1), None]);
    assert_eq!(valid.versus, editor.draft.versus);
}

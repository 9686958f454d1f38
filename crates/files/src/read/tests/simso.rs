use cpedf_core::model::{Document, Policy, Priorities, Scheduler, Unit};

use super::*;
use crate::write::simso;

fn exported(priorities: Priorities, policy: Policy) -> String {
    let document =
        Document::from_tuples(0, &[(10, 1, 9), (20, 2, 5)]).under(Scheduler { priorities, policy });
    simso(&document).unwrap().text
}

fn file(scheduler: &str, tasks: &[&str]) -> String {
    let tasks: String = tasks.iter().map(|task| format!(r#"<task period="10" WCET="1" {task}/>"#)).collect();
    format!(r#"<simulation><sched class="simso.schedulers.{scheduler}"/><tasks>{tasks}</tasks></simulation>"#)
}

#[test]
fn reads_both_dialects() {
    let warnings = ["2 processors", "cs_overhead = 50", "left out: “once”"];
    let document = reads(fixture("simso_old.xml"), "fast & light 5 1.25 4 +2", &warnings).document;
    assert_eq!(document.priorities, Priorities::Rm);
    assert_eq!(document.unit, Some(Unit::Ms));
    reads(fixture("simso_new.xml"), "pump 20 0.125 30; button 11 1 8", &["least gap"]);
    warns(file("LLF", &[r#"priority="1""#]), &["“LLF”", "Not used: “priority”"]);
}

#[test]
fn a_sporadic_task_is_as_frequent_as_its_dates() {
    let sporadic =
        |more: &str| file("EDF", &[&format!(r#"name="S" task_type="Sporadic" deadline="4" {more}"#)]);
    for (more, period, warning) in [
        (r#"list_activation_dates="16, 0, 4, 9""#, "4", "least gap"),
        (r#"list_activation_dates="0.5, 50""#, "49.5", "least gap"),
        (r#"list_activation_dates="2.0""#, "10", "check that"),
        (r#"list_activation_dates="0, 50" cpedf_alpha="0""#, "10", "check that"),
        (r#"list_activation_dates="0, 3" cpedf_alpha="0""#, "3", "least gap"),
    ] {
        reads(sporadic(more), &format!("S {period} 1 4"), &[warning]);
    }
    let error = parse(sporadic(r#"list_activation_dates="1, soon""#).as_bytes(), "").unwrap_err();
    assert!(error.to_string().starts_with("Line 1: an activation date"), "{error}");
}

#[test]
fn an_export_of_the_first_release_opens_whole_after_a_rename_and_an_added_task() {
    let expected = "Sensor 0.7 0.1 0.1; τ2 1 0.2 1 X=0; Extra 20 1 20";
    let document = reads(fixture("simso_edited_v1.xml"), expected, &[]).document;
    assert_eq!(document.alpha, "0.05".parse().unwrap());
    assert_eq!(document.tasks[1].delay, "0.01".parse().ok());
    assert_eq!(document.tasks[2].delay, None);
    assert_eq!(document.unit, None);
}

#[test]
fn the_largest_priority_of_fp_becomes_1() {
    let text = file("FP", &[r#"priority="-1""#, r#"priority="10""#, r#"priority="9""#]);
    assert_eq!(scheduler(&warns(text, &["renumbered"])), "given own 3 1 2");
    let text = file("FP", &[r#"name="new" priority="None""#, r#"priority="0""#, r#"priority="0""#]);
    assert_eq!(scheduler(&warns(text, &["renumbered", "lowest: “new”"])), "given own 2 1 1");
}

#[test]
fn a_scheduler_or_priority_that_was_changed_in_simso_wins() {
    let swapped = exported(Priorities::Dm, Policy::Np).replace(r#" priority="1""#, r#" priority="7""#);
    assert_eq!(scheduler(&warns(swapped, &["renumbered"])), "given np 1 2");
    let under_rm = exported(Priorities::Edf, Policy::Limited).replace("EDF_mono", "RM");
    assert_eq!(scheduler(&warns(under_rm, &["needs EDF"])), "rm own - -");
}

#[test]
fn a_setting_that_is_not_known_is_refused() {
    let text = exported(Priorities::Edf, Policy::Np).replace(r#"value="np""#, r#"value="best""#);
    assert_eq!(parse(text.as_bytes(), "").unwrap_err().to_string(), "Line 4: cpedf_policy cannot be “best”.");
}

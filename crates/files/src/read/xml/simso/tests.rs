use cpedf_core::model::{Document, Policy, Priorities, Scheduler, Unit};

use crate::read::{Import, parse};
use crate::write::simso;

/// Asserts that there is one warning for each of `warnings`, and no other.
#[track_caller]
fn opened(text: &str, warnings: &[&str]) -> Document {
    let Import { document, warnings: given, .. } = parse(text.as_bytes(), "").unwrap();
    let is_given = |part: &&str| given.iter().any(|warning| warning.contains(part));
    assert!(warnings.iter().all(is_given), "{given:#?}");
    assert_eq!(warnings.len(), given.len(), "{given:#?}");
    document
}

fn tuples(document: &Document) -> String {
    let tasks = document.tasks.iter();
    let tuples = tasks.map(|task| format!("{} {} {} {}", task.name, task.period, task.wcet, task.deadline));
    tuples.collect::<Vec<_>>().join("; ")
}

fn priorities(document: &Document) -> Vec<u32> {
    document.tasks.iter().filter_map(|task| task.priority).collect()
}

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
    let old = include_str!("../../../../fixtures/simso_old.xml");
    let document = opened(old, &["2 processors", "cs_overhead = 50", "left out: “once”"]);
    assert_eq!(tuples(&document), "fast & light 5 1.25 4");
    assert_eq!(document.tasks[0].offset, 2.into());
    assert_eq!(document.priorities, Priorities::Rm);
    assert_eq!(document.unit, Some(Unit::Ms));
    let new = include_str!("../../../../fixtures/simso_new.xml");
    assert_eq!(tuples(&opened(new, &["least gap"])), "pump 20 0.125 30; button 11 1 8");
    opened(&file("LLF", &[r#"priority="1""#]), &["“LLF”", "Not used: “priority”"]);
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
        assert_eq!(tuples(&opened(&sporadic(more), &[warning])), format!("S {period} 1 4"));
    }
    let error = parse(sporadic(r#"list_activation_dates="1, soon""#).as_bytes(), "").unwrap_err();
    assert!(error.to_string().starts_with("Line 1: an activation date"), "{error}");
}

#[test]
fn an_export_of_the_first_release_opens_whole_after_a_rename_and_an_added_task() {
    let document = opened(include_str!("../../../../fixtures/simso_edited_v1.xml"), &[]);
    assert_eq!(tuples(&document), "Sensor 0.7 0.1 0.1; τ2 1 0.2 1; Extra 20 1 20");
    let tasks = &document.tasks;
    assert_eq!(tasks.iter().map(|task| task.preempts).collect::<Vec<_>>(), [true, false, true]);
    assert_eq!(document.alpha, "0.05".parse().unwrap());
    assert_eq!(tasks[1].delay, "0.01".parse().ok());
    assert_eq!(tasks[2].delay, None);
    assert_eq!(document.unit, None);
}

#[test]
fn the_largest_priority_of_fp_becomes_1() {
    let document =
        opened(&file("FP", &[r#"priority="-1""#, r#"priority="10""#, r#"priority="9""#]), &["renumbered"]);
    assert_eq!(document.priorities, Priorities::Given);
    assert_eq!(priorities(&document), [3, 1, 2]);
    let text = file("FP", &[r#"name="new" priority="None""#, r#"priority="0""#, r#"priority="0""#]);
    assert_eq!(priorities(&opened(&text, &["renumbered", "lowest: “new”"])), [2, 1, 1]);
}

#[test]
fn a_scheduler_or_priority_that_was_changed_in_simso_wins() {
    let swapped = exported(Priorities::Dm, Policy::Np).replace(r#" priority="1""#, r#" priority="7""#);
    let document = opened(&swapped, &["renumbered"]);
    assert_eq!(document.scheduler(), Scheduler { priorities: Priorities::Given, policy: Policy::Np });
    assert_eq!(priorities(&document), [1, 2]);
    let document =
        opened(&exported(Priorities::Edf, Policy::Limited).replace("EDF_mono", "RM"), &["needs EDF"]);
    assert_eq!(document.scheduler(), Scheduler { priorities: Priorities::Rm, policy: Policy::Own });
}

#[test]
fn a_setting_that_is_not_known_is_refused() {
    let text = exported(Priorities::Edf, Policy::Np).replace(r#"value="np""#, r#"value="best""#);
    assert_eq!(parse(text.as_bytes(), "").unwrap_err().to_string(), "Line 4: cpedf_policy cannot be “best”.");
}

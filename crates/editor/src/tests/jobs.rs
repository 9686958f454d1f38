//! Edits to one job of the schedule.

use cpedf_core::model::{Error, Pattern, Rule};
use cpedf_core::schedule::{NthJob, Schedule, arrivals};

use super::{editor, link};
use crate::{Edit, JobList};

const FIRST_JOB: NthJob = NthJob { task: 0, nth: 0 };

/// The releases in the link after an edit, or why the edit is refused.
fn edited(start: &str, edit: impl Fn(&JobList) -> Result<Pattern, Error>) -> String {
    let mut editor = editor(start);
    let valid = editor.current().unwrap();
    let releases = arrivals(&valid.set, &valid.document.pattern);
    let schedule = Schedule::run(&valid.set, &Rule::controlled(&valid.set), releases, 40);
    match edit(&JobList::new(valid, &schedule)) {
        Ok(pattern) => editor.apply(Edit::SetPattern(pattern)),
        Err(error) => return error.to_string(),
    }
    link(&editor).split_once("releases=").unwrap().1.to_owned()
}

#[test]
fn an_end_moves_in_round_steps_and_stays_within_c() {
    let moved =
        |distance| edited("tasks=18,5,18&releases=0,0", |list| list.with_end_moved(FIRST_JOB, distance));
    assert_eq!([moved(-2.4), moved(-9.0), moved(1.0)], ["0,0,0,2.5", "0,0,0,0.5", "0,0"]);
    assert_eq!(edited("tasks=9,1,9&releases=0,0", |list| list.with_end_moved(FIRST_JOB, -0.1)), "0,0,0,0.9");
}

#[test]
fn a_typed_work_out_of_range_names_its_job() {
    let typed =
        |work: u64| edited("tasks=18,5,18&releases=0,0", |list| list.with_work(FIRST_JOB, work.into()));
    assert_eq!(typed(6), "The work of this job of τ1 can be at most its C = 5.");
    assert_eq!(typed(0), "The work of this job of τ1 must be greater than 0.");
}

#[test]
fn a_job_keeps_its_work_when_its_release_moves() {
    let start = "tasks=18,5,18&releases=0,0,0,2.5;0,18";
    assert_eq!(edited(start, |list| list.with_release_moved(FIRST_JOB, 1.02)), "0,1,0,2.5;0,19");
}

#[test]
fn an_edit_keeps_every_job_of_the_run() {
    assert_eq!(
        edited("tasks=10,1,10", |list| list.with_work(FIRST_JOB, "0.5".parse().unwrap())),
        "0,0,0,0.5;0,10;0,20;0,30"
    );
}

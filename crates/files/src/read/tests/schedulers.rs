use cpedf_core::model::{Document, Scheduler, Ties, Unit};

use super::*;

/// Asserts the scheduler of two tasks that have these further columns: their headings, and the cells of each.
#[track_caller]
fn schedules([header, first, second]: [&str; 3], expected: &str, warnings: &[&str]) {
    let import = reads(format!("T,C,{header}\n4,1,{first}\n5,1,{second}"), "τ1 4 1 4; τ2 5 1 5", warnings);
    assert_eq!(scheduler(&import), expected);
}

/// A file of Cheddar 3 whose tasks run by their priorities.
fn cheddar_under_posix(tasks: &str) -> String {
    let scheduler = "<scheduler_type>POSIX_1003_HIGHEST_PRIORITY_FIRST_PROTOCOL</scheduler_type>";
    format!(
        "<cheddar><core_units><core_unit>{scheduler}</core_unit></core_units><tasks>{tasks}</tasks></cheddar>"
    )
}

#[test]
fn our_json_comes_back_under_every_scheduler() {
    for scheduler in Scheduler::all() {
        let mut document = Document::from_tuples(1, &[(4, 1, 4), (5, 1, 5), (6, 1, 6)]).under(scheduler);
        document.tasks[0].priority = Some(7);
        document.tasks[2].priority = Some(2);
        document.unit = Some(Unit::Us);
        assert_eq!(warns(serde_json::to_string(&document).unwrap(), &[]).document, document);
    }
}

#[test]
fn our_columns_give_the_order() {
    schedules(["priority,priorities,policy", "9,given,fp", "3,given,fp"], "given fp 9 3", &[]);
    schedules(["priority,priorities", ",edf", "3,edf"], "edf own - 3", &[]);
    schedules(["policy", "fp", "fp"], "edf fp - -", &[]);
    schedules(["policy", "limited", "limited"], "edf limited - -", &[]);
    refuses("T,C,priorities,policy\n4,1,rm,limited", "cannot go with");
    refuses("T,C,priorities\n4,1,rm\n5,1,dm", "must be one of edf, rm, dm, given");
    refuses("T,C,priority,priorities\n4,1,1.5,given", "Row 2, column “priority”");
}

#[test]
fn foreign_priorities_come_along() {
    const GUESSED: &str = "The smallest is taken as the highest";
    schedules(["Priority", "2", "7"], "given own 2 7", &[GUESSED]);
    schedules(["Priority (small is urgent)", "2", "7"], "given own 2 7", &[]);
    schedules(["prio", "0", "1.0"], "given own 1 2", &["so 0 becomes 1"]);
    schedules(["Priority (1 = highest)", "2", "1"], "given own 2 1", &[]);
    schedules(["Priority (0 is lowest)", "20", "10"], "given own 1 2", &["renumbered"]);
    schedules(["priority,policy", "10,SCHED_FIFO", "99,SCHED_RR"], "given own 2 1", &["renumbered"]);
    schedules(["priority,policy", "1,fp", "2,fp"], "given own 1 2", &[GUESSED]);
    schedules(["priority,scheduler", "1,EDF", "2,EDF"], "edf own 1 2", &[GUESSED]);
    schedules(["priority", "1", ""], "edf own 1 -", &[GUESSED, "for every task"]);
    schedules(["priority", "high", "low"], "edf own - -", &["“high” is not a whole number"]);
    let flipped = offered("T,C,priority\n4,1,2\n5,1,7", "highest");
    assert_eq!(flipped.iter().map(scheduler).collect::<Vec<_>>(), ["given own 2 1"]);
}

#[test]
fn a_named_policy_comes_along() {
    schedules(["policy", "RM", "Rate-monotonic scheduling"], "rm own - -", &[]);
    schedules(["algorithm", "non-preemptive DM", "NP-DM"], "dm np - -", &[]);
    schedules(["policy", "RM", "EDF"], "edf own - -", &["more than one"]);
    schedules(["policy", "FP", "FP"], "edf own - -", &["for every task"]);
    let import = reads(r#"{"scheduler": "DM", "tasks": [{"T": 4, "C": 1}]}"#, "τ1 4 1 4", &[]);
    assert_eq!(scheduler(&import), "dm own -");
}

#[test]
fn cheddar_counts_large_numbers_as_high_and_names_other_kinds_of_task() {
    let task = |kind: &str, period: u32| {
        format!(
            "<{kind}_task><name>{kind}</name><period>{period}</period><capacity>1</capacity>\
             <priority>{period}</priority></{kind}_task>"
        )
    };
    let tasks = [task("periodic", 4), task("parametric", 9), task("poisson", 5), task("frame", 0)].concat();
    let file = cheddar_under_posix(&tasks);
    let warnings = ["renumbered", "rules: “parametric”", "left out: “poisson” (poisson), “frame”"];
    assert_eq!(scheduler(&reads(file, "periodic 4 1 4; parametric 9 1 9", &warnings)), "given own 2 1");
    assert_eq!(scheduler(&opens(fixture("cheddar3.xml"))), "rm own -");
}

#[test]
fn cheddars_time_slices_are_named_where_priorities_are_equal() {
    let task = |priority: u32| {
        format!(
            "<periodic_task><period>9</period><capacity>1</capacity><priority>{priority}</priority>\
             <policy>SCHED_RR</policy></periodic_task>"
        )
    };
    let warnings =
        |second_priority| opens(cheddar_under_posix(&(task(1) + &task(second_priority)))).warnings.concat();
    assert!(warnings(1).contains("time slices"));
    assert!(!warnings(2).contains("time slices"));
}

#[test]
fn the_unit_is_kept() {
    let unit = |text, tasks, warnings| reads(text, tasks, warnings).document.unit;
    assert_eq!(unit("T (ms),C (ms)\n4,1", "τ1 4 1 4", &[]), Some(Unit::Ms));
    assert_eq!(unit("T,C,unit\n4,1,ms\n5,1,us", "τ1 4000 1000 4000; τ2 5 1 5", &["mixes"]), Some(Unit::Us));
    assert_eq!(unit("T,C\n4 segundos,1 s", "τ1 4 1 4", &[]), Some(Unit::S));
    assert_eq!(unit("T (ticks),C (ticks)\n4,1", "τ1 4 1 4", &[]), None);
    assert_eq!(unit("T,C,unit\n4,1,ECU", "τ1 4 1 4", &["Not used"]), None);
}

#[test]
fn tools_that_let_no_equal_preempt_open_with_ties_by_arrival() {
    let simso = r#"<simulation><sched class="simso.schedulers.FP"/><tasks>
        <task name="a" period="10" WCET="1" priority="1"/><task name="b" period="20" WCET="1" priority="SECOND"/>
        </tasks></simulation>"#;
    let cheddar = "<cheddar><processors><processor><scheduler>POSIX_1003_HIGHEST_PRIORITY_FIRST_PROTOCOL</scheduler>\
        </processor></processors><tasks><task><period>10</period><capacity>1</capacity><priority>1</priority></task>\
        <task><period>20</period><capacity>1</capacity><priority>SECOND</priority></task></tasks></cheddar>";
    let rt_app = r#"{"global": {"default_policy": "SCHED_FIFO"}, "tasks": {
        "a": {"priority": 1, "run": 1, "timer": {"ref": "unique", "period": 10}},
        "b": {"priority": SECOND, "run": 1, "timer": {"ref": "unique", "period": 20}}}}"#;
    let ties = |file: &str, second: &str| opens(file.replace("SECOND", second)).document.ties;
    for file in [simso, cheddar, rt_app] {
        assert_eq!([ties(file, "1"), ties(file, "2")], [Ties::Arrival, Ties::Table], "{file}");
    }
    assert_eq!(ties("T,C,priority\n10,1,1\n20,1,SECOND", "1"), Ties::Table);
}

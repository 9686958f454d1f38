//! Sentences and comments that could bear on a value are quoted, and others leave a file clean.

use super::*;

const MARKDOWN: &str = "| Task | C | T |\n|---|---|---|\n| A | 2 | 5 |\n| B | 4 | 7 |\n";
const LATEX: &str = "\\begin{tabular}{lrr}\nTask & C & T\\\\\nA & 2 & 5\\\\\nB & 4 & 7\\\\\n\\end{tabular}\n";
const YAML: &str = "- {name: A, period: 5, wcet: 2}\n- {name: B, period: 7, wcet: 4}\n#";
const PYTHON: &str = "tasks = [dict(name='A', T=5, C=2), dict(name='B', T=7, C=4)]  #";
const TASKS: &str = "A 5 2 5; B 7 4 7";

#[test]
fn a_remark_on_the_tasks_is_quoted() {
    for remark in [
        "Task B has a deadline of 5.",
        "Each deadline is half the period.",
        "Take $D_i = T_i/2$.",
        "A job cannot be interrupted.",
        "B has the higher priority.",
        "Each context switch costs 1.",
        "A and B share a semaphore.",
        "C is in ms and T is in µs.",
        "Each job must finish within half of its cycle.",
        "There are two instances of task A.",
        "A third task runs for 3 out of every 5 cycles.",
        "Tasks with shorter cycles go first.",
    ] {
        for tasks in [MARKDOWN, LATEX, YAML, PYTHON] {
            reads(format!("{tasks} {remark}"), TASKS, &[remark]);
        }
    }
}

#[test]
fn a_footnote_is_quoted_whatever_it_says() {
    reads(format!("{MARKDOWN}\n[^1]: Only on Mondays."), TASKS, &["Only on Mondays."]);
}

#[test]
fn a_remark_in_a_name_is_quoted() {
    for name in ["wheel (×4)", "wheel (4x)", "log (non-preemptive)", "log [D = 3]"] {
        reads(format!("name,T,C\n{name},5,2"), &format!("{name} 5 2 5"), &[name]);
    }
    for name in ["wheel (4)", "wheel (left)", "x[0]", "interrupt"] {
        reads(format!("name,T,C\n{name},5,2"), &format!("{name} 5 2 5"), &[]);
    }
}

#[test]
fn any_other_remark_leaves_the_file_clean() {
    for remark in
        ["Exercise 3: is the set schedulable?", "All times are in ms.", "The table gives each period."]
    {
        for tasks in [MARKDOWN, LATEX, YAML, PYTHON] {
            reads(format!("{tasks} {remark}"), TASKS, &[]);
        }
    }
}

#[test]
fn units_that_only_the_code_names_are_quoted() {
    let helper = "def task(period_ms, wcet_us):\n    return {'period': period_ms, 'wcet': wcet_us}\ntasks = [task(100, 20)]";
    reads(helper, "τ1 100 20 100", &["no time is converted: line 1"]);
    reads(helper.replace("_us", "_ms"), "τ1 100 20 100", &[]);
}

#[test]
fn a_scheduler_in_a_class_name_and_a_factor_in_words_are_quoted() {
    reads(
        "tasks = [{'period': 5, 'wcet': 2}]\nfrom lib import RateMonotonic",
        "τ1 5 2 5",
        &["speaks of a scheduler"],
    );
    reads(format!("{MARKDOWN} Periods are in tens of ms."), TASKS, &["tens of ms"]);
}

#[test]
fn a_group_that_is_read_in_part_names_the_keys_that_are_left() {
    let file = "scheduler: {policy: RM, allow_preemption: false, colour: red}\ntasks: [{period: 5, wcet: 2}]";
    assert_eq!(scheduler(&reads(file, "τ1 5 2 5", &["“scheduler.colour”"])), "rm np -");
}

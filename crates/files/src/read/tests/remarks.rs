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
    ] {
        for tasks in [MARKDOWN, LATEX, YAML, PYTHON] {
            reads(format!("{tasks} {remark}"), TASKS, &[remark]);
        }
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

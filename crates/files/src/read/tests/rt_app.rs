use cpedf_core::model::{Ties, Unit};

use super::*;

fn file(threads: &str) -> String {
    format!(r#"{{"global": {{"default_policy": "SCHED_FIFO", "duration": 5}}, "tasks": {{{threads}}}}}"#)
}

#[test]
fn reads_reservations_and_timers() {
    let import = reads(input("rt-app.json"), "pump 8000 2000 6000; valve 16000 3000 16000", &["“valve”"]);
    assert_eq!(scheduler(&import), "edf own - -");
    assert_eq!(import.document.unit, Some(Unit::Us));
    reads(file(r#"old: {exec: 2, period: 9, deadline: 7}"#), "old 9 2 7", &[]);
}

#[test]
fn instances_delays_and_priorities_come_along() {
    let threads = "a: {instance: 2, delay: 5, run: 1, timer: {ref: 'unique', period: 10}}, \
                   b: {priority: 90, timer0: {ref: 'unique', period: 20}, run0: 2, runtime1: 3}, \
                   c: {instance: 0, run: 1, timer: {ref: 'unique', period: 5}}, d: {run: 9}";
    let import =
        reads(file(threads), "a-0 10 1 10 +5; a-1 10 1 10 +5; b 20 5 20", &["renumbered", "out: “c”, “d”"]);
    assert_eq!(scheduler(&import), "given own 2 2 1");
    refuses(file("a: {instance: 4000000000, run: 1, timer: {ref: 'unique', period: 10}}"), "2000 tasks");
    refuses(
        file("a: {run: -1, timer: {ref: 'unique', period: 10}}"),
        "Thread “a”: “run” must be a whole number",
    );
}

#[test]
fn phases_give_the_task_that_covers_them_all() {
    let phases = "a: {phases: {light: {loop: 9, run: 1, timer: {ref: 'unique', period: 10}}, heavy: {run: 7, timer: {ref: 'unique', period: 30}}}}";
    reads(file(phases), "a 10 7 10", &["jobs differ"]);
    reads(
        file("a: {phases: {work: {loop: 3, run: 2}, rest: {timer: {ref: 'unique', period: 30}}}}"),
        "a 30 6 30",
        &[],
    );
    reads(file("a: {loop: -1, run: 2, sleep: 8}"), "a 10 2 10", &["run plus the sleep"]);
    let unmodelled = r#"a: {cpus: [0, 1], lock: "m", run: 1, sleep: 1, run: 2, signal: "s", timer: {ref: 'unique', period: 9}}"#;
    reads(file(unmodelled), "a 9 3 9", &["2 processors", "resources", "Dependencies", "Sleeps"]);
}

#[test]
fn a_reservation_is_warned_of_only_where_the_events_exceed_it() {
    let thread = |rest: &str| {
        file(&format!("a: {{policy: 'SCHED_DEADLINE', 'dl-runtime': 3, 'dl-period': 10, {rest}}}"))
    };
    reads(thread("run: 2, sleep: 20"), "a 10 3 10", &[]);
    reads(thread("run: 4, sleep: 20"), "a 10 3 10", &["longer than their reservation"]);
    let own_reservation = "phases: {heavy: {'dl-runtime': 9, 'dl-period': 10, run: 8, sleep: 2}}";
    reads(thread(own_reservation), "a 10 9 10", &["jobs differ"]);
}

#[test]
fn sleeps_in_a_row_add_up_and_any_other_idle_wait_is_named() {
    reads(file("a: {run: 2, sleep0: 3, sleep1: 5}"), "a 10 2 10", &["run plus the sleep"]);
    reads(
        file("a: {phases: {work: {run: 2}, rest: {loop: 4, sleep: 2}}}"),
        "a 10 2 10",
        &["run plus the sleep"],
    );
    let timer = "timer: {ref: 'unique', period: 10}";
    reads(
        file(&format!("a: {{phases: {{work: {{run: 2, {timer}}}, idle: {{{timer}}}}}}}")),
        "a 10 2 10",
        &["no run before it"],
    );
}

#[test]
fn an_endless_phase_is_the_last() {
    let endless = "main: {loop: -1, run: 1, timer: {ref: 'unique', period: 10}}";
    reads(file(&format!("a: {{phases: {{{endless}, never: {{run: 7}}}}}}")), "a 10 1 10", &[]);
    reads(file(&format!("a: {{phases: {{init: {{run: 5}}, {endless}}}}}")), "a 10 6 10", &["run once"]);
}

#[test]
fn a_file_is_read_as_rt_apps_own_parser_reads_it() {
    reads(input("rt-app-named-events.json"), "camera 10000 10500 10000", &["resources"]);
    let slices = opens(input("rt-app-slice.json"));
    assert_eq!(tasks(&slices), "ui 10000 1000 10000; net 20000 2000 20000");
    for name in ["rt-app-equal.json", "simso-rm-equal.xml"] {
        assert_eq!(opens(input(name)).document.ties, Ties::Arrival);
    }
    let work = "run: 1, timer: {ref: 'unique', period: 9}";
    let in_phase =
        file(&format!("a: {{priority: 90, phases: {{p: {{priority: 5, {work}}}}}}}, b: {{{work}}}"));
    assert_eq!(scheduler(&opens(in_phase)), "given own 2 1");
    asks(file(&format!("a: {{phases: {{p: {{{work}}}, q: {{priority: 5, {work}}}}}}}")), "between phases");
    asks(file("a: {instance: 2, run: 1, timer: {ref: 'tick', period: 9}}"), "shares the timer “tick”");
    asks(file("a: {run: 1, timer: {period: 9}}, b: {run: 1, timer: {period: 9}}"), "Thread “b” shares");
}

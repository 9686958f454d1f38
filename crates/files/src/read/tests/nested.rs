use cpedf_core::model::Unit;

use super::*;

#[test]
fn reads_json_as_people_write_it() {
    reads(input("other-keys.json"), "bomba 8 2 8; motor 16 3 16", &[]);
    for json in [
        "/* mine */ {tasks: [{name: 'pump', T: 8., C: +2,}, {name: 'valve', T: 0x10, C: 3}, // (1, 2)\n],}",
        r#"{"pump": {"T": 8, "C": 2}, "valve": {"T": 16, "C": 3}}"#,
        r#"{"system": {"tasks": [{"name": "pump", "timing": {"T": 8, "C": 2}}, {"name": "valve", "T": 16, "C": 3}]}}"#,
        r#"{"names": ["pump", "valve"], "periods": [8, 16], "wcets": [2, 3]}"#,
        r#"{"period": {"pump": 8, "valve": 16}, "wcet": {"valve": 3, "pump": 2}}"#,
        "{\"name\": \"pump\", \"T\": 8, \"C\": 2}\n{\"name\": \"valve\", \"T\": 16, \"C\": 3}\n",
        "[{name: pump, T: 8, C: 2}, {name: valve, T: 16, C: 3}]",
        "[{'name': 'pump', 'T': 8, 'C': 2, 'D': None}, {'name': 'valve', 'T': 16, 'C': 3}]",
    ] {
        reads(json, PUMP_AND_VALVE, &[]);
    }
    reads(r#"{"T": 8, "C": {"value": 2, "unit": "ms"}}"#, "τ1 8 2 8", &["no unit"]);
    assert_eq!(guessed(r#"{"työt": [{"nimi": "a", "jakso": 8, "kesto": 2}]}"#, "Say which"), "a 8 2 8");
    reads(r#"{"tasks": [{"T": 8, "C": 2}], "releases": {"sporadic": {"seed": 7.0}}}"#, "τ1 8 2 8", &[]);
    refuses(r#"{"T": [8, 16], "C": [2]}"#, "2 and 1 values");
    refuses(r#"{"tasks": [{"T": 8, "C": 2}, 5]}"#, "Task 2 must have keys");
    refuses(r#"{"tasks": [{"T": 8, "C": 2}"#, "The JSON is not valid");
}

#[test]
fn reads_the_shapes_of_yaml() {
    reads(input("tasks.yml"), PUMP_AND_VALVE, &["not used: “name”"]);
    for yaml in [
        "---\n# (1, 2)\n- name: pump\n  period: 8 # ms\n  wcet: 2\n- {name: valve, period: 16, wcet: 3}\n...\n",
        "tasks:\n- pump:\n    period: 8\n    wcet: 2\n- valve:\n    period: 16\n    wcet: 3",
        "- pump:\n  period: 8\n  wcet: 2\n- valve:\n  period: 16\n  wcet: 3",
        "pump: &first {period: 8, wcet: 2}\nvalve:\n  <<: *first\n  period: 1_6\n  wcet: 3",
        "name: pump\nperiod: 8\nwcet: 2\n---\nname: valve\nperiod: 16\nwcet: 3",
        "name:\u{a0}[pump, valve]\nT: [8, 16]\nC: [2, 3]",
        "name: [pump, valve]\nT: [8, 16]\nC: [2, 3]",
        "tasks:\n  - [name, T, C]\n  - [pump, 8, 2]\n  - [valve, 16, 3]",
        "- !!python/object:os.Task\n  name: pump\n  T: 8\n  C: 2\n- name: valve\n  T: 16\n  C: 3",
    ] {
        reads(yaml, PUMP_AND_VALVE, &[]);
    }
    reads("# period, wcet\npump: [8, 2]\nvalve: [16, 3]", PUMP_AND_VALVE, &["as line 1 has it"]);
    reads("base: &b {T: 8, D: 5}\ntasks:\n- {<<: *b, C: 1}", "τ1 8 1 5", &["“base”"]);
    reads("- τ1: (10, 3, 5)\n- τ2: (8, 1, 8)", "τ1 10 3 5; τ2 8 1 8", &["(T, C, D)"]);
    refuses("tasks:\n  - period: 8\n wcet: 2", "Line 3: the YAML is not valid");
    refuses("tasks:\n  a: {T: 8, C: 1}\n  b: {Z: x}", "Task “b”, column “T”");
    reads("Use this:\n\n```yaml\n- {T: 8, C: 2}\n```\nOr (9, 1, 9).", "τ1 8 2 8", &["line 6"]);
    refuses("name: mine\nsteps:\n  - build", "Read as YAML, the text holds no tasks");
}

#[test]
fn settings_come_from_around_the_tasks() {
    let yaml = "config: {time_unit: ms, alpha: 500 us}\nscheduler: {type: RM}\ntasks:\n- {T: 8, C: 2}";
    let document = reads(yaml, "τ1 8 2 8", &[]).document;
    assert_eq!(document.alpha.to_string(), "0.5");
    assert_eq!(document.priorities.key(), "rm");
    assert_eq!(document.unit, Some(Unit::Ms));
    let sets = "easy:\n  tasks: [{T: 8, C: 2}]\nhard:\n  tasks: [{T: 8, C: 7}]";
    assert_eq!(options(sets, "“easy › tasks”, “hard › tasks”"), ["τ1 8 2 8", "τ1 8 7 8"]);
}

#[test]
fn references_cannot_blow_a_file_up() {
    // Each line doubles the value of the line before it.
    let mut yaml = String::from("a0: &a0 [1]\n");
    let mut python = String::from("a0 = [1]\n");
    for line in 1..40 {
        let previous = line - 1;
        yaml += &format!("a{line}: &a{line} [*a{previous}, *a{previous}]\n");
        python += &format!("a{line} = [a{previous}, a{previous}]\n");
    }
    refuses(yaml, "references");
    refuses(python, "references");
    refuses(format!("a = {}{}", "[".repeat(500), "]".repeat(500)), "nested too deeply");
    refuses("- ".repeat(500) + "a: 1", "nested too deeply");
}

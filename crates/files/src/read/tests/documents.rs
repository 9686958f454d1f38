use cpedf_core::model::{Pattern, Release};

use super::{asks, fixture, input, options, reads, refuses};

#[test]
fn reads_version_1() {
    for name in ["version1.json", "version1.csv"] {
        let document = reads(fixture(name), "sensor 7 1 2 +1; =log 7.5 2 6 X=0", &[]).document;
        assert_eq!(document.alpha, 1.into());
        assert_eq!(document.tasks[0].delay, "0.25".parse().ok());
        assert_eq!(document.pattern, Pattern::Custom(vec![Release { task: 1, time: 3.into(), rank: 1 }]));
    }
    refuses(r#"{"tasks": {"new": "shape"}, "version": 4}"#, "format version 4");
}

#[test]
fn reads_plain_json_exactly() {
    reads(r#"[{"id": 7, "Execution_Time": "0.28", "period": 1e1, "deadline": null}]"#, "7 10 0.28 10", &[]);
    reads(r#"{"cores": 2, "by": "me", "tasks": [{"T": 4, "C": 1}]}"#, "τ1 4 1 4", &["2 processors", "“by”"]);
    reads(r#"[["C", "T"], [1, 4]]"#, "τ1 4 1 4", &[]);
    asks("[[4, 1, 4]]", "no header");
    refuses(r#"[{"T": 1, "C": 0.10000000000000000001}]"#, "Task 1, column “C”");
    refuses(r#"{"alpha": 0.10000000000000000001, "tasks": [{"T": 1, "C": 1}]}"#, "6 decimals");
    refuses(r#"[{"T": 1, "C": 1, "T": 2}]"#, "“T” twice");
    refuses("[{\"T\": 1,\n\"C\" 2}]", "line 2");
    refuses(r#"[{"T": 1, "C": NaN}]"#, "“NaN” is not a number");
    refuses("// mine\n[]", "no tasks");
    refuses("[".repeat(100_000), "nested too deeply");
}

#[test]
fn reads_cheddar() {
    reads(fixture("cheddar2.xml"), "valve 12 3 9 +1 X=0", &["not preemptive", "jitter"]);
    reads(fixture("cheddar3.xml"), "a<b 6 2 5", &["2 processors", "resources"]);
}

#[test]
fn reads_schedcat() {
    let set = |wcet| format!(r#"<taskset><task id="1" period="9" wcet="{wcet}"/></taskset>"#);
    reads(set(2), "1 9 2 9", &[]);
    let two_sets = format!("<testpoint>{}{}</testpoint>", set(2), set(3));
    assert_eq!(options(two_sets, "several task sets"), ["1 9 2 9", "1 9 3 9"]);
    reads(input("schedcat-sections.xml"), "1 10 2 10; 2 20 2 20", &["critical sections", "affinity"]);
    refuses(format!("\n{}", set(-1)), "Line 2, column “wcet”");
}

#[test]
fn reads_xml_that_a_strict_parser_would_refuse() {
    for text in [
        "\n<?xml version=\"1.0\"?><taskset><task name=\"a&lt;b\" period=\"9\" wcet=\"2\"/></taskset>",
        r#"<taskset><task name="a<b" period="9" wcet="2"/></taskset>"#,
        r#"<taskset xsi:type="undeclared"><task name="a&lt;b" period="9" wcet="2"/></taskset>"#,
        r#"<taskset><!-- old -- new --><task name="a&lt;b" period="9" wcet="2"/></taskset>"#,
    ] {
        reads(text, "a<b 9 2 9", &[]);
    }
}

#[test]
fn refuses_unbounded_or_broken_xml() {
    refuses(r#"<!DOCTYPE a [<!ENTITY x "xx"><!ENTITY y "&x;&x;">]><taskset>&y;</taskset>"#, "entities");
    refuses("<a>".repeat(100_000), "nested");
    refuses("<taskset>\n<task period=\"1\" wcet=\"1\"/>", "ends inside “taskset”");
    refuses("<html><br></html>", "a web page");
    refuses("<svg></svg>", "not a file of SimSo");
}

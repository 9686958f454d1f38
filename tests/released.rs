//! What the releases with format versions 1 to 3 answered, and the files that they wrote.
//! Later releases may only add fields.

use cpedf::Document;
use serde_json::{Value, json};

fn answers(document: &Document) -> Value {
    json!({
        "analyze": cpedf::analyze(document).unwrap(),
        "curve": cpedf::curve(document, 0.into(), 2.into()).unwrap(),
        "simulate": cpedf::simulate(document, 40.into(), None).unwrap(),
        "assign": cpedf::assign(document).unwrap(),
        "check": cpedf::check(document).unwrap(),
        "margins": cpedf::margins(document).unwrap(),
        "explore": { "result": cpedf::explore(document).unwrap().result },
    })
}

/// Whether `now` says all that `then` said.
fn keeps(now: &Value, then: &Value) -> bool {
    match then {
        Value::Object(fields) => {
            fields.iter().all(|(key, then)| now.get(key).is_some_and(|now| keeps(now, then)))
        }
        _ => now == then,
    }
}

/// The cases hold the times behind `sporadic:SEED` too, in whole units and in tenths, and patterns with ranks.
/// They leave out the answers that were wrong, which rested on whole ticks.
#[test]
fn calls_answer_as_they_did() {
    let cases = [
        include_str!("fixtures/calls-v1.jsonl"),
        include_str!("fixtures/calls-v2.jsonl"),
        include_str!("fixtures/calls-v3.jsonl"),
    ];
    for line in cases.into_iter().flat_map(str::lines) {
        let case: Value = serde_json::from_str(line).unwrap();
        let document: Document = serde_json::from_value(case["document"].clone()).unwrap();
        let now = answers(&document);
        assert!(keeps(&now, &case["answers"]), "{line}\nis now\n{now}");
        assert_eq!(serde_json::to_value(&document).unwrap(), case["document"]);
    }
}

#[test]
fn the_comparison_can_fail() {
    assert!(keeps(&json!({"a": {"b": 1, "c": 2}}), &json!({"a": {"b": 1}})));
    assert!(!keeps(&json!({"a": {"b": 2}}), &json!({"a": {"b": 1}})));
    assert!(!keeps(&json!({}), &json!({"a": null})));
}

fn assert_open_as(files: &[&[u8]], documents: &str) {
    let opened = files.iter().map(|bytes| {
        let import = cpedf::parse(bytes, "").unwrap();
        assert_eq!(import.warnings, [""; 0]);
        serde_json::to_value(import.document).unwrap()
    });
    assert_eq!(opened.collect::<Vec<_>>(), serde_json::from_str::<Vec<Value>>(documents).unwrap());
}

#[test]
fn files_of_version_1_open_whole_and_are_written_as_version_1() {
    let files: [&[u8]; 2] =
        [include_bytes!("fixtures/version1.json"), include_bytes!("fixtures/version1.csv")];
    assert_open_as(&files, include_str!("fixtures/parsed-v1.json"));
}

#[test]
fn files_of_versions_2_and_3_open_whole() {
    let files: [&[u8]; 3] = [
        include_bytes!("fixtures/version2.json"),
        include_bytes!("fixtures/version2.csv"),
        include_bytes!("fixtures/version2-simso.xml"),
    ];
    assert_open_as(&files, include_str!("fixtures/parsed-v2.json"));

    let files: [&[u8]; 3] = [
        include_bytes!("fixtures/version3.json"),
        include_bytes!("fixtures/version3.csv"),
        include_bytes!("fixtures/version3-chunks.csv"),
    ];
    assert_open_as(&files, include_str!("fixtures/parsed-v3.json"));
}

//! What earlier releases have stored opens whole.

use cpedf_core::model::{Field, Policy, Scheduler};

use super::{editor, link};
use crate::{Editor, Saved, Unreadable};

const VERSION_1: &str = include_str!("../../../../tests/fixtures/storage-v1.json");

fn stored(editor: &Editor) -> String {
    serde_json::to_string(&Saved::new(0, "slot".into(), String::new(), editor.draft.clone())).unwrap()
}

#[test]
fn storage_version_1_opens_whole_and_others_are_told_apart() {
    let saved = Saved::read(VERSION_1).unwrap();
    assert_eq!(saved.draft.rows[0].text(Field::Wcet), "half typed");
    assert_eq!(saved.draft.scheduler.policy, Policy::Heuristic);
    assert_eq!(saved.draft.versus, [Scheduler::edf(Policy::Limited)]);
    assert_eq!(serde_json::to_string(&saved).unwrap(), VERSION_1.trim());
    assert_eq!(Saved::read(r#"{"version":4,"draft":7}"#), Err(Unreadable::Version(4)));
    assert_eq!(Saved::read(&VERSION_1[..VERSION_1.len() - 9]), Err(Unreadable::Damaged));
}

#[test]
fn storage_versions_2_and_3_open_whole() {
    let fixtures =
        [include_str!("../../fixtures/storage-v2.jsonl"), include_str!("../../fixtures/storage-v3.jsonl")];
    for json in fixtures.into_iter().flat_map(str::lines) {
        let saved = Saved::read(json).unwrap();
        assert_eq!(link(&Editor::new((*saved.draft).clone())), saved.address);
        assert_eq!(serde_json::to_string(&saved).unwrap(), json);
    }
    let json = include_str!("../../fixtures/storage-v2-half-typed.json").trim();
    let saved = Saved::read(json).unwrap();
    assert_eq!(saved.draft.rows[1].text(Field::Wcet), "half typed");
    assert_eq!(saved.draft.rows[2].text(Field::Priority), "low");
    assert_eq!(serde_json::to_string(&saved).unwrap(), json);
}

#[test]
fn a_row_with_fewer_columns_than_the_table_is_not_damaged() {
    let saved = Saved::read(&VERSION_1.replace(r#","1",""]"#, "]")).unwrap();
    assert_eq!(saved.draft.rows[0].cells[..5], ["7", "half typed", "2", "", ""]);
}

#[test]
fn a_draft_is_stored_in_the_oldest_version_that_can_hold_it() {
    for (rest, version) in [
        ("policy=limited&versus=np", 1),
        ("policy=combined", 2),
        ("unit=ms", 2),
        ("priority=1", 2),
        ("versus=rm", 2),
        ("ties=arrival", 3),
        ("chunks=1", 3),
        ("releases=0,0,0,0.5", 3),
    ] {
        let json = stored(&editor(&format!("tasks=7,1,2&{rest}")));
        assert!(json.starts_with(&format!(r#"{{"version":{version},"#)), "{rest}");
    }
}

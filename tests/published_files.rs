//! Checks the task files in `../shared/task-files`, which other people published.

use std::fs;
use std::path::Path;

use cpedf::Priorities;

/// Parts of a note in `expected.tsv`, and what a warning must then mention.
const WARNINGS: [(&str, &str); 6] = [
    ("BCET and Priority", "Not used: “BCET”."),
    ("non-zero jitter", "jitter"),
    ("4 processors", "4 processors"),
    ("2 processors", "2 processors"),
    ("overheads", "overheads"),
    ("WCET cell", "greater than 0"),
];

/// Parts of a note, and the order that the file must then open under.
const ORDERS: [(&str, Priorities); 2] =
    [("BCET and Priority", Priorities::Given), ("another policy", Priorities::Rm)];

#[test]
#[ignore = "needs ../shared/task-files"]
fn published_files_give_the_expected_results() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/task-files");
    let expected = fs::read_to_string(folder.join("expected.tsv")).expect("../shared/task-files is there");
    assert!(expected.lines().count() > 1, "expected.tsv lists no file");
    for line in expected.lines().skip(1) {
        let [file, tasks, utilization, verdict, note, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("too few columns: {line}");
        };
        let mut bytes = fs::read(folder.join(file)).unwrap();
        let refusal = || cpedf::parse(&bytes, file).unwrap_err().to_string();
        if note.starts_with("refuse: rows are jobs") {
            assert!(refusal().contains("jobs"), "{}", refusal());
            continue;
        }
        if let Some(rest) = note.strip_prefix("no header, columns are ") {
            assert!(refusal().contains("no header"), "{}", refusal());
            bytes = [rest.split(':').next().unwrap().as_bytes(), b"\n", &bytes].concat();
        }
        let cpedf::Import { document, warnings, .. } = cpedf::parse(&bytes, file).unwrap();
        let load: f64 = document.tasks.iter().map(|task| task.wcet.to_f64() / task.period.to_f64()).sum();
        let found =
            cpedf::analyze(&document).map_or("-".into(), |analysis| format!("{:?}", analysis.theorem1));
        let found = format!("{} {load:.6} {}", document.tasks.len(), found.to_lowercase());
        assert_eq!(found, format!("{tasks} {utilization} {verdict}"), "{file}");
        for (_, order) in ORDERS.iter().filter(|(part, _)| note.contains(part)) {
            assert_eq!(document.priorities, *order, "{file}");
        }
        for (_, mention) in WARNINGS.iter().filter(|(part, _)| note.contains(part)) {
            assert_eq!(
                warnings.iter().filter(|warning| warning.contains(mention)).count(),
                1,
                "{file}: {mention}"
            );
        }
    }
}

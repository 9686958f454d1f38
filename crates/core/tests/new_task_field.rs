//! A new field of a task does not compile until every engine has handled it, or has abstained.
//!
//! An engine that ignored a field such as release jitter would call sets schedulable that are not.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Each file that has to name every field, and the field that the test adds to the struct that it takes apart.
const READERS: [(&str, &str); 5] = [
    ("model/task_set.rs", "new_in_task"),
    ("analysis/demand.rs", "new_in_timing"),
    ("analysis/level.rs", "new_in_timing"),
    ("schedule/processor.rs", "new_in_timing"),
    ("search/exact/busy_window.rs", "new_in_timing"),
];

#[test]
fn every_engine_refuses_to_compile() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("new_task_field");
    copy_crate(&scratch);
    add_field(&scratch.join("src/model/document.rs"), "Task", "new_in_task");
    add_field(&scratch.join("src/model/task_set.rs"), "Timing", "new_in_timing");

    // The workspace's own target folder has most of the dependencies built already.
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--message-format=short", "--color=never", "--target-dir=../.."])
        .current_dir(&scratch)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr).replace('\\', "/");
    for (file, field) in READERS {
        // E0027 is a pattern that leaves out a field. A pattern with `..` does not get it.
        let is_refusal = |line: &str| [file, "E0027", field].iter().all(|part| line.contains(part));
        assert!(errors.lines().any(is_refusal), "{file} ignores a new field:\n{errors}");
    }
}

/// The copy is a workspace of its own, with the settings and the locked versions of the real one.
fn copy_crate(to: &Path) {
    let core = Path::new(env!("CARGO_MANIFEST_DIR"));
    if to.exists() {
        fs::remove_dir_all(to).unwrap();
    }
    copy_folder(&core.join("src"), &to.join("src"));
    fs::copy(core.join("../../Cargo.lock"), to.join("Cargo.lock")).unwrap();

    let mut manifest = fs::read_to_string(core.join("Cargo.toml")).unwrap();
    for table in fs::read_to_string(core.join("../../Cargo.toml")).unwrap().split("\n[") {
        if table.starts_with("workspace.") || table.starts_with("profile.dev]") {
            manifest += &format!("\n[{table}");
        }
    }
    fs::write(to.join("Cargo.toml"), manifest).unwrap();
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy);
        } else {
            fs::copy(entry.path(), copy).unwrap();
        }
    }
}

fn add_field(file: &Path, name: &str, field: &str) {
    let source = fs::read_to_string(file).unwrap();
    let opening = format!("pub struct {name} {{");
    assert!(source.contains(&opening), "{name} is not in {}", file.display());
    fs::write(file, source.replace(&opening, &format!("{opening} pub {field}: u64,"))).unwrap();
}

//! The tests of the readers, and the helpers that they share.

mod damage;
mod documents;
mod doubts;
mod fields;
mod headings;
mod latex;
mod nested;
mod parts;
mod python;
mod python_against_itself;
mod remarks;
mod rt_app;
mod schedulers;
mod simso;
mod tables;
mod workbooks;

use cpedf_core::model::{Decimal, Task};

use super::*;

const PUMP_AND_VALVE: &str = "pump 8 2 8; valve 16 3 16";

/// Each task as "name T C D", with " +offset" and " X=0" where they differ from the default.
fn tasks(import: &Import) -> String {
    let describe = |task: &Task| {
        let offset = if task.offset == Decimal::ZERO { String::new() } else { format!(" +{}", task.offset) };
        let x = if task.preempts { "" } else { " X=0" };
        format!("{} {} {} {}{offset}{x}", task.name, task.period, task.wcet, task.deadline)
    };
    let descriptions: Vec<String> = import.document.tasks.iter().map(describe).collect();
    descriptions.join("; ")
}

/// The order, the policy, and each task's priority or a dash.
fn scheduler(import: &Import) -> String {
    let document = &import.document;
    let priority = |task: &Task| task.priority.map_or("-".into(), |priority| priority.to_string());
    let priorities: Vec<String> = document.tasks.iter().map(priority).collect();
    format!("{} {} {}", document.priorities.key(), document.policy.key(), priorities.join(" "))
}

#[track_caller]
fn opens(bytes: impl AsRef<[u8]>) -> Import {
    parse(bytes.as_ref(), "").unwrap()
}

/// Asserts that there is one warning for each of `warnings`, and no other.
#[track_caller]
fn warns(bytes: impl AsRef<[u8]>, warnings: &[&str]) -> Import {
    let import = opens(bytes);
    let given = &import.warnings;
    for part in warnings {
        assert!(given.iter().any(|warning| warning.contains(part)), "no {part:?} in {given:#?}");
    }
    assert_eq!(given.len(), warnings.len(), "{given:#?}");
    import
}

/// Like [`warns`], and asserts the tasks too.
#[track_caller]
fn reads(bytes: impl AsRef<[u8]>, expected: &str, warnings: &[&str]) -> Import {
    let import = warns(bytes, warnings);
    assert_eq!(tasks(&import), expected);
    import
}

/// Asserts that reading fails with a message that holds `cause`.
#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read(bytes.as_ref(), "", &Choices::default()).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

/// Asserts that reading stops at a question that holds `cause`, and that `parse` makes an error of it.
#[track_caller]
fn asks(bytes: impl AsRef<[u8]>, cause: &str) -> Question {
    let reading = read(bytes.as_ref(), "", &Choices::default()).unwrap();
    // A worker sends the reading to the page, so it must survive being serialized.
    let message = serde_json::to_string(&reading).unwrap();
    assert_eq!(serde_json::from_str::<Reading>(&message).unwrap(), reading);
    let Reading::Open(question) = reading else { panic!("{reading:?}") };
    assert!(question.cause.contains(cause), "{}", question.cause);
    assert_eq!(parse(bytes.as_ref(), "f"), Err(Error::new(format!("f: {}", question.cause))));
    question
}

/// The tasks that these choices give, or else the next question.
#[track_caller]
fn answered(bytes: impl AsRef<[u8]>, choices: &Choices) -> String {
    match read(bytes.as_ref(), "", choices).unwrap() {
        Reading::Ready(proposal) => tasks(&proposal),
        Reading::Open(question) => question.cause,
    }
}

/// The tasks that each option gives.
#[track_caller]
fn options(bytes: impl AsRef<[u8]>, cause: &str) -> Vec<String> {
    let Ask::OneOf(options) = asks(&bytes, cause).ask else { panic!("asks for columns") };
    options.iter().map(|(_, choices)| answered(&bytes, choices)).collect()
}

fn fixture(name: &str) -> Vec<u8> {
    // What earlier releases wrote is kept with the tests of the whole workspace.
    let folder = if name.starts_with("version") { "../../tests/fixtures" } else { "fixtures" };
    std::fs::read(format!("{}/{folder}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn input(name: &str) -> Vec<u8> {
    fixture(&format!("inputs/{name}"))
}

/// The tasks that the preview's first choice of columns gives.
#[track_caller]
fn guessed(bytes: impl AsRef<[u8]>, cause: &str) -> String {
    let Ask::Columns(guess) = asks(&bytes, cause).ask else { panic!("asks something else") };
    answered(bytes, &Choices { columns: Some(guess), ..Choices::default() })
}

#[track_caller]
fn proposed(bytes: impl AsRef<[u8]>, choices: &Choices) -> Import {
    match read(bytes.as_ref(), "", choices).unwrap() {
        Reading::Ready(proposal) => proposal,
        Reading::Open(question) => panic!("{}", question.cause),
    }
}

/// What each alternative gives, of the guess whose warning holds `words`.
#[track_caller]
fn offered(bytes: impl AsRef<[u8]>, words: &str) -> Vec<Import> {
    let guesses = proposed(&bytes, &Choices::default()).guesses;
    let guess = guesses.into_iter().find(|guess| guess.warning.contains(words)).unwrap();
    let Ask::OneOf(alternatives) = guess.question.ask else { panic!("asks for columns") };
    alternatives.iter().map(|(_, choices)| proposed(&bytes, choices)).collect()
}

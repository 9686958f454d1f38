mod damage;
mod documents;
mod headings;
mod latex;
mod nested;
mod parts;
mod rt_app;
mod schedulers;
mod tables;
mod workbooks;

use super::*;

/// Each task as "name T C D", with " +offset" and " X=0" where they differ from the default.
fn tasks(import: &Import) -> String {
    let task = |task: &cpedf_core::model::Task| {
        let offset = if task.offset == 0.into() { String::new() } else { format!(" +{}", task.offset) };
        let x = if task.preempts { "" } else { " X=0" };
        format!("{} {} {} {}{offset}{x}", task.name, task.period, task.wcet, task.deadline)
    };
    import.document.tasks.iter().map(task).collect::<Vec<_>>().join("; ")
}

/// Asserts the tasks, and that there is one warning for each of `warnings` and no other.
#[track_caller]
fn reads(bytes: impl AsRef<[u8]>, expected: &str, warnings: &[&str]) -> Import {
    let import = parse(bytes.as_ref(), "").unwrap();
    assert_eq!(tasks(&import), expected);
    let is_given = |part: &&str| import.warnings.iter().any(|warning| warning.contains(part));
    assert!(
        warnings.iter().all(is_given) && warnings.len() == import.warnings.len(),
        "{:#?}",
        import.warnings
    );
    import
}

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read(bytes.as_ref(), "", &Choices::default()).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[track_caller]
fn asks(bytes: impl AsRef<[u8]>, cause: &str) -> Question {
    let reading = read(bytes.as_ref(), "", &Choices::default()).unwrap();
    assert_eq!(serde_json::from_str::<Reading>(&serde_json::to_string(&reading).unwrap()).unwrap(), reading);
    let Reading::Open(question) = reading else { panic!("{reading:?}") };
    assert!(question.cause.contains(cause), "{}", question.cause);
    assert_eq!(parse(bytes.as_ref(), "f"), Err(Error::new(format!("f: {}", question.cause))));
    question
}

#[track_caller]
fn answered(bytes: impl AsRef<[u8]>, choices: &Choices) -> String {
    match read(bytes.as_ref(), "", choices).unwrap() {
        Reading::Ready(import, _) => tasks(&import),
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

/// What each option gives, of the offer whose label holds `label`.
#[track_caller]
fn offered(bytes: impl AsRef<[u8]>, label: &str) -> Vec<Import> {
    let ready = |choices: &Choices| match read(bytes.as_ref(), "", choices).unwrap() {
        Reading::Ready(import, offers) => (import, offers),
        Reading::Open(question) => panic!("{}", question.cause),
    };
    let offer = ready(&Choices::default()).1.into_iter().find(|offer| offer.label.contains(label)).unwrap();
    let Ask::OneOf(options) = offer.question.ask else { panic!("asks for columns") };
    options.iter().map(|(_, choices)| ready(choices).0).collect()
}

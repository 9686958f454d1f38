//! Prints the tasks, warnings and verdicts of task files: `cargo run --example analyze FILE...`
//!
//! The exit status is 1 if a file is refused, whatever the verdicts of the others.

use std::error::Error;
use std::io::{self, Write};
use std::{env, fs, path::Path, process::ExitCode};

use cpedf::{Assignment, Document, Import};

fn main() -> ExitCode {
    let paths: Vec<_> = env::args_os().skip(1).collect();
    if paths.is_empty() {
        eprintln!("Usage: cargo run --example analyze FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths.iter().map(Path::new) {
        match import(path) {
            Ok(import) => {
                if writeln!(io::stdout(), "{}\n{}", path.display(), report(&import)).is_err() {
                    return ExitCode::FAILURE;
                }
            }
            Err(error) => {
                eprintln!("{}: {error}", path.display());
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

fn import(path: &Path) -> Result<Import, Box<dyn Error>> {
    Ok(cpedf::parse(&fs::read(path)?, "")?)
}

fn report(Import { document, warnings, .. }: &Import) -> String {
    let mut lines = table(document);
    lines.extend(warnings.iter().map(|warning| format!("warning: {warning}")));
    lines.extend(verdicts(document).unwrap_or_else(|error| vec![format!("no verdict: {error}")]));
    lines.iter().map(|line| format!("  {line}\n")).collect()
}

fn table(document: &Document) -> Vec<String> {
    let line = |cells: [String; 6], name: &str| cells.map(|cell| format!("{cell:>9} ")).concat() + " " + name;
    let rows = document.tasks.iter().map(|task| {
        let times =
            [task.period, task.wcet, task.deadline, task.offset, task.delay.unwrap_or(document.alpha)];
        let [t, c, d, offset, delay] = times.map(|time| time.to_string());
        // A hand-in must not be able to send control codes to the terminal.
        line(
            [t, c, d, offset, delay, u8::from(task.preempts).to_string()],
            &task.name.replace(char::is_control, " "),
        )
    });
    [line(["T", "C", "D", "offset", "delay", "X"].map(String::from), "name")]
        .into_iter()
        .chain(rows)
        .collect()
}

fn verdicts(document: &Document) -> Result<Vec<String>, cpedf::Error> {
    let (analysis, assignments) = (cpedf::analyze(document)?, cpedf::assign(document)?);
    let utilization: f64 = document.tasks.iter().map(|task| task.wcet.to_f64() / task.period.to_f64()).sum();
    let failure = analysis.first_failure.map(|l| format!(" at l = {l}")).unwrap_or_default();
    Ok(vec![
        format!("utilization:  {utilization:.6}"),
        format!("Theorem 1:    {}{failure}", analysis.theorem1),
        format!("guarded test: {}", analysis.guarded),
        format!("Algorithm 2:  {}", assignment(&assignments.optimal)),
        format!("Algorithm 3:  {}", assignment(&assignments.heuristic)),
        format!("lp-EDF:       {}", assignments.limited.verdict),
    ])
}

fn assignment(Assignment { x, verdict, .. }: &Assignment) -> String {
    format!("{}{}", verdict, x.as_ref().map(|x| format!(" with X = {x:?}")).unwrap_or_default())
}

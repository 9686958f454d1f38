//! Prints the tasks, warnings and verdicts of task files: `cargo run --example analyze FILE...`
//!
//! The exit status is 1 if a file is refused, whatever the verdicts of the others.

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use cpedf::{Assignments, Decimal, Document, Import, Verdict};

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
    let analysis = cpedf::analyze(document)?;
    let own = cpedf::check(document)?;
    let Assignments { heuristic, optimal, limited, combined, .. } = cpedf::assign(document)?;
    let utilization: f64 = document.tasks.iter().map(|task| task.wcet.to_f64() / task.period.to_f64()).sum();
    let failure = analysis.first_failure.map(|l| format!(" at l = {l}")).unwrap_or_default();
    let scheduler =
        format!("priorities {:?}, policy {:?}", document.priorities, document.policy).to_lowercase();
    let bound = |bound: &Option<Decimal>| bound.map_or("none".into(), |time| time.to_string());
    let bounds = own.bounds.map(|bounds| bounds.iter().map(bound).collect::<Vec<_>>().join(", "));

    let mut lines = vec![
        format!("utilization:  {utilization:.6}"),
        format!("scheduler:    {scheduler}"),
        format!("its test:     {}", outcome(own.verdict, own.guarded, own.x, own.chunks)),
    ];
    lines.extend(bounds.map(|bounds| format!("R at most:    {bounds}")));
    lines.extend([
        "Under EDF:".into(),
        format!("Theorem 1:    {}{failure}", outcome(analysis.theorem1, analysis.guarded, None, None)),
        format!("guarded test: {}", analysis.guarded),
        format!("Algorithm 2:  {}", outcome(optimal.verdict, optimal.guarded, optimal.x, None)),
        format!("Algorithm 3:  {}", outcome(heuristic.verdict, heuristic.guarded, heuristic.x, None)),
        format!("lp-EDF:       {}", outcome(limited.verdict, limited.verdict, None, limited.chunks)),
        format!("combined:     {}", outcome(combined.verdict, combined.verdict, combined.x, combined.chunks)),
    ]);
    Ok(lines)
}

/// A verdict, what the policy chose, and a caution where a pass is not safe to rely on.
fn outcome(verdict: Verdict, guarded: Verdict, x: Option<Vec<u8>>, chunks: Option<Vec<u64>>) -> String {
    let x = x.map(|x| format!(" with X = {x:?}")).unwrap_or_default();
    let chunks = chunks.map(|chunks| format!(" in chunks p = {chunks:?}")).unwrap_or_default();
    let is_unsafe = verdict == Verdict::Passes && guarded != Verdict::Passes;
    let caution =
        if is_unsafe { " (caution: it does not pass the guarded test, so a job may miss)" } else { "" };
    format!("{verdict}{x}{chunks}{caution}")
}

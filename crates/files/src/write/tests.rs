use std::path::Path;
use std::{env, fs, process};

use cpedf_core::model::{
    Decimal, Pattern, Policy, Priorities, Release, Rule, Scheduler, Task, TaskSet, Ties, Unit,
};
use cpedf_core::schedule::{Schedule, arrivals};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::*;
use crate::read::parse;

#[rustfmt::skip]
const NAME_PARTS: [&str; 36] = [
    "=", "+", "-", "@", "'", " ", "\"", "\n", "\r", "\t", ",", ";", "|", "#", "<b>", "&amp;", "\\", "τ1",
    "T", "C", "7", "1,000", "total", "(10, 3, 5)", "\n|---|\n", "```", "\u{feff}", "\u{a0}", "😀", "sep=;",
    ";T;C;D;", "e\u{301}", "%", "$", "{", "ms",
];

fn time(random: &mut Random) -> Decimal {
    let digits = 10u64.pow(random.random_range(1..=9));
    Decimal::read_shifted(&random.random_range(1..digits).to_string(), -random.random_range(0..=6)).unwrap()
}

fn task(random: &mut Random) -> Task {
    let name: String = (0..random.random_range(0..4)).map(|_| *NAME_PARTS.choose(random).unwrap()).collect();
    let offset = if random.random() { time(random) } else { Decimal::ZERO };
    let preempts = random.random();
    let delay = random.random_bool(0.3).then(|| time(random));
    let mut task = Task::new(name, time(random), time(random), time(random));
    task.offset = offset;
    task.preempts = preempts;
    task.delay = delay;
    task
}

fn document(seed: u64) -> Document {
    let random = &mut Random::seed_from_u64(seed);
    let tasks: Vec<Task> = (0..random.random_range(1..6)).map(|_| task(random)).collect();
    let pattern = match seed % 3 {
        0 => Pattern::Periodic,
        1 => Pattern::Sporadic { seed: random.random() },
        _ => {
            let release = |task| Release { task, time: time(random), rank: task as u32 };
            Pattern::Custom((0..tasks.len()).rev().map(release).collect())
        }
    };
    Document::new(time(random), tasks).with_pattern(pattern)
}

fn documents() -> impl Iterator<Item = Document> {
    (0..400).map(document)
}

/// The same documents, each with a scheduler, a unit and priorities that are drawn at random.
fn version_2_documents() -> impl Iterator<Item = Document> {
    let mut random = Random::seed_from_u64(0);
    let schedulers: Vec<Scheduler> = Scheduler::all().collect();
    documents().map(move |document| {
        let mut document = document.under(*schedulers.choose(&mut random).unwrap());
        let unit = *Unit::ALL.choose(&mut random).unwrap();
        document.unit = random.random::<bool>().then_some(unit);
        let all_have_priority = document.priorities == Priorities::Given;
        let some_have_priority: bool = random.random();
        for task in &mut document.tasks {
            if all_have_priority || (some_have_priority && random.random()) {
                task.priority = Some(random.random_range(1..12));
            }
        }
        document
    })
}

/// The same again, with ties, chunks and shorter jobs that are drawn at random.
fn version_3_documents() -> impl Iterator<Item = Document> {
    let mut random = Random::seed_from_u64(1);
    version_2_documents().map(move |mut document| {
        document.ties = *Ties::ALL.choose(&mut random).unwrap();
        for task in &mut document.tasks {
            task.chunk = random.random_bool(0.3).then(|| time(&mut random));
        }
        let Some(mut jobs) = document.pattern.jobs() else { return document };
        jobs[0].work = Some(time(&mut random).min(document.tasks[jobs[0].task].wcet));
        document.with_pattern(Pattern::custom(jobs))
    })
}

fn one_task_called(name: &str) -> Document {
    Document::new(Decimal::ZERO, vec![Task::new(name, 2.into(), 1.into(), 2.into())])
}

#[test]
fn json_and_csv_come_back_the_same() {
    for document in documents().chain(version_2_documents()).chain(version_3_documents()) {
        for text in [json(&document), csv(&document)] {
            let import = parse(text.as_bytes(), "").unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(import.document, document, "{text}");
            assert_eq!(import.warnings, [""; 0], "{text}");
        }
    }
}

#[test]
fn simso_comes_back_with_periodic_releases() {
    for document in documents().chain(version_2_documents()).chain(version_3_documents()) {
        let text = simso(&document).unwrap().text;
        let expected = document.with_pattern(Pattern::Periodic);
        assert_eq!(parse(text.as_bytes(), "").map(|import| import.document), Ok(expected), "{text}");
    }
}

#[test]
fn simso_says_what_it_cannot_carry() {
    let document = Document::from_tuples(1, &[(10, 3, 5), (15, 5, 10)]).with_x(&[true, false]);
    let written = simso(&document).unwrap();
    assert_eq!(written.warnings.len(), 3);
    assert!(written.text.contains(r#"duration="30000000""#));
    assert!(written.text.contains(r#" name="T2""#));
    assert_eq!(simso(&one_task_called("a")).unwrap().warnings, [""; 0]);
}

#[test]
fn simso_gets_whole_numbers_that_its_floats_hold() {
    let task = |period: &str, wcet: &str, deadline: &str| {
        Task::new("a", period.parse().unwrap(), wcet.parse().unwrap(), deadline.parse().unwrap())
    };
    let mut document = Document::new(Decimal::ZERO, vec![task("0.7", "0.1", "0.1"), task("1", "0.2", "1")]);
    document.unit = Some(Unit::Us);
    let Written { text, warnings } = simso(&document).unwrap();
    assert!(text.contains(r#"period="7" WCET="1" deadline="1""#), "{text}");
    assert!(!text.contains(r#"type="int""#), "{text}");
    assert!(warnings[0].ends_with("1 ms there stands for 0.1 µs here."), "{warnings:?}");
    document.tasks = vec![task("1e12", "1", "1e12")];
    assert!(simso(&document).unwrap().text.contains(r#"cycles_per_ms="1000" duration="1000000000000000""#));
}

#[test]
fn simso_runs_fixed_priorities_with_its_own_schedulers() {
    let mut document = Document::from_tuples(0, &[(10, 1, 9), (20, 2, 5), (30, 1, 9)]);
    for (task, priority) in document.tasks.iter_mut().zip([5, 9, 1]) {
        task.priority = Some(priority);
    }
    for (priorities, class, expected) in
        [(Priorities::Rm, "RM_mono", ""), (Priorities::Dm, "FP", "231"), (Priorities::Given, "FP", "213")]
    {
        document.priorities = priorities;
        let text = simso(&document).unwrap().text;
        assert!(text.contains(&format!(r#"class="simso.schedulers.{class}""#)), "{text}");
        let digits: String = text.split(r#" priority=""#).skip(1).map(|rest| &rest[..1]).collect();
        assert_eq!(digits, expected);
    }
}

#[test]
fn csv_has_only_the_columns_that_the_document_needs() {
    let mut document = Document::from_tuples(1, &[(10, 3, 5)]);
    let header = "\u{feff}name,period,wcet,deadline,offset,preempts,delay,alpha";
    assert_eq!(csv(&document), format!("{header}\r\nτ1,10,3,5,0,1,,1\r\n"));
    document.priorities = Priorities::Given;
    document.policy = Policy::Np;
    document.unit = Some(Unit::Us);
    document.tasks[0].priority = Some(2);
    let expected = format!("{header},priority,priorities,policy,unit\r\nτ1,10,3,5,0,1,,1,2,given,np,us\r\n");
    assert_eq!(csv(&document), expected);
}

#[test]
fn no_cell_is_a_formula_whichever_separator_splits_it() {
    for name in ["a;=1", "a\t=1", "a,=1", "a;\"=1\";+2", "a\n@b", "a; -1", "a;'=1", "=1;=2"] {
        let tasks = csv(&one_task_called(name));
        let marks = text_csv(&["first", "second"], [vec!["x".to_owned(), name.to_owned()]].into_iter());
        for separator in [b',', b';', b'\t'] {
            for text in [&tasks, &marks] {
                let mut reader = ::csv::ReaderBuilder::new()
                    .delimiter(separator)
                    .flexible(true)
                    .from_reader(text.as_bytes());
                for row in reader.records().map(Result::unwrap) {
                    assert!(!row.iter().any(|cell| cell.trim().starts_with(['=', '+', '-', '@'])), "{row:?}");
                }
            }
        }
        assert_eq!(crate::read::parse(tasks.as_bytes(), "").unwrap().document.tasks[0].name, name);
    }
}

#[test]
fn a_name_is_never_a_formula() {
    for name in ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1"] {
        let text = csv(&one_task_called(name));
        let row = text.lines().nth(1).unwrap();
        assert!(row.trim_start_matches('"').starts_with('\''));
    }
}

/// The second task pays 2 to preempt the third, and so blocks the first past its deadline.
fn set_with_a_miss() -> Document {
    let mut document =
        Document::from_tuples(2, &[(8, 1, 4), (12, 3, 6), (10, 3, 9)]).with_x(&[false, true, false]);
    document.tasks[0].offset = 2.into();
    document.tasks[1].offset = 1.into();
    document.tasks[2].name = r"=\end{x}_%".into();
    document
}

fn run(document: &Document, until: u64) -> Schedule {
    let set = TaskSet::new(document).unwrap();
    Schedule::run(&set, &Rule::controlled(&set), arrivals(&set, &document.pattern), until)
}

#[test]
fn lists_the_jobs() {
    let document = set_with_a_miss();
    let schedule = run(&document, 8);
    let text = jobs_csv(&document, &[Labelled { label: "only", schedule: &schedule }]);
    let rows = [r"'=\end{x}_%,1,0,9,0,,,0,1,0", "τ2,1,1,7,1,6,5,2,0,0", "τ1,1,2,6,6,7,5,0,0,1"];
    assert_eq!(text.lines().skip(1).collect::<Vec<_>>(), rows);
    assert!(parse(text.as_bytes(), "").unwrap_err().to_string().contains("jobs"));
}

#[test]
fn latex_clips_to_the_window_and_marks_delays_and_misses() {
    let document = set_with_a_miss();
    let schedule = run(&document, 100_000);
    let latex = |from, to| rtsched(&document, &[Labelled { label: "only", schedule: &schedule }], from, to);
    let text = latex(2, 8).unwrap();
    for line in [
        r"\RowLabel{3}{=\texttt{\char92}end\{x\}\_\%}",
        r"\TimeLabel{0}{2}",
        r"\TaskRespTime[color=black]{2}{0}{1}",
        r"\TaskExecution{2}{1}{4}",
        r"\TaskExecution{3}{5}{6}",
        r"\DeadlineMiss{1}{4}",
    ] {
        assert!(text.contains(line), "{line}\n{text}");
    }
    assert!(latex(0, u64::MAX).unwrap_err().to_string().contains("Zoom in"));
    assert!(latex(8, 8).is_err());
}

#[test]
fn stacked_schedules_are_all_written_with_their_labels_and_unit() {
    let mut document = set_with_a_miss();
    let first = run(&document, 8);
    let second = run(&document.clone().with_x(&[true; 3]), 8);
    document.unit = Some(Unit::Us);
    let schedules = [
        Labelled { label: "cp-EDF, α = 2", schedule: &first },
        Labelled { label: "=100%", schedule: &second },
    ];
    let jobs = jobs_csv(&document, &schedules);
    let lines: Vec<_> = jobs.lines().collect();
    assert!(lines[0].ends_with("missed,unit,schedule"), "{jobs}");
    assert_eq!(lines.len(), 7, "{jobs}");
    assert!(lines[3].ends_with(",1,us,\"cp-EDF, α = 2\""), "{jobs}");
    assert!(lines[6].ends_with(",0,us,'=100%"), "{jobs}");
    let latex = rtsched(&document, &schedules, 0, 8).unwrap();
    let grids: Vec<_> = latex.split(r"\ScheduleLabel{").skip(1).collect();
    assert!(grids[0].starts_with(r"cp-{}EDF, $\alpha$ = 2}"));
    assert!(grids[0].contains(r"\DeadlineMiss{1}"));
    assert!(grids[1].starts_with(r"=100\%}"));
    assert!(!grids[1].contains(r"\DeadlineMiss{1}"));
    assert!(grids[1].contains(r"Times are in $\mu$s."));
}

#[test]
#[ignore = "needs pdflatex and ../shared/rtsched"]
fn the_largest_latex_exports_compile() {
    let tuples: Vec<_> = (0..24).map(|row| (60 + 7 * row, 3, 20 + 5 * row)).collect();
    let mut document = Document::from_tuples(1, &tuples);
    document.unit = Some(Unit::Us);
    let every_letter: String = ('\0'..='\u{2100}').collect();
    let names = [r"\end{document}#$%&_^~", "[Ünï] <a|b> “τ” – α… µ·", "任务", &"W".repeat(99), ""];
    for (task, name) in document.tasks.iter_mut().zip(names) {
        task.name = name.into();
    }
    let schedule = run(&document, 5_000);
    let folder = env::temp_dir().join(format!("cpedf-latex-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    let package = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/rtsched/rtsched.sty");
    fs::copy(package, folder.join("rtsched.sty")).unwrap();
    let labelled = |label| Labelled { label, schedule: &schedule };
    for schedules in [&[labelled("")][..], &[labelled("[X] = 1"), labelled(&every_letter)]] {
        let windows = (1..=schedule.until).step_by(10);
        let largest = windows.map_while(|to| rtsched(&document, schedules, 0, to).ok()).last().unwrap();
        assert!(largest.lines().count() > 1_450);
        fs::write(folder.join("schedule.tex"), largest).unwrap();
        let mut pdflatex = process::Command::new("pdflatex");
        let output = pdflatex.args(["-interaction=batchmode", "schedule.tex"]).current_dir(&folder).output();
        assert!(output.unwrap().status.success(), "see schedule.log in {}", folder.display());
    }
    fs::remove_dir_all(folder).unwrap();
}

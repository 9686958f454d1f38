use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::*;
use crate::formats::read::parse;
use crate::model::{Decimal, Pattern, Release, Task, TaskSet};
use crate::schedule::{Rule, Schedule, arrivals};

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
    Task {
        priority: None,
        offset: if random.random() { time(random) } else { Decimal::ZERO },
        preempts: random.random(),
        delay: random.random_bool(0.3).then(|| time(random)),
        ..Task::new(name, time(random), time(random), time(random))
    }
}

fn documents() -> impl Iterator<Item = Document> {
    (0..400).map(|seed| {
        let random = &mut Random::seed_from_u64(seed);
        let tasks: Vec<Task> = (0..random.random_range(1..6)).map(|_| task(random)).collect();
        let pattern = match seed % 3 {
            0 => Pattern::Periodic,
            1 => Pattern::Sporadic { seed: random.random() },
            _ => Pattern::Custom(
                (0..tasks.len())
                    .rev()
                    .map(|task| Release { task, time: time(random), rank: task as u32 })
                    .collect(),
            ),
        };
        Document { alpha: time(random), tasks, pattern, ..Document::default() }
    })
}

#[test]
fn json_and_csv_come_back_the_same() {
    for document in documents() {
        for text in [json(&document), csv(&document)] {
            let import = parse(text.as_bytes(), "").unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!((&import.document, import.warnings), (&document, vec![]), "{text}");
        }
    }
}

#[test]
fn simso_comes_back_with_periodic_releases() {
    for document in documents() {
        let text = simso(&document).unwrap().text;
        let expected = Document { pattern: Pattern::Periodic, ..document };
        assert_eq!(parse(text.as_bytes(), "").map(|import| import.document), Ok(expected), "{text}");
    }
}

#[test]
fn simso_says_what_it_cannot_carry() {
    let mut document = Document::from_tuples(1, &[(10, 3, 5), (15, 5, 10)]).with_x(&[true, false]);
    let written = simso(&document).unwrap();
    assert_eq!(written.warnings.len(), 3);
    assert!(written.text.contains(r#"duration="30000000""#) && written.text.contains(r#" name="T2""#));
    document = Document::new(Decimal::ZERO, vec![Task::new("a", 2.into(), 1.into(), 2.into())]);
    assert_eq!(simso(&document).unwrap().warnings, [""; 0]);
}

#[test]
fn a_name_is_never_a_formula() {
    for name in ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1"] {
        let document = Document::new(Decimal::ZERO, vec![Task::new(name, 2.into(), 1.into(), 2.into())]);
        assert!(csv(&document).lines().nth(1).unwrap().trim_start_matches('"').starts_with('\''));
    }
}

/// The second task pays 2 to preempt the third, and so blocks the first past its deadline.
fn missing(until: u64) -> (Document, Schedule) {
    let mut document =
        Document::from_tuples(2, &[(8, 1, 4), (12, 3, 6), (10, 3, 9)]).with_x(&[false, true, false]);
    (document.tasks[0].offset, document.tasks[1].offset) = (2.into(), 1.into());
    document.tasks[2].name = r"=\end{x}_%".into();
    let set = TaskSet::new(&document).unwrap();
    let schedule = Schedule::run(&set, &Rule::Controlled, arrivals(&set, &document.pattern), until);
    (document, schedule)
}

#[test]
fn lists_the_jobs() {
    let (document, schedule) = missing(8);
    let text = jobs_csv(&document, &schedule);
    let rows = [r"'=\end{x}_%,1,0,9,0,,,0,1,0", "τ2,1,1,7,1,6,5,2,0,0", "τ1,1,2,6,6,7,5,0,0,1"];
    assert_eq!(text.lines().skip(1).collect::<Vec<_>>(), rows);
    assert!(parse(text.as_bytes(), "").unwrap_err().to_string().contains("jobs"));
}

#[test]
fn latex_clips_to_the_window_and_marks_delays_and_misses() {
    let (document, schedule) = missing(100_000);
    let text = rtsched(&document, &schedule, 2, 8).unwrap();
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
    assert!(rtsched(&document, &schedule, 0, u64::MAX).unwrap_err().to_string().contains("Zoom in"));
    assert!(rtsched(&document, &schedule, 8, 8).is_err());
}

//! Runs every lesson in www/lessons.

use cpedf_core::model::{Decimal, Document, Priorities};
use cpedf_files::link::{Panel, Setup};

use crate::lesson::facts::{Fact, value};
use crate::lesson::prose::parts;
use crate::lesson::{Challenge, LessonStep, Listing, Piece, Progress, checked, open, prose, valid};
use crate::{Answer, ValidDraft};

/// A digit after one of these is a name or a reference, and not a result.
const NAMING: [&str; 9] =
    ["τ", "Eq. (", "Example ", "Algorithm ", "Theorem ", "Step ", "X = ", "l = ", "b = "];

/// Words that send the student to a panel.
const MENTIONS: [(&str, Panel); 11] = [
    ("“Play”", Panel::Gantt),
    ("release arrows", Panel::Gantt),
    ("Slide α", Panel::Alpha),
    ("“Step through", Panel::Alpha),
    ("“Runs first”", Panel::Alpha),
    ("strip", Panel::Alpha),
    ("the answer", Panel::Verdict),
    ("{answer", Panel::Verdict),
    ("layer", Panel::Demand),
    ("working", Panel::Demand),
    ("X boxes", Panel::Tasks),
];

fn read<T: serde::de::DeserializeOwned>(name: &str) -> T {
    let path = format!("{}/../../www/lessons/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(&path).expect(&path)).expect(&path)
}

fn lessons() -> impl Iterator<Item = (String, Vec<LessonStep>)> {
    read::<Vec<Listing>>("index").into_iter().map(|Listing { id, .. }| (id.clone(), read(&id)))
}

/// Fails with all that `complaints` finds in any step.
fn check_each_step(complaints: impl Fn(&LessonStep) -> Vec<String>) {
    let mut found = Vec::new();
    for (id, steps) in lessons() {
        for (step, number) in steps.iter().zip(1..) {
            found.extend(complaints(step).iter().map(|complaint| format!("{id} {number}: {complaint}")));
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

fn unless(holds: bool, complaint: &str) -> Vec<String> {
    if holds { Vec::new() } else { vec![complaint.into()] }
}

/// What a step says and shows: at first, and after its prediction.
fn scenes(step: &LessonStep) -> Vec<(String, &str, Vec<Panel>)> {
    let panels = open(&step.link).unwrap().1;
    let revealed = step.predict.iter().map(|predict| {
        let own = open(&predict.reveal).unwrap().1;
        (predict.because.clone(), predict.reveal.as_str(), if own.is_empty() { panels.clone() } else { own })
    });
    [(step.text.join(" "), step.link.as_str(), panels.clone())].into_iter().chain(revealed).collect()
}

fn untrue(text: &str, link: &str) -> Vec<String> {
    let flags = prose(text, link, None).into_iter().filter_map(|piece| match piece {
        Piece::Flag(flag) => Some(flag),
        Piece::Text(_) => None,
    });
    let unchecked = parts(text).filter(|(is_fact, _)| !is_fact).filter_map(|(_, part)| {
        let numbers = part.match_indices(|letter: char| letter.is_ascii_digit()).map(|(at, _)| &part[..at]);
        numbers
            .map(|before| before.trim_end_matches(|letter: char| letter.is_ascii_digit()))
            .find(|before| !NAMING.iter().any(|name| before.ends_with(name)))
            .map(|before| format!("the number after “{before}” is in no fact"))
    });
    flags.chain(unchecked).collect()
}

#[test]
fn the_check_itself_can_fail() {
    assert_eq!(untrue("At l = 2 τ1 needs {lhs 2 = 9}, or 3.", "tasks=7,1,2").len(), 2);
}

#[test]
fn released_lessons_keep_their_places_and_each_has_both_exercises() {
    let ids: Vec<_> = lessons().map(|lesson| lesson.0).collect();
    assert_eq!(
        ids[..8],
        ["demand", "delay", "blocking", "controlled", "equation", "search", "limited", "proof"]
    );
    for (id, steps) in lessons() {
        assert!(steps.iter().any(|step| step.predict.is_some()), "{id}");
        assert!(steps.iter().any(|step| step.challenge.is_some()), "{id}");
    }
}

#[test]
fn every_text_is_true() {
    check_each_step(|step| {
        let mut found: Vec<_> = scenes(step).iter().flat_map(|(text, link, _)| untrue(text, link)).collect();
        if let Some(Challenge { hint, success, solution, .. }) = &step.challenge {
            found.extend([untrue(hint, &step.link), untrue(success, solution)].concat());
        }
        found.extend(step.check().err().map(|error| error.to_string()));
        found
    });
}

#[test]
fn every_step_states_its_alpha_and_any_change_of_it() {
    check_each_step(|step| {
        let mut stated = None;
        let is_silent = |(text, link, _): &(String, &str, _)| {
            let alpha = Some(valid(link).unwrap().document.alpha);
            std::mem::replace(&mut stated, alpha) != alpha && !text.contains("{alpha = ")
        };
        unless(!scenes(step).iter().any(is_silent), "α is not stated")
    });
}

#[test]
fn what_a_step_names_is_on_show() {
    check_each_step(|step| {
        let missing = |(text, _, panels): (String, &str, Vec<Panel>)| {
            MENTIONS.into_iter().filter(move |(words, panel)| text.contains(words) && !panels.contains(panel))
        };
        scenes(step).into_iter().flat_map(missing).map(|(words, _)| format!("“{words}” is hidden")).collect()
    });
}

/// A green answer over a failing test would puzzle a student who has not been told of the search.
#[test]
fn no_step_opens_on_an_answer_that_it_leaves_unexplained() {
    check_each_step(|step| {
        let puzzles = |(text, link, panels): &(String, &str, Vec<Panel>)| {
            panels.contains(&Panel::Verdict)
                && value("answer", &valid(link).unwrap()).unwrap() == Answer::NeverMisses.words()
                && !text.contains("{answer = ")
        };
        unless(!scenes(step).iter().any(puzzles), "the test fails under a green answer")
    });
}

#[test]
fn no_panel_gives_a_prediction_away() {
    check_each_step(|step| {
        let Some(predict) = &step.predict else { return Vec::new() };
        let (shown, panels) = open(&step.link).unwrap();
        let is_about_what_is_shown = shown.document == open(&predict.reveal).unwrap().0.document;
        let shows_test = panels.contains(&Panel::Verdict) || panels.contains(&Panel::Demand);
        let shows_others = panels.is_empty() || panels.contains(&Panel::Alpha) || !shown.versus.is_empty();
        unless(!(shows_others || is_about_what_is_shown && shows_test), "the outcome is on show")
    });
}

#[test]
fn one_choice_is_right_and_its_place_is_no_clue() {
    let mut right_at = [0; 3];
    for predict in lessons().flat_map(|lesson| lesson.1).filter_map(|step| step.predict) {
        let right: Vec<_> = predict.right_choices().unwrap().into_iter().zip(0..).filter(|it| it.0).collect();
        assert_eq!(right.len(), 1, "{:?}", predict.choices);
        right_at[right[0].1] += 1;
    }
    let all: u32 = right_at.iter().sum();
    assert!(right_at.iter().all(|&count| count > 0 && 2 * count <= all), "{right_at:?}");
}

/// The step's set with each of many values of the one thing that may change.
fn attempts(start: &Setup, what: &str) -> Vec<ValidDraft> {
    let attempt = |n: u64| {
        let mut document: Document = start.document.clone();
        let time: Decimal = format!("{}.{}", 3 * n / 10, 3 * n % 10).parse().unwrap();
        let tasks = document.tasks.iter_mut().zip(0..);
        match (what, what[1..].parse::<usize>()) {
            ("alpha", _) => document.alpha = time,
            ("X", _) => tasks.for_each(|(task, place)| task.preempts = n >> place & 1 == 1),
            ("offsets", _) => tasks.for_each(|(task, place)| task.offset = (n >> (2 * place) & 3).into()),
            ("priorities", _) => document.priorities = Priorities::ALL[n as usize % 4],
            (_, Ok(number)) if what.starts_with('C') => document.tasks[number - 1].wcet = time,
            (_, Ok(number)) if what.starts_with('D') => document.tasks[number - 1].deadline = time,
            (_, Ok(number)) if what.starts_with('T') => document.tasks[number - 1].period = time,
            _ => panic!("this test cannot vary “{what}”"),
        }
        checked(Setup { document, ..start.clone() }).ok()
    };
    (0..64).filter_map(attempt).collect()
}

#[test]
fn a_success_is_true_of_any_set_that_solves_its_challenge() {
    check_each_step(|step| {
        let Some(challenge) = &step.challenge else { return Vec::new() };
        let progress = |now: &ValidDraft| challenge.progress(&step.link, now).unwrap();
        assert_eq!(progress(&valid(&step.link).unwrap()), Progress::NotYet, "{}", step.link);
        assert_eq!(progress(&valid("tasks=9,1,9").unwrap()), Progress::OutOfBounds);
        let start = open(&step.link).unwrap().0;
        let tried = challenge.may_change.iter().flat_map(|what| attempts(&start, what));
        let solutions: Vec<_> = tried.filter(|now| progress(now) == Progress::Solved).collect();
        assert!(!solutions.is_empty(), "{}", step.link);
        let is_always_true = |braced: &str| {
            solutions.iter().all(|now| match Fact::read(braced) {
                Ok(fact) => fact.holds(now) == Ok(true),
                Err(_) => value(braced, now).is_ok_and(|value| value != "none"),
            })
        };
        let facts = parts(&challenge.success).filter(|(is_fact, part)| *is_fact && !is_always_true(part));
        facts.map(|(_, fact)| format!("{{{fact}}} is not true of every solution")).collect()
    });
}

/// Left to itself, a schedule may be longer than the part of it that the chart opens on.
#[test]
fn a_schedule_in_a_lesson_has_a_set_end() {
    check_each_step(|step| {
        let is_endless = |(_, link, panels): &(String, &str, Vec<Panel>)| {
            panels.contains(&Panel::Gantt) && open(link).unwrap().0.until.is_none()
        };
        unless(!scenes(step).iter().any(is_endless), "the link has no “until”")
    });
}

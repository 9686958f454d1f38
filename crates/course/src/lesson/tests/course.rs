//! Runs every lesson in www/lessons.

use cpedf_core::evaluation::Answer;
use cpedf_core::model::{Decimal, Document, Priorities};
use cpedf_editor::ValidDraft;
use cpedf_files::link::Setup;
use cpedf_scene::Panel;
use cpedf_sentences::headline;

use crate::lesson::facts::Fact;
use crate::lesson::prose::{TextPart, parts};
use crate::lesson::quantities::value_of;
use crate::lesson::{Challenge, ChallengeStatus, LessonStep, Listing, Piece, StepLink, prose, valid_draft};

/// A digit after one of these is a name or a reference, and not a result.
const NAMING: [&str; 9] =
    ["τ", "Eq. (", "Example ", "Algorithm ", "Theorem ", "Step ", "X = ", "l = ", "b = "];

/// Words that send the student to a panel.
const MENTIONS: [(&str, Panel); 13] = [
    ("“Play”", Panel::Gantt),
    ("release arrows", Panel::Gantt),
    ("Slide α", Panel::Alpha),
    ("“Step through", Panel::Alpha),
    ("“Runs first”", Panel::Alpha),
    ("strip", Panel::Alpha),
    ("the answer", Panel::Verdict),
    ("{answer", Panel::Verdict),
    ("“Look inside", Panel::Demand),
    ("blue dot", Panel::Demand),
    ("layer", Panel::Demand),
    ("working", Panel::Demand),
    ("X boxes", Panel::Tasks),
];

fn read<T: serde::de::DeserializeOwned>(name: &str) -> T {
    let path = format!("{}/../../www/lessons/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(&path).expect(&path)).expect(&path)
}

struct Lesson {
    id: String,
    steps: Vec<LessonStep>,
}

fn lessons() -> impl Iterator<Item = Lesson> {
    let listings: Vec<Listing> = read("index");
    listings.into_iter().map(|listing| Lesson { steps: read(&listing.id), id: listing.id })
}

/// Fails with all that `complaints` finds in any step.
fn check_each_step(complaints: impl Fn(&LessonStep) -> Vec<String>) {
    let mut found = Vec::new();
    for Lesson { id, steps } in lessons() {
        for (index, step) in steps.iter().enumerate() {
            for complaint in complaints(step) {
                found.push(format!("{id} {}: {complaint}", index + 1));
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

fn complain_if(is_wrong: bool, complaint: &str) -> Vec<String> {
    if is_wrong { vec![complaint.into()] } else { Vec::new() }
}

/// What the student reads and sees at one time.
struct Screen<'a> {
    text: String,
    link: &'a str,
    panels: Vec<Panel>,
}

/// The screen that a step opens on, and the one after its prediction.
fn screens(step: &LessonStep) -> Vec<Screen<'_>> {
    let first_panels = StepLink::read(&step.link).unwrap().panels;
    let mut screens =
        vec![Screen { text: step.text.join(" "), link: &step.link, panels: first_panels.clone() }];
    if let Some(prediction) = &step.predict {
        let own_panels = StepLink::read(&prediction.reveal).unwrap().panels;
        let panels = if own_panels.is_empty() { first_panels } else { own_panels };
        screens.push(Screen { text: prediction.because.clone(), link: &prediction.reveal, panels });
    }
    screens
}

/// Complains of each fact that is false of the set in `link`, and of numbers that no fact checks.
fn untruths(text: &str, link: &str) -> Vec<String> {
    let mut complaints = Vec::new();
    for piece in prose(text, link, None) {
        if let Piece::Flag(flag) = piece {
            complaints.push(flag);
        }
    }
    for part in parts(text) {
        if let TextPart::Plain(plain) = part
            && let Some(before) = text_before_unchecked_number(plain)
        {
            complaints.push(format!("the number after “{before}” is in no fact"));
        }
    }
    complaints
}

fn text_before_unchecked_number(plain: &str) -> Option<&str> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    for (position, _) in plain.match_indices(is_digit) {
        let before = plain[..position].trim_end_matches(is_digit);
        if !NAMING.iter().any(|name| before.ends_with(name)) {
            return Some(before);
        }
    }
    None
}

#[test]
fn the_check_itself_can_fail() {
    assert_eq!(untruths("At l = 2 τ1 needs {lhs 2 = 9}, or 3.", "tasks=7,1,2").len(), 2);
}

#[test]
fn released_lessons_keep_their_places_and_each_has_both_exercises() {
    let ids: Vec<_> = lessons().map(|lesson| lesson.id).collect();
    assert_eq!(
        ids[..8],
        ["demand", "delay", "blocking", "controlled", "equation", "search", "limited", "proof"]
    );
    for Lesson { id, steps } in lessons() {
        assert!(steps.iter().any(|step| step.predict.is_some()), "{id}");
        assert!(steps.iter().any(|step| step.challenge.is_some()), "{id}");
    }
}

#[test]
fn every_text_is_true() {
    check_each_step(|step| {
        let mut complaints = Vec::new();
        for screen in screens(step) {
            complaints.extend(untruths(&screen.text, screen.link));
        }
        if let Some(Challenge { hint, success, solution, .. }) = &step.challenge {
            complaints.extend(untruths(hint, &step.link));
            complaints.extend(untruths(success, solution));
        }
        if let Err(error) = step.check() {
            complaints.push(error.to_string());
        }
        complaints
    });
}

#[test]
fn every_step_states_its_alpha_and_any_change_of_it() {
    check_each_step(|step| {
        let mut previous_alpha = None;
        for screen in screens(step) {
            let alpha = valid_draft(screen.link).unwrap().document.alpha;
            if previous_alpha != Some(alpha) && !screen.text.contains("{alpha = ") {
                return vec!["α is not stated".into()];
            }
            previous_alpha = Some(alpha);
        }
        Vec::new()
    });
}

#[test]
fn what_a_step_names_is_on_show() {
    check_each_step(|step| {
        let mut complaints = Vec::new();
        for screen in screens(step) {
            for (words, panel) in MENTIONS {
                if screen.text.contains(words) && !screen.panels.contains(&panel) {
                    complaints.push(format!("“{words}” is hidden"));
                }
            }
        }
        complaints
    });
}

#[test]
fn a_step_lists_only_the_policies_that_it_speaks_of() {
    check_each_step(|step| {
        let has_list = screens(step).iter().any(|screen| screen.panels.contains(&Panel::Alpha));
        complain_if(has_list && step.policies.is_none(), "it does not say which policies to list")
    });
}

/// A green answer over a failing test would puzzle a student who has not been told of the search.
#[test]
fn no_step_opens_on_an_answer_that_it_leaves_unexplained() {
    let puzzles = |screen: &Screen| {
        screen.panels.contains(&Panel::Verdict)
            && value_of("answer", &valid_draft(screen.link).unwrap()).unwrap()
                == headline::words(Answer::NeverMisses)
            && !screen.text.contains("{answer = ")
    };
    check_each_step(|step| {
        complain_if(screens(step).iter().any(puzzles), "the test fails under a green answer")
    });
}

#[test]
fn no_panel_gives_a_prediction_away() {
    check_each_step(|step| {
        let Some(prediction) = &step.predict else { return Vec::new() };
        let StepLink { setup, panels } = StepLink::read(&step.link).unwrap();
        let revealed = StepLink::read(&prediction.reveal).unwrap().setup;
        let is_about_what_is_shown = setup.document == revealed.document;
        let shows_test = panels.contains(&Panel::Verdict) || panels.contains(&Panel::Demand);
        let shows_others = panels.is_empty() || panels.contains(&Panel::Alpha) || !setup.versus.is_empty();
        complain_if(shows_others || (is_about_what_is_shown && shows_test), "the outcome is on show")
    });
}

#[test]
fn one_choice_is_right_and_its_place_is_no_clue() {
    let mut times_right = [0; 3];
    for step in lessons().flat_map(|lesson| lesson.steps) {
        let Some(prediction) = step.predict else { continue };
        let is_right = prediction.right_choices().unwrap();
        let right_places: Vec<_> = (0..is_right.len()).filter(|&place| is_right[place]).collect();
        assert_eq!(right_places.len(), 1, "{:?}", prediction.choices);
        times_right[right_places[0]] += 1;
    }
    let predictions: u32 = times_right.iter().sum();
    assert!(times_right.iter().all(|&count| count > 0 && 2 * count <= predictions), "{times_right:?}");
}

/// The step's set with each of many values of the thing that `word`, from `may_change`, names.
fn attempts(start: &Setup, word: &str) -> Vec<ValidDraft> {
    let attempt = |variant| {
        let mut setup = start.clone();
        vary(&mut setup.document, word, variant);
        ValidDraft::from_setup(setup).ok()
    };
    (0..64).filter_map(attempt).collect()
}

/// A time becomes 0.3 · `variant`. Each task's X is one bit of `variant`, and each task's offset is two bits.
fn vary(document: &mut Document, word: &str, variant: u64) {
    let tenths = 3 * variant;
    let time: Decimal = format!("{}.{}", tenths / 10, tenths % 10).parse().unwrap();
    match word {
        "alpha" => document.alpha = time,
        "X" => {
            for (index, task) in document.tasks.iter_mut().enumerate() {
                task.preempts = (variant >> index) & 1 == 1;
            }
        }
        "offsets" => {
            for (index, task) in document.tasks.iter_mut().enumerate() {
                task.offset = ((variant >> (2 * index)) & 3).into();
            }
        }
        "priorities" => document.priorities = Priorities::ALL[variant as usize % 4],
        cell => {
            let (column, number) = cell.split_at(1);
            match (column, number.parse::<usize>()) {
                ("C", Ok(number)) => document.tasks[number - 1].wcet = time,
                ("D", Ok(number)) => document.tasks[number - 1].deadline = time,
                ("T", Ok(number)) => document.tasks[number - 1].period = time,
                _ => panic!("this test cannot vary “{word}”"),
            }
        }
    }
}

/// A fact has to hold, and a quantity alone has to have a value.
fn is_true_of(braced: &str, valid: &ValidDraft) -> bool {
    match Fact::read(braced) {
        Ok(fact) => fact.holds(valid) == Ok(true),
        Err(_) => value_of(braced, valid).is_ok_and(|value| value != "none"),
    }
}

#[test]
fn a_success_is_true_of_any_set_that_solves_its_challenge() {
    check_each_step(|step| {
        let Some(challenge) = &step.challenge else { return Vec::new() };
        let status = |attempt: &ValidDraft| challenge.status(&step.link, attempt).unwrap();
        assert_eq!(status(&valid_draft(&step.link).unwrap()), ChallengeStatus::NotYet, "{}", step.link);
        assert_eq!(status(&valid_draft("tasks=9,1,9").unwrap()), ChallengeStatus::OutOfBounds);

        let start = StepLink::read(&step.link).unwrap().setup;
        let tried = challenge.may_change.iter().flat_map(|word| attempts(&start, word));
        let solutions: Vec<_> = tried.filter(|attempt| status(attempt) == ChallengeStatus::Solved).collect();
        assert!(!solutions.is_empty(), "{}", step.link);

        let mut complaints = Vec::new();
        for part in parts(&challenge.success) {
            if let TextPart::Braced(braced) = part
                && !solutions.iter().all(|solution| is_true_of(braced, solution))
            {
                complaints.push(format!("{{{braced}}} is not true of every solution"));
            }
        }
        complaints
    });
}

/// Left to itself, a schedule may be longer than the part of it that the chart opens on.
#[test]
fn a_schedule_in_a_lesson_has_a_set_end() {
    let is_endless = |screen: &Screen| {
        screen.panels.contains(&Panel::Gantt) && StepLink::read(screen.link).unwrap().setup.until.is_none()
    };
    check_each_step(|step| complain_if(screens(step).iter().any(is_endless), "the link has no “until”"));
}

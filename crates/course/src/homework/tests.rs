use std::collections::HashMap;

use cpedf_core::evaluation::Answer;
use cpedf_core::model::Budget;

use super::*;
use crate::lesson::ChallengeStatus;

fn exercises() -> Vec<Rc<Exercise>> {
    let steps = serde_json::from_str(include_str!("../../../../www/lessons/controlled.json")).unwrap();
    let listing = Listing { id: "controlled".into(), title: String::new() };
    Exercise::all_in(4, &listing, steps).into_iter().map(Rc::new).collect()
}

fn mark(hand_in: HandIn) -> Result<MarkedHandIn, Error> {
    let marks = hand_in.marks(&mut Budget::full())?;
    Ok(MarkedHandIn { hand_in, marks })
}

fn mark_link(fragment: &str) -> Result<MarkedHandIn, Error> {
    mark(HandIn::from_link(fragment, &exercises())?)
}

/// A link that answers the challenge in step 2 with this X.
fn answer_link([first, second, third]: [u8; 3]) -> String {
    format!("alpha=1&tasks=7,1,2,{first};6,1,4,{second};7,2,6,{third}&lesson=controlled&step=2&answer=1")
}

#[test]
fn an_answer_is_marked_under_the_policy_of_its_challenge() {
    let without_delay = answer_link([1, 1, 1]).replace("alpha=1", "alpha=0");
    for (link, answer, status) in [
        (answer_link([1, 1, 0]), Answer::Schedulable, ChallengeStatus::Solved),
        (answer_link([1, 1, 1]), Answer::NeverMisses, ChallengeStatus::NotYet),
        (answer_link([0, 0, 0]) + "&policy=optimal", Answer::CanMiss, ChallengeStatus::NotYet),
        (without_delay, Answer::Schedulable, ChallengeStatus::OutOfBounds),
    ] {
        let marks = mark_link(&link).unwrap().marks;
        assert_eq!(marks.answer, answer, "{link}");
        assert_eq!(marks.challenge_status, Some(status), "{link}");
    }
}

#[test]
fn a_pass_that_is_not_safe_has_its_caution() {
    let marks = mark_link("alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0").unwrap().marks;
    assert_eq!(marks.answer, Answer::CanMiss);
    assert_eq!(marks.challenge_status, None);
    assert_eq!(marks.verdict, "cp-EDF passes Theorem 1, with a caution");
    assert!(marks.caution.unwrap().starts_with("The guarded test fails at l = 4"));
}

#[test]
fn a_miss_between_whole_times_is_a_miss_here_too() {
    let marks = mark_link(&answer_link([1, 0, 0])).unwrap().marks;
    assert_eq!(marks.answer, Answer::CanMiss);
    assert_eq!(marks.caution, None);
    assert_eq!(marks.detail, "In one pattern, τ2 comes at 0.1 and is not done by 4.1.");
}

#[test]
fn a_file_is_judged_at_the_challenges_alpha_and_a_forbidden_change_is_named() {
    let mark_with_last_wcet = |wcet: u8| {
        let file = format!("T,C,D,X\n7,1,2,1\n6,1,4,1\n7,{wcet},6,0");
        let import = cpedf_files::read::parse(file.as_bytes(), "").unwrap();
        let mut hand_in = HandIn::from_file(import.document, import.warnings);
        hand_in.hold_to(exercises().into_iter().find(|exercise| exercise.step == 2));
        mark(hand_in).unwrap()
    };
    assert_eq!(mark_with_last_wcet(2).marks.challenge_status, Some(ChallengeStatus::Solved));
    let marks = mark_with_last_wcet(1).marks;
    assert_eq!(marks.forbidden_change.unwrap(), "the C of task 3");
    assert_eq!(marks.judged.alpha, 1.into());
}

/// The teacher's exercise: find an X for Example 2 at α = 1.
const EXERCISE: &str = "https://a.example/#alpha=1&tasks=7,1,2,0,1;6,1,4,0,1;7,2,6,0&goal=passes&free=X";

/// The result, and the changes.
fn marked_against(exercise: &str, mut hand_in: HandIn) -> String {
    hand_in.hold_to(Some(Rc::new(Exercise::from_address(exercise).unwrap())));
    let marks = mark(hand_in).unwrap().marks;
    format!("{}. {}", marks.challenge_result(), marks.changes.join("; "))
}

#[test]
fn the_teachers_link_is_the_standard_and_each_change_is_shown() {
    let fixed = "not solved: changes what is fixed";
    for (link, expected) in [
        ("alpha=1&tasks=7,1,2,1,1;6,1,4,1,1;7,2,6,0", "solved. X from 0,0,0 to 1,1,0".into()),
        ("alpha=1&tasks=7,2,6,0;6,1,4,1,1;7,1,2,1,1", "solved. X from 0,0,0 to 1,1,0".into()),
        (
            "alpha=0&tasks=7,1,2,1,1;6,1,4,1,1;7,2,6,0",
            format!("{fixed}. α from 1 to 0; X from 0,0,0 to 1,1,0"),
        ),
        (
            "alpha=1&tasks=7,1,2,0,1;6,1,4,0,1;7,1,6,0&goal=passes&free=C3",
            format!("{fixed}. C of τ3 from 2 to 1"),
        ),
        ("alpha=1&tasks=6,1,4,0,1;7,2,6,0", format!("{fixed}. τ1 deleted")),
        ("alpha=1&tasks=7,1,2,0,1;6,1,4,0,1;7,2,6,0&goal=fails", "not solved. ".into()),
        (
            "alpha=1&tasks=7,1,2,0,1;6,1,4,0,1;7,2,6,0&policy=optimal",
            "not solved. the scheduler from EDF to Algorithm 2: best X".into(),
        ),
    ] {
        assert_eq!(marked_against(EXERCISE, HandIn::from_link(link, &[]).unwrap()), expected, "{link}");
    }
}

#[test]
fn a_miss_cannot_be_hidden_by_a_shorter_run_or_fewer_jobs() {
    let exercise = "#alpha=1&tasks=10,1,3,0,1;30,4,28,0&goal=meets&free=X";
    let result = |link: &str| marked_against(exercise, HandIn::from_link(link, &[]).unwrap());
    assert_eq!(result("alpha=1&tasks=10,1,3,0,1;30,4,28,0&until=1"), "not solved. ");
    assert_eq!(result("alpha=1&tasks=10,1,3,0,1;30,4,28,0&releases=0,0"), "not solved. the releases");
    assert_eq!(result("alpha=1&tasks=10,1,3,1,1;30,4,28,0&until=1"), "solved. X from 0,0 to 1,0");
}

#[test]
fn a_plain_file_gets_the_scheduler_alpha_and_offsets_of_the_exercise() {
    let file = |text: &str| {
        HandIn::from_file(cpedf_files::read::parse(text.as_bytes(), "").unwrap().document, vec![])
    };
    assert_eq!(
        marked_against(EXERCISE, file("T,C,D,X\n7,2,6,0\n7,1,2,1\n6,1,4,1")),
        "solved. X from 0,0,0 to 1,1,0"
    );
    let under_rm = "#tasks=5,2,5;7,4,7&priorities=rm&goal=passes&free=C1";
    assert_eq!(marked_against(under_rm, file("T,C\n7,4\n5,1.9")), "not solved. C of τ1 from 2 to 1.9");
    assert_eq!(marked_against(under_rm, file("T,C\n7,4\n5,1.5")), "solved. C of τ1 from 2 to 1.5");
}

#[test]
fn a_goal_in_a_hand_in_is_never_marked_by_itself() {
    let mut hand_in = HandIn::from_link("tasks=7,1,2&goal=passes", &[]).unwrap();
    hand_in.hold_to(None);
    let marked = mark(hand_in).unwrap();
    assert_eq!(marked.marks.challenge_status, None);
    assert!(marked.hand_in.warnings[0].contains("Give your own link"));
}

#[test]
fn two_hand_ins_with_one_name_are_flagged() {
    let rows = HandInRow::unchecked(&["Ada L", "Bo", "ada_l.csv"]);
    assert_eq!(Vec::from_iter(rows.iter().map(|row| row.warnings().len())), [1, 0, 1]);
}

#[test]
fn a_link_that_cannot_be_marked_says_why() {
    let problem = |link| mark_link(link).unwrap_err().to_string();
    assert_eq!(problem("lesson=controlled&step=2"), "The link leads to a lesson, but holds no answer.");
    assert!(problem("tasks=7,1").starts_with("The link cannot be read. Task 1"));
    assert!(problem("tasks=7,0,2").contains("WCET C of τ1"));
    let elsewhere = mark_link("tasks=7,1,2&lesson=other&answer=1").unwrap().hand_in;
    assert_eq!(elsewhere.warnings, ["This site has no challenge at step 1 of “other”."]);
}

#[test]
fn links_are_found_beside_their_names() {
    let text = "Ada L.\thttps://a.example/#tasks=7,1,2\r\n\n\"Bo, C\",\"http://a.example/x#v=1&tasks=5,1,5\"\n\
                Cy,https://a.example/#tasks=3,1,3.\nno link\n#tasks=1,1,1 tasks=2,1,2";
    let links = links_in(text);
    let found: Vec<_> = links.iter().map(|link| (link.name.as_str(), link.fragment.as_deref())).collect();
    let expected = [
        ("Ada L.", Some("tasks=7,1,2")),
        ("Bo, C", Some("v=1&tasks=5,1,5")),
        ("Cy", Some("tasks=3,1,3")),
        ("no link", None),
        ("", Some("tasks=1,1,1")),
        ("", Some("tasks=2,1,2")),
    ];
    assert_eq!(found, expected);
}

#[test]
fn the_csv_has_a_row_for_each_hand_in_and_no_formula() {
    let mut rows = HandInRow::unchecked(&["=1+1", "named", "empty", "late"]);
    for (row, link) in rows.iter_mut().zip([&answer_link([1, 1, 0]), "tasks=4,3,2&names=%40SUM", "v=1"]) {
        row.outcome = Some(mark_link(link));
    }
    let text = csv(&rows, "https://a.example/#");
    let mut reader = ::csv::Reader::from_reader(text.as_bytes());
    let records: Vec<HashMap<String, String>> = reader.deserialize().map(Result::unwrap).collect();
    let [solved, named, empty, late] = &records[..] else { panic!("{text}") };
    assert_eq!(solved["hand-in"], "'=1+1");
    assert_eq!(solved["challenge"], "Lesson 4, step 2");
    assert_eq!(solved["result"], "solved");
    assert_eq!(solved["link"], format!("https://a.example/#{}", answer_link([1, 1, 0])));
    assert_eq!([&solved["alpha"], &solved["x"], &solved["changes"]], ["1", "1 1 0", "X from 0,0,0 to 1,1,0"]);
    assert!(named["detail"].contains("@SUM comes at 0"));
    assert!(records.iter().flat_map(HashMap::values).all(|cell| !cell.starts_with(['=', '@'])));
    assert_eq!(empty["answer"], "");
    assert_eq!(empty["problem"], "The link holds no tasks.");
    assert_eq!(late["problem"], "Not checked yet.");
}

#[test]
fn a_schedule_with_no_end_in_sight_is_still_marked() {
    let marks = mark_link("tasks=2,1,2;3,1,3&until=900000000000").unwrap().marks;
    assert_eq!(marks.answer, Answer::Schedulable);
}

#[test]
fn a_letter_is_a_hand_in_if_it_has_one_link() {
    let letter = "Here is my answer:\nhttps://a.example/#tasks=7,1,2.\nThank you";
    assert_eq!(only_link_in(letter).unwrap(), "tasks=7,1,2");
    assert_eq!(only_link_in(&format!("{letter}, or https://a.example/#tasks=7,1,3")), None);
}

use cpedf_core::model::Budget;

use super::*;
use crate::Answer;
use crate::lesson::Progress;

fn exercises() -> Vec<Rc<Exercise>> {
    let steps = serde_json::from_str(include_str!("../../../../www/lessons/controlled.json")).unwrap();
    Exercise::all_in(4, &Listing { id: "controlled".into(), title: String::new() }, steps)
        .map(Rc::new)
        .collect()
}

fn marked(fragment: &str) -> Result<(HandIn, Marks), Error> {
    let hand_in = HandIn::from_link(fragment, &exercises())?;
    let marks = hand_in.question().marks(&mut Budget::full())?;
    Ok((hand_in, marks))
}

fn answer(x: [u8; 3], more: &str) -> String {
    let [first, second, third] = x;
    format!(
        "alpha=1&tasks=7,1,2,{first};6,1,4,{second};7,2,6,{third}&lesson=controlled&step=2&answer=1{more}"
    )
}

#[test]
fn an_answer_is_marked_under_the_policy_of_its_challenge() {
    let outcome = |link: String| marked(&link).map(|(_, marks)| (marks.answer, marks.progress)).unwrap();
    assert_eq!(outcome(answer([1, 1, 0], "")), (Answer::Schedulable, Some(Progress::Solved)));
    assert_eq!(outcome(answer([1, 1, 1], "")), (Answer::NeverMisses, Some(Progress::NotYet)));
    assert_eq!(outcome(answer([0, 0, 0], "&policy=optimal")), (Answer::CanMiss, Some(Progress::NotYet)));
    let cheaper = answer([1, 1, 1], "").replace("alpha=1", "alpha=0");
    assert_eq!(outcome(cheaper), (Answer::Schedulable, Some(Progress::OutOfBounds)));
}

#[test]
fn a_pass_that_is_not_safe_has_its_caution() {
    let (_, marks) = marked("alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0").unwrap();
    assert_eq!((marks.answer, marks.progress), (Answer::CanMiss, None));
    assert_eq!(marks.verdict, "cp-EDF passes Theorem 1, with a caution");
    assert!(marks.caution.unwrap().starts_with("The guarded test fails at l = 4"));
}

#[test]
fn a_miss_between_whole_times_is_a_miss_here_too() {
    let marks = marked(&answer([1, 0, 0], "")).unwrap().1;
    assert_eq!((marks.answer, marks.caution), (Answer::CanMiss, None));
    assert_eq!(marks.detail, "In one pattern, τ2 comes at 0.1 and is not done by 4.1.");
}

#[test]
fn a_file_is_judged_at_the_challenges_alpha_and_a_forbidden_change_is_named() {
    let outcome = |wcet: u8| {
        let file = format!("T,C,D,X\n7,1,2,1\n6,1,4,1\n7,{wcet},6,0");
        let import = cpedf_files::read::parse(file.as_bytes(), "").unwrap();
        let mut hand_in = HandIn::from_file(import.document, import.warnings);
        hand_in.set_for(exercises().into_iter().find(|it| it.step == 2));
        (hand_in.question().marks(&mut Budget::full()).unwrap().progress, hand_in.warnings.join(" "))
    };
    assert_eq!(outcome(2).0, Some(Progress::Solved));
    assert!(outcome(1).1.ends_with("α = 1. It changes the C of task 3, which the challenge holds fixed."));
}

#[test]
fn a_link_that_cannot_be_marked_says_why() {
    let problem = |link| marked(link).unwrap_err().to_string();
    assert_eq!(problem("lesson=controlled&step=2"), "The link leads to a lesson, but holds no answer.");
    assert!(problem("tasks=7,1").starts_with("The link cannot be read. Task 1"));
    assert!(problem("tasks=7,0,2").contains("WCET C of τ1"));
    let (elsewhere, _) = marked("tasks=7,1,2&lesson=other&answer=1").unwrap();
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
    let row = |name: &str, link: &str| HandInRow { name: name.into(), outcome: Some(marked(link)) };
    let rows = [
        row("=1+1", &answer([1, 1, 0], "")),
        row("named", "tasks=4,3,2&names=%40SUM"),
        row("empty", "v=1"),
        HandInRow { name: "late".into(), outcome: None },
    ];
    let text = csv(&rows);
    let records: Vec<_> =
        ::csv::Reader::from_reader(text.as_bytes()).into_records().map(Result::unwrap).collect();
    assert_eq!([&records[0][0], &records[0][5], &records[0][6]], ["'=1+1", "Lesson 4, step 2", "solved"]);
    assert!(records[1][2].contains("@SUM comes at 0"));
    assert!(records.iter().flatten().all(|cell| !cell.starts_with(['=', '@'])));
    assert_eq!([&records[2][1], &records[2][8]], ["", "The link holds no tasks."]);
    assert_eq!(&records[3][8], "Not checked yet.");
}

#[test]
fn a_schedule_with_no_end_in_sight_is_still_marked() {
    let (_, marks) = marked("tasks=2,1,2;3,1,3&until=900000000000").unwrap();
    assert_eq!(marks.answer, Answer::Schedulable);
}

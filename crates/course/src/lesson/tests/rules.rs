//! What holds for any lesson, a teacher's included.

use cpedf_scene::link::Link;

use crate::lesson::{Challenge, ChallengeStatus, LessonStep, Piece, prose, valid_draft};

/// The example in the manual of the first release.
const RELEASED: &str = r#"{
    "link": "v=1&alpha=0&tasks=5,2,4,1;8,3,4,1&embed=tasks,verdict,demand",
    "l": 4,
    "text": ["At l = 4 the demand is {lhs 4 = 5}."],
    "challenge": {
      "goal": ["verdict = passes"], "may_change": ["D2"], "hint": "Both jobs have to fit.",
      "solution": "v=1&alpha=0&tasks=5,2,4,1;8,3,5,1", "success": "A deadline of {D 2 = 5} is enough."
    }
}"#;

fn step(json: &str) -> LessonStep {
    serde_json::from_str(json).unwrap()
}

fn challenge(goal: &str, may_change: &[&str]) -> Challenge {
    let may_change = may_change.iter().map(ToString::to_string).collect();
    Challenge { goal: vec![goal.into()], may_change, ..step(RELEASED).challenge.unwrap() }
}

#[test]
fn a_false_fact_is_flagged_and_a_true_one_reads_as_its_value() {
    let answer = valid_draft("tasks=7,1,3").unwrap();
    // Piece 0 is the empty text before the brace.
    let shown = |text| prose(text, "tasks=7,1,2", Some(&answer)).remove(1);
    assert_eq!(shown("{lhs 2 = 1}"), Piece::Text("1".into()));
    assert_eq!(shown("{D 1 = 2.0}"), Piece::Text("2.0".into()));
    assert_eq!(shown("{D 1}"), Piece::Text("3".into()));
    assert_eq!(shown("{lhs 2 = 99}"), Piece::Flag("The lesson gives “lhs 2” as 99, but it is 1.".into()));
    assert_eq!(shown("{C 9 = 1}"), Piece::Flag("The quantity “C 9” is unknown here.".into()));
}

#[test]
fn a_step_that_cannot_be_got_right_says_so() {
    assert_eq!(step(RELEASED).check(), Ok(()));
    let unsolved = step(&RELEASED.replace("8,3,5,1", "8,3,4,1")).check();
    assert_eq!(unsolved.unwrap_err().to_string(), "The challenge's own solution does not solve it.");
    let no_right_choice = r#"{"link": "tasks=7,1,2", "text": [],
        "predict": {"choices": [["No", "verdict = fails"]], "reveal": "tasks=7,1,2", "because": ""}}"#;
    assert!(step(no_right_choice).check().unwrap_err().to_string().starts_with("None of"));
}

#[test]
fn a_look_at_another_policy_neither_spoils_nor_solves_a_challenge() {
    let start = "alpha=1&tasks=7,1,2,0;6,1,4,0;7,2,6,0";
    let unchanged = valid_draft(start).unwrap();
    let unchanged_under_optimal = valid_draft(&format!("{start}&policy=optimal")).unwrap();
    let solved_under_rm =
        valid_draft("alpha=1&tasks=7,1,2,1;6,1,4,1;7,2,6,0&policy=np&priorities=rm").unwrap();

    let by_x = challenge("verdict = passes", &["X"]);
    assert_eq!(by_x.status(start, &unchanged_under_optimal), Ok(ChallengeStatus::NotYet));
    assert_eq!(by_x.status(start, &solved_under_rm), Ok(ChallengeStatus::Solved));
    assert!(by_x.reminder(start, &unchanged_under_optimal).unwrap().contains("cp-EDF"));
    assert_eq!(by_x.reminder(start, &unchanged), None);

    let by_policy = challenge("verdict = passes", &["policy"]);
    assert_eq!(by_policy.status(start, &unchanged_under_optimal), Ok(ChallengeStatus::Solved));
}

#[test]
fn a_deadline_may_follow_its_period() {
    let status =
        |attempt| challenge("load = 50%", &["T1"]).status("tasks=4,1,4", &valid_draft(attempt).unwrap());
    assert_eq!(status("tasks=2,1,2"), Ok(ChallengeStatus::Solved));
    assert_eq!(status("tasks=2,1,4"), Ok(ChallengeStatus::Solved));
    assert_eq!(status("tasks=2,1,3"), Ok(ChallengeStatus::OutOfBounds));
}

#[test]
fn what_may_change_is_said_in_the_words_of_the_page() {
    let freedom = |may_change| challenge("", may_change).freedom("tasks=4,1,4;5,1,5&names=a,brake");
    assert_eq!(freedom(&["alpha", "C2"]), "α and the C of brake");
    assert_eq!(freedom(&["X", "offsets"]), "the X boxes and the offsets");
}

#[test]
fn the_guarded_facts_are_about_the_x_on_show() {
    // Algorithm 3 picks X = 0,1,0, while the table has X = 0,0,0.
    let link = "alpha=2&tasks=8,1,4,0;12,3,6,0;10,3,9,0&policy=heuristic";
    assert_eq!(prose("{lhs 4 guarded}", link, None).remove(1), Piece::Text("5".into()));
    assert_eq!(prose("{first-failure guarded}", link, None).remove(1), Piece::Text("4".into()));
    assert_eq!(prose("{first-failure}", link, None).remove(1), Piece::Text("none".into()));
}

#[test]
fn an_exercise_in_a_link_is_a_challenge_and_a_slip_in_it_is_named() {
    let step = |rest: &str| {
        let link = Link::read(&format!("alpha=1&tasks=7,1,2,0;6,1,4,0;7,2,6,0&{rest}")).unwrap();
        LessonStep::of_exercise(&link.page.exercise.unwrap())
    };
    let LessonStep { link, challenge, .. } = step("goal=passes&free=X").unwrap();
    let solved = valid_draft("alpha=1&tasks=7,1,2,1;6,1,4,1;7,2,6,0").unwrap();
    assert_eq!(challenge.unwrap().status(&link, &solved), Ok(ChallengeStatus::Solved));
    assert!(step("goal=misses").unwrap().link.ends_with("embed=tasks,alpha,gantt"));
    for (rest, cause) in
        [("goal=wins", "“wins” has no “=”"), ("goal=C 9 = 1", "“C 9”"), ("goal=fails&free=C4", "“C4”")]
    {
        assert!(step(rest).unwrap_err().to_string().contains(cause), "{rest}");
    }
}

#[test]
fn the_lesson_files_of_version_3_still_hold() {
    for lesson in include_str!("../../../fixtures/lessons-v3.jsonl").lines() {
        for step in serde_json::from_str::<Vec<LessonStep>>(lesson).unwrap() {
            assert_eq!(step.check(), Ok(()));
            let mut pieces = prose(&step.text.join(" "), &step.link, None);
            if let Some(prediction) = &step.predict {
                pieces.extend(prose(&prediction.because, &prediction.reveal, None));
            }
            if let Some(challenge) = &step.challenge {
                pieces.extend(prose(&challenge.success, &challenge.solution, None));
            }
            assert_eq!(pieces.iter().find(|piece| matches!(piece, Piece::Flag(_))), None);
        }
    }
}

/// τ2 can block for all of l, and τ1 adds 1.
#[test]
fn a_fact_between_two_ticks_is_not_rounded() {
    let shown = |text| prose(text, "alpha=0&tasks=10,1,2,0;20,5,20,0", None).remove(1);
    for (fact, value) in
        [("{B 2.5}", "2.5"), ("{lhs 2.5}", "3.5"), ("{lhs 3 with 0.25}", "1.25"), ("{lhs 2}", "3")]
    {
        assert_eq!(shown(fact), Piece::Text(value.into()), "{fact}");
    }
}

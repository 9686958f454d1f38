use cpedf_core::model::samples::{EXAMPLE_2, bits};
use cpedf_core::model::{Document, Pattern, Policy, Release, Scheduler};
use cpedf_files::link::Setup;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Link;
use crate::{Panel, View};

/// Links like this one are out there: it has to keep its meaning.
const VERSION_1: &str = "v=1&alpha=0.5&names=a%2Cb%3B%26%23,%CF%84%20%3Cb%3E,\
    &tasks=7,1,2,1,1;6,1,4,1,0,0.25;7,2,6,0&releases=2,0;0,0.5,1&policy=optimal&versus=limited&until=40\
    &view=lessons&lesson=my%20lesson&step=2&embed=alpha,gantt&present=1&sets=100&seed=7";

#[test]
fn a_teacher_can_type_one() {
    let expected = Document::from_tuples(1, EXAMPLE_2).with_x(&bits("110"));
    for typed in ["#v=1&alpha=1&tasks=7,1,2,1;6,1,4,1;7,2,6,0", "tasks=7%2C1%2C2%3B6,%201,4;7,2,6,0;&alpha=1"]
    {
        assert_eq!(Link::read(typed).unwrap().setup, Some(expected.clone().into()));
    }
}

#[test]
fn version_1_opens_whole() {
    let link = Link::read(VERSION_1).unwrap();
    let Setup { document, versus, until } = link.setup.clone().unwrap();
    let half = "0.5".parse().unwrap();
    let names: Vec<&String> = document.tasks.iter().map(|task| &task.name).collect();
    assert_eq!(names, ["a,b;&#", "τ <b>", ""]);
    assert_eq!(document.alpha, half);
    assert_eq!(document.tasks[0].offset, 1.into());
    assert_eq!(document.tasks[1].delay, "0.25".parse().ok());
    assert_eq!(document.custom_jobs()[1], Release { task: 0, time: half, rank: 1 }.into());
    assert_eq!(document.policy, Policy::Optimal);
    assert_eq!(versus, [Scheduler::edf(Policy::Limited)]);
    assert_eq!(until, Some(40.into()));
    assert_eq!(link.page.embed, [Panel::Alpha, Panel::Gantt]);
    assert_eq!(link.write(), VERSION_1);
    let sporadic = Link::read("tasks=2,1,2&releases=sporadic:9").unwrap().setup.unwrap();
    assert_eq!(sporadic.document.pattern, Pattern::Sporadic { seed: 9 });
}

#[test]
fn versions_2_and_3_open_whole() {
    let fixtures =
        [include_str!("../../fixtures/links-v2.jsonl"), include_str!("../../fixtures/links-v3.jsonl")];
    for line in fixtures.into_iter().flat_map(str::lines) {
        let released: serde_json::Value = serde_json::from_str(line).unwrap();
        let link = Link::read(released["link"].as_str().unwrap()).unwrap();
        let setup = link.written_setup();
        let opened = serde_json::json!({
            "link": link.write(),
            "document": setup.map(|setup| &setup.document),
            "versus": setup.map(|setup| &setup.versus),
            "until": setup.and_then(|setup| setup.until),
        });
        assert_eq!(opened, released);
    }
}

#[test]
fn damage_is_named() {
    for (fragment, cause) in [
        ("v=5&tasks=?", "format version 5"),
        ("tasks=7,1,2&times=9,3", "“times” cannot be “9,3”"),
        ("view=experiments&figure=5", "“figure” cannot be “5”"),
        ("tasks=7,1,2;6,x,4", "WCET C of task 2 is not a number"),
        ("tasks=7,1,2;6,1", "Task 2 is “6,1”"),
        ("tasks=7,1,2,5", "X of task 1"),
        ("tasks=7,1,2&aplha=1", "“aplha” is unknown"),
        ("tasks=7,1,2&names=%CF", "cut short"),
        ("tasks=7,1,2&releases=1,0", "The release “1,0”"),
        ("tasks=7,1,2&priorities=rm&policy=limited", "Fixed priorities take"),
        ("tasks=7,1,2&priority=1,2", "differ in length"),
        ("tasks=7,1,2&priority=high", "The priority “high”"),
        ("tasks=7,1,2&versus=fp,np,own", "at most 2"),
        ("tasks=7,1,2&releases=0,0,0,0", "The work in the release “0,0,0,0” must be greater than 0."),
        ("tasks=7,1,2&ties=fifo", "“ties” cannot be “fifo”."),
        ("tasks=7,1,2&chunks=-1", "The chunk length q “-1” cannot be negative."),
        ("lesson=delay&answer=1", "needs “tasks”"),
        ("tasks=7,1,2&free=X", "“free” needs a “goal”."),
        ("goal=passes", "“goal” needs “tasks”."),
        (
            "tasks=7,1,2&goal=passes&start=tasks%3D7%2C1",
            "“start” holds no whole task set: the link may have been cut short.",
        ),
        ("view=exercise", "“view” cannot be “exercise”."),
        ("hide=all", "“hide” cannot be “all”."),
        ("embed=chart", "“embed” cannot be “chart”"),
        (&format!("tasks={}", "1,1,1;".repeat(2001)), "more than 2000 tasks"),
    ] {
        let message = Link::read(fragment).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn whatever_reads_comes_back_the_same() {
    const DAMAGE: &[u8] = b"0159,;&=%.-e\xff";
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(61);
    let mut readable = 0;
    for _ in 0..5000 {
        let mut bytes = VERSION_1.as_bytes().to_vec();
        for _ in 0..rng.random_range(1..4) {
            let at = rng.random_range(0..bytes.len());
            bytes[at] = DAMAGE[rng.random_range(0..DAMAGE.len())];
        }
        if let Ok(link) = Link::read(&String::from_utf8_lossy(&bytes)) {
            assert_eq!(Link::read(&link.write()), Ok(link));
            readable += 1;
        }
    }
    assert!(readable > 100, "{readable}");
}

#[test]
fn every_policy_of_version_1_is_still_written_as_version_1() {
    for key in ["fp", "np", "heuristic", "optimal", "limited"] {
        let link = format!("v=1&alpha=1&tasks=7,1,2,1;6,1,4,0&releases=sporadic:9&policy={key}&versus={key}");
        assert_eq!(Link::read(&link).unwrap().write(), link);
    }
}

#[test]
fn a_link_has_the_oldest_version_that_can_say_it() {
    for (version, cases) in [
        (2, ["unit=us", "priority=2,", "priorities=rm&policy=np&versus=edf:own"]),
        (2, ["policy=combined", "versus=fp,np", "versus=dm:fp"]),
        (3, ["priorities=rm&ties=arrival", "chunks=,1.5", "releases=0,0;1,0,0,2.5;0,7,1"]),
        (3, ["theme=dark", "hide=", "present=1&hide=tasks,test"]),
        (3, ["window=1&l=4&b=0.5", "t=24.5", "stepper=2"]),
        (4, ["task=2", "plot=log&lengths=1,9&times=0,9", "replay=0,0;1,2"]),
    ] {
        for rest in cases {
            let link = format!("v={version}&alpha=0&tasks=7,1,2,1;9,3,9,0&{rest}");
            assert_eq!(Link::read(&link).unwrap().write(), link);
        }
    }
    assert!(Link::read("tasks=7,1,2&ties=table&chunks=").unwrap().write().starts_with("v=1&"));
}

#[test]
fn a_scheduler_to_compare_with_may_be_typed_in_short() {
    let typed = Link::read("tasks=7,1,2&priorities=rm&policy=np&versus=edf,limited").unwrap().setup.unwrap();
    assert_eq!(typed.versus, [Policy::Np, Policy::Limited].map(Scheduler::edf));
}

#[test]
fn an_answer_is_kept_apart_from_the_playground_set() {
    let fragment = "v=2&alpha=1&tasks=7,1,2,0&view=lessons&lesson=delay&step=3&answer=1";
    let link = Link::read(fragment).unwrap();
    assert_eq!(link.setup, None);
    assert_eq!(link.write(), fragment);
    let unmarked = Link::read("alpha=1&tasks=7,1,2,0&lesson=delay").unwrap();
    assert_eq!(unmarked.setup.as_ref(), link.page.answer.as_deref());
    assert_eq!(unmarked.page.answer, None);
}

#[test]
fn a_goal_makes_a_link_an_exercise_that_keeps_the_students_set_and_the_teachers() {
    let fragment = "v=3&alpha=1&tasks=7,1,2,0&goal=passes;lhs%202%20%3D%201&free=X,C1";
    let mut link = Link::read(fragment).unwrap();
    let exercise = link.page.exercise.clone().unwrap();
    assert_eq!((link.page.view, &link.setup), (View::Exercise, &None));
    assert_eq!(exercise.goal, ["passes", "lhs 2 = 1"]);
    assert_eq!(link.write(), fragment);
    link.page.answer = Link::read("alpha=1&tasks=7,1,2,1").unwrap().setup.map(Into::into);
    let answered = link.write();
    assert!(answered.starts_with("v=3&alpha=1&tasks=7,1,2,1&start=alpha%3D1%26tasks%3D7%2C1%2C2%2C0&goal="));
    assert_eq!(Link::read(&answered).unwrap(), link);
}

use std::rc::Rc;

use cpedf_core::analysis::{Iteration, Mark};
use cpedf_core::model::examples::EXAMPLES;
use cpedf_core::model::samples::in_words;
use cpedf_core::model::{Budget, Pattern, Policy, Priorities, Scheduler};
use cpedf_core::policy::{Report, report};
use cpedf_core::search::Finding;
use cpedf_files::link::{Link, Setup};

use super::editor;
use crate::working::Working;
use crate::{Answer, Editor, Headline, Replay, Run, ValidDraft, explain, narrate, remark};

fn examined(link: &str) -> (Rc<ValidDraft>, Report) {
    let valid = editor(link).valid.unwrap();
    let report = report(&valid.set, valid.document.scheduler(), &mut Budget::full()).unwrap();
    (valid, report)
}

/// The headline, and the remark below it.
fn answered(link: &str) -> (Headline, String) {
    let ((valid, report), budget) = (examined(link), &mut Budget::full());
    let run = Run::new(&valid, &report.assessment, None);
    let finding = Finding::new(&valid.set, &report, run.has_real_miss(&valid), budget);
    let headline = Headline::new(&valid, &report, &run, Some(&finding)).unwrap();
    (headline, remark(&valid, &report, Some(&finding)).unwrap_or_default())
}

#[test]
fn the_test_gives_its_reason() {
    for (link, reason) in [
        ("alpha=1&tasks=7,1,2,1;6,1,4,0;7,2,6,0", "At l = 4 the demand is 5, because τ3 can block for 2."),
        (
            "alpha=1&tasks=7,1,2;6,1,4;7,2,6",
            "the jobs need 4 and are charged 3 more in delays. The load that the test charges",
        ),
        (
            "alpha=1.5&tasks=10,2,4,1;10,1,6,0;12,5,9,0",
            "block for 2, the worst b up to B = 5. The jobs need 3, and delays take 1.5.",
        ),
        ("tasks=1,0.3,0.25&unit=ms", "τ1 needs C = 0.3\u{a0}ms, which is more than its deadline"),
        ("alpha=2&tasks=10,3,5;10,5,10&policy=limited", "A chunk of τ2 that is short enough"),
        ("alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0", "The guarded test fails at l = 4, with demand 5."),
        ("alpha=2&tasks=7,1,2;6,1,4;7,2,6&policy=optimal", "Shown here is your X."),
        ("tasks=20,3,4;6,2,6&priorities=rm", "The bound of τ1 is R = 5, past its deadline D = 4."),
        ("tasks=3,1,3;5,2,5;8,3,8&priorities=rm", "τ3 has no bound"),
    ] {
        let (valid, report) = examined(link);
        let said = explain::test(&valid, &report);
        assert!(said.reason.contains(reason), "{said:?}");
    }
}

#[test]
fn the_headline_answers_the_students_question() {
    for (link, answer, remark) in [
        (
            "alpha=1&tasks=7,1,2,1;6,1,4,1;7,2,6,0",
            Answer::Schedulable,
            "It fails if all tasks preempt, and if none does.",
        ),
        ("alpha=1&tasks=7,1,2;6,1,4;7,2,6", Answer::NeverMisses, ""),
        ("alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0", Answer::CanMiss, ""),
        ("tasks=2,1,2;3,2,3", Answer::CanMiss, "unschedulable under any policy"),
        ("tasks=4,2,2;4,2,2,1,2", Answer::CanMiss, "periodic releases never miss"),
        ("tasks=4,2,2;4,2,2,1,1", Answer::CanMiss, "make τ2 miss at 3"),
    ] {
        let said = answered(link);
        assert!(said.0.answer == answer && said.1.contains(remark), "{link}: {said:?}");
    }
}

#[test]
fn the_headline_names_the_miss_that_is_on_show() {
    let headline = answered("alpha=0.5&tasks=6,2,3;12,4.5,11;8,2,8&policy=fp").0;
    assert_eq!(headline.detail, "With your releases, τ3 comes at 16 and is not done by 24.");
}

#[test]
fn a_stored_miss_with_ranks_counts_only_if_it_can_happen() {
    let too_close =
        answered("tasks=5,2,5;8,2,7;40,3,40&priorities=rm&policy=np&releases=2,0;0,0,1;1,0,1;0,5").0;
    assert_eq!(too_close.answer, Answer::Schedulable);
    assert_eq!(
        too_close.detail,
        "The chart's miss proves nothing: τ1 comes at 0+ (just after 0) and again at 5, less than T apart."
    );
    let real = answered("alpha=1&tasks=7,1,2;6,1,4;7,2,6&policy=np&releases=2,0;0,0,1").0;
    assert_eq!(real.detail, "With your releases, τ1 comes just after 0 and is not done by 2.");
    assert_eq!(in_words(real.releases.unwrap()), "τ3 at 0, τ1 at 0.5");
}

#[test]
fn a_replay_on_finer_ticks_keeps_its_chunks_and_its_window() {
    let (valid, report) = examined("alpha=1&tasks=10,3,5;10,5,10&policy=limited");
    let releases = editor("tasks=10,3,5;10,5,10&releases=1,0;0,0.25").draft.pattern.clone();
    let Pattern::Custom(releases) = releases else { panic!("{releases:?}") };
    let replay = Replay::new(&valid, &report, releases).unwrap();
    assert_eq!(replay.valid.time(replay.run.timeline.schedule.slices[0].end), 2.into());

    let (valid, report) = examined("alpha=1&tasks=7,1,2,1;6,1,4,0;7,2,6,0");
    let replay = Replay::of_window(&valid, &report, 4).unwrap();
    assert_eq!((replay.l, replay.window.clone()), (Some(4), Some(2.0..42.0)));
    assert!(replay.headline().unwrap().detail.ends_with("τ2 comes at 0.2 and is not done by 4.2."));
}

#[test]
fn a_failing_interval_ends_where_the_test_holds_again() {
    let (valid, report) = examined("alpha=1.3&tasks=7,1,2,1;6,1,4,1;7,2,6,0");
    assert_eq!(explain::interval(&valid, report.demand().unwrap().intervals[0]), "2 up to 6.6");
}

#[test]
fn no_example_shows_a_plain_pass_above_a_miss_under_any_policy() {
    let mut cautions = 0;
    for example in EXAMPLES {
        for scheduler in Scheduler::under(Priorities::Edf).chain(Scheduler::under(Priorities::Rm)) {
            let setup = Some(example.document().under(scheduler).into());
            let (valid, report) = examined(&Link { setup, ..Link::default() }.write());
            let misses = !Run::new(&valid, &report.assessment, None).timeline.misses.is_empty();
            assert!(!misses || report.judgement().mark() != Mark::Passes, "{}", example.title);
            cautions += usize::from(misses && explain::test(&valid, &report).verdict.contains("caution"));
        }
    }
    assert!(cautions > 0);
}

#[test]
fn the_opening_example_makes_its_point_by_time_10() {
    let first_miss = |policy| {
        let valid = Editor::new(Setup::from(EXAMPLES[0].document().under(Scheduler::edf(policy))).into())
            .valid
            .unwrap();
        let report = report(&valid.set, valid.document.scheduler(), &mut Budget::full()).unwrap();
        Run::new(&valid, &report.assessment, None).timeline.misses.first().copied()
    };
    assert_eq!([Policy::Own, Policy::Fp, Policy::Np].map(first_miss), [None, Some((9, 2)), Some((6, 0))]);
}

#[test]
fn a_preemption_is_narrated_in_the_terms_of_its_order() {
    let told = |rest: &str| {
        let (valid, report) = examined(&format!("alpha=1&tasks=7,1,2,1,1;6,1,4,1,1;7,2,6,0{rest}"));
        let run = Run::new(&valid, &report.assessment, None);
        narrate::decision(&valid, &run, run.timeline.last_decision((1, 0)).unwrap())
    };
    assert_eq!(
        told(""),
        "At 1: τ1 and τ2 are released. τ1 has an earlier deadline (3 < 6) and X = 1, \
         so it preempts τ3 and pays 1 (Algorithm 1, Step 9)."
    );
    assert!(
        told("&priorities=rm").ends_with("τ2 has a higher priority and X = 1, so it preempts τ3 and pays 1.")
    );
}

#[test]
fn the_iteration_is_written_as_a_student_would_hand_it_in() {
    let last_task = |link| {
        let (valid, report) = examined(link);
        let responses = report.responses().unwrap();
        let place = responses.levels.len() - 1;
        let Working { equation, sequence, conclusion, .. } =
            Working::new(&valid, &Iteration::new(responses, place), responses.bounds[place]);
        [equation, sequence, conclusion]
    };
    assert_eq!(
        last_task("tasks=100,20,100;145,30,145;150,68,150&priorities=rm"),
        ["R = 68 + ⌈R/100⌉·20 + ⌈R/145⌉·30", "R = 68, 118, 138, 138", "R = 138 ≤ D = 150"]
    );
    assert_eq!(last_task("tasks=70,26,70;100,62,120&priorities=rm")[2], "R = f − 400 = 118 ≤ D = 120");
    assert_eq!(last_task("tasks=5,2,5;7,2,7;7,2,7&priorities=rm&policy=np")[2], "R = s + 2 − 7 = 7 ≤ D = 7");
}

#[test]
fn with_blocking_a_release_at_the_start_comes_too_late_and_other_books_are_explained() {
    let (valid, report) = examined("tasks=5,2,5;8,2,8;40,3,40&priorities=rm&policy=np");
    let responses = report.responses().unwrap();
    let working = |place| Working::new(&valid, &Iteration::new(responses, place), responses.bounds[place]);
    assert_eq!(working(1).equation, "s = 3 + ⌈s/5⌉·2");
    assert_eq!(working(1).conclusion, "R = s + 2 = 7 ≤ D = 8");
    assert!(working(1).other_books.unwrap().contains("B = C − 1"));
    assert_eq!(working(2).equation, "s = 0 + (⌊s/5⌋+1)·2 + (⌊s/8⌋+1)·2");
    assert_eq!(working(2).other_books, None);
}

use std::rc::Rc;

use cpedf_core::analysis::{Iteration, Point, TestResult};
use cpedf_core::evaluation::{Answer, Evaluation, Run, evaluate};
use cpedf_core::model::examples::EXAMPLES;
use cpedf_core::model::samples::in_words;
use cpedf_core::model::{Budget, Policy, Priorities, Scheduler};
use cpedf_core::policy::{DemandBreakdown, Report};
use cpedf_core::schedule::Instant;
use cpedf_editor::ValidDraft;
use cpedf_files::link::Setup;

use crate::headline::{Headline, remark};
use crate::working::Working;
use crate::{explain, narrate, window};

/// A task set, and what is known about it.
struct Examined {
    valid: ValidDraft,
    report: Rc<Report>,
    evaluation: Evaluation,
}

impl Examined {
    fn new(link: &str) -> Self {
        Self::of(Setup::in_link(link).unwrap().unwrap())
    }

    fn of(setup: Setup) -> Self {
        let valid = ValidDraft::from_setup(setup).unwrap();
        let evaluation = evaluate(valid.document.clone(), None, &mut Budget::full()).unwrap();
        Self { valid, report: evaluation.report.clone(), evaluation }
    }

    fn run(&self) -> &Run {
        self.evaluation.run()
    }

    fn searched(&self) -> Evaluation {
        self.evaluation.clone().searched(&mut Budget::full())
    }

    fn headline(&self) -> Headline {
        Headline::new(&self.valid, &self.searched()).unwrap()
    }

    fn reason(&self) -> String {
        explain::reason(&self.valid, &self.report)
    }

    /// For the task at this place in priority order.
    fn working(&self, place: usize) -> Working {
        let responses = self.report.responses().unwrap();
        Working::new(&self.valid, &Iteration::new(responses, place), responses.bounds[place])
    }
}

#[test]
fn the_test_gives_its_reason() {
    for (link, reason) in [
        ("alpha=1&tasks=7,1,2,1;6,1,4,0;7,2,6,0", "At l = 4 the demand is 5, because τ3 can block for 2."),
        (
            "alpha=1&tasks=7,1,2;6,1,4;7,2,6",
            "the jobs need 4 and are charged 3 more in delays. With a delay for every job",
        ),
        (
            "alpha=1.5&tasks=10,2,4,1;10,1,6,0;12,5,9,0",
            "block for 2, the worst b up to B = 5. The jobs need 3, and delays take 1.5.",
        ),
        ("tasks=1,0.3,0.25&unit=ms", "τ1 needs C = 0.3\u{a0}ms, which is more than its deadline"),
        ("alpha=2&tasks=10,3,5;10,5,10&policy=limited", "A chunk of τ2 that is short enough"),
        ("alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0", "The guarded test fails at l = 4, with demand 5."),
        ("alpha=2&tasks=7,1,2;6,1,4;7,2,6&policy=optimal", "Shown here is your X\u{a0}=\u{a0}1,1,1."),
        ("tasks=20,3,4;6,2,6&priorities=rm", "The bound of τ1 is R = 5, past its deadline D = 4."),
        ("tasks=3,1,3;5,2,5;8,3,8&priorities=rm", "τ3 has no bound"),
    ] {
        let said = Examined::new(link).reason();
        assert!(said.contains(reason), "{said:?}");
    }
}

#[test]
fn the_headline_answers_the_students_question() {
    for (link, answer, expected) in [
        (
            "alpha=1&tasks=7,1,2,1;6,1,4,1;7,2,6,0",
            Answer::Schedulable,
            "It fails if all tasks preempt, and if none does.",
        ),
        ("alpha=1&tasks=7,1,2;6,1,4;7,2,6", Answer::NeverMisses, ""),
        ("alpha=1&tasks=20,1,20;40,3,40&policy=limited&chunks=,1", Answer::CannotRun, ""),
        ("alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0", Answer::CanMiss, ""),
        ("tasks=2,1,2;3,2,3", Answer::CanMiss, "unschedulable under any policy"),
        ("tasks=4,2,2;4,2,2,1,2", Answer::CanMiss, "periodic releases never miss"),
        ("tasks=4,2,2;4,2,2,1,1", Answer::CanMiss, "make τ2 miss at 3"),
    ] {
        let examined = Examined::new(link);
        assert_eq!(examined.headline().answer, answer, "{link}");
        let said = remark(&examined.valid, &examined.searched()).unwrap_or_default();
        assert!(said.contains(expected), "{link}: {said}");
    }
}

#[test]
fn the_headline_names_the_miss_that_is_on_show() {
    let headline = Examined::new("alpha=0.5&tasks=6,2,3;12,4.5,11;8,2,8&policy=fp").headline();
    assert_eq!(headline.detail, "With periodic releases, τ3 comes at 16 and is not done by 24.");
}

#[test]
fn a_stored_miss_with_ranks_counts_only_if_it_can_happen() {
    let too_close =
        Examined::new("tasks=5,2,5;8,2,7;40,3,40&priorities=rm&policy=np&releases=2,0;0,0,1;1,0,1;0,5")
            .headline();
    assert_eq!(too_close.answer, Answer::Schedulable);
    assert_eq!(
        too_close.detail,
        "The chart's miss proves nothing: τ1 comes at 0+ (just after 0) and again at 5, less than T apart."
    );
    let real = Examined::new("alpha=1&tasks=7,1,2;6,1,4;7,2,6&policy=np&releases=2,0;0,0,1").headline();
    assert_eq!(real.detail, "With the chosen releases, τ1 comes just after 0 and is not done by 2.");
    assert_eq!(in_words(real.releases.unwrap()), "τ3 at 0, τ1 at 0.5");
}

/// The words for the window of length `l`, at this b.
fn window_in_words(link: &str, l: u64, b: u64) -> String {
    let Examined { valid, report, .. } = Examined::new(link);
    let demand = &report.demand().unwrap().demand;
    let point = Point { worst_b: b, ..demand.at(l, &mut Budget::full()).unwrap() };
    let breakdown = DemandBreakdown::of_window(&valid.set, &report, demand, &point);
    window::of_demand(&valid, &breakdown, breakdown.real_run(&valid.set, report.rule()).as_ref(), "b")
}

#[test]
fn a_window_says_who_blocks_and_what_the_real_run_makes_of_it() {
    assert_eq!(
        window_in_words("alpha=1&tasks=7,1,2,1;6,1,4,0;7,2,6,0", 4, 2),
        "τ3 is due later, but it is running when the window opens, and blocks for b = 2. \
         A release of τ1 would end the blocking, so its jobs count from b on. \
         The charges overflow by 1, and in the real run τ2 misses its deadline."
    );
    assert!(
        window_in_words("alpha=1&tasks=10,2,4,1;12,2,7,0;20,5,20,0", 7, 4)
            .ends_with("That leaves τ1 no room for a job. The charges fit, with 1 to spare. The run releases only the jobs that count.")
    );
    assert_eq!(
        window_in_words("alpha=2&tasks=10,3,5;10,5,10", 10, 0),
        "The charges overflow by 2. The test charges 4 in delays, and this run pays 0. \
         No job misses here, but this is only one of many possible runs."
    );
    assert!(window_in_words("tasks=7,1,2,0;6,1,4,0;7,2,6,0", 5, 2).contains("yet τ1 misses in the real run"));
    assert!(
        window_in_words("alpha=1&tasks=10,2,4,1;10,1,6,0;12,5,9,0", 4, 4)
            .ends_with("the blocking does no harm, even if it fills the window.")
    );
}

#[test]
fn a_critical_instant_explains_a_blocking_that_is_longer_than_c() {
    let Examined { valid, report, .. } =
        Examined::new("alpha=1&tasks=8,1,4,0;12,3,8,1;20,4,20,0&priorities=rm");
    let words = |place: usize| {
        let breakdown =
            DemandBreakdown::of_critical_instant(&valid.set, &report, report.responses().unwrap(), place);
        window::of_critical_instant(&valid, &breakdown.unwrap(), None)
    };
    assert!(words(0).contains("blocks for B = 4. That is its C, and the α"), "{}", words(0));
    assert!(words(1).contains("blocks for B = 4. The charges"), "{}", words(1));
}

#[test]
fn a_failing_interval_ends_where_the_test_holds_again() {
    let Examined { valid, report, .. } = Examined::new("alpha=1.3&tasks=7,1,2,1;6,1,4,1;7,2,6,0");
    assert_eq!(explain::interval(&valid, report.demand().unwrap().intervals[0]), "2 up to 6.6");
}

#[test]
fn no_example_shows_a_plain_pass_above_a_miss_under_any_policy() {
    let mut cautions = 0;
    for example in EXAMPLES {
        for scheduler in Scheduler::under(Priorities::Edf).chain(Scheduler::under(Priorities::Rm)) {
            let examined = Examined::of(example.document().under(scheduler).into());
            if examined.run().timeline.first_miss().is_none() {
                continue;
            }
            assert_ne!(examined.report.judgement().result(), TestResult::Passes, "{}", example.title);
            if explain::verdict(&examined.valid, &examined.report).contains("caution") {
                cautions += 1;
            }
        }
    }
    assert!(cautions > 0);
}

#[test]
fn the_opening_example_makes_its_point_by_time_10() {
    let first_miss = |policy| {
        let document = EXAMPLES[0].document().under(Scheduler::edf(policy));
        let examined = Examined::of(document.into());
        examined.run().timeline.first_miss().map(|job| (job.deadline, job.task))
    };
    // A miss is its time and the row of its task.
    assert_eq!(first_miss(Policy::Own), None);
    assert_eq!(first_miss(Policy::Fp), Some((9, 2)));
    assert_eq!(first_miss(Policy::Np), Some((6, 0)));
}

#[test]
fn a_preemption_is_narrated_in_the_terms_of_its_order() {
    let told = |rest: &str| {
        let examined = Examined::new(&format!("alpha=1&tasks=7,1,2,1,1;6,1,4,1,1;7,2,6,0{rest}"));
        narrate::latest(&examined.valid, examined.run(), Instant::start_of(1))
    };
    assert_eq!(
        told(""),
        "At 1: τ1 and τ2 are released. τ1 has an earlier deadline (3 < 6) and X = 1, \
         so it preempts τ3 and pays 1."
    );
    assert!(
        told("&priorities=rm").ends_with("τ2 has a higher priority and X = 1, so it preempts τ3 and pays 1.")
    );
}

#[test]
fn the_iteration_is_written_as_a_student_would_hand_it_in() {
    let first_job = Examined::new("tasks=100,20,100;145,30,145;150,68,150&priorities=rm").working(2);
    assert_eq!(first_job.equation, "R = 68 + ⌈R/100⌉·20 + ⌈R/145⌉·30");
    assert_eq!(first_job.sequence, "R = 68, 118, 138, 138");
    assert_eq!(first_job.conclusion, "R = 138 ≤ D = 150");

    let later_job = Examined::new("tasks=70,26,70;100,62,120&priorities=rm").working(1);
    assert_eq!(later_job.conclusion, "R = f − 400 = 118 ≤ D = 120");

    let non_preemptive = Examined::new("tasks=5,2,5;7,2,7;7,2,7&priorities=rm&policy=np").working(2);
    assert_eq!(non_preemptive.conclusion, "R = s + 2 − 7 = 7 ≤ D = 7");
}

#[test]
fn with_blocking_a_release_at_the_start_comes_too_late_and_other_books_are_explained() {
    let examined = Examined::new("tasks=5,2,5;8,2,8;40,3,40&priorities=rm&policy=np");
    let blocked = examined.working(1);
    assert_eq!(blocked.equation, "s = 3 + ⌈s/5⌉·2");
    assert_eq!(blocked.conclusion, "R = s + 2 = 7 ≤ D = 8");
    assert!(blocked.other_books.unwrap().contains("B = C − 1"));

    let lowest = examined.working(2);
    assert_eq!(lowest.equation, "s = 0 + (⌊s/5⌋+1)·2 + (⌊s/8⌋+1)·2");
    assert_eq!(lowest.other_books, None);
}

fn told_at(link: &str, time: u64) -> String {
    let examined = Examined::new(link);
    narrate::latest(&examined.valid, examined.run(), Instant::end_of(time))
}

#[test]
fn each_end_of_a_chunk_says_why_the_job_did_or_did_not_give_way() {
    let link = "alpha=1&tasks=20,1,5,1,5;20,9,20&policy=limited&chunks=,4";
    assert_eq!(
        told_at(link, 4),
        "At 4: τ2 ends a chunk. No job that waits has a deadline before 20, so it runs on and pays nothing."
    );
    assert_eq!(
        told_at(link, 7),
        "At 7: τ2 ends a chunk. τ1 has an earlier deadline (10 < 20), so τ2 gives way. It will pay 1 when it resumes."
    );
}

#[test]
fn an_equal_is_told_to_wait_its_turn() {
    let link = "tasks=5,1,5;50,20,50&priorities=given&priority=1,1&ties=arrival";
    assert!(
        told_at(link, 0).ends_with("Of the jobs with the highest priority, τ1 is first in line, and runs.")
    );
    assert!(told_at(link, 5).ends_with("A job of the same priority does not preempt, so τ2 runs on."));
}

#[test]
fn the_reason_names_a_chunk_that_cannot_run_and_the_x_on_show() {
    let reason = |link: &str| Examined::new(link).reason().replace('\u{a0}', " ");
    let unworkable = reason("alpha=1&tasks=20,1,20;40,3,40&policy=limited&chunks=,1");
    assert!(
        unworkable.starts_with("A chunk of q = 1 leaves τ2 no time for work after α = 1."),
        "{unworkable}"
    );
    let hopeless = "alpha=2&tasks=7,1,2;6,1,4;7,2,6";
    assert!(reason(&format!("{hopeless}&policy=optimal")).starts_with("Shown here is your X = 1,1,1."));
    assert!(
        reason(&format!("{hopeless}&policy=combined")).starts_with("Shown here is X = 1,1,0: yours, with 0")
    );
}

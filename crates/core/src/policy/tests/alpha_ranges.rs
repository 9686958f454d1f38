use crate::analysis::TestResult;
use crate::model::samples::{EXAMPLE_2, OPTIMISTIC, bits, tight_sets};
use crate::model::{Budget, Decimal, Document, Policy, Priorities, Scheduler, TaskSet};
use crate::policy::{AlphaRange, AlphaRanges, assess};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn result_at(ranges: &[AlphaRange], alpha: Decimal) -> Option<TestResult> {
    let holds = |range: &&AlphaRange| range.first <= alpha && range.last.is_none_or(|last| alpha <= last);
    ranges.iter().find(holds).map(|range| range.result)
}

#[test]
fn a_range_ends_exactly_where_the_test_does_and_shows_the_caution() {
    let own = |tuples, x| {
        let document = Document::from_tuples(0, tuples).with_x(&bits(x));
        AlphaRanges::new(&document, &mut Budget::full()).unwrap().ranges.remove(Policy::Own as usize)
    };
    assert_eq!(
        own(EXAMPLE_2, "110")[0],
        AlphaRange { first: 0.into(), last: Some(1.into()), result: TestResult::Passes }
    );
    assert_eq!(result_at(&own(EXAMPLE_2, "110"), number("1.001")), Some(TestResult::Fails));
    assert_eq!(result_at(&own(OPTIMISTIC, "010"), 2.into()), Some(TestResult::Caution));
}

#[test]
fn the_ranges_agree_with_the_test_at_every_alpha_tried() {
    for (set, priorities) in tight_sets(71, 60).zip([Priorities::Edf, Priorities::Dm].into_iter().cycle()) {
        let tuples: Vec<_> = set.tasks.iter().map(|task| (task.period, task.wcet, task.deadline)).collect();
        let document = Document { priorities, ..Document::from_tuples(0, &tuples).with_x(&set.x()) };
        let found = AlphaRanges::new(&document, &mut Budget::full()).unwrap();
        for alpha in ["0", "0.1", "0.35", "0.5", "0.9", "1", "1.2", "2", "3", "7", "99"].map(number) {
            let set = TaskSet::new(&Document { alpha, ..document.clone() }).unwrap();
            for (scheduler, ranges) in Scheduler::under(priorities).zip(&found.ranges) {
                let result = assess(&set, scheduler, &mut Budget::full()).unwrap().judgement.result();
                assert_eq!(result_at(ranges, alpha), Some(result), "{scheduler:?} {alpha} {tuples:?}");
            }
        }
    }
}

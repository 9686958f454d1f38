use crate::analysis::Mark;
use crate::model::samples::{EXAMPLE_2, OPTIMISTIC, bits, tight_sets};
use crate::model::{Budget, Decimal, Document, Policy, Priorities, Scale, Scheduler, TaskSet};
use crate::policy::{Stops, Stretch, Strips, assess};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn mark_at(stretches: &[Stretch], alpha: Decimal) -> Option<Mark> {
    let holds = |stretch: &&Stretch| stretch.first <= alpha && stretch.last.is_none_or(|last| alpha <= last);
    stretches.iter().find(holds).map(|stretch| stretch.mark)
}

#[test]
fn a_strip_ends_exactly_where_the_test_does_and_shows_the_caution() {
    let own = |tuples, x| {
        let document = Document::from_tuples(0, tuples).with_x(&bits(x));
        Strips::new(&document, &mut Budget::full()).unwrap().stretches.remove(Policy::Own as usize)
    };
    assert_eq!(
        own(EXAMPLE_2, "110")[0],
        Stretch { first: 0.into(), last: Some(1.into()), mark: Mark::Passes }
    );
    assert_eq!(mark_at(&own(EXAMPLE_2, "110"), number("1.001")), Some(Mark::Fails));
    assert_eq!(mark_at(&own(OPTIMISTIC, "010"), 2.into()), Some(Mark::Caution));
}

#[test]
fn strips_agree_with_the_test_at_every_alpha_tried() {
    for (set, priorities) in tight_sets(71, 60).zip([Priorities::Edf, Priorities::Dm].into_iter().cycle()) {
        let tuples: Vec<_> = set.tasks.iter().map(|task| (task.period, task.wcet, task.deadline)).collect();
        let document = Document { priorities, ..Document::from_tuples(0, &tuples).with_x(&set.x()) };
        let strips = Strips::new(&document, &mut Budget::full()).unwrap();
        for alpha in ["0", "0.1", "0.35", "0.5", "0.9", "1", "1.2", "2", "3", "7", "99"].map(number) {
            let set = TaskSet::new(&Document { alpha, ..document.clone() }).unwrap();
            for (scheduler, stretches) in Scheduler::under(priorities).zip(&strips.stretches) {
                let mark = assess(&set, scheduler, &mut Budget::full()).unwrap().judgement.mark();
                assert_eq!(mark_at(stretches, alpha), Some(mark), "{scheduler:?} {alpha} {tuples:?}");
            }
        }
    }
}

#[test]
fn the_slider_fits_where_the_verdicts_change() {
    // The step, the end, and the stop below α.
    let stops = |change, alpha| {
        let stops = Stops::fitting(Scale::default(), number(change), number(alpha));
        [stops.scale.decimal(stops.step), stops.end(), stops.beside(number(alpha), false)]
            .map(|value| value.to_string())
    };
    assert_eq!(stops("1", "1"), ["0.1", "2", "0.9"]);
    assert_eq!(stops("4", "1.5"), ["1", "6", "1"]);
    assert_eq!(stops("0", "0"), ["1", "5", "0"]);
    assert_eq!(stops("2400", "0"), ["50", "4000", "0"]);
    assert_eq!(stops("1", "1e15")[1], "1000000000000000");
}

use super::{lhs, outcome, passes, passing_chunks, under};
use crate::analysis::IntervalEnd::At;
use crate::analysis::*;
use crate::model::samples::*;
use crate::model::{Budget, Policy, TaskSet};

fn intervals(set: &TaskSet) -> Vec<(u64, IntervalEnd)> {
    let report = under(set, Policy::Own);
    let intervals = &report.demand().unwrap().intervals;
    intervals.iter().map(|interval| (interval.start, interval.end)).collect()
}

fn passing_x(set: &TaskSet) -> Vec<Vec<bool>> {
    every_x(set.tasks.len()).filter(|x| passes(&set.with_x(x))).collect()
}

#[test]
fn example_1() {
    assert!(passes(&set(EXAMPLE_1, 1, "11")));
    assert_eq!(outcome(&set(EXAMPLE_1, 1, "00")).first_failure, Some(5));
    let report = under(&set(EXAMPLE_1, 1, "11"), Policy::Limited);
    assert_eq!(report.demand().unwrap().first_failure, Some(10));
    assert_eq!(report.rule().control.chunking.as_ref().unwrap().counts, [1, 4]);
}

#[test]
fn example_2_curve_and_intervals() {
    let demand = Demand::published(&set(EXAMPLE_2, 1, "110"));
    assert_eq!((1..=10).map(|l| lhs(&demand, l)).collect::<Vec<_>>(), [0, 2, 3, 4, 5, 6, 6, 6, 8, 10]);
    assert_eq!(passing_x(&set(EXAMPLE_2, 1, "")), [bits("110")]);
    assert_eq!(intervals(&set(EXAMPLE_2, 1, "000")), [(2, At(3))]);
    assert_eq!(intervals(&set(EXAMPLE_2, 1, "100")), [(4, At(5))]);
    assert_eq!(
        intervals(&set(EXAMPLE_2, 1, "111"))[..7],
        [(6, At(7)), (10, At(11)), (13, At(14)), (16, At(18)), (20, At(21)), (22, At(25)), (27, At(32))]
    );
    assert_eq!(intervals(&set(EXAMPLE_2, 2, "110")), [(2, At(8)), (9, IntervalEnd::Never)]);
    assert_eq!(optimal(&set(EXAMPLE_2, 2, ""), &mut Budget::full()), Ok(None));
}

#[test]
fn example_2_as_algorithm_3_solves_it() {
    let HeuristicTrace { steps, final_x: x } =
        heuristic_steps(&set(EXAMPLE_2, 1, ""), &mut Budget::full()).unwrap();
    let told = steps.iter().map(|step| match step.action {
        HeuristicAction::Flip(point) => (step.k, step.j, Some((point.l, point.lhs))),
        _ => (step.k, step.j, None),
    });
    assert_eq!(told.collect::<Vec<_>>(), [(0, 0, Some((2, 3))), (1, 1, Some((4, 5))), (1, 0, None)]);
    assert_eq!(x, bits("110"));
}

#[test]
fn example_3() {
    let set = set(EXAMPLE_3, 1, "010");
    assert_eq!(passing_x(&set), [bits("100")]);
    assert_eq!(optimal(&set, &mut Budget::full()), Ok(Some(bits("100"))));
    assert_eq!(heuristic(&set, &mut Budget::full()), Ok(bits("010")));
    assert_eq!(outcome(&set).first_failure, Some(6));
}

#[test]
fn only_lp_edf_passes() {
    let set = set(ONLY_LP, 2, "");
    assert!(passing_x(&set).is_empty());
    assert_eq!(passing_chunks(&set), Some(vec![1, 1, 2]));
}

#[test]
fn the_guarded_test_catches_a_blocker_that_paid_a_delay() {
    let set = set(OPTIMISTIC, 2, "010");
    let report = under(&set, Policy::Own);
    assert_eq!(report.judgement().verdict, Verdict::Passes);
    assert_eq!(report.demand().unwrap().guarded_failure, Some(4));
    assert_eq!(lhs(&Demand::guarded(&set), 4), 5);
    assert_eq!(under(&set, Policy::Heuristic).judgement().result(), TestResult::Caution);
}

#[test]
fn algorithm_3_does_not_dominate_fp_edf() {
    let set = set(&[(3, 1, 3), (11, 2, 3), (29, 1, 4), (19, 2, 10)], 0, "1111");
    let assessment = under(&set, Policy::Heuristic).assessment;
    assert!(passes(&set));
    assert_eq!(assessment.judgement.verdict, Verdict::Fails);
    assert_eq!(assessment.rule.control.x, bits("0110"));
}

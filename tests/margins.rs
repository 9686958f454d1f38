//! Margins, and response-time bounds, through the public calls.

use cpedf::{AlphaMargin, Decimal, Document, Margins, Policy, Priorities, Verdict};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::json;

fn document(alpha: u64, tuples: &[(u64, u64, u64)], policy: Policy) -> Document {
    let mut document = Document::from_tuples(alpha, tuples);
    document.policy = policy;
    document
}

fn margins_as_json(document: &Document) -> serde_json::Value {
    let margins = cpedf::margins(document).unwrap();
    let value = serde_json::to_value(&margins).unwrap();
    assert_eq!(serde_json::from_value::<Margins>(value.clone()).unwrap(), margins);
    value
}

#[test]
fn known_margins() {
    let overloaded = document(0, &[(3, 1, 3), (5, 2, 5), (8, 3, 8)], Policy::Fp);
    assert_eq!(margins_as_json(&overloaded), json!({"alpha": null, "wcets": [0.675, 1.458, 2.133]}));
    let example_1 = document(0, &[(10, 3, 5), (10, 5, 10)], Policy::Fp);
    assert_eq!(margins_as_json(&example_1), json!({"alpha": 1, "wcets": [5, 7]}));
    let light = document(7, &[(10, 1, 5), (10, 2, 10)], Policy::Np);
    assert_eq!(margins_as_json(&light), json!({"alpha": "any", "wcets": [3, 4]}));
}

#[test]
fn margins_at_the_limits_of_a_tick() {
    const MOST: u64 = 1_000_000_000_000_000;
    let huge = document(0, &[(MOST, 1, MOST), (MOST, 2, MOST)], Policy::Fp);
    assert_eq!(margins_as_json(&huge), json!({"alpha": MOST / 2 - 2, "wcets": [MOST - 2, MOST - 1]}));
    let mut fine = document(0, &[(1, 1, 1), (10_000, 1, 10_000), (10_000, 9_995, 10_000)], Policy::Fp);
    assert_eq!(margins_as_json(&fine)["wcets"], json!([0.0004, null, null]));
    fine.priorities = Priorities::Given;
    assert!(cpedf::margins(&fine).unwrap_err().to_string().contains("needs a priority"));
}

fn passes(document: &Document, edit: impl FnOnce(&mut Document)) -> bool {
    let mut document = document.clone();
    edit(&mut document);
    cpedf::check(&document).unwrap().guarded == Verdict::Passes
}

/// The margin, the next step above it, and every quarter above that.
fn assert_is_largest(margin: Option<Decimal>, passes: impl Fn(Decimal) -> bool, document: &Document) {
    assert!(margin.is_none_or(&passes), "{margin:?} {document:?}");
    let next = margin.map_or(0, |margin| (margin.to_f64() * 1000.0).round() as u64) + 1;
    for thousandths in (next.next_multiple_of(250)..12_000).step_by(250).chain([next]) {
        let larger = format!("{thousandths}e-3").parse().unwrap();
        assert!(!passes(larger), "{larger} beyond {margin:?} {document:?}");
    }
}

#[test]
fn a_margin_passes_and_nothing_larger_does() {
    use Policy::{Combined, Fp, Heuristic, Limited, Np, Optimal, Own};
    let edf = [Own, Fp, Np, Heuristic, Heuristic, Optimal, Limited, Combined].map(|it| (Priorities::Edf, it));
    let schedulers = edf.into_iter().chain([(Priorities::Rm, Own), (Priorities::Dm, Fp)]);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(5);
    let mut limited = 0;
    for (priorities, policy) in schedulers.cycle().take(100) {
        let tuples = [(6, 2), (10, 3), (20, 6)].map(|(least, most_work)| {
            let period = rng.random_range(least..=2 * least);
            (period, rng.random_range(1..=most_work), rng.random_range(period / 2..=period))
        });
        let mut document = document(rng.random_range(0..2), &tuples, policy);
        document.priorities = priorities;
        document.tasks.iter_mut().for_each(|task| task.preempts = rng.random());
        let margins = cpedf::margins(&document).unwrap();
        assert!(!margins.undecided);
        let with_alpha = |alpha| passes(&document, |it| it.alpha = alpha);
        match margins.alpha {
            Some(AlphaMargin::Any) => assert!(with_alpha(1_000_000.into())),
            Some(AlphaMargin::UpTo(alpha)) => assert_is_largest(Some(alpha), with_alpha, &document),
            None => assert_is_largest(None, with_alpha, &document),
        }
        for (row, &wcet) in margins.wcets.iter().enumerate() {
            assert_is_largest(wcet, |wcet| passes(&document, |it| it.tasks[row].wcet = wcet), &document);
        }
        limited += usize::from(matches!(margins.alpha, Some(AlphaMargin::UpTo(_))));
    }
    assert!(limited > 20, "{limited}");
}

#[test]
fn algorithm_3_has_its_margin_beyond_a_value_that_fails() {
    let document = document(1, &[(18, 2, 5), (22, 1, 6), (23, 3, 8), (24, 3, 12)], Policy::Heuristic);
    let with_wcet = |wcet: Decimal| passes(&document, |it| it.tasks[3].wcet = wcet);
    assert_eq!([2, 3, 4].map(|wcet| with_wcet(wcet.into())), [true, false, true]);
    let margin = cpedf::margins(&document).unwrap().wcets[3];
    assert!(margin >= Some(4.into()));
    assert_is_largest(margin, with_wcet, &document);
}

#[test]
fn check_gives_spuris_bounds_where_every_x_is_1() {
    let bounds = |alpha, policy| {
        json!(cpedf::check(&document(alpha, &[(10, 3, 5), (10, 5, 10)], policy)).unwrap().bounds)
    };
    assert_eq!(bounds(0, Policy::Fp), json!([3, 8]));
    assert_eq!(bounds(1, Policy::Own), json!([5, 10]));
    assert_eq!(bounds(2, Policy::Fp), json!([null, null]));
    assert_eq!(bounds(1, Policy::Np), json!(null));
}

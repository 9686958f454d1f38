//! The order of jobs, and a row for some or all of the policies that go with it. Choosing one only changes what
//! is shown.

use std::rc::Rc;

use cpedf_core::analysis::{TestResult, Verdict};
use cpedf_core::evaluation::Answer;
use cpedf_core::model::{Order, Policy, Scheduler, Ties};
use cpedf_core::policy::{AlphaRanges, Assessment, Source};
use cpedf_editor::{Edit, ValidDraft};
use cpedf_scene::{Extra, Look, Stops};
use cpedf_sentences::naming;
use cpedf_workers::computations::{Compare, SearchEach};
use yew::prelude::*;

use super::policy_row::PolicyRow;
use super::scheduler::OrderSelect;
use crate::web::browser::screen::use_screen;
use crate::web::playground::guide::Guide;
use crate::web::store::{send, sending};
use crate::web::widgets::{Select, work_status};
use crate::web::workers::{Computed, Status, use_computation};

#[derive(PartialEq, Properties)]
pub struct PoliciesProps {
    pub valid: Rc<ValidDraft>,
    pub out_of_date: bool,
    pub stops: Stops,
    pub alpha_ranges: Computed<AlphaRanges>,
    /// The answer for the scheduler on show, once it is known.
    pub answer: Option<Answer>,
    pub wants_all: bool,
    pub guide: Guide,
    /// Whether the task table is on show. If it is not, nothing here speaks of it.
    pub has_table: bool,
}

#[component]
pub fn Policies(props: &PoliciesProps) -> Html {
    let PoliciesProps { valid, out_of_date, stops, alpha_ranges, answer, wants_all, guide, has_table } =
        props;
    let shown = valid.document.scheduler();

    let presenting = use_screen().presenting;
    let is_listed = |scheduler: &Scheduler| match &guide.policies {
        Some(policies) => policies.contains(&scheduler.policy),
        None if *wants_all => true,
        None if presenting => *scheduler == shown || valid.versus.contains(scheduler),
        None => is_listed_unasked(*scheduler, valid),
    };
    let listed: Vec<Scheduler> = Scheduler::under(shown.priorities).filter(is_listed).collect();
    let comparison = use_comparison(valid, listed.clone());
    let on_ties = sending(|index: usize| Edit::SetTies(Ties::ALL[index]));

    let assessment_in = |row: usize| if *out_of_date { None } else { comparison.assessment(row) };
    let shown_row = listed.iter().position(|&scheduler| scheduler == shown);
    let shown_assessment = shown_row.and_then(assessment_in);
    // Each row has a marker of its own for α. A CSS variable would have the browser restyle every row at each move.
    let along = valid.document.alpha.to_f64() / stops.end().to_f64();
    let marker_style = AttrValue::from(format!("left:calc(8px + (100% - 16px) * {along:.4})"));
    let rows = listed.iter().enumerate().map(|(row, &scheduler)| {
        let assessment = assessment_in(row);
        let judgement = assessment.map(|assessment| assessment.judgement);
        // The full search is only made for the scheduler on show, but it holds for any policy with the same rule.
        let answer = if answer.is_some() && has_same_rule(assessment, shown_assessment) {
            *answer
        } else {
            comparison.is_seen_to_miss(row).then_some(Answer::CanMiss)
        };
        let index = Scheduler::under(shown.priorities).position(|other| other == scheduler).unwrap_or(0);
        html! {
            <li key={index} data-policy={scheduler.policy.key()}>
                <PolicyRow {scheduler} chosen={scheduler == shown} {judgement} {answer}
                    alpha_ranges={alpha_ranges.result.clone()} {index} has_table={*has_table} end={stops.end()} />
                <i class="now" style={&marker_style} />
            </li>
        }
    });

    let offers_orders = guide.offers_orders() && (!presenting || *wants_all);
    let ties: Vec<_> = Ties::ALL.iter().map(|ties| ties.choice()).collect();
    html! {
        <section class="policies" aria-label="Policies">
            if offers_orders { <OrderSelect priorities={shown.priorities} /> }
            if offers_orders && has_ties(valid) {
                <Select label="Among equals" options={ties} chosen={valid.document.ties as usize} on_choose={on_ties} />
            }
            if !listed.is_empty() {
                <ul data-order={shown.priorities.key()}>{for rows}</ul>
                <p class="strip-key">
                    <i class="passes" />{"α that passes"}
                    if alpha_ranges.result.as_deref().is_some_and(|alpha_ranges| has_caution(alpha_ranges, &listed)) {
                        <i class="caution" />{"with a caution"}
                    }
                </p>
            }
            if guide.policies.is_none() { {offers(shown, &listed, *wants_all)} }
            <div class="about">
                <span class="description">{description(shown)}{" "}</span>
                if let Some(assessment) = shown_assessment { {choice(valid, assessment, *has_table)} }
                if shown.policy.definition().stepper.is_some() {
                    <button class="link" onclick={|_| send(Look::Stepper(Some(0)))}>{format!("Step through {}", shown.policy.label())}</button>
                }
            </div>
            if comparison.tests.progress.status == Status::Idle {
                {work_status("Trying each α", &alpha_ranges.progress)}
            } else {
                {work_status("Comparing policies", &comparison.tests.progress)}
            }
        </section>
    }
}

/// What is known of each listed policy. The lists have an entry for each row.
struct PolicyComparison {
    tests: Computed<Vec<Assessment>>,
    /// Whether a short search has found a real miss.
    misses: Option<Rc<Vec<bool>>>,
}

impl PolicyComparison {
    /// Until all tests have ended, this gives those that the quick try has decided.
    fn assessment(&self, row: usize) -> Option<&Assessment> {
        if let Some(assessments) = &self.tests.result {
            return Some(&assessments[row]);
        }
        let early = &self.tests.partial.as_ref()?[row];
        (early.judgement.guarded != Verdict::Undecided).then_some(early)
    }

    fn is_seen_to_miss(&self, row: usize) -> bool {
        self.misses.as_ref().is_some_and(|misses| misses[row])
    }
}

/// Tests each policy, and then searches for misses unless all of them pass.
#[hook]
fn use_comparison(valid: &ValidDraft, schedulers: Vec<Scheduler>) -> PolicyComparison {
    let tests = use_computation(Some(Compare { document: valid.document.clone(), schedulers }));
    let passes = |assessment: &Assessment| assessment.judgement.result() == TestResult::Passes;
    let search = use_computation(match &tests.result {
        Some(assessments) if !assessments.iter().all(passes) => {
            Some(SearchEach { document: valid.document.clone(), assessments: assessments.clone() })
        }
        _ => None,
    });
    PolicyComparison { tests, misses: search.result }
}

fn has_same_rule(assessment: Option<&Assessment>, shown: Option<&Assessment>) -> bool {
    let (Some(assessment), Some(shown)) = (assessment, shown) else { return false };
    assessment.is_chosen && assessment.rule == shown.rule
}

/// Whether two tasks have one priority, under the order on show or that of a rival.
fn has_ties(valid: &ValidDraft) -> bool {
    let rivals = valid.versus.iter().map(|rival| rival.priorities);
    rivals.chain([valid.document.priorities]).any(|priorities| Order::has_ties(&valid.set, priorities))
}

fn has_caution(alpha_ranges: &AlphaRanges, listed: &[Scheduler]) -> bool {
    let Some(first) = listed.first() else { return false };
    let pairs = Scheduler::under(first.priorities).zip(&alpha_ranges.ranges);
    let mut ranges = pairs.filter(|(scheduler, _)| listed.contains(scheduler)).flat_map(|(_, ranges)| ranges);
    ranges.any(|range| range.result == TestResult::Caution)
}

/// The table's X, all and none are always listed, and so is whatever is on show. The paper's two algorithms
/// come as a pair.
fn is_listed_unasked(scheduler: Scheduler, valid: &ValidDraft) -> bool {
    let shown = valid.document.scheduler();
    let is_algorithm = |scheduler: Scheduler| scheduler.policy.definition().stepper.is_some();
    scheduler.policy.definition().source != Source::DemandTest
        || scheduler == shown
        || valid.versus.contains(&scheduler)
        || (is_algorithm(scheduler) && is_algorithm(shown))
}

/// The ways to the policies that are not listed.
fn offers(shown: Scheduler, listed: &[Scheduler], wants_all: bool) -> Html {
    let best_x = Scheduler { policy: Policy::Optimal, ..shown };
    let has_unlisted = Scheduler::under(shown.priorities).count() > listed.len();
    let choose_x = sending(move |_| Edit::SetPolicy(best_x.policy));
    let toggle = move |_| send(Look::Show(Extra::Policies, !wants_all));
    html! {
        <div class="bar offers">
            if best_x.valid().is_ok() { <button class="quiet choose-x" onclick={choose_x}>{"Choose X for me"}</button> }
            if has_unlisted || wants_all {
                <button class="quiet" onclick={toggle}>{if wants_all { "Fewer policies" } else { "More policies" }}</button>
            }
        </div>
    }
}

fn description(scheduler: Scheduler) -> &'static str {
    if scheduler.priorities.is_fixed() {
        "A task keeps one priority for all its jobs."
    } else if scheduler.policy == Policy::Own {
        // The page's first sentence says it.
        ""
    } else {
        scheduler.policy.definition().description
    }
}

/// The X that the policy chose, with a button that makes it the user's own. Its chunks stand in the table.
fn choice(valid: &ValidDraft, assessment: &Assessment, has_table: bool) -> Html {
    let policy = assessment.scheduler.policy;
    if !assessment.is_chosen || !policy.definition().has_x {
        return Html::default();
    }
    if !has_table {
        return format!("It has {}. ", naming::x_equation(&assessment.rule.control.x)).into();
    }
    if policy == Policy::Own {
        return Html::default();
    }
    let x = assessment.rule.control.x.clone();
    html! {
        <>
            {"The table shows its X. "}
            if x != valid.set.x() {
                <button class="link" onclick={sending(move |_| Edit::SetX(x.clone()))}>
                    {"Make it my X"}
                </button>{" "}
            }
        </>
    }
}

//! The order of jobs, and a row for some or all of the policies that go with it. Choosing one only changes what
//! is shown.

use std::rc::Rc;

use cpedf_core::analysis::{TestResult, Verdict};
use cpedf_core::model::{Order, Policy, Scheduler, Ties};
use cpedf_core::policy::{AlphaRanges, Assessment, Source};
use cpedf_session::Stops;
use cpedf_session::questions::{Compare, HuntEach};
use cpedf_session::{Action, Answer, ValidDraft, naming};
use yew::prelude::*;

use super::policy_row::PolicyRow;
use super::scheduler::OrderSelect;
use super::steppers::{Move, Stepper, use_stepper_position};
use crate::web::Dispatch;
use crate::web::browser::screen::use_screen;
use crate::web::playground::attention::Preview;
use crate::web::playground::guide::Guide;
use crate::web::widgets::{Select, work_status};
use crate::web::workers::{Asked, Status, use_answer};

#[derive(PartialEq, Properties)]
pub struct PoliciesProps {
    pub valid: Rc<ValidDraft>,
    pub out_of_date: bool,
    pub dispatch: Dispatch,
    pub stops: Stops,
    pub alpha_ranges: Asked<AlphaRanges>,
    /// The answer for the scheduler on show, once it is known.
    pub answer: Option<Answer>,
    pub on_preview: Callback<Option<Preview>>,
    pub guide: Guide,
    /// Whether the task table is on show. If it is not, nothing here speaks of it.
    pub has_table: bool,
}

#[component]
pub fn Policies(props: &PoliciesProps) -> Html {
    let PoliciesProps {
        valid,
        out_of_date,
        dispatch,
        stops,
        alpha_ranges,
        answer,
        on_preview,
        guide,
        has_table,
    } = props;
    let shown = valid.document.scheduler();
    let wants_all = use_state_eq(|| false);
    let presenting = use_screen().presenting;
    let is_listed = |scheduler: &Scheduler| match &guide.policies {
        Some(policies) => policies.contains(&scheduler.policy),
        None if *wants_all => true,
        None if presenting => *scheduler == shown || valid.versus.contains(scheduler),
        None => is_listed_unasked(*scheduler, valid),
    };
    let listed: Vec<Scheduler> = Scheduler::under(shown.priorities).filter(is_listed).collect();
    let comparison = use_comparison(valid, listed.clone());
    let on_ties = use_callback(dispatch.clone(), |index: usize, dispatch| {
        dispatch.dispatch(Action::SetTies(Ties::ALL[index]));
    });
    let stepper = use_stepper_position(valid);
    let set_position = use_callback(stepper.setter(), |position, stepper| stepper.set(position));
    if let Some(position) = *stepper
        && !out_of_date
    {
        // Yew's handles read the latest state, even if no render has shown it yet.
        let go =
            callback!([stepper] move |step: Move| stepper.set(stepper.map(|latest| step.applied_to(latest))));
        let on_close = set_position.reform(|()| None);
        return html! { <Stepper {valid} {position} {go} {on_close} has_table={*has_table} {dispatch} {on_preview} /> };
    }

    let assessment_in = |row: usize| if *out_of_date { None } else { comparison.assessment(row) };
    let shown_row = listed.iter().position(|&scheduler| scheduler == shown);
    let shown_assessment = shown_row.and_then(assessment_in);
    let rows = listed.iter().enumerate().map(|(row, &scheduler)| {
        let assessment = assessment_in(row);
        let judgement = assessment.map(|assessment| assessment.judgement);
        // The full search is only made for the scheduler on show, but it holds for any policy with the same rule.
        let answer = if answer.is_some() && has_same_rule(assessment, shown_assessment) {
            *answer
        } else {
            comparison.is_seen_to_miss(row).then_some(Answer::CanMiss)
        };
        let strip = Scheduler::under(shown.priorities).position(|other| other == scheduler).unwrap_or(0);
        html! {
            <PolicyRow key={strip} {scheduler} {dispatch} chosen={scheduler == shown} {judgement} {answer}
                alpha_ranges={alpha_ranges.answer.clone()} {strip} has_table={*has_table} end={stops.end()} />
        }
    });
    let alpha_marker = format!("--now:{:.2}%", 100.0 * valid.document.alpha.to_f64() / stops.end().to_f64());
    let offers_orders = guide.offers_orders() && (!presenting || *wants_all);
    let ties: Vec<_> = Ties::ALL.iter().map(|ties| ties.choice()).collect();
    html! {
        <section class="policies" aria-label="Policies">
            if offers_orders { <OrderSelect priorities={shown.priorities} {dispatch} /> }
            if offers_orders && has_ties(valid) {
                <Select label="Among equals" options={ties} chosen={valid.document.ties as usize} on_choose={on_ties} />
            }
            if !listed.is_empty() {
                <ul style={alpha_marker} data-order={shown.priorities.key()}>{for rows}</ul>
                <p class="strip-key">
                    <i class="passes" />{"α that passes"}
                    if alpha_ranges.answer.as_deref().is_some_and(|alpha_ranges| has_caution(alpha_ranges, &listed)) {
                        <i class="caution" />{"with a caution"}
                    }
                </p>
            }
            if guide.policies.is_none() { {offers(shown, &listed, dispatch, &wants_all)} }
            <div class="about">
                <span class="description">{description(shown)}{" "}</span>
                if let Some(assessment) = shown_assessment { {choice(valid, assessment, dispatch, *has_table)} }
                if shown.policy.definition().stepper.is_some() {
                    <button class="link" onclick={set_position.reform(|_| Some(0))}>{format!("Step through {}", shown.policy.label())}</button>
                }
            </div>
            if comparison.tests.status == Status::Idle {
                {work_status("Trying each α", alpha_ranges)}
            } else {
                {work_status("Comparing policies", &comparison.tests)}
            }
        </section>
    }
}

/// What is known of each listed policy. The lists have an entry for each row.
struct PolicyComparison {
    tests: Asked<Vec<Assessment>>,
    /// Whether a short hunt has found a real miss.
    misses: Option<Rc<Vec<bool>>>,
}

impl PolicyComparison {
    /// Until all tests have ended, this gives those that the quick try has decided.
    fn assessment(&self, row: usize) -> Option<&Assessment> {
        if let Some(assessments) = &self.tests.answer {
            return Some(&assessments[row]);
        }
        let early = &self.tests.partial.as_ref()?[row];
        (early.judgement.guarded != Verdict::Undecided).then_some(early)
    }

    fn is_seen_to_miss(&self, row: usize) -> bool {
        self.misses.as_ref().is_some_and(|misses| misses[row])
    }
}

/// Tests each policy, and then hunts for misses unless all of them pass.
#[hook]
fn use_comparison(valid: &ValidDraft, schedulers: Vec<Scheduler>) -> PolicyComparison {
    let tests = use_answer(Some(Compare { document: valid.document.clone(), schedulers }));
    let passes = |assessment: &Assessment| assessment.judgement.result() == TestResult::Passes;
    let hunt = use_answer(match &tests.answer {
        Some(assessments) if !assessments.iter().all(passes) => {
            Some(HuntEach { document: valid.document.clone(), assessments: assessments.clone() })
        }
        _ => None,
    });
    PolicyComparison { tests, misses: hunt.answer }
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
fn offers(
    shown: Scheduler,
    listed: &[Scheduler],
    dispatch: &Dispatch,
    wants_all: &UseStateHandle<bool>,
) -> Html {
    let best_x = Scheduler { policy: Policy::Optimal, ..shown };
    let has_unlisted = Scheduler::under(shown.priorities).count() > listed.len();
    let choose_x = callback!([dispatch] move |_| dispatch.dispatch(Action::SetPolicy(best_x.policy)));
    let toggle = callback!([wants_all] move |_| wants_all.set(!*wants_all));
    html! {
        <div class="bar offers">
            if best_x.valid().is_ok() { <button class="quiet choose-x" onclick={choose_x}>{"Choose X for me"}</button> }
            if has_unlisted || **wants_all {
                <button class="quiet" onclick={toggle}>{if **wants_all { "Fewer policies" } else { "More policies" }}</button>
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
fn choice(valid: &ValidDraft, assessment: &Assessment, dispatch: &Dispatch, has_table: bool) -> Html {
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
                <button class="link" onclick={callback!([dispatch] move |_| dispatch.dispatch(Action::SetX(x.clone())))}>
                    {"Make it my X"}
                </button>{" "}
            }
        </>
    }
}

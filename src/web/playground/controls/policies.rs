//! The order of jobs, and a row for each policy that goes with it. Choosing one only changes what is shown.

use std::rc::Rc;

use cpedf_core::analysis::{Mark, Verdict};
use cpedf_core::model::{Policy, Priorities, Scheduler};
use cpedf_core::policy::{Assessment, Stops, Strips};
use cpedf_session::questions::{Compare, HuntEach};
use cpedf_session::{Action, Answer, ValidDraft, naming};
use yew::prelude::*;

use super::policy_row::PolicyRow;
use super::steppers::Stepper;
use crate::web::Dispatch;
use crate::web::playground::attention::Preview;
use crate::web::widgets::{Select, work_status};
use crate::web::workers::{Asked, Status, use_answer};

#[derive(PartialEq, Properties)]
pub struct PoliciesProps {
    pub valid: Rc<ValidDraft>,
    pub out_of_date: bool,
    pub dispatch: Dispatch,
    pub stops: Stops,
    pub strips: Asked<Strips>,
    /// The answer for the scheduler on show, once it is known.
    pub answer: Option<Answer>,
    pub on_preview: Callback<Option<Preview>>,
}

#[component]
pub fn Policies(props: &PoliciesProps) -> Html {
    let PoliciesProps { valid, out_of_date, dispatch, stops, strips, answer, on_preview } = props;
    let shown = valid.document.scheduler();
    let comparison = use_comparison(valid);
    let on_order = use_callback(dispatch.clone(), |index: usize, dispatch| {
        dispatch.dispatch(Action::SetPriorities(Priorities::ALL[index]));
    });
    let is_stepping = use_state_eq(|| false);
    let set_stepping = use_callback(is_stepping.setter(), |wanted, is_stepping| is_stepping.set(wanted));
    // The stepper closes when another scheduler is chosen, or another task set is opened.
    use_effect_with((shown, valid.generation), {
        let set_stepping = set_stepping.clone();
        move |_| set_stepping.emit(false)
    });
    if *is_stepping && !out_of_date {
        return html! { <Stepper {valid} {dispatch} {on_preview} on_close={set_stepping.reform(|()| false)} /> };
    }

    let assessment_in = |row: usize| if *out_of_date { None } else { comparison.assessment(row) };
    let shown_row = Scheduler::under(shown.priorities).position(|scheduler| scheduler == shown);
    let shown_assessment = shown_row.and_then(assessment_in);
    let rows = Scheduler::under(shown.priorities).enumerate().map(|(row, scheduler)| {
        let assessment = assessment_in(row);
        let judgement = assessment.map(|assessment| assessment.judgement);
        // The full search is only made for the scheduler on show, but it holds for any policy with the same rule.
        let answer = if answer.is_some() && has_same_rule(assessment, shown_assessment) {
            *answer
        } else {
            comparison.is_seen_to_miss(row).then_some(Answer::CanMiss)
        };
        html! {
            <PolicyRow {scheduler} {dispatch} chosen={scheduler == shown} {judgement} {answer}
                strips={strips.answer.clone()} {row} end={stops.end()} />
        }
    });
    let alpha_marker = format!("--now:{:.2}%", 100.0 * valid.document.alpha.to_f64() / stops.end().to_f64());
    let orders: Vec<_> = Priorities::ALL.iter().map(|order| order.definition().choice).collect();
    html! {
        <section class="policies" aria-label="Policies">
            <ul style={alpha_marker} data-order={shown.priorities.key()}>{for rows}</ul>
            <p class="strip-key">
                <i class="passes" />{"α that passes the test"}
                if strips.answer.as_deref().is_some_and(has_caution) { <i class="caution" />{"with a caution"} }
            </p>
            <Select label="Runs first" options={orders} chosen={shown.priorities as usize} on_choose={on_order} />
            <div class="about">
                <span class="description">{description(shown)}{" "}</span>
                if let Some(assessment) = shown_assessment { {choice(valid, assessment, dispatch)} }
                if shown.policy.definition().stepper.is_some() {
                    <button class="link" onclick={set_stepping.reform(|_| true)}>{format!("Step through {}", shown.policy.label())}</button>
                }
            </div>
            if comparison.tests.status == Status::Settled {
                {work_status("Trying each α", strips)}
            } else {
                {work_status("Comparing policies", &comparison.tests)}
            }
        </section>
    }
}

/// What is known of each policy that goes with the order on show. The lists have an entry for each row.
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
fn use_comparison(valid: &ValidDraft) -> PolicyComparison {
    let schedulers = Scheduler::under(valid.document.priorities).collect();
    let tests = use_answer(Some(Compare { document: valid.document.clone(), schedulers }));
    let passes = |assessment: &Assessment| assessment.judgement.mark() == Mark::Passes;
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

fn has_caution(strips: &Strips) -> bool {
    strips.stretches.iter().flatten().any(|stretch| stretch.mark == Mark::Caution)
}

fn description(scheduler: Scheduler) -> &'static str {
    if scheduler.priorities.is_fixed() {
        "A task keeps one priority for all its jobs. Ties go to the upper row."
    } else {
        scheduler.policy.definition().description
    }
}

/// What the policy chose, with a button that copies its X to the table.
fn choice(valid: &ValidDraft, assessment: &Assessment, dispatch: &Dispatch) -> Html {
    if !assessment.is_chosen || assessment.scheduler.policy == Policy::Own {
        return Html::default();
    }
    let control = &assessment.rule.control;
    let chunks_fit = control.chunking.as_ref().is_none_or(|chunking| chunking.unfit.is_none());
    let x = control.x.clone();
    let has_only_chunks = control.chunking.is_some() && !x.contains(&true);
    let is_worth_copying = x != valid.set.x() && !has_only_chunks;
    html! {
        <>
            if chunks_fit { {format!("This policy has {}. ", naming::control(assessment))} }
            if is_worth_copying {
                <button class="link" onclick={callback!([dispatch] move |_| dispatch.dispatch(Action::SetX(x.clone())))}>
                    {"Copy X to the table"}
                </button>{" "}
            }
        </>
    }
}

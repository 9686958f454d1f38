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
    /// For the scheduler on show.
    pub answer: Option<Answer>,
    pub on_preview: Callback<Option<Preview>>,
}

#[component]
pub fn Policies(props: &PoliciesProps) -> Html {
    let PoliciesProps { valid, out_of_date, dispatch, stops, strips, answer, on_preview } = props;
    let shown = valid.document.scheduler();
    let schedulers = Scheduler::under(shown.priorities).collect();
    let comparison = use_answer(Some(Compare { document: valid.document.clone(), schedulers }));
    let in_doubt =
        comparison.answer.clone().filter(|all| all.iter().any(|it| it.judgement.mark() != Mark::Passes));
    let misses =
        use_answer(in_doubt.map(|assessments| HuntEach { document: valid.document.clone(), assessments }));
    let orders: Vec<_> = Priorities::ALL.iter().map(|order| order.definition().choice).collect();
    let stepping = use_state_eq(|| false);
    let on_stepping = use_callback(stepping.setter(), |on, stepping| stepping.set(on));
    let stop = on_stepping.clone();
    use_effect_with((shown, valid.generation), move |_| stop.emit(false));
    let on_order = use_callback(dispatch.clone(), |index: usize, dispatch| {
        dispatch.dispatch(Action::SetPriorities(Priorities::ALL[index]));
    });
    if *stepping && !out_of_date {
        return html! { <Stepper {valid} {dispatch} {on_preview} on_close={on_stepping.reform(|()| false)} /> };
    }

    let assessment = |row: usize| {
        let early = comparison
            .partial
            .as_ref()
            .map(|all| &all[row])
            .filter(|it| it.judgement.guarded != Verdict::Undecided);
        comparison.answer.as_ref().map(|all| &all[row]).or(early).filter(|_| !out_of_date)
    };
    let chosen = Scheduler::under(shown.priorities).position(|it| it == shown).and_then(assessment);
    let rows = Scheduler::under(shown.priorities).enumerate().map(|(row, scheduler)| {
        let hunted = misses.answer.as_ref().is_some_and(|misses| misses[row]).then_some(Answer::CanMiss);
        let is_searched = assessment(row).zip(chosen).is_some_and(|(it, chosen)| it.is_chosen && it.rule == chosen.rule);
        html! {
            <PolicyRow {scheduler} {dispatch} chosen={scheduler == shown} judgement={assessment(row).map(|it| it.judgement)}
                answer={answer.filter(|_| is_searched).or(hunted)} strips={strips.answer.clone()} {row} end={stops.end()} />
        }
    });
    let has_caution =
        strips.answer.iter().flat_map(|it| it.stretches.iter().flatten()).any(|it| it.mark == Mark::Caution);
    let now = format!("--now:{:.2}%", 100.0 * valid.document.alpha.to_f64() / stops.end().to_f64());
    html! {
        <section class="policies" aria-label="Policies">
            <ul style={now} data-order={shown.priorities.key()}>{for rows}</ul>
            <p class="strip-key">
                <i class="passes" />{"α that passes the test"}
                if has_caution { <i class="caution" />{"with a caution"} }
            </p>
            <Select label="Runs first" options={orders} chosen={shown.priorities as usize} on_choose={on_order} />
            <div class="about">
                if !shown.priorities.is_fixed() { <span class="description">{shown.policy.definition().description}{" "}</span> }
                else { <span class="description">{"A task keeps one priority for all its jobs. Ties go to the upper row. "}</span> }
                {chosen.map(|assessment| choice(valid, assessment, dispatch)).unwrap_or_default()}
                if shown.policy.definition().stepper.is_some() {
                    <button class="link" onclick={on_stepping.reform(|_| true)}>{format!("Step through {}", shown.policy.label())}</button>
                }
            </div>
            if comparison.status == Status::Settled { {work_status("Trying each α", strips)} }
            else { {work_status("Comparing policies", &comparison)} }
        </section>
    }
}

/// What the policy chose, and the one way for that to get into the table.
fn choice(valid: &ValidDraft, assessment: &Assessment, dispatch: &Dispatch) -> Html {
    let control = &assessment.rule.control;
    if !assessment.is_chosen || assessment.scheduler.policy == Policy::Own {
        return Html::default();
    }
    let (x, fits) = (control.x.clone(), control.chunking.as_ref().is_none_or(|it| it.unfit.is_none()));
    let is_worth_copying = x != valid.set.x() && (control.chunking.is_none() || x.contains(&true));
    html! {
        <>
            if fits { {format!("This policy has {}. ", naming::control(assessment))} }
            if is_worth_copying {
                <button class="link" onclick={callback!([dispatch] move |_| dispatch.dispatch(Action::SetX(x.clone())))}>
                    {"Copy X to the table"}
                </button>{" "}
            }
        </>
    }
}

//! The verdict, its reason, and the guarded test's caution.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::analysis::{Findings, Verdict};
use crate::model::Ticks;
use crate::session::{Checked, Subject, explain};
use crate::web::widgets::work_status;
use crate::web::workers::Asked;

/// A screen reader hears the verdict that a drag ends on, and not each one on the way.
const ANNOUNCE_AFTER_MS: u32 = 600;

#[derive(PartialEq, Properties)]
pub struct VerdictProps {
    pub checked: Rc<Checked>,
    pub subject: Option<Rc<Subject>>,
    pub findings: Option<Rc<Findings>>,
    pub asked: Asked<Findings>,
    /// Takes an l, and whether it is of the guarded test.
    pub on_show: Option<Callback<(Ticks, bool)>>,
}

#[component]
pub fn VerdictPanel(VerdictProps { checked, subject, findings, asked, on_show }: &VerdictProps) -> Html {
    let known = subject.as_ref().zip(findings.as_ref());
    let said = known.map(|(subject, findings)| (findings, explain::verdict(checked, subject, findings)));

    let announced = use_state_eq(String::new);
    let announce = announced.setter();
    use_effect_with(said.as_ref().map(|said| said.1.headline.clone()), move |headline| {
        let timer =
            headline.clone().map(|headline| Timeout::new(ANNOUNCE_AFTER_MS, move || announce.set(headline)));
        move || drop(timer)
    });

    let (class, body) = match said {
        None => ("", work_status("Checking", asked)),
        Some((findings, said)) => {
            let (class, mark) = match findings.test.verdict {
                Verdict::Passes if said.caution.is_some() => ("caution", "!"),
                Verdict::Passes => ("passes", "✓"),
                Verdict::Fails => ("fails", "✕"),
                Verdict::Undecided => ("", "?"),
            };
            let replay = on_show.as_ref().zip(findings.guarded.and_then(|guarded| guarded.first_failure));
            let body = html! {
                <>
                    <div class="bar">
                        <h2><span aria-hidden="true">{mark}{" "}</span>{said.headline}</h2>
                        {work_status("Looking further", asked)}
                    </div>
                    <p>
                        {said.reason}
                        if let Some(caution) = said.caution { {" "}<span class="caution-text">{caution}</span>{" "} }
                        if let Some((on_show, l)) = replay {
                            <button onclick={on_show.reform(move |_| (l, true))}>{"Show me"}</button>
                        }
                    </p>
                </>
            };
            (class, body)
        }
    };
    html! {
        <section class={classes!("verdict", class)} aria-label="Verdict">
            {body}
            <span class="unseen" role="status">{&*announced}</span>
        </section>
    }
}

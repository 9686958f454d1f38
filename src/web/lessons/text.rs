//! A lesson's text, with a flag in place of any fact that is false, and a note once its set has changed.

use std::rc::Rc;

use cpedf_course::lesson::{Piece, StepLink, prose};
use cpedf_editor::{Edit, ValidDraft};
use yew::prelude::*;

use crate::web::store::send;
use crate::web::widgets::maths;

#[derive(PartialEq, Properties)]
pub struct ProseProps {
    pub text: String,
    /// The link that its facts are about.
    pub about: String,
    /// The student's set, for quantities that have no stated value.
    #[prop_or_default]
    pub answer: Option<Rc<ValidDraft>>,
}

/// It is a component so that its facts are checked only when its props change, and not at every edit.
#[component]
pub fn Prose(ProseProps { text, about, answer }: &ProseProps) -> Html {
    let pieces = prose(text, about, answer.as_deref()).into_iter().map(|piece| match piece {
        Piece::Text(text) => maths(&text),
        Piece::Flag(flag) => html! { <mark class="false-fact">{"⚠ "}{flag}</mark> },
    });
    pieces.collect()
}

#[derive(PartialEq, Properties)]
pub struct DriftProps {
    /// It completes "the set that …".
    pub subject: &'static str,
    /// The link that the text is about.
    pub link: String,
    /// The set on show, unless the table has a fault.
    pub shown: Option<Rc<ValidDraft>>,
}

/// Says so if the charts no longer show the set that a text speaks of.
#[component]
pub fn Drift(DriftProps { subject, link, shown }: &DriftProps) -> Html {
    let written_for = use_memo(link.clone(), |link| StepLink::read(link).unwrap_or_default().setup.document);
    let has_changed = shown.as_ref().is_some_and(|shown| *shown.document != *written_for);
    let onclick = callback!([link] move |_| open_link(&link));
    html! {
        if has_changed {
            <p class="drift">
                {format!("The charts no longer show the set that {subject}. ")}<button class="link" {onclick}>{"Show it again"}</button>
            </p>
        }
    }
}

/// Opens one of the step's links in its playground.
pub fn open_link(link: &str) {
    if let Ok(StepLink { setup, .. }) = StepLink::read(link) {
        send(Edit::Open(setup.into()));
    }
}

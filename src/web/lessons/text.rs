//! A lesson's text, with a flag in place of any fact that is false.

use std::rc::Rc;

use cpedf_session::ValidDraft;
use cpedf_session::lesson::{Piece, prose};
use yew::prelude::*;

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

//! How a verdict, and work on the way to one, look everywhere.

use cpedf_core::analysis::{Judgement, TestResult};
use yew::prelude::*;

use crate::web::workers::{Progress, Status};

/// A shape and a word, so that colour never stands alone.
pub fn verdict_badge(judgement: Judgement) -> Html {
    match judgement.result() {
        TestResult::Passes => badge("passes", "✓ passes", None),
        TestResult::Caution => badge("caution", "! caution", Some(format!("It {judgement}."))),
        TestResult::Fails => badge("fails", "✕ fails", None),
        TestResult::Undecided => badge("muted", "? undecided", None),
    }
}

fn badge(class: &'static str, text: &'static str, title: Option<String>) -> Html {
    html! { <span class={classes!("badge", class)} {title}>{text}</span> }
}

/// Progress with Cancel, or what went wrong with a way to try again.
pub fn work_status(doing: &'static str, Progress { status, toggle }: &Progress) -> Html {
    match status {
        Status::Idle => Html::default(),
        Status::Working(spent) => {
            let progress = html! { <progress aria-label="Work budget spent" value={spent.to_string()} /> };
            with_button(html! { <>{doing}{"… "}{progress}</> }, "Cancel", toggle)
        }
        Status::Cancelled => with_button(Html::from(format!("{doing}: cancelled.")), "Start again", toggle),
        Status::Failed(error) => {
            let problem = html! { <span class="problem" role="alert">{error.to_string()}</span> };
            with_button(problem, "Try again", toggle)
        }
    }
}

fn with_button(news: Html, face: &'static str, on_press: &Callback<()>) -> Html {
    html! {
        <div class="bar work">
            {news}
            <button class="link" onclick={on_press.reform(|_| ())}>{face}</button>
        </div>
    }
}

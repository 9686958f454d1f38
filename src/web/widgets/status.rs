//! How a verdict, and work on the way to one, look everywhere.

use yew::prelude::*;

use crate::analysis::Verdict;
use crate::web::workers::{Asked, Status};

/// A shape and a word, so that colour never stands alone.
pub fn verdict_badge(verdict: Verdict, caution: bool) -> Html {
    let (class, text) = match verdict {
        Verdict::Passes if caution => ("caution", "! caution"),
        Verdict::Passes => ("passes", "✓ passes"),
        Verdict::Fails => ("fails", "✕ fails"),
        Verdict::Undecided => ("muted", "? undecided"),
    };
    let title = caution.then_some("Passes Theorem 1 but not the guarded test, so a job may miss");
    html! { <span class={classes!("badge", class)} {title}>{text}</span> }
}

/// Progress with Cancel, or what went wrong with a way to try again.
pub fn work_status<A>(doing: &'static str, asked: &Asked<A>) -> Html {
    status_line(doing, &asked.status, &asked.toggle)
}

fn status_line(doing: &'static str, status: &Status, toggle: &Callback<()>) -> Html {
    let (news, button) = match status {
        Status::Settled => return Html::default(),
        Status::Working(spent) => {
            let progress = html! { <progress aria-label="Work budget spent" value={spent.to_string()} /> };
            (html! { <>{doing}{"… "}{progress}</> }, "Cancel")
        }
        Status::Cancelled => (html! { {format!("{doing}: cancelled.")} }, "Start again"),
        Status::Failed(error) => {
            (html! { <span class="problem" role="alert">{error.to_string()}</span> }, "Try again")
        }
    };
    html! { <div class="bar work">{news}<button onclick={toggle.reform(|_| ())}>{button}</button></div> }
}

//! How a verdict, and work on the way to one, look everywhere.

use cpedf_core::analysis::{Judgement, Mark};
use yew::prelude::*;

use crate::web::workers::{Asked, Status};

/// A shape and a word, so that colour never stands alone.
pub fn verdict_badge(judgement: Judgement) -> Html {
    let (class, text) = match judgement.mark() {
        Mark::Passes => ("passes", "✓ passes"),
        Mark::Caution => ("caution", "! caution"),
        Mark::Fails => ("fails", "✕ fails"),
        Mark::Undecided => ("muted", "? undecided"),
    };
    let title = (judgement.mark() == Mark::Caution).then(|| format!("It {judgement}."));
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
    html! { <div class="bar work">{news}<button class="link" onclick={toggle.reform(|_| ())}>{button}</button></div> }
}

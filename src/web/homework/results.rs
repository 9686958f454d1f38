//! The table of hand-ins, and the line that sums it up.

use cpedf_session::Answer;
use cpedf_session::homework::HandInRow;
use cpedf_session::lesson::Progress;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::widgets::{maths, table, verdict_badge};

pub fn summary(rows: &[HandInRow]) -> String {
    let progress: Vec<_> = rows.iter().filter_map(|row| row.marked()?.1.progress).collect();
    let solved = progress.iter().filter(|&&progress| progress == Progress::Solved).count();
    let checked = rows.iter().filter(|row| row.outcome.is_some()).count();
    let unread = checked - rows.iter().filter_map(HandInRow::marked).count();
    let mut text = format!("Checked {checked} of {}.", rows.len());
    if !progress.is_empty() {
        text += &format!(" Solved: {solved} of {}.", progress.len());
    }
    if unread > 0 {
        text += &format!(" Could not be read: {unread}.");
    }
    text
}

pub fn results(rows: &[HandInRow]) -> Html {
    table("Hand-ins", &["Hand-in", "Answer", "Test", "Challenge", "Notes"], rows.iter().map(cells).collect())
}

fn cells(row: &HandInRow) -> Vec<Html> {
    let Some((hand_in, marks)) = row.marked() else {
        let tone = if row.outcome.is_some() { "problem" } else { "muted" };
        let problem = html! { <span class={tone}>{row.problem()}</span> };
        return vec![Html::from(&row.name), Html::default(), Html::default(), Html::default(), problem];
    };
    let tone = match marks.answer {
        Answer::Schedulable | Answer::NeverMisses => "passes",
        Answer::CanMiss => "fails",
        Answer::Unproved => "caution",
    };
    let detail = (marks.answer != Answer::Schedulable).then_some(&marks.detail);
    let challenge = hand_in.exercise.as_ref().map(|exercise| {
        let (tone, symbol) = if marks.progress == Some(Progress::Solved) { ("passes", "✓ ") } else { ("fails", "✕ ") };
        html! { <><span class={classes!("badge", tone)}>{symbol}{marks.solved()}</span><small>{&exercise.place}</small></> }
    });
    let notes = marks.caution.iter().chain(&hand_in.warnings).map(|note| html! { <p>{maths(note)}</p> });
    vec![
        html! { <a target="_blank" href={dom::address_with(&hand_in.link)}>{&row.name}</a> },
        html! { <><span class={classes!("badge", tone)}>{marks.answer.words()}</span><small>{detail}</small></> },
        html! { <>{verdict_badge(marks.judgement)}<small>{&marks.verdict}</small></> },
        challenge.unwrap_or_default(),
        notes.collect(),
    ]
}

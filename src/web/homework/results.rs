//! The table of hand-ins, and the line that sums it up.

use cpedf_core::evaluation::Answer;
use cpedf_core::model::shortened;
use cpedf_course::homework::{HandIn, HandInRow, MarkedHandIn, Marks};
use cpedf_course::lesson::ChallengeStatus;
use cpedf_sentences::headline;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::widgets::{maths, table};

/// In letters.
const LONGEST_X: usize = 41;

pub fn count_checked(rows: &[HandInRow]) -> usize {
    rows.iter().filter(|row| row.is_checked()).count()
}

pub fn summary(rows: &[HandInRow]) -> String {
    let marked = || rows.iter().filter_map(HandInRow::marked);
    let checked = count_checked(rows);
    let unreadable = checked - marked().count();
    let with_challenge = marked().filter(|marked| marked.marks.challenge_status.is_some()).count();
    let solved = marked().filter(|marked| is_solved(&marked.marks)).count();

    let mut text = format!("Checked {checked} of {}.", rows.len());
    if with_challenge > 0 {
        text += &format!(" Solved: {solved} of {with_challenge}.");
    }
    if unreadable > 0 {
        text += &format!(" Could not be read: {unreadable}.");
    }
    text
}

fn is_solved(marks: &Marks) -> bool {
    marks.challenge_status == Some(ChallengeStatus::Solved)
}

pub fn results(rows: &[HandInRow]) -> Html {
    table(
        "Hand-ins",
        &["Hand-in", "Challenge", "Changes", "Answer", "Test", "Notes"],
        rows.iter().map(cells).collect(),
    )
}

fn cells(row: &HandInRow) -> Vec<Html> {
    let warnings = row.warnings();
    let note = |text: &String| html! { <p>{maths(text)}</p> };
    let Some(marked @ MarkedHandIn { hand_in, marks }) = row.marked() else {
        let tone = if row.is_checked() { "problem" } else { "muted" };
        let notes = html! { <><span class={tone}>{row.problem()}</span>{for warnings.iter().map(note)}</> };
        let blank = Html::default;
        return vec![Html::from(&row.name), blank(), blank(), blank(), blank(), notes];
    };
    let conditions = format!("α = {}, X = {}", marks.judged.alpha, shortened(&marked.x(), LONGEST_X));
    vec![
        html! { <a target="_blank" href={dom::address_with(&marked.link_to_open())}>{&row.name}</a> },
        challenge_cell(hand_in, marks),
        changes_cell(marks),
        answer_cell(marks),
        html! { <>{&marks.verdict}<small>{conditions}</small></> },
        marks.caution.iter().chain(&warnings).map(note).collect(),
    ]
}

fn changes_cell(marks: &Marks) -> Html {
    if marks.challenge_status.is_some() && marks.changes.is_empty() {
        return "nothing".into();
    }
    marks.changes.iter().map(|change| html! { <p>{change}</p> }).collect()
}

fn answer_cell(marks: &Marks) -> Html {
    // A green pass would mislead if it is not the pass that was asked for.
    let is_beside_the_point = marks.challenge_status.is_some() && !is_solved(marks);
    let tone = match marks.answer {
        _ if is_beside_the_point => "muted",
        Answer::Schedulable | Answer::NeverMisses => "passes",
        Answer::CanMiss | Answer::CannotRun => "fails",
        Answer::Unproved => "caution",
    };
    let detail = (marks.answer != Answer::Schedulable).then_some(&marks.detail);
    html! { <><span class={classes!("badge", tone)}>{headline::words(marks.answer)}</span><small>{detail}</small></> }
}

fn challenge_cell(hand_in: &HandIn, marks: &Marks) -> Html {
    let Some(exercise) = &hand_in.exercise else { return Html::default() };
    let tone = if is_solved(marks) { "passes" } else { "fails" };
    let symbol = if is_solved(marks) { "✓ " } else { "✕ " };
    html! {
        <>
            <span class={classes!("badge", tone)}>{symbol}{marks.challenge_result()}</span>
            <small>{&exercise.place}</small>
        </>
    }
}

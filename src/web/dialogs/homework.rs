//! "Set as homework": the form that turns the set on show into an exercise.

use std::rc::Rc;

use cpedf_core::model::{Field, Policy, shortened};
use cpedf_course::lesson::{CELL_FIELDS, GOALS, LessonStep, cell_word};
use cpedf_files::link::Setup;
use cpedf_scene::View;
use cpedf_scene::link::{Link, LinkedExercise, Page};
use yew::prelude::*;

use super::clipboard::Clipboard;
use crate::web::browser::dom;
use crate::web::widgets::{Select, checkbox, table};

/// Each word of a challenge's `may_change` that is no cell, with its label.
const WHOLE_PARTS: [(&str, &str); 5] = [
    ("X", "X"),
    ("alpha", "α"),
    ("offsets", "The offsets"),
    ("policy", "The policy"),
    ("priorities", "Who runs first"),
];
/// The cells of later rows can be named in the link.
const MOST_ROWS: usize = 25;
const LONGEST_NAME: usize = 24;

#[derive(PartialEq, Properties)]
pub struct HomeworkFormProps {
    pub setup: Setup,
    pub clipboard: Clipboard,
}

#[component]
pub fn HomeworkForm(HomeworkFormProps { setup, clipboard }: &HomeworkFormProps) -> Html {
    let goal = use_state(|| 0);
    let free = use_state(|| vec![String::from("X")]);
    let toggle = |word: String| {
        callback!([free] move |is_on: bool| {
            let mut words: Vec<String> = free.iter().filter(|other| **other != word).cloned().collect();
            words.extend(is_on.then(|| word.clone()));
            free.set(words);
        })
    };
    let whole_parts =
        WHOLE_PARTS.map(|(word, label)| checkbox(label, free.contains(&word.into()), toggle(word.into())));

    let has_chunks = setup.document.policy.definition().has_chunks;
    let fields: Vec<Field> =
        CELL_FIELDS.into_iter().filter(|&field| has_chunks || field != Field::Chunk).collect();
    let mut headings = vec!["Task"];
    headings.extend(fields.iter().map(|field| field.definition().heading));
    let rows = setup.document.tasks.iter().zip(1..=MOST_ROWS).map(|(task, number)| {
        let name = shortened(&task.name, LONGEST_NAME);
        let boxes = fields.iter().map(|field| {
            let word = cell_word(*field, number);
            let label = format!("{} of {name} may change", field.definition().heading);
            let checked = free.contains(&word);
            let onchange = toggle(word).reform(|event| dom::is_checked(&event));
            html! { <label class="check"><input type="checkbox" aria-label={label} {checked} {onchange} /></label> }
        });
        [Html::from(name.clone())].into_iter().chain(boxes).collect()
    });

    let exercise = exercise_of(setup, GOALS[*goal].word, &free);
    let objection = LessonStep::of_exercise(&exercise).ok().and_then(|step| step.objection());
    let page = Page { view: View::Exercise, exercise: Some(Rc::new(exercise)), ..Page::default() };
    let address = dom::address_with(&Link { setup: None, page }.write());
    let options = GOALS.map(|goal| goal.phrase).to_vec();
    html! {
        <>
            <Select label="Goal" {options} chosen={*goal} on_choose={callback!([goal] move |index| goal.set(index))} />
            <div class="bar" role="group" aria-label="What may change"><span>{"What may change:"}</span>{for whole_parts}</div>
            <div class="free-cells">{table("Cells that may change", &headings, rows.collect())}</div>
            if let Some(objection) = objection { <p class="problem" role="alert">{objection}</p> }
            {clipboard.field("Link to the exercise", address)}
            <p class="muted">
                {"Give this link to your students, and keep it: "}
                <a href="#view=homework" target="_blank">{"Check homework"}</a>{" marks their answers against it."}
            </p>
        </>
    }
}

fn exercise_of(setup: &Setup, goal: &str, free: &[String]) -> LinkedExercise {
    // A rival's schedule could give the answer away.
    let mut start = Setup { versus: Vec::new(), ..setup.clone() };
    // Any other policy ignores the student's X.
    if free.iter().any(|word| word == "X") {
        start.document.policy = Policy::Own;
    }
    LinkedExercise { start, goal: vec![goal.into()], free: free.into() }
}

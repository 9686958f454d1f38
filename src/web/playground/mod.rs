//! The playground: the controls on one side, and what follows from them on the other.

mod controls;
mod demand;
mod offers;
mod results;
mod schedule;
mod verdict;

use yew::prelude::*;

use self::controls::{AlphaPanel, Steppers, Table, TaskPanel};
use self::results::Results;
use super::Dispatch;
use super::dialogs::{Slot, use_offer};
use super::workers::use_answer;
use crate::formats::link::Panel;
use crate::model::{Decimal, Ticks};
use crate::session::Editor;
use crate::session::questions::Compare;

/// A part of the demand chart that another panel is talking about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    l: Option<Ticks>,
    band: Option<(Ticks, Ticks, &'static str)>,
}

/// The task under the pointer, marked in every view.
#[derive(Clone, PartialEq)]
pub struct Pointer {
    task: Option<usize>,
    on_point: Callback<Option<usize>>,
}

#[derive(PartialEq, Properties)]
pub struct PlaygroundProps {
    pub editor: Editor,
    pub dispatch: Dispatch,
    /// Empty for all of them.
    pub panels: Vec<Panel>,
    /// The l to select at the start.
    #[prop_or_default]
    pub l: Option<Decimal>,
}

#[component]
pub fn Playground(PlaygroundProps { editor, dispatch, panels, l }: &PlaygroundProps) -> Html {
    let whole = panels.is_empty();
    let panels = if whole { Panel::ALL.to_vec() } else { panels.clone() };
    let (pointed, focus) = (use_state_eq(|| None), use_state_eq(|| None));
    let on_point = use_callback(pointed.setter(), |task, pointed| pointed.set(task));
    let on_focus = use_callback(focus.setter(), |to, focus| focus.set(to));
    let pointer = Pointer { task: *pointed, on_point };

    let checked = editor.checked.as_ref();
    let comparison = use_answer(checked.map(|checked| Compare(checked.document.clone())));
    controls::use_solved_x(editor, comparison.answer.clone(), dispatch);
    controls::use_undo_keys(dispatch);
    use_offer(Slot::Tasks, editor.current().map(offers::task_set).into_iter().collect());

    let has_controls = panels.contains(&Panel::Tasks) || panels.contains(&Panel::Alpha);
    let out_of_date = checked.is_some() && editor.current().is_none();
    let results = checked.map(|checked| {
        let focus = focus.unwrap_or(Focus { l: l.and_then(|l| checked.set.scale.ticks(l).ok()), band: None });
        // Views and selections are in ticks, and end with the task set or the tick that they belong to.
        let key = format!("{} {}", checked.generation, checked.set.scale.tick());
        html! {
            <Results {key} {checked} {dispatch} {focus} {out_of_date} panels={panels.clone()} pointer={pointer.clone()}
                standings={comparison.answer.clone()} />
        }
    });
    html! {
        <div class={classes!("playground", has_controls.then_some("with-controls"))}>
            if has_controls {
                <div class="controls">
                    if panels.contains(&Panel::Tasks) {
                        <TaskPanel table={Table::from(editor)} {dispatch} pointer={pointer.clone()} with_examples={whole} />
                    }
                    if panels.contains(&Panel::Alpha) {
                        <AlphaPanel editor={editor.clone()} {dispatch} {comparison} />
                        if let Some(checked) = editor.current() {
                            <Steppers key={checked.generation} {checked} {dispatch} {on_focus} />
                        }
                    }
                </div>
            }
            <div class="results">
                {for results}
                if checked.is_none() {
                    <p class="notice">
                        {"There is no verdict yet. "}{editor.faults.first().map(|fault| fault.message.as_str())}
                    </p>
                }
            </div>
        </div>
    }
}

//! A chart's legend on screen.

use cpedf_charts::{Key, Size, Swatch};
use yew::prelude::*;

use super::{Canvas, maths, use_drawing};

/// With more tasks than this, a key for each would crowd out the chart. The table shows their colours.
const MOST_TASK_KEYS: usize = 8;

#[derive(PartialEq, Properties)]
pub struct LegendProps {
    pub keys: Vec<Key>,
    /// Is told which task's key the pointer is on.
    #[prop_or_default]
    pub on_point: Callback<Option<usize>>,
}

#[component]
pub fn Legend(LegendProps { keys, on_point }: &LegendProps) -> Html {
    let task_keys = keys.iter().filter_map(task_of).count();
    let is_crowded = task_keys > MOST_TASK_KEYS;
    let shown = keys.iter().filter(|key| !is_crowded || task_of(key).is_none());
    html! {
        <ul class="legend" aria-label="Legend">
            <>{for shown.map(|key| list_item(key, on_point))}</>
            if is_crowded { <li>{"colours: tasks in table order"}</li> }
        </ul>
    }
}

fn task_of(key: &Key) -> Option<usize> {
    match key.swatch {
        Swatch::Task(task) => Some(task),
        _ => None,
    }
}

/// With a key, an entry need not be drawn again when others come and go.
fn list_item(key: &Key, on_point: &Callback<Option<usize>>) -> Html {
    let task = task_of(key);
    html! {
        <li key={task.map_or_else(|| key.label.clone(), |task| task.to_string())} class={classes!(task.map(|_| "of-task"))}
            onpointerenter={on_point.reform(move |_| task)} onpointerleave={on_point.reform(|_| None)}>
            <LegendKey entry={key.clone()} />
        </li>
    }
}

#[derive(PartialEq, Properties)]
struct LegendKeyProps {
    entry: Key,
}

#[component]
fn LegendKey(LegendKeyProps { entry }: &LegendKeyProps) -> Html {
    let size = Size { width: Swatch::SIDE, height: Swatch::SIDE };
    let drawing = use_drawing(entry.swatch);
    html! { <><Canvas {drawing} {size} /><span>{maths(&entry.label)}</span></> }
}

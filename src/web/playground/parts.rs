//! Which parts of the playground are on show: those of an embed or a lesson, less any that a presenter hides.

use cpedf_files::link::Panel;
use yew::prelude::*;

use crate::web::browser::keys::use_shortcuts;
use crate::web::browser::screen::use_screen;

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Tasks,
    Policies,
    Answer,
    Evidence,
    Working,
    Schedule,
}

impl Part {
    /// In the order of their keys, from 1 on.
    const ALL: [(Self, &str, Panel); 6] = [
        (Self::Tasks, "Tasks", Panel::Tasks),
        (Self::Policies, "Policies", Panel::Alpha),
        (Self::Answer, "Answer", Panel::Verdict),
        (Self::Evidence, "Test", Panel::Demand),
        (Self::Working, "Working", Panel::Demand),
        (Self::Schedule, "Schedule", Panel::Gantt),
    ];
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parts {
    shown: [bool; Part::ALL.len()],
    /// A presenter cannot hide the slider.
    pub slider: bool,
    /// Neither an embed nor a lesson.
    pub whole: bool,
}

impl Parts {
    pub fn has(self, part: Part) -> bool {
        self.shown[part as usize]
    }
}

/// `panels` is empty for all of them. Also gives a presenter's switches.
#[hook]
pub fn use_parts(panels: &[Panel], schedules: usize) -> (Parts, Html) {
    let (hidden, presenting) = (use_state_eq(|| [false; Part::ALL.len()]), use_screen().presenting);
    // Three schedules in large type leave no room for the test. Its key brings it back.
    let make_room = hidden.clone();
    use_effect_with(schedules > 2, move |&crowded| {
        let mut next = *make_room;
        next[Part::Evidence as usize] = crowded;
        make_room.set(next);
    });
    let includes = |panel: Panel| panels.is_empty() || panels.contains(&panel);
    let shown = Part::ALL.map(|(part, _, panel)| includes(panel) && !(presenting && hidden[part as usize]));
    let toggle = callback!([hidden] move |index: usize| {
        let mut next = *hidden;
        next[index] ^= true;
        hidden.set(next);
    });
    use_shortcuts(callback!([toggle] move |key: String| {
        let number = key.parse::<usize>().ok().filter(|number| presenting && (1..=Part::ALL.len()).contains(number));
        number.inspect(|number| toggle.emit(number - 1)).is_some()
    }));
    let switches =
        Part::ALL.into_iter().enumerate().filter(|(_, part)| includes(part.2)).map(|(index, part)| {
            html! {
                <button aria-pressed={shown[index].to_string()} onclick={toggle.reform(move |_| index)}
                onmousedown={|event: MouseEvent| event.prevent_default()}>
                    <kbd>{index + 1}</kbd>{" "}{part.1}
                </button>
            }
        });
    let switches = html! { if presenting { <div class="switches" role="group" aria-label="Panels">{for switches}</div> } };
    (Parts { shown, slider: includes(Panel::Alpha), whole: panels.is_empty() }, switches)
}

//! Which parts of the playground are on show: those of an embed or a lesson, less any that a presenter hides.

use cpedf_files::link::Panel;
use strum::VariantArray;
use yew::prelude::*;

use crate::web::browser::keys::use_shortcuts;
use crate::web::browser::screen::use_screen;

/// A presenter shows and hides these with the keys from 1 on, in this order.
#[derive(Clone, Copy, PartialEq, VariantArray)]
pub enum Part {
    Tasks,
    Policies,
    Answer,
    Evidence,
    Working,
    Schedule,
}

impl Part {
    fn label(self) -> &'static str {
        match self {
            Self::Tasks => "Tasks",
            Self::Policies => "Policies",
            Self::Answer => "Answer",
            Self::Evidence => "Test",
            Self::Working => "Working",
            Self::Schedule => "Schedule",
        }
    }

    /// The panel that an embed or a lesson has to ask for, to get this part.
    fn panel(self) -> Panel {
        match self {
            Self::Tasks => Panel::Tasks,
            Self::Policies => Panel::Alpha,
            Self::Answer => Panel::Verdict,
            Self::Evidence | Self::Working => Panel::Demand,
            Self::Schedule => Panel::Gantt,
        }
    }

    fn key_number(self) -> usize {
        self as usize + 1
    }

    fn from_key(key: &str) -> Option<Self> {
        let number: usize = key.parse().ok()?;
        Self::VARIANTS.iter().copied().find(|part| part.key_number() == number)
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct PartSet([bool; Part::VARIANTS.len()]);

impl PartSet {
    fn contains(self, part: Part) -> bool {
        self.0[part as usize]
    }

    fn with(mut self, part: Part, is_member: bool) -> Self {
        self.0[part as usize] = is_member;
        self
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parts {
    shown: PartSet,
    /// Whether the slider for α is on show. It is no `Part`, because a presenter cannot hide it.
    pub has_slider: bool,
    /// Whether this is the playground itself, and not an embed or a lesson.
    pub is_whole: bool,
}

impl Parts {
    pub fn has(self, part: Part) -> bool {
        self.shown.contains(part)
    }
}

/// The parts on show, and the switches with which a presenter shows and hides them.
/// If `panels` is empty, all panels are included.
#[hook]
pub fn use_parts(panels: &[Panel], schedule_count: usize) -> (Parts, Html) {
    let hidden = use_state_eq(PartSet::default);
    let presenting = use_screen().presenting;
    // Three schedules in large type leave no room for the test. Its key brings it back.
    use_effect_with(schedule_count > 2, {
        let hidden = hidden.clone();
        move |&is_crowded| hidden.set(hidden.with(Part::Evidence, is_crowded))
    });
    let toggle = callback!([hidden] move |part: Part| hidden.set(hidden.with(part, !hidden.contains(part))));
    use_shortcuts(callback!([toggle] move |key: String| match Part::from_key(&key) {
        Some(part) if presenting => {
            toggle.emit(part);
            true
        }
        _ => false,
    }));

    let includes = |panel: Panel| panels.is_empty() || panels.contains(&panel);
    let included = Part::VARIANTS.iter().copied().filter(|part| includes(part.panel()));
    let mut shown = PartSet::default();
    for part in included.clone() {
        let is_hidden = presenting && hidden.contains(part);
        shown = shown.with(part, !is_hidden);
    }
    let buttons = included.map(|part| switch(part, shown.contains(part), &toggle));
    let switches = html! {
        if presenting { <div class="switches" role="group" aria-label="Panels">{for buttons}</div> }
    };
    (Parts { shown, has_slider: includes(Panel::Alpha), is_whole: panels.is_empty() }, switches)
}

fn switch(part: Part, is_shown: bool, toggle: &Callback<Part>) -> Html {
    // A click must not take the focus, or Space would press the button again instead of playing.
    let onmousedown = |event: MouseEvent| event.prevent_default();
    html! {
        <button aria-pressed={is_shown.to_string()} onclick={toggle.reform(move |_| part)} {onmousedown}>
            <kbd>{part.key_number()}</kbd>{" "}{part.label()}
        </button>
    }
}

//! Which parts of the playground are on show: those of an embed or a lesson, less any that a presenter hides.

use std::rc::Rc;

use cpedf_files::link::Panel;
pub use cpedf_files::link::Part;
use cpedf_session::Draft;
use strum::VariantArray;
use yew::prelude::*;

use super::guide::Guide;
use crate::web::browser::bookmark::use_bookmark;
use crate::web::browser::keys::use_shortcuts;
use crate::web::browser::screen::use_screen;
use crate::web::widgets::{Menu, with_choice};

/// The panel that an embed or a lesson has to ask for, to get this part.
fn panel_of(part: Part) -> Panel {
    match part {
        Part::Tasks => Panel::Tasks,
        Part::Policies => Panel::Alpha,
        Part::Answer => Panel::Verdict,
        Part::Test | Part::Window => Panel::Demand,
        Part::Schedule => Panel::Gantt,
    }
}

fn key_number(part: Part) -> usize {
    part as usize + 1
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parts {
    /// In the order of [`Part`].
    shown: [bool; Part::VARIANTS.len()],
    /// Whether the slider for α is on show. It is no `Part`, because a presenter cannot hide it.
    pub has_slider: bool,
    /// Whether the schedule is on show, or would be if the window were closed.
    pub offers_schedule: bool,
    /// Whether other policies can be run beside the one on show.
    pub offers_rivals: bool,
    /// Whether this is the playground itself, and not an embed or a lesson.
    pub is_whole: bool,
}

impl Parts {
    pub fn has(self, part: Part) -> bool {
        self.shown[part as usize]
    }
}

pub struct Arrangement {
    pub parts: Parts,
    /// Opens or closes the window.
    pub on_window: Callback<bool>,
    /// The menu with which a presenter shows and hides parts.
    pub switches: Html,
}

/// What the user has chosen to see. It travels in the link.
struct Choices {
    hidden: UseReducerHandle<HiddenParts>,
    is_window_open: UseStateHandle<bool>,
}

/// It is a reducer, so that two keys which are pressed before the next render both count.
#[derive(Default, PartialEq)]
struct HiddenParts {
    /// `None` until a presenter has shown or hidden a part.
    chosen: Option<Vec<Part>>,
}

enum HiddenChange {
    FromLink(Option<Vec<Part>>),
    /// `by_default` holds the parts that are hidden while nothing has been chosen.
    Switch {
        part: Part,
        is_hidden: bool,
        by_default: Vec<Part>,
    },
}

impl Reducible for HiddenParts {
    type Action = HiddenChange;

    fn reduce(self: Rc<Self>, change: HiddenChange) -> Rc<Self> {
        let chosen = match change {
            HiddenChange::FromLink(chosen) => chosen,
            HiddenChange::Switch { part, is_hidden, by_default } => {
                let before = self.chosen.as_ref().unwrap_or(&by_default);
                Some(with_choice(Part::VARIANTS.iter().copied(), before, part, is_hidden))
            }
        };
        Rc::new(Self { chosen })
    }
}

/// `generation` tells one opened task set from the next.
#[hook]
fn use_choices(generation: u32, starts_with_window: bool) -> Choices {
    let bookmark = use_bookmark();
    let hidden = use_reducer_eq(HiddenParts::default);
    let is_window_open = use_state_eq(|| starts_with_window);
    use_effect_with(generation, {
        let bookmark = bookmark.clone();
        let hidden = hidden.dispatcher();
        let is_window_open = is_window_open.setter();
        move |_| {
            let Some(from_link) = bookmark.take_panels() else { return };
            hidden.dispatch(HiddenChange::FromLink(from_link.hidden));
            is_window_open.set(from_link.is_window_open);
        }
    });
    use_effect_with((hidden.chosen.clone(), *is_window_open), move |(hidden, is_window_open)| {
        let hidden = hidden.clone();
        let is_window_open = *is_window_open;
        bookmark.edit(move |viewpoint| {
            viewpoint.hidden = hidden;
            viewpoint.is_window_open = is_window_open;
        });
    });
    Choices { hidden, is_window_open }
}

/// If `panels` is empty, all panels are included. While the window is open, it takes the schedule's place.
/// So a lesson opens it only if it names an l and has no schedule.
#[hook]
pub fn use_arrangement(panels: &[Panel], draft: &Draft, guide: &Guide) -> Arrangement {
    let includes = |panel: Panel| panels.is_empty() || panels.contains(&panel);
    let choices = use_choices(draft.generation, guide.l.is_some() && !includes(Panel::Gantt));
    let on_window = use_callback(choices.is_window_open.setter(), |is_open, window| window.set(is_open));
    let presenting = use_screen().presenting;
    // Stacked schedules in large type leave no room for the test. Its key brings it back.
    let is_stacked = !draft.versus.is_empty() && includes(Panel::Gantt) && !*choices.is_window_open;
    let by_default = if is_stacked { vec![Part::Test] } else { Vec::new() };
    let hidden = if presenting { choices.hidden.chosen.as_deref().unwrap_or(&by_default) } else { &[] };

    let is_allowed = |part: Part| includes(panel_of(part)) && !hidden.contains(&part);
    let has_window = *choices.is_window_open && is_allowed(Part::Test);
    let is_shown = |part: Part| match part {
        Part::Window => has_window,
        Part::Schedule => is_allowed(part) && !has_window,
        _ => is_allowed(part),
    };
    let parts = Parts {
        shown: std::array::from_fn(|index| is_shown(Part::VARIANTS[index])),
        has_slider: includes(Panel::Alpha),
        offers_schedule: is_allowed(Part::Schedule),
        offers_rivals: !guide.hides_solvers(),
        is_whole: panels.is_empty(),
    };

    let change_hidden = choices.hidden.dispatcher();
    let toggle = callback!([by_default, on_window] move |part: Part| {
        let hide = |part: Part, is_hidden: bool| {
            change_hidden.dispatch(HiddenChange::Switch { part, is_hidden, by_default: by_default.clone() });
        };
        match part {
            // The window belongs to the test, and cannot be seen without it.
            Part::Window => {
                on_window.emit(!has_window);
                hide(Part::Test, false);
            }
            Part::Schedule => {
                on_window.emit(false);
                hide(part, parts.has(part));
            }
            _ => hide(part, parts.has(part)),
        }
    });
    use_shortcuts(callback!([toggle] move |key: String| {
        let part = Part::VARIANTS.iter().find(|&&part| presenting && key_number(part).to_string() == key);
        let Some(&part) = part else { return false };
        toggle.emit(part);
        true
    }));
    let included = Part::VARIANTS.iter().copied().filter(|&part| includes(panel_of(part)));
    let buttons = included.map(|part| switch(part, parts.has(part), &toggle));
    let switches = html! {
        if presenting { <div class="switches"><Menu label="Panels" face="Panels">{for buttons}</Menu></div> }
    };
    Arrangement { parts, on_window, switches }
}

fn switch(part: Part, is_shown: bool, toggle: &Callback<Part>) -> Html {
    html! {
        <button aria-pressed={is_shown.to_string()} onclick={toggle.reform(move |_| part)}>
            <kbd>{key_number(part)}</kbd>{" "}<span>{<&str>::from(part)}</span>
        </button>
    }
}

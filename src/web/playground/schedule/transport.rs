//! The controls that move the playhead.

use cpedf_core::model::Ticks;
use cpedf_editor::ValidDraft;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::widgets::Select;

struct Speed {
    factor: f64,
    label: &'static str,
}

const SPEEDS: [Speed; 6] = [
    Speed { factor: 0.25, label: "¼×" },
    Speed { factor: 0.5, label: "½×" },
    Speed { factor: 1.0, label: "1×" },
    Speed { factor: 2.0, label: "2×" },
    Speed { factor: 4.0, label: "4×" },
    Speed { factor: 16.0, label: "16×" },
];

#[derive(PartialEq, Properties)]
pub struct TransportProps {
    pub playing: bool,
    pub has_previous: bool,
    pub has_next: bool,
    /// Takes the key that does the same as the button.
    pub press: Callback<&'static str>,
}

#[component]
pub fn Transport(TransportProps { playing, has_previous, has_next, press }: &TransportProps) -> Html {
    let step = |key: &'static str,
                id: &'static str,
                icon: &'static str,
                name: &'static str,
                enabled: bool| {
        html! {
            <button {id} aria-label={name} title={format!("{name} ({key})")} aria-disabled={(!enabled).to_string()} onclick={press.reform(move |_| key)}>
                <span class={icon} />
            </button>
        }
    };
    html! {
        <span class="transport">
            {step(",", "previous-event", "icon-back", "Previous event", *has_previous)}
            <button id="play" class="primary" onclick={press.reform(|_| " ")}>{if *playing { "Pause" } else { "Play" }}</button>
            {step(".", "next-event", "icon-next", "Next event", *has_next)}
        </span>
    }
}

pub fn time_slider(valid: &ValidDraft, now: Ticks, until: Ticks, on_seek: &Callback<Ticks>) -> Html {
    let oninput = on_seek.reform(|event: InputEvent| js_sys::parse_float(&dom::value(&event)) as Ticks);
    html! {
        <label class="field">
            <span>{"Time"}</span>
            <input type="range" min="0" max={until.to_string()} value={now.to_string()}
                aria-valuetext={valid.spoken(now)} {oninput} />
            <span class="muted">{format!("of {}", valid.spoken(until))}</span>
        </label>
    }
}

pub fn speed_select(factor: &UseStateHandle<f64>) -> Html {
    let options = SPEEDS.map(|speed| speed.label).to_vec();
    let chosen = SPEEDS.iter().position(|speed| speed.factor == **factor).unwrap_or(0);
    let on_choose = callback!([factor] move |index: usize| factor.set(SPEEDS[index].factor));
    html! { <Select label="Speed" {options} {chosen} {on_choose} /> }
}

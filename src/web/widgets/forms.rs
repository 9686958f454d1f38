//! Labelled controls.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::web::browser::dom;

#[derive(PartialEq, Properties)]
pub struct SelectProps<Text: PartialEq = &'static str> {
    pub label: AttrValue,
    pub options: Vec<Text>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
    /// Leaves the label to screen readers.
    #[prop_or_default]
    pub bare: bool,
}

#[component]
pub fn Select<Text = &'static str>(
    SelectProps { label, options, chosen, on_choose, bare }: &SelectProps<Text>,
) -> Html
where
    Text: AsRef<str> + PartialEq,
{
    let node = use_node_ref();
    let refresh = use_force_update();
    use_selected_index(&node, *chosen as i32);
    let onchange = callback!([on_choose] move |event: Event| {
        if let Ok(index) = dom::value(&event).parse() {
            on_choose.emit(index);
        }
        // If the parent does not take the choice, this render puts the old one back.
        refresh.force_update();
    });
    html! {
        <label class="field">
            if !bare { <span>{label}</span> }
            <select ref={node} aria-label={label} {onchange}>
                for (index, option) in options.iter().enumerate() {
                    <option value={index.to_string()}>{option.as_ref()}</option>
                }
            </select>
        </label>
    }
}

/// Yew does not manage a select's value, so this sets it after every render.
#[hook]
fn use_selected_index(node: &NodeRef, index: i32) {
    let node = node.clone();
    use_effect(move || {
        let Some(select) = node.cast::<HtmlSelectElement>() else { return };
        // Setting it dirties the layout even if it is the same.
        if select.selected_index() != index {
            select.set_selected_index(index);
        }
    });
}

/// A field for a number, which is kept as text while it is typed.
pub fn text_field(label: &'static str, value: &str, on_input: Callback<String>) -> Html {
    html! {
        <label class="field">
            <span>{label}</span>
            <input type="text" inputmode="decimal" autocomplete="off" value={value.to_owned()}
                oninput={on_input.reform(|event: InputEvent| dom::value(&event))} />
        </label>
    }
}

pub fn checkbox(label: &'static str, checked: bool, on_change: Callback<bool>) -> Html {
    html! {
        <label class="check">
            <input type="checkbox" {checked} onchange={on_change.reform(|event| dom::is_checked(&event))} />
            {label}
        </label>
    }
}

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
    let (node, refresh) = (use_node_ref(), use_force_update());
    let (element, chosen) = (node.clone(), *chosen);
    // Yew does not manage a select's value. Setting it dirties the layout even if it is the same.
    use_effect(move || {
        if let Some(select) =
            element.cast::<HtmlSelectElement>().filter(|it| it.selected_index() != chosen as i32)
        {
            select.set_selected_index(chosen as i32);
        }
    });
    let onchange = callback!([on_choose] move |event: Event| {
        dom::value(&event).parse().into_iter().for_each(|index| on_choose.emit(index));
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

/// For a number, which is kept as text while it is typed.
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

//! What the hand-ins are marked against: the teacher's own link, or a challenge of the lessons.

use std::rc::Rc;

use cpedf_course::homework::Exercise;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::widgets::Select;

pub struct Standard {
    /// `None` leaves each link to the lesson's challenge that it names.
    pub exercise: Option<Rc<Exercise>>,
    pub form: Html,
}

#[hook]
pub fn use_standard(exercises: &[Rc<Exercise>]) -> Standard {
    let address = use_state(String::new);
    let chosen_option = use_state(|| 0usize);
    let own = use_memo(address.trim().to_owned(), |address| {
        (!address.is_empty()).then(|| Exercise::from_address(address).map(Rc::new))
    });
    // Option 0 chooses no exercise, and each later option chooses one.
    let mut options = vec!["The one that each link answers".to_owned()];
    options.extend(exercises.iter().map(|exercise| format!("{}: {}", exercise.place, exercise.title)));
    let exercise = match &*own {
        Some(own) => own.clone().ok(),
        None => chosen_option.checked_sub(1).and_then(|index| exercises.get(index).cloned()),
    };

    let oninput = callback!([address] move |event: InputEvent| address.set(dom::value(&event)));
    let on_choose = callback!([chosen_option] move |option| chosen_option.set(option));
    let below = match &*own {
        None => {
            html! { <Select<String> label="Or a lesson's challenge" {options} chosen={*chosen_option} {on_choose} /> }
        }
        Some(Ok(exercise)) => html! { <p role="status">{&exercise.title}</p> },
        Some(Err(error)) => html! { <p class="problem" role="alert">{error.to_string()}</p> },
    };
    let form = html! {
        <>
            <label class="field standard">
                <span>{"Your exercise"}</span>
                <input type="text" autocomplete="off" placeholder="Paste the link that you gave out"
                    value={(*address).clone()} {oninput} />
            </label>
            {below}
        </>
    };
    Standard { exercise, form }
}

//! Messages that stay under the header until they are dismissed.

use std::cell::RefCell;

use yew::prelude::*;

#[derive(Default)]
struct Board {
    /// Each with whether it tells of something that went wrong.
    notices: Vec<(String, bool)>,
    changed: Option<UseForceUpdateHandle>,
}

thread_local!(static BOARD: RefCell<Board> = RefCell::default());

fn change(edit: impl FnOnce(&mut Vec<(String, bool)>)) {
    let changed = BOARD.with_borrow_mut(|board| {
        edit(&mut board.notices);
        board.changed.clone()
    });
    changed.inspect(UseForceUpdateHandle::force_update);
}

fn post(text: String, is_problem: bool) {
    change(|notices| {
        notices.retain(|notice| notice.0 != text);
        notices.push((text, is_problem));
    });
}

pub fn inform(text: impl ToString) {
    post(text.to_string(), false);
}

pub fn complain(text: impl ToString) {
    post(text.to_string(), true);
}

pub fn clear() {
    change(Vec::clear);
}

#[component]
pub fn Notices() -> Html {
    let changed = use_force_update();
    let notices = BOARD.with_borrow_mut(|board| {
        board.changed = Some(changed);
        board.notices.clone()
    });
    html! {
        <div class="notices" role="status">
            for (text, is_problem) in &notices {
                <p class={classes!("notice", is_problem.then_some("problem"))}>{text}</p>
            }
            if !notices.is_empty() {
                <button onclick={|_| clear()}>{"Dismiss"}</button>
            }
        </div>
    }
}

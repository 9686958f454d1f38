//! Messages that stay under the header until they are dismissed.

use std::cell::RefCell;

use yew::prelude::*;

struct Notice {
    text: String,
    is_problem: bool,
}

#[derive(Default)]
struct Board {
    notices: Vec<Notice>,
    /// Makes the [`Notices`] component render again.
    redraw: Option<UseForceUpdateHandle>,
}

thread_local!(static BOARD: RefCell<Board> = RefCell::default());

fn change(edit: impl FnOnce(&mut Vec<Notice>)) {
    BOARD.with_borrow_mut(|board| edit(&mut board.notices));
    if let Some(redraw) = BOARD.with_borrow(|board| board.redraw.clone()) {
        redraw.force_update();
    }
}

/// A notice that is there already moves to the end.
fn post(text: String, is_problem: bool) {
    change(|notices| {
        notices.retain(|notice| notice.text != text);
        notices.push(Notice { text, is_problem });
    });
}

pub fn inform(text: impl ToString) {
    post(text.to_string(), false);
}

pub fn complain(text: impl ToString) {
    post(text.to_string(), true);
}

fn clear() {
    change(Vec::clear);
}

#[component]
pub fn Notices() -> Html {
    let redraw = use_force_update();
    BOARD.with_borrow_mut(|board| board.redraw = Some(redraw));

    let paragraphs: Vec<Html> = BOARD.with_borrow(|board| board.notices.iter().map(paragraph).collect());
    let has_notices = !paragraphs.is_empty();
    html! {
        <div class="notices" role="status">
            <>{for paragraphs}</>
            if has_notices {
                <button onclick={|_| clear()}>{"Dismiss"}</button>
            }
        </div>
    }
}

fn paragraph(notice: &Notice) -> Html {
    html! { <p class={classes!("notice", notice.is_problem.then_some("problem"))}>{&notice.text}</p> }
}

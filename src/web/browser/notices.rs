//! Messages that stay under the header until they are dismissed.

use std::cell::RefCell;

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    News,
    Problem,
    /// Stands only beside the task set that was read from that file.
    AboutFile,
}

#[derive(Default)]
struct Board {
    notices: Vec<(String, Kind)>,
    /// Whether the task set that the notices of [`Kind::AboutFile`] are about is still to open.
    file_is_opening: bool,
    changed: Option<UseForceUpdateHandle>,
}

thread_local!(static BOARD: RefCell<Board> = RefCell::default());

fn change(edit: impl FnOnce(&mut Vec<(String, Kind)>)) {
    let changed = BOARD.with_borrow_mut(|board| {
        edit(&mut board.notices);
        board.changed.clone()
    });
    changed.inspect(UseForceUpdateHandle::force_update);
}

fn post(text: String, kind: Kind) {
    change(|notices| {
        notices.retain(|notice| notice.0 != text);
        notices.push((text, kind));
    });
}

pub fn inform(text: impl ToString) {
    post(text.to_string(), Kind::News);
}

pub fn complain(text: impl ToString) {
    post(text.to_string(), Kind::Problem);
}

/// For a file whose task set is about to open.
pub fn tell_of_file(text: impl ToString) {
    BOARD.with_borrow_mut(|board| board.file_is_opening = true);
    post(text.to_string(), Kind::AboutFile);
}

pub fn clear() {
    change(Vec::clear);
}

#[derive(PartialEq, Properties)]
pub struct NoticesProps {
    /// Changes when another task set is opened.
    pub generation: u32,
    pub in_playground: bool,
}

#[component]
pub fn Notices(NoticesProps { generation, in_playground }: &NoticesProps) -> Html {
    use_effect_with(*generation, |_| {
        if !BOARD.with_borrow_mut(|board| std::mem::take(&mut board.file_is_opening)) {
            change(|notices| notices.retain(|notice| notice.1 != Kind::AboutFile));
        }
    });
    let changed = use_force_update();
    let notices = BOARD.with_borrow_mut(|board| {
        board.changed = Some(changed);
        board
            .notices
            .iter()
            .filter(|notice| *in_playground || notice.1 != Kind::AboutFile)
            .cloned()
            .collect::<Vec<_>>()
    });
    html! {
        <div class="notices" role="status">
            for (text, kind) in &notices {
                <p class={classes!("notice", (*kind == Kind::Problem).then_some("problem"))}>{text}</p>
            }
            if !notices.is_empty() {
                <button onclick={|_| clear()}>{"Dismiss"}</button>
            }
        </div>
    }
}

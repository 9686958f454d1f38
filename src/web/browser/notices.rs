//! Messages that stay under the header until they are dismissed.

use std::cell::RefCell;

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum NoticeKind {
    News,
    Problem,
    /// Is shown only beside the task set that was read from that file.
    AboutFile,
}

struct Notice {
    text: String,
    kind: NoticeKind,
}

#[derive(Default)]
struct Board {
    notices: Vec<Notice>,
    /// Whether the next task set to open is the one that the notices of [`NoticeKind::AboutFile`] are about.
    file_is_opening: bool,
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
fn post(text: String, kind: NoticeKind) {
    change(|notices| {
        notices.retain(|notice| notice.text != text);
        notices.push(Notice { text, kind });
    });
}

pub fn inform(text: impl ToString) {
    post(text.to_string(), NoticeKind::News);
}

pub fn complain(text: impl ToString) {
    post(text.to_string(), NoticeKind::Problem);
}

/// For a file whose task set is about to open.
pub fn tell_of_file(text: impl ToString) {
    BOARD.with_borrow_mut(|board| board.file_is_opening = true);
    post(text.to_string(), NoticeKind::AboutFile);
}

pub fn clear() {
    change(Vec::clear);
}

/// Takes down the notices about a file, unless it is that file's task set that has just opened.
fn on_task_set_opened() {
    let is_from_file = BOARD.with_borrow_mut(|board| std::mem::take(&mut board.file_is_opening));
    if !is_from_file {
        change(|notices| notices.retain(|notice| notice.kind != NoticeKind::AboutFile));
    }
}

#[derive(PartialEq, Properties)]
pub struct NoticesProps {
    /// Changes when another task set is opened.
    pub generation: u32,
    pub in_playground: bool,
}

#[component]
pub fn Notices(NoticesProps { generation, in_playground }: &NoticesProps) -> Html {
    use_effect_with(*generation, |_| on_task_set_opened());
    let redraw = use_force_update();
    BOARD.with_borrow_mut(|board| board.redraw = Some(redraw));

    let is_shown = |notice: &&Notice| *in_playground || notice.kind != NoticeKind::AboutFile;
    let paragraphs: Vec<Html> =
        BOARD.with_borrow(|board| board.notices.iter().filter(is_shown).map(paragraph).collect());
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
    let is_problem = notice.kind == NoticeKind::Problem;
    html! { <p class={classes!("notice", is_problem.then_some("problem"))}>{&notice.text}</p> }
}

//! The shell: which view is on show, and the work that it shows.

use cpedf_files::link::{Page, View};
use cpedf_session::{Action, Draft, Editor};
use yew::prelude::*;

use super::browser::bookmark::Bookmark;
use super::browser::notices::Notices;
use super::browser::presenting::use_presenter_input;
use super::browser::screen::{Screen, use_screen_source};
use super::browser::work::{Work, use_work};
use super::browser::{address, dom};
use super::dialogs::Exports;
use super::experiments::Experiments;
use super::header::Header;
use super::homework::{Collector, Delivery, Homework, Inbox};
use super::lessons::{ExerciseView, Lessons};
use super::playground::{Playground, SkipLinks};

#[component]
pub fn App() -> Html {
    let Work { editor, page, on_page, bookmark } = use_work();
    let exports = use_memo((), |()| Exports::default());
    let screen = use_screen_source(page.present, page.theme);
    use_presenter_input(page.present);

    let dispatch = editor.dispatcher();
    let on_open = use_callback(
        (dispatch.clone(), page.clone(), on_page.clone()),
        |draft: Draft, (dispatch, page, on_page)| {
            dispatch.dispatch(Action::Open(draft));
            on_page.emit(Page { view: View::Playground, ..page.clone() });
        },
    );
    // Once it has been opened, the view of experiments stays mounted. A run and its results then survive
    // while the user looks at one of its sets in the playground.
    let has_experimented = use_mut_ref(|| false);
    *has_experimented.borrow_mut() |= page.view == View::Experiments;

    let inbox = use_reducer(Inbox::default);
    let on_sources = use_callback(
        (inbox.dispatcher(), page.clone(), on_page.clone()),
        |sources, (inbox, page, on_page)| {
            inbox.dispatch(Delivery::Add(sources));
            on_page.emit(Page { view: View::Homework, ..page.clone() });
        },
    );
    let is_checking_homework = page.view == View::Homework;
    let embedded = !page.embed.is_empty();

    html! {
        <ContextProvider<Screen> context={screen}>
        <ContextProvider<Exports> context={(*exports).clone()}>
            if !embedded && page.view == View::Playground { <SkipLinks /> }
            if !embedded {
                <ContextProvider<Collector> context={Collector { is_open: is_checking_homework, on_sources }}>
                    <Header page={page.clone()} on_page={&on_page} on_open={&on_open} valid={editor.valid.clone()}
                        out_of_date={editor.current().is_none()} />
                </ContextProvider<Collector>>
            }
            <Notices />
            <main class={classes!(embedded.then_some("embedded"))}>
                if page.view == View::Playground {
                    <ContextProvider<Bookmark> context={bookmark}>
                        <Playground editor={editor.editor.clone()} {dispatch} panels={page.embed.clone()} />
                    </ContextProvider<Bookmark>>
                }
                if page.view == View::Lessons {
                    <Lessons page={page.clone()} on_page={&on_page} on_open={&on_open} />
                }
                if let (View::Exercise, Some(exercise)) = (page.view, &page.exercise) {
                    <ExerciseView {exercise} page={page.clone()} on_page={&on_page} />
                }
                if is_checking_homework || !inbox.hand_ins.is_empty() {
                    <Homework inbox={inbox.clone()} hidden={!is_checking_homework} />
                }
                if *has_experimented.borrow() {
                    <Experiments page={page.clone()} {on_page} {on_open} />
                }
            </main>
            if embedded {
                <a class="escape" target="_blank" href={address_of_full_page(&editor, &page)}>{"Open in the cp-EDF playground"}</a>
            }
        </ContextProvider<Exports>>
        </ContextProvider<Screen>>
    }
}

fn address_of_full_page(editor: &Editor, page: &Page) -> String {
    let full_page = Page { embed: Vec::new(), ..page.clone() };
    let link = address::link(editor.valid.as_deref(), &full_page);
    dom::address_with(&link.write())
}

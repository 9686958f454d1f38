//! The shell: which view is on show, and the work that it shows.

use yew::prelude::*;

use super::browser::dom;
use super::browser::keeper::{self, Keeper};
use super::browser::keys::use_window_event;
use super::browser::notices::Notices;
use super::browser::screen::{Screen, use_screen_source};
use super::dialogs::Exports;
use super::experiments::Experiments;
use super::header::Header;
use super::lessons::Lessons;
use super::playground::Playground;
use crate::formats::link::{Link, Page, View};
use crate::session::{Action, Draft, Editor};

#[component]
pub fn App() -> Html {
    let keeper = use_memo((), |()| Keeper::default());
    let start = use_memo((), |()| keeper.start());
    let editor = use_reducer(|| Editor::new(start.0.clone()));
    let page = use_state_eq(|| start.1.clone());
    let exports = use_memo((), |()| Exports::default());
    let screen = use_screen_source(page.present);
    let on_page = use_callback(page.setter(), |to: Page, page| page.set(to));

    let is_first_render = use_mut_ref(|| true);
    let (noted, noting) = (editor.clone(), keeper.clone());
    use_effect_with((editor.draft.clone(), (*page).clone()), move |(_, page)| {
        keeper::prepare_for_crash(&noted, page);
        // Until something changes, the address stays as it came: it may be a link to be mended.
        if !is_first_render.replace(false) {
            noting.note(&noted, page);
        }
    });
    use_window_event("pagehide", callback!([keeper] move |_| keeper.save()));
    use_window_event(
        "hashchange",
        callback!([editor, on_page] move |_| {
            if let Some(Link { setup, page }) = keeper::read_address() {
                setup.into_iter().for_each(|setup| editor.dispatch(Action::Open(setup.into())));
                on_page.emit(page);
            }
        }),
    );

    let dispatch = editor.dispatcher();
    let on_open = use_callback(
        (dispatch.clone(), (*page).clone(), on_page.clone()),
        |draft: Draft, (dispatch, page, on_page)| {
            dispatch.dispatch(Action::Open(draft));
            on_page.emit(Page { view: View::Playground, ..page.clone() });
        },
    );
    // A run and its results outlast a look at one of its sets.
    let has_experimented = use_mut_ref(|| false);
    *has_experimented.borrow_mut() |= page.view == View::Experiments;
    let embedded = !page.embed.is_empty();

    html! {
        <ContextProvider<Screen> context={screen}>
        <ContextProvider<Exports> context={(*exports).clone()}>
            if !embedded {
                <Header page={(*page).clone()} on_page={&on_page} on_open={&on_open} checked={editor.checked.clone()}
                    out_of_date={editor.current().is_none()} />
            }
            <Notices />
            <main>
                if page.view == View::Playground {
                    <Playground editor={(*editor).clone()} {dispatch} panels={page.embed.clone()} />
                }
                if page.view == View::Lessons {
                    <Lessons page={(*page).clone()} on_page={&on_page} on_open={&on_open} />
                }
                if *has_experimented.borrow() {
                    <Experiments page={(*page).clone()} {on_page} {on_open} />
                }
                if embedded {
                    <a class="escape" target="_blank" href={full_page(&editor, &page)}>{"Open in the cp-EDF playground"}</a>
                }
            </main>
        </ContextProvider<Exports>>
        </ContextProvider<Screen>>
    }
}

fn full_page(editor: &Editor, page: &Page) -> String {
    dom::address_with(
        &keeper::link(editor.checked.as_deref(), &Page { embed: Vec::new(), ..page.clone() }).write(),
    )
}

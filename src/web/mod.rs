//! The page: its components, and everything else that touches the browser.

/// A callback that owns clones of the listed variables.
macro_rules! callback {
    ([$($captured:ident),*] $closure:expr) => {{
        $(let $captured = $captured.clone();)*
        yew::Callback::from($closure)
    }};
}

mod app;
mod browser;
mod call_warnings;
mod dialogs;
mod experiments;
mod header;
mod homework;
mod lessons;
mod playground;
mod script;
#[cfg(test)]
mod tests;
mod widgets;
mod workers;

use std::rc::Rc;

use cpedf_session::{Action, Editor};

type Dispatch = yew::UseReducerDispatcher<EditorState>;

/// The editor, wrapped so that Yew can keep it in a reducer. Its own crate knows nothing of Yew.
#[derive(Clone, PartialEq)]
struct EditorState {
    editor: Editor,
}

impl std::ops::Deref for EditorState {
    type Target = Editor;

    fn deref(&self) -> &Editor {
        &self.editor
    }
}

impl yew::Reducible for EditorState {
    type Action = Action;

    fn reduce(mut self: Rc<Self>, action: Action) -> Rc<Self> {
        Rc::make_mut(&mut self).editor.apply(action);
        self
    }
}

pub fn start_app() {
    browser::crash::install();
    script::install();
    if let Some(root) = browser::dom::by_id("app") {
        root.set_text_content(None);
        yew::Renderer::<app::App>::with_root(root).render();
    }
    browser::offline::install();
}

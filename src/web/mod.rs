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
mod dialogs;
mod experiments;
mod header;
mod homework;
mod lessons;
mod playground;
mod script;
mod store;
#[cfg(test)]
mod tests;
mod widgets;
mod workers;

pub fn start_app() {
    browser::crash::install();
    script::install();
    store::install(browser::autosave::opening_scene());
    browser::history::listen();
    if let Some(root) = browser::dom::by_id("app") {
        root.set_text_content(None);
        yew::Renderer::<app::App>::with_root(root).render();
    }
    browser::offline::install();
}

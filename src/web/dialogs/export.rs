//! Downloads of what is on screen. Each panel adds its own.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_charts::Printed;
use cpedf_core::model::{Document, Error};
use cpedf_files::write::RTSCHED_NOTE;
use futures::future::LocalBoxFuture;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::web::browser::files::{download, download_text};
use crate::web::widgets::{Dialog, png};
use crate::web::workers::{FileFormat, write_file};

/// Saves a file, and gives warnings about it.
type Saving = LocalBoxFuture<'static, Result<Vec<String>, Error>>;

type Save = Rc<dyn Fn() -> Saving>;

/// One thing in all the formats that it has.
#[derive(Clone)]
pub struct Export {
    title: &'static str,
    formats: Vec<(&'static str, Save)>,
}

impl Export {
    pub fn new(title: &'static str) -> Self {
        Self { title, formats: Vec::new() }
    }

    fn format(mut self, label: &'static str, save: Rc<dyn Fn() -> Result<(), Error>>) -> Self {
        self.formats
            .push((label, Rc::new(move || Box::pin(std::future::ready(save().map(|()| Vec::new()))))));
        self
    }

    pub fn text(
        self,
        label: &'static str,
        file: &'static str,
        write: impl Fn() -> Result<String, Error> + 'static,
    ) -> Self {
        self.format(label, Rc::new(move || download_text(file, &write()?)))
    }

    pub fn task_file(
        mut self,
        label: &'static str,
        file: &'static str,
        format: FileFormat,
        document: Rc<Document>,
    ) -> Self {
        let save = move || -> Saving {
            let document = document.clone();
            Box::pin(async move {
                let (text, warnings) = write_file(format, &document).await?;
                download_text(file, &text).map(|()| warnings)
            })
        };
        self.formats.push((label, Rc::new(save)));
        self
    }

    pub fn picture(self, stem: &'static str, printed: Printed) -> Self {
        let vector = printed.clone();
        let save_svg = move || download_text(&format!("{stem}.svg"), &vector.svg());
        let save_png = move || {
            download(
                &format!("{stem}.png"),
                &png(&printed).ok_or(Error::new("The browser could not make the picture."))?,
            )
        };
        self.format("SVG", Rc::new(save_svg)).format("PNG", Rc::new(save_png))
    }

    pub fn view(&self, on_news: &Callback<Vec<String>>) -> Html {
        let buttons = self.formats.iter().map(|(label, save)| {
            let onclick = callback!([save, on_news] move |_| {
                let (saving, on_news) = (save(), on_news.clone());
                spawn_local(async move { on_news.emit(saving.await.unwrap_or_else(|error| vec![error.to_string()])) });
            });
            html! { <button aria-label={format!("{}: {label}", self.title)} {onclick}>{*label}</button> }
        });
        html! { <div class="bar export"><span>{self.title}</span>{for buttons}</div> }
    }
}

#[derive(Clone, Copy)]
pub enum Slot {
    Tasks,
    Evidence,
    Schedule,
    Experiments,
}

#[derive(Clone, Default)]
pub struct Exports(Rc<RefCell<[Vec<Export>; 4]>>);

impl PartialEq for Exports {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Keeps `entries` in the Export dialog for as long as the calling component is on the page.
#[hook]
pub fn use_export(slot: Slot, entries: Vec<Export>) {
    let exports = use_context::<Exports>().unwrap_or_default();
    use_effect(move || {
        exports.0.borrow_mut()[slot as usize] = entries;
        move || exports.0.borrow_mut()[slot as usize].clear()
    });
}

#[derive(PartialEq, Properties)]
pub struct ExportProps {
    pub on_close: Callback<()>,
}

#[component]
pub fn ExportDialog(ExportProps { on_close }: &ExportProps) -> Html {
    let (exports, news) = (use_context::<Exports>().unwrap_or_default(), use_state(Vec::new));
    let has_schedule = !exports.0.borrow()[Slot::Schedule as usize].is_empty();
    let on_news = callback!([news] move |said| news.set(said));
    let entries: Vec<_> = exports.0.borrow().iter().flatten().map(|export| export.view(&on_news)).collect();
    html! {
        <Dialog title="Export" {on_close}>
            if entries.is_empty() { <p>{"There is nothing to export until the table holds a valid task set."}</p> }
            {for entries}
            if has_schedule { <p class="muted">{"Pictures and LaTeX show the range that is on screen. "}{RTSCHED_NOTE}</p> }
            <div role="status">for text in &*news { <p class="notice">{text}</p> }</div>
        </Dialog>
    }
}

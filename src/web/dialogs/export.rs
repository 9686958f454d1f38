//! Downloads of what is on screen. Each panel adds its own.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_charts::{PrintStyle, Printed};
use cpedf_core::model::{Document, Error};
use cpedf_files::write::Written;
use futures::future::LocalBoxFuture;
use strum::VariantArray;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::web::browser::files::{download, download_text};
use crate::web::widgets::png;
use crate::web::workers::{FileFormat, write_file};

/// The saving of a file, which ends with warnings about what was written.
type Saving = LocalBoxFuture<'static, Result<Vec<String>, Error>>;

/// One button of the list.
#[derive(Clone)]
struct ExportFormat {
    label: &'static str,
    save: Rc<dyn Fn(PrintStyle) -> Saving>,
}

/// One thing that can be downloaded, in all the formats that it has.
#[derive(Clone)]
pub struct Export {
    title: &'static str,
    formats: Vec<ExportFormat>,
    /// What its pictures show, if it has any.
    pub(super) printed: Option<Printed>,
}

impl Export {
    pub fn new(title: &'static str) -> Self {
        Self { title, formats: Vec::new(), printed: None }
    }

    fn with_format(mut self, label: &'static str, save: Rc<dyn Fn(PrintStyle) -> Saving>) -> Self {
        self.formats.push(ExportFormat { label, save });
        self
    }

    /// Adds a format that needs no worker, and has no warnings.
    fn with_immediate_format(
        self,
        label: &'static str,
        save_now: Rc<dyn Fn(PrintStyle) -> Result<(), Error>>,
    ) -> Self {
        let save = move |style| -> Saving {
            let outcome = save_now(style).map(|()| Vec::new());
            Box::pin(std::future::ready(outcome))
        };
        self.with_format(label, Rc::new(save))
    }

    /// Adds a text file. `write` only runs when the user asks for it.
    pub fn text(
        self,
        label: &'static str,
        file: &'static str,
        write: impl Fn() -> Result<String, Error> + 'static,
    ) -> Self {
        self.with_immediate_format(label, Rc::new(move |_| download_text(file, &write()?)))
    }

    /// Adds a task file, which a worker writes.
    pub fn task_file(
        self,
        label: &'static str,
        file: &'static str,
        format: FileFormat,
        document: Rc<Document>,
    ) -> Self {
        let save = move |_| -> Saving {
            let document = document.clone();
            Box::pin(async move {
                let Written { text, warnings } = write_file(format, &document).await?;
                download_text(file, &text)?;
                Ok(warnings)
            })
        };
        self.with_format(label, Rc::new(save))
    }

    /// Adds an SVG and a PNG file, both named after `stem`.
    pub fn picture(mut self, stem: &'static str, printed: Printed) -> Self {
        self.printed = Some(printed.clone());
        let vector = printed.clone();
        let save_svg = move |style| download_text(&format!("{stem}.svg"), &vector.styled(style).svg());
        let save_png = move |style| {
            let url =
                png(&printed.styled(style)).ok_or(Error::new("The browser could not make the picture."))?;
            download(&format!("{stem}.png"), &url)
        };
        self.with_immediate_format("SVG", Rc::new(save_svg)).with_immediate_format("PNG", Rc::new(save_png))
    }

    /// A button for each format. After a download, `on_news` gets its warnings or its error.
    pub(super) fn view(&self, style: PrintStyle, on_news: &Callback<Vec<String>>) -> Html {
        let buttons = self.formats.iter().map(|ExportFormat { label, save }| {
            let onclick =
                callback!([save, on_news] move |_| spawn_local(report_on(save(style), on_news.clone())));
            html! { <button aria-label={format!("{}: {label}", self.title)} {onclick}>{*label}</button> }
        });
        html! { <div class="bar export"><span>{self.title}</span>{for buttons}</div> }
    }
}

async fn report_on(saving: Saving, on_news: Callback<Vec<String>>) {
    match saving.await {
        Ok(warnings) => on_news.emit(warnings),
        Err(error) => on_news.emit(vec![error.to_string()]),
    }
}

/// The part of the page that an export comes from. They are listed in this order.
#[derive(Clone, Copy, VariantArray)]
pub enum Slot {
    Tasks,
    Evidence,
    Window,
    Schedule,
    Experiments,
}

/// All that can be exported now. The panels and the list share it through a context.
#[derive(Clone, Default)]
pub struct Exports {
    by_slot: Rc<RefCell<[Vec<Export>; Slot::VARIANTS.len()]>>,
}

impl Exports {
    pub(super) fn all(&self) -> Vec<Export> {
        self.by_slot.borrow().concat()
    }

    pub(super) fn has(&self, slot: Slot) -> bool {
        !self.by_slot.borrow()[slot as usize].is_empty()
    }
}

impl PartialEq for Exports {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.by_slot, &other.by_slot)
    }
}

/// Keeps `entries` in the Share dialog for as long as the calling component is on the page.
#[hook]
pub fn use_export(slot: Slot, entries: Vec<Export>) {
    let exports = use_context::<Exports>().unwrap_or_default();
    use_effect(move || {
        exports.by_slot.borrow_mut()[slot as usize] = entries;
        move || exports.by_slot.borrow_mut()[slot as usize].clear()
    });
}

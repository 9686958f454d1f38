//! Downloads of what is on screen, and the buttons that make them.

use std::rc::Rc;

use cpedf_charts::{PrintStyle, Printed};
use cpedf_core::model::{Document, Error};
use cpedf_files::write::Written;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::web::browser::files::{download, download_text};
use crate::web::widgets::{checkbox, png};
use crate::web::workers::{FileFormat, write_file};

/// How one file is made. Nothing is written until the user asks for it.
#[derive(Clone)]
enum Contents {
    Text(Rc<dyn Fn() -> Result<String, Error>>),
    /// A worker writes these.
    Tasks(FileFormat, Rc<Document>),
    Svg(Printed),
    Png(Printed),
}

#[derive(Clone)]
struct File {
    label: &'static str,
    name: String,
    contents: Contents,
}

impl File {
    /// Ends with the warnings about what was written.
    async fn save(&self, style: PrintStyle) -> Result<Vec<String>, Error> {
        match &self.contents {
            Contents::Text(write) => download_text(&self.name, &write()?)?,
            Contents::Tasks(format, document) => {
                let Written { text, warnings } = write_file(*format, document).await?;
                download_text(&self.name, &text)?;
                return Ok(warnings);
            }
            Contents::Svg(printed) => download_text(&self.name, &printed.styled(style).svg())?,
            Contents::Png(printed) => {
                let url = png(&printed.styled(style))
                    .ok_or(Error::new("The browser could not make the picture."))?;
                download(&self.name, &url)?;
            }
        }
        Ok(Vec::new())
    }
}

/// One thing that can be downloaded, in all the formats that it has.
#[derive(Clone)]
pub struct Export {
    title: &'static str,
    files: Vec<File>,
    /// What the user should know before choosing it.
    pub note: Option<String>,
}

/// An export holds functions, which cannot be compared.
impl PartialEq for Export {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

impl Export {
    pub fn new(title: &'static str) -> Self {
        Self { title, files: Vec::new(), note: None }
    }

    fn with(mut self, label: &'static str, name: &str, contents: Contents) -> Self {
        self.files.push(File { label, name: name.into(), contents });
        self
    }

    pub fn text(
        self,
        label: &'static str,
        name: &str,
        write: impl Fn() -> Result<String, Error> + 'static,
    ) -> Self {
        self.with(label, name, Contents::Text(Rc::new(write)))
    }

    pub fn task_file(
        self,
        label: &'static str,
        name: &str,
        format: FileFormat,
        document: Rc<Document>,
    ) -> Self {
        self.with(label, name, Contents::Tasks(format, document))
    }

    /// Adds an SVG and a PNG file, both named after `stem`.
    pub fn picture(self, stem: &str, printed: Printed) -> Self {
        let with_svg = self.with("SVG", &format!("{stem}.svg"), Contents::Svg(printed.clone()));
        with_svg.with("PNG", &format!("{stem}.png"), Contents::Png(printed))
    }

    /// A picture may be saved without its caption, so the name of each file says it too.
    pub fn mark_as_unfinished(&mut self) {
        for file in &mut self.files {
            file.name = file.name.replace('.', "-unfinished.");
        }
    }

    fn printed(&self) -> Option<&Printed> {
        self.files
            .iter()
            .find_map(|file| if let Contents::Svg(printed) = &file.contents { Some(printed) } else { None })
    }

    /// A button for each format. After a download, `news` gets its warnings or its error.
    fn view(&self, style: PrintStyle, news: &UseStateSetter<Vec<String>>) -> Html {
        let buttons = self.files.iter().map(|file| {
            let onclick = callback!([file, news] move |_| {
                let (file, news) = (file.clone(), news.clone());
                spawn_local(async move { news.set(file.save(style).await.unwrap_or_else(|error| vec![error.to_string()])) });
            });
            html! { <button aria-label={format!("{}: {}", self.title, file.label)} {onclick}>{file.label}</button> }
        });
        html! { <div class="bar export"><span>{self.title}</span>{for buttons}</div> }
    }
}

#[derive(PartialEq, Properties)]
pub struct ExportListProps {
    pub title: &'static str,
    pub exports: Vec<Export>,
}

#[component]
pub fn ExportList(ExportListProps { title, exports }: &ExportListProps) -> Html {
    let news = use_state(Vec::new);
    let style = use_state(PrintStyle::default);
    let now = *style;
    let on_wide = callback!([style] move |is_wide| style.set(PrintStyle { is_wide, ..now }));
    let on_titles = callback!([style] move |has_titles| style.set(PrintStyle { has_titles, ..now }));
    let on_gap_marks = callback!([style] move |has_gap_marks| style.set(PrintStyle { has_gap_marks, ..now }));
    let pictures: Vec<&Printed> = exports.iter().filter_map(Export::printed).collect();
    html! {
        if !exports.is_empty() {
            <h3>{*title}</h3>
            <>{for exports.iter().map(|export| export.view(now, &news.setter()))}</>
            if !pictures.is_empty() {
                <div class="bar export" role="group" aria-label="Pictures">
                    <span>{"Pictures"}</span>
                    {checkbox("Two columns wide", now.is_wide, on_wide)}
                    {checkbox("Titles", now.has_titles, on_titles)}
                    if pictures.iter().any(|picture| picture.has_gap_marks()) {
                        {checkbox("Gap marks", now.has_gap_marks, on_gap_marks)}
                    }
                </div>
            }
            <div role="status">for text in &*news { <p class="notice">{text}</p> }</div>
            for note in exports.iter().filter_map(|export| export.note.as_ref()) { <p class="muted">{note}</p> }
        }
    }
}

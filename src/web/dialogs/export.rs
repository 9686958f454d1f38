//! Downloads of what is on screen. Each panel offers its own.

use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

use yew::prelude::*;

use crate::chart::Printed;
use crate::model::Error;
use crate::web::browser::files::{download, download_text};
use crate::web::widgets::{Dialog, png};

/// Saves a file, and returns warnings about it.
type Save = Rc<dyn Fn() -> Result<Vec<String>, Error>>;

/// One thing in all the formats that it has.
#[derive(Clone)]
pub struct Offer {
    title: String,
    formats: Vec<(&'static str, Save)>,
}

impl Offer {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), formats: Vec::new() }
    }

    pub fn format(
        mut self,
        label: &'static str,
        save: impl Fn() -> Result<Vec<String>, Error> + 'static,
    ) -> Self {
        self.formats.push((label, Rc::new(save)));
        self
    }

    pub fn text(
        self,
        label: &'static str,
        file: &'static str,
        write: impl Fn() -> Result<String, Error> + 'static,
    ) -> Self {
        // Without the byte-order mark, spreadsheets misread τ.
        let mark = if file.ends_with(".csv") { "\u{feff}" } else { "" };
        self.format(label, move || {
            let text = format!("{mark}{}", write()?.trim_start_matches('\u{feff}'));
            download_text(file, "application/octet-stream", &text).map(|()| Vec::new())
        })
    }

    pub fn picture(self, stem: &'static str, printed: Printed) -> Self {
        let vector = printed.clone();
        self.format("SVG", move || {
            download_text(&format!("{stem}.svg"), "image/svg+xml", &vector.svg()).map(|()| Vec::new())
        })
        .format("PNG", move || {
            let url = png(&printed).ok_or(Error::new("The browser could not make the picture."))?;
            download(&format!("{stem}.png"), &url).map(|()| Vec::new())
        })
    }

    pub fn view(&self, on_news: &Callback<Vec<String>>) -> Html {
        let buttons = self.formats.iter().map(|(label, save)| {
            let onclick = callback!([save, on_news] move |_| on_news.emit(save().unwrap_or_else(|error| vec![error.to_string()])));
            html! { <button aria-label={format!("{}: {label}", self.title)} {onclick}>{*label}</button> }
        });
        html! { <div class="bar offer"><span>{&self.title}</span>{for buttons}</div> }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Tasks,
    Demand,
    Schedule,
    Experiments,
}

#[derive(Clone, Default)]
pub struct Exports(Rc<RefCell<BTreeMap<Slot, Vec<Offer>>>>);

impl PartialEq for Exports {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Keeps `offers` in the Export dialog for as long as the calling component is on the page.
#[hook]
pub fn use_offer(slot: Slot, offers: Vec<Offer>) {
    let exports = use_context::<Exports>().unwrap_or_default();
    use_effect(move || {
        exports.0.borrow_mut().insert(slot, offers);
        move || drop(exports.0.borrow_mut().remove(&slot))
    });
}

#[derive(PartialEq, Properties)]
pub struct ExportProps {
    pub on_close: Callback<()>,
}

#[component]
pub fn ExportDialog(ExportProps { on_close }: &ExportProps) -> Html {
    let (exports, news) = (use_context::<Exports>().unwrap_or_default(), use_state(Vec::new));
    let on_news = callback!([news] move |said| news.set(said));
    let offers: Vec<_> = exports.0.borrow().values().flatten().map(|offer| offer.view(&on_news)).collect();
    html! {
        <Dialog title="Export" {on_close}>
            if offers.is_empty() { <p>{"There is nothing to export until the table holds a valid task set."}</p> }
            {for offers}
            <p class="muted">{"Pictures and LaTeX show the range that is on screen."}</p>
            <div role="status">for text in &*news { <p class="notice">{text}</p> }</div>
        </Dialog>
    }
}

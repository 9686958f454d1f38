//! The hand-ins that have come in, from whichever view they were dropped or pasted on.

use std::rc::Rc;

use cpedf_course::homework::{NamedLink, links_in};
use web_sys::File;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::dialogs::Source;

/// A hand-in as it came in, before it has been read.
#[derive(Clone, PartialEq)]
pub struct Submission {
    pub name: String,
    pub content: Content,
}

#[derive(Clone, PartialEq)]
pub enum Content {
    File(File),
    /// The link's fragment, or `None` for a line with no link.
    Link(Option<String>),
}

pub type Inbox = UseStateHandle<Rc<Vec<Submission>>>;

pub fn deliver(inbox: &Inbox, sources: Vec<Source>) {
    let mut hand_ins = Vec::clone(inbox);
    for source in sources {
        match source {
            Source::File(file) => {
                hand_ins.push(Submission { name: file.name(), content: Content::File(file) })
            }
            Source::Text(text) => add_links(&mut hand_ins, &text),
        }
    }
    inbox.set(Rc::new(hand_ins));
}

/// A link that has no name beside it is named after its row.
fn add_links(hand_ins: &mut Vec<Submission>, text: &str) {
    for NamedLink { mut name, fragment } in links_in(text) {
        if name.is_empty() {
            name = format!("Hand-in {}", hand_ins.len() + 1);
        }
        hand_ins.push(Submission { name, content: Content::Link(fragment) });
    }
}

/// The way by which drops and pastes reach the inbox.
#[derive(Clone, PartialEq)]
pub struct Collector {
    /// Whether the teacher's table is on show.
    pub is_open: bool,
    pub on_sources: Callback<Vec<Source>>,
}

impl Collector {
    /// While the teacher's table is on show, anything is homework. Elsewhere, several files or links are.
    pub fn wants(&self, sources: &[Source]) -> bool {
        match sources {
            [] => false,
            _ if self.is_open => true,
            [Source::Text(text)] => links_in(text).iter().filter(|link| holds_tasks(link)).count() > 1,
            _ => sources.len() > 1,
        }
    }
}

fn holds_tasks(link: &NamedLink) -> bool {
    link.fragment.as_ref().is_some_and(|fragment| fragment.contains("tasks="))
}

#[derive(PartialEq, Properties)]
pub struct HandInFormProps {
    pub inbox: Inbox,
}

/// The form in which a teacher pastes links and chooses files.
#[component]
pub fn HandInForm(HandInFormProps { inbox }: &HandInFormProps) -> Html {
    let text = use_state(String::new);
    let oninput = callback!([text] move |event: InputEvent| text.set(dom::value(&event)));
    let add_files = callback!([inbox] move |event| deliver(&inbox, Source::picked(&event)));
    let add_links = callback!([inbox, text] move |_| {
        deliver(&inbox, vec![Source::Text((*text).clone())]);
        text.set(String::new());
    });
    html! {
        <div class="hand-in">
            <textarea aria-label="Links" rows="3" placeholder="One link on each line, with the student's name beside it"
                value={(*text).clone()} {oninput} />
            <div class="stack">
                <div class="bar"><button onclick={add_links}>{"Add the links"}</button></div>
                <input type="file" multiple=true aria-label="Files to check" onchange={add_files} />
            </div>
        </div>
    }
}

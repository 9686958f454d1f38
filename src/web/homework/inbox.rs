//! The hand-ins that have come in, from whichever view they were dropped or pasted on.

use std::rc::Rc;

use cpedf_session::homework::{NamedLink, links_in};
use yew::prelude::*;

use super::checking::Content;
use crate::web::dialogs::Source;

#[derive(Default, PartialEq)]
pub struct Inbox {
    /// Each after its name.
    pub hand_ins: Rc<Vec<(String, Content)>>,
}

pub enum Delivery {
    Add(Vec<Source>),
    Clear,
}

impl Reducible for Inbox {
    type Action = Delivery;

    fn reduce(self: Rc<Self>, delivery: Delivery) -> Rc<Self> {
        let Delivery::Add(sources) = delivery else { return Rc::default() };
        let mut hand_ins = (*self.hand_ins).clone();
        for source in sources {
            match source {
                Source::File(file) => hand_ins.push((file.name(), Content::File(file))),
                Source::Text(text) => {
                    for NamedLink { name, fragment } in links_in(&text) {
                        let name =
                            if name.is_empty() { format!("Hand-in {}", hand_ins.len() + 1) } else { name };
                        hand_ins.push((name, Content::Link(fragment)));
                    }
                }
            }
        }
        Self { hand_ins: hand_ins.into() }.into()
    }
}

/// A context, through which drops and pastes reach the inbox.
#[derive(Clone, PartialEq)]
pub struct Collector {
    /// Whether the teacher's table is on show.
    pub is_open: bool,
    pub on_sources: Callback<Vec<Source>>,
}

impl Collector {
    /// Several files or several links are homework, wherever they arrive.
    pub fn wants(&self, sources: &[Source]) -> bool {
        let has_tasks = |link: &&NamedLink| link.fragment.as_ref().is_some_and(|it| it.contains("tasks="));
        match sources {
            [] => false,
            _ if self.is_open => true,
            [Source::Text(text)] => links_in(text).iter().filter(has_tasks).count() > 1,
            _ => sources.len() > 1,
        }
    }
}

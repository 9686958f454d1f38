//! Reads and marks hand-ins, a few at a time, in the workers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_files::link::link_fragment;
use cpedf_files::read::{Choices, Reading};
use cpedf_session::homework::{Exercise, HandIn, HandInRow, Marks};
use futures::future::join_all;
use web_sys::File;
use yew::prelude::*;

use crate::web::browser::{dom, files};
use crate::web::workers::{ask, read_file, use_task};

/// Each one keeps a files worker and a solver busy.
const MOST_AT_ONCE: usize = 4;
const REDRAW_MS: f64 = 250.0;

#[derive(Clone, PartialEq)]
pub enum Content {
    File(File),
    /// Its fragment, or `None` for a line with no link.
    Link(Option<String>),
}

#[derive(Clone, Default, PartialEq)]
pub struct Pile {
    /// Each after its name.
    pub hand_ins: Rc<Vec<(String, Content)>>,
    /// Those of the course.
    pub exercises: Rc<[Rc<Exercise>]>,
    /// The teacher's choice, which counts over the one that a link names.
    pub exercise: Option<Rc<Exercise>>,
}

impl Pile {
    async fn read(&self, content: &Content) -> Result<HandIn, Error> {
        let file = match content {
            Content::File(file) => file,
            Content::Link(Some(fragment)) => return HandIn::from_link(fragment, &self.exercises),
            Content::Link(None) => return Err(Error::new("This line holds no link.")),
        };
        let bytes = files::bytes(file).await?;
        // The file reader would take the set from a link, but not the challenge that it answers.
        if let Some(fragment) =
            link_fragment(String::from_utf8_lossy(&bytes.to_vec()).trim_start_matches('\u{feff}'))
        {
            return HandIn::from_link(fragment, &self.exercises);
        }
        match read_file(&bytes, "", &Choices::default()).await? {
            Reading::Ready(import, _) => Ok(HandIn::from_file(import.document, import.warnings)),
            Reading::Open(question) => {
                Err(Error::new(format!("{} Use “Open” on this file alone.", question.cause)))
            }
        }
    }

    async fn mark(&self, content: &Content) -> Result<(HandIn, Marks), Error> {
        let mut hand_in = self.read(content).await?;
        hand_in.set_for(self.exercise.clone());
        let marks = ask(&hand_in.question(), &|_| ()).await?;
        Ok((hand_in, marks))
    }

    /// Fills in the rows that have no outcome yet.
    async fn mark_all(&self, rows: &RefCell<Vec<HandInRow>>, redraw: &UseForceUpdateHandle) {
        let waiting: Vec<_> =
            (0..self.hand_ins.len()).filter(|&row| rows.borrow()[row].outcome.is_none()).collect();
        let (waiting, drawn_at) = (RefCell::new(waiting.into_iter()), Cell::new(dom::now_ms()));
        let next = || waiting.borrow_mut().next();
        let at_once = (dom::window().navigator().hardware_concurrency() as usize).clamp(1, MOST_AT_ONCE);
        let loops = (0..at_once).map(|_| async {
            while let Some(row) = next() {
                let outcome = self.mark(&self.hand_ins[row].1).await;
                rows.borrow_mut()[row].outcome = Some(outcome);
                if dom::now_ms() - drawn_at.get() > REDRAW_MS {
                    drawn_at.set(dom::now_ms());
                    redraw.force_update();
                }
            }
        });
        join_all(loops).await;
        redraw.force_update();
    }
}

/// The rows of the table, which fill in for as long as `is_wanted`.
#[hook]
pub fn use_rows(pile: Pile, is_wanted: bool) -> Rc<RefCell<Vec<HandInRow>>> {
    let (task, redraw) = (use_task(), use_force_update());
    let rows = use_memo(pile.clone(), |pile| {
        RefCell::new(
            pile.hand_ins.iter().map(|(name, _)| HandInRow { name: name.clone(), outcome: None }).collect(),
        )
    });
    let filled = rows.clone();
    use_effect_with((pile, is_wanted), move |(pile, is_wanted)| match pile.clone() {
        pile if *is_wanted => task.run(async move { pile.mark_all(&filled, &redraw).await }),
        _ => task.cancel(),
    });
    rows
}

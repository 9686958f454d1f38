//! Reads and marks hand-ins, a few at a time, in the workers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_course::homework::{Exercise, HandIn, HandInRow, MarkedHandIn, flag_repeated_names, only_link_in};
use cpedf_files::link::link_fragment;
use cpedf_files::read::{Choices, Reading};
use futures::future::join_all;
use web_sys::File;
use yew::prelude::*;

use super::inbox::{Content, Submission};
use crate::web::browser::{dom, files};
use crate::web::workers::{ask, read_file, use_task};

/// Each hand-in that is being marked keeps a files worker and a solver busy.
const MOST_AT_ONCE: usize = 4;
/// While marks come in, the table is drawn again no more often than this.
const REDRAW_MS: f64 = 250.0;

/// The hand-ins to mark, and what to mark them against.
#[derive(Clone, PartialEq)]
pub struct Pile {
    pub hand_ins: Rc<Vec<Submission>>,
    /// All exercises of the course.
    pub exercises: Rc<[Rc<Exercise>]>,
    /// The teacher's choice, which overrides the exercise that a link names.
    pub chosen_exercise: Option<Rc<Exercise>>,
}

impl Pile {
    fn unchecked_rows(&self) -> Vec<HandInRow> {
        let mut rows: Vec<_> =
            self.hand_ins.iter().map(|hand_in| HandInRow::unchecked(&hand_in.name)).collect();
        flag_repeated_names(&mut rows);
        rows
    }

    /// Fills in the rows that have no outcome yet.
    async fn mark_all(&self, rows: &RefCell<Vec<HandInRow>>, redraw: &UseForceUpdateHandle) {
        let unchecked: Vec<_> =
            (0..self.hand_ins.len()).filter(|&row| !rows.borrow()[row].is_checked()).collect();
        let queue = RefCell::new(unchecked.into_iter());
        let next_row = || queue.borrow_mut().next();
        let drawn_at = Cell::new(dom::now_ms());
        let work_through_queue = || async {
            while let Some(row) = next_row() {
                let outcome = self.mark(&self.hand_ins[row].content).await;
                rows.borrow_mut()[row].outcome = Some(outcome);
                if dom::now_ms() - drawn_at.get() > REDRAW_MS {
                    drawn_at.set(dom::now_ms());
                    redraw.force_update();
                }
            }
        };
        let cores = dom::window().navigator().hardware_concurrency() as usize;
        let at_once = cores.clamp(1, MOST_AT_ONCE);
        join_all((0..at_once).map(|_| work_through_queue())).await;
        redraw.force_update();
    }

    async fn mark(&self, content: &Content) -> Result<MarkedHandIn, Error> {
        let mut hand_in = match content {
            Content::File(file) => self.hand_in_from_file(file).await?,
            Content::Link(Some(fragment)) => HandIn::from_link(fragment, &self.exercises)?,
            Content::Link(None) => return Err(Error::new("This line holds no link.")),
        };
        hand_in.hold_to(self.chosen_exercise.clone());
        let marks = ask(&hand_in.computation(), &|_| ()).await?;
        Ok(MarkedHandIn { hand_in, marks })
    }

    async fn hand_in_from_file(&self, file: &File) -> Result<HandIn, Error> {
        let bytes = files::bytes(file).await?;
        // The file reader would take the set from a link, but not the challenge that it answers.
        let text = text_of(&bytes.to_vec());
        if let Some(fragment) = link_fragment(&text) {
            return HandIn::from_link(fragment, &self.exercises);
        }
        let problem = match read_file(&bytes, "", &Choices::default()).await {
            Ok(Reading::Ready(read)) => return Ok(HandIn::from_file(read.document, read.warnings)),
            Ok(Reading::Open(question)) => {
                Error::new(format!("{} Use “Open” on this file alone.", question.cause))
            }
            Err(error) => error,
        };
        // It is no task file, but it may be a letter with a link in it.
        let fragment = only_link_in(&text).ok_or(problem)?;
        HandIn::from_link(&fragment, &self.exercises)
    }
}

fn text_of(bytes: &[u8]) -> String {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    String::from_utf8_lossy(bytes).trim_start_matches(BYTE_ORDER_MARK).into()
}

/// The rows of the table. Their marks are filled in for as long as `is_running`.
#[hook]
pub fn use_rows(pile: Pile, is_running: bool) -> Rc<RefCell<Vec<HandInRow>>> {
    let task = use_task();
    let redraw = use_force_update();
    let rows = use_memo(pile.clone(), |pile| RefCell::new(pile.unchecked_rows()));
    let rows_to_fill = rows.clone();
    use_effect_with((pile, is_running), move |(pile, is_running)| {
        if *is_running {
            let pile = pile.clone();
            task.run(async move { pile.mark_all(&rows_to_fill, &redraw).await });
        } else {
            task.cancel();
        }
    });
    rows
}

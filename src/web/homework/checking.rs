//! Reads and marks hand-ins, a few at a time, in the workers.

use std::cell::RefCell;
use std::rc::Rc;

use cpedf_core::model::{Error, bail};
use cpedf_course::homework::{Exercise, HandIn, HandInRow, MarkedHandIn, only_link_in};
use cpedf_files::link::link_fragment;
use cpedf_files::read::{Choices, Reading};
use futures::{StreamExt, stream};
use web_sys::File;
use yew::prelude::*;

use super::inbox::{Content, Submission};
use crate::web::browser::{dom, files};
use crate::web::workers::{ask, read_file, use_task, workers_at_once};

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
    /// Fills in the rows that have no outcome yet.
    async fn mark_all(&self, rows: &RefCell<Vec<HandInRow>>, redraw: &UseForceUpdateHandle) {
        let unchecked: Vec<_> =
            (0..self.hand_ins.len()).filter(|&row| !rows.borrow()[row].is_checked()).collect();
        let mark_row = |row: usize| async move { (row, self.mark(&self.hand_ins[row].content).await) };
        let mut outcomes =
            stream::iter(unchecked).map(mark_row).buffer_unordered(workers_at_once(MOST_AT_ONCE));
        let mut drawn_ms = dom::now_ms();
        while let Some((row, outcome)) = outcomes.next().await {
            rows.borrow_mut()[row].outcome = Some(outcome);
            if dom::now_ms() - drawn_ms > REDRAW_MS {
                drawn_ms = dom::now_ms();
                redraw.force_update();
            }
        }
        redraw.force_update();
    }

    async fn mark(&self, content: &Content) -> Result<MarkedHandIn, Error> {
        let mut hand_in = match content {
            Content::File(file) => self.hand_in_from_file(file).await?,
            Content::Link(Some(fragment)) => HandIn::from_link(fragment, &self.exercises)?,
            Content::Link(None) => bail!("This line holds no link."),
        };
        hand_in.hold_to(self.chosen_exercise.clone());
        let marks = ask(&hand_in, &|_| ()).await?;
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
    let rows = use_memo(pile.clone(), |pile| {
        let names: Vec<_> = pile.hand_ins.iter().map(|hand_in| hand_in.name.as_str()).collect();
        RefCell::new(HandInRow::unchecked(&names))
    });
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

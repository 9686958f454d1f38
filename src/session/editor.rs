//! The one reducer through which every edit passes, with undo and redo.

use std::rc::Rc;

use super::edits::{Action, Gesture};
use super::{Checked, Draft, Fault, Place};

const UNDO_STEPS: usize = 500;

#[derive(Clone, Debug)]
pub struct Editor {
    pub draft: Rc<Draft>,
    pub faults: Rc<[Fault]>,
    /// The latest state of this task set that had no fault.
    pub checked: Option<Rc<Checked>>,
    past: Vec<Rc<Draft>>,
    future: Vec<Rc<Draft>>,
    gesture: Option<Gesture>,
    generations: u32,
}

/// Every change that shows replaces the draft.
impl PartialEq for Editor {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.draft, &other.draft)
    }
}

impl Editor {
    pub fn new(draft: Draft) -> Self {
        let draft = Rc::new(draft);
        let (past, future) = (Vec::new(), Vec::new());
        let mut editor =
            Self { draft, faults: [].into(), checked: None, past, future, gesture: None, generations: 0 };
        editor.check();
        editor
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// What is on screen, if it has no fault.
    pub fn current(&self) -> Option<&Rc<Checked>> {
        self.checked.as_ref().filter(|_| self.faults.is_empty())
    }

    pub fn fault(&self, place: Place) -> Option<&Fault> {
        self.faults.iter().find(|fault| fault.place == place)
    }

    pub fn apply(&mut self, action: Action) {
        let before = self.draft.clone();
        match action {
            Action::Settle => self.gesture = None,
            Action::Undo | Action::Redo => {
                let (from, to) = match action {
                    Action::Undo => (&mut self.past, &mut self.future),
                    _ => (&mut self.future, &mut self.past),
                };
                to.extend(from.pop().map(|draft| std::mem::replace(&mut self.draft, draft)));
                self.gesture = None;
            }
            Action::Solved(x) => Rc::make_mut(&mut self.draft).set_x(&x),
            Action::Open(draft) => {
                self.generations += 1;
                self.record(Draft { generation: self.generations, ..draft }, None);
            }
            edit => {
                let mut draft = (*before).clone();
                let gesture = draft.edit(edit);
                if draft != *before {
                    self.record(Draft { worth_keeping: true, ..draft }, gesture);
                }
            }
        }
        if !Rc::ptr_eq(&before, &self.draft) {
            self.check();
        }
    }

    fn record(&mut self, draft: Draft, gesture: Option<Gesture>) {
        let before = std::mem::replace(&mut self.draft, draft.into());
        if gesture.is_none() || gesture != self.gesture {
            self.past.push(before);
            self.past.drain(..self.past.len().saturating_sub(UNDO_STEPS));
        }
        self.future.clear();
        self.gesture = gesture;
    }

    fn check(&mut self) {
        match Checked::new(&self.draft) {
            Ok(checked) => (self.checked, self.faults) = (Some(checked.into()), [].into()),
            Err(faults) => {
                let draft = &self.draft;
                self.checked.take_if(|old| old.generation != draft.generation || draft.rows.is_empty());
                self.faults = faults.into();
            }
        }
    }
}

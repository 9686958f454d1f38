//! The one reducer through which every edit passes, with undo and redo.

use std::rc::Rc;

use cpedf_core::model::Pattern;

use super::edits::{Action, Gesture};
use super::{Draft, Fault, Place, ValidDraft};

const UNDO_STEPS: usize = 500;

#[derive(Clone, Debug)]
pub struct Editor {
    pub draft: Rc<Draft>,
    pub faults: Rc<[Fault]>,
    /// The latest state of this task set that had no fault.
    pub valid: Option<Rc<ValidDraft>>,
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
            Self { draft, faults: [].into(), valid: None, past, future, gesture: None, generations: 0 };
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
    pub fn current(&self) -> Option<&Rc<ValidDraft>> {
        self.valid.as_ref().filter(|_| self.faults.is_empty())
    }

    /// The table as it would be with this X. The editor itself stays as it is.
    pub fn with_x(&self, x: &[bool]) -> Option<Rc<ValidDraft>> {
        let mut draft = (*self.draft).clone();
        draft.edit(Action::SetX(x.to_vec()));
        ValidDraft::new(&Draft { versus: self.draft.versus.clone(), ..draft })
            .ok()
            .map(Rc::new)
            .or(self.valid.clone())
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
            Action::Open(draft) => {
                self.generations += 1;
                self.record(Draft { generation: self.generations, ..draft }, None);
            }
            // The charts show an earlier table then, whose rows may not be those of the draft.
            Action::SetPattern(Pattern::Custom(_)) | Action::AdjustPattern(Pattern::Custom(_))
                if self.current().is_none() => {}
            edit => {
                let mut draft = (*before).clone();
                // Looking at another policy is nothing to keep, though Undo takes it back.
                let only_looks =
                    matches!(edit, Action::SetPolicy(_) | Action::SetPriorities(_) | Action::SetVersus(_));
                let gesture = draft.edit(edit);
                if draft != *before {
                    self.record(
                        Draft { worth_keeping: draft.worth_keeping || !only_looks, ..draft },
                        gesture,
                    );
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
        match ValidDraft::new(&self.draft) {
            Ok(valid) => (self.valid, self.faults) = (Some(valid.into()), [].into()),
            Err(faults) => {
                let draft = &self.draft;
                self.valid.take_if(|old| old.generation != draft.generation || draft.rows.is_empty());
                self.faults = faults.into();
            }
        }
    }
}

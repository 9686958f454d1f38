//! The one reducer through which every edit passes, with undo and redo.

use std::rc::Rc;

use super::apply::renumbered;
use super::edit::Gesture;
use super::{Draft, Edit, Fault, Place, ValidDraft};

const UNDO_STEPS: usize = 500;

#[derive(Clone, Debug)]
pub struct Editor {
    pub draft: Rc<Draft>,
    pub faults: Rc<[Fault]>,
    /// What the charts show. While the table has a fault, it has the last rows and α that had none.
    pub valid: Option<Rc<ValidDraft>>,
    /// The latest draft of this task set that had no fault.
    last_valid: Option<Rc<Draft>>,
    past: Vec<Rc<Draft>>,
    future: Vec<Rc<Draft>>,
    /// The gesture of the latest edit, while it may still go on.
    gesture: Option<Gesture>,
    /// The generation of the task set that was opened last. Undo does not take it back.
    last_generation: u32,
}

/// Every change that the page can see replaces the draft, so comparing the two pointers is enough.
impl PartialEq for Editor {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.draft, &other.draft)
    }
}

impl Editor {
    pub fn new(mut draft: Draft) -> Self {
        draft.generation = 0;
        let mut editor = Self {
            draft: Rc::new(draft),
            faults: [].into(),
            valid: None,
            last_valid: None,
            past: Vec::new(),
            future: Vec::new(),
            gesture: None,
            last_generation: 0,
        };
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
        if self.faults.is_empty() { self.valid.as_ref() } else { None }
    }

    /// The table as it would be with this X, or the last valid one if it has a fault. The editor stays as it is.
    pub fn with_x(&self, x: &[bool]) -> Option<Rc<ValidDraft>> {
        let mut draft = (*self.draft).clone();
        draft.edit(Edit::SetX(x.to_vec()));
        // Setting X may swap a rival with the scheduler on show, which a preview must not do.
        draft.versus = self.draft.versus.clone();
        match ValidDraft::new(&draft) {
            Ok(valid) => Some(Rc::new(valid)),
            Err(_) => self.valid.clone(),
        }
    }

    pub fn fault(&self, place: Place) -> Option<&Fault> {
        self.faults.iter().find(|fault| fault.place == place)
    }

    pub fn apply(&mut self, edit: Edit) {
        let before = self.draft.clone();
        match edit {
            Edit::EndGesture => self.gesture = None,
            Edit::Undo => self.undo(),
            Edit::Redo => self.redo(),
            Edit::Open(draft) => self.open(draft),
            edit => self.edit(edit),
        }
        if !Rc::ptr_eq(&before, &self.draft) {
            self.check();
        }
    }

    fn undo(&mut self) {
        if let Some(earlier) = self.past.pop() {
            let undone = std::mem::replace(&mut self.draft, earlier);
            self.future.push(undone);
        }
        self.gesture = None;
    }

    fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            let before = std::mem::replace(&mut self.draft, later);
            self.past.push(before);
        }
        self.gesture = None;
    }

    fn open(&mut self, mut draft: Draft) {
        self.last_generation += 1;
        draft.generation = self.last_generation;
        self.record(draft, None);
    }

    fn edit(&mut self, mut edit: Edit) {
        if let (Edit::SetPattern(pattern) | Edit::AdjustPattern(pattern), Some(valid)) =
            (&mut edit, &self.valid)
        {
            *pattern = renumbered(pattern, &valid.row_ids, &self.draft.row_ids());
        }
        let gesture = edit.gesture();

        let mut draft = (*self.draft).clone();
        draft.edit(edit);
        if draft != *self.draft {
            self.record(draft.kept(), gesture);
        }
    }

    /// Makes `draft` the present one. That is a new undo step, unless it continues the latest gesture.
    fn record(&mut self, draft: Draft, gesture: Option<Gesture>) {
        let before = std::mem::replace(&mut self.draft, Rc::new(draft));
        let continues_gesture = gesture.is_some() && gesture == self.gesture;
        if !continues_gesture {
            self.past.push(before);
            let excess = self.past.len().saturating_sub(UNDO_STEPS);
            self.past.drain(..excess);
        }
        self.future.clear();
        self.gesture = gesture;
    }

    fn check(&mut self) {
        match ValidDraft::new(&self.draft) {
            Ok(valid) => {
                self.valid = Some(Rc::new(valid));
                self.last_valid = Some(self.draft.clone());
                self.faults = [].into();
            }
            Err(faults) => {
                self.faults = faults.into();
                self.show_last_valid_rows();
            }
        }
    }

    /// The last rows stay on show, unless they are of another task set or no task is left. The scheduler, its
    /// rivals and the releases still follow the draft, so their controls go on working.
    fn show_last_valid_rows(&mut self) {
        let draft = &self.draft;
        self.last_valid.take_if(|last| last.generation != draft.generation || draft.rows.is_empty());
        let Some(last) = &self.last_valid else {
            self.valid = None;
            return;
        };
        let pattern = renumbered(&draft.pattern, &draft.row_ids(), &last.row_ids());
        let shown =
            Draft { rows: last.rows.clone(), alpha: last.alpha.clone(), pattern, ..(**draft).clone() };
        if let Ok(valid) = ValidDraft::new(&shown) {
            self.valid = Some(Rc::new(valid));
        }
    }
}

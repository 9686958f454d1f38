//! The values of a program. Two names can stand for one list, as they can in Python.

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};

use indexmap::IndexMap;
use ruff_text_size::TextRange;

use crate::read::table::MAX_COLUMNS;
use crate::read::words::Heading;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ValueId(usize);

pub type Members = IndexMap<String, ValueId>;

#[derive(Clone)]
pub enum Contents {
    None,
    /// A string, a number, `True` or `False`.
    Text(String),
    /// What only running the code at this place would tell.
    Computed(TextRange),
    List(Vec<ValueId>),
    Tuple(Vec<ValueId>),
    /// A dict, or an object with its attributes.
    Map(Members),
}

pub struct Value {
    pub contents: Contents,
    /// The place of some code that may make it other than `contents` says.
    pub doubt: Option<TextRange>,
    /// The lists that its items were copied to. They share its doubts, even while it is empty.
    copies: Vec<ValueId>,
}

impl Value {
    pub fn is_container(&self) -> bool {
        matches!(self.contents, Contents::List(_) | Contents::Tuple(_) | Contents::Map(_))
    }

    pub fn has_children(&self) -> bool {
        match &self.contents {
            Contents::Map(members) => !members.is_empty(),
            _ => self.items().is_some_and(|items| !items.is_empty()),
        }
    }

    pub fn has_keys_of_task(&self) -> bool {
        let Contents::Map(members) = &self.contents else { return false };
        Heading::suffice(members.keys().take(MAX_COLUMNS))
    }

    pub fn is_computed(&self) -> bool {
        matches!(self.contents, Contents::Computed(_))
    }

    /// `None` unless it is a list or a tuple.
    pub fn items(&self) -> Option<&[ValueId]> {
        if let Contents::List(items) | Contents::Tuple(items) = &self.contents { Some(items) } else { None }
    }

    pub fn children(&self) -> Vec<ValueId> {
        match &self.contents {
            Contents::Map(members) => members.values().copied().collect(),
            _ => self.items().unwrap_or_default().to_vec(),
        }
    }
}

#[derive(Default)]
pub struct Heap {
    values: Vec<Value>,
}

impl Heap {
    pub fn add(&mut self, contents: Contents) -> ValueId {
        self.values.push(Value { contents, doubt: None, copies: Vec::new() });
        ValueId(self.values.len() - 1)
    }

    /// The first doubt is the one that is kept.
    pub fn doubt(&mut self, value: ValueId, place: Option<TextRange>) {
        self[value].doubt = self[value].doubt.or(place);
    }

    pub fn note_copy(&mut self, from: ValueId, into: ValueId) {
        self[from].copies.push(into);
    }

    /// Hands each doubt on to the copies of its value, and to its parts, since a part may have been taken out and used elsewhere.
    pub fn spread_doubts(&mut self) {
        let mut doubtful: Vec<_> = (0..self.values.len()).map(ValueId).collect();
        doubtful.retain(|&value| self[value].doubt.is_some());
        while let Some(value) = doubtful.pop() {
            for child in [self[value].children(), self[value].copies.clone()].concat() {
                if self[child].doubt.is_none() {
                    self[child].doubt = self[value].doubt;
                    doubtful.push(child);
                }
            }
        }
    }

    /// All that stands inside any of `wholes`, at any depth.
    pub fn parts_of(&self, wholes: BTreeSet<ValueId>) -> BTreeSet<ValueId> {
        let mut parts = BTreeSet::new();
        let mut to_open = Vec::from_iter(wholes);
        while let Some(value) = to_open.pop() {
            to_open.extend(self[value].children().into_iter().filter(|&child| parts.insert(child)));
        }
        parts
    }

    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.values.iter()
    }
}

impl Index<ValueId> for Heap {
    type Output = Value;

    fn index(&self, id: ValueId) -> &Value {
        &self.values[id.0]
    }
}

impl IndexMut<ValueId> for Heap {
    fn index_mut(&mut self, id: ValueId) -> &mut Value {
        &mut self.values[id.0]
    }
}

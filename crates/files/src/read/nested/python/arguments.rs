//! The values that a call is given, and what becomes of them.

use std::collections::BTreeSet;

use cpedf_core::model::Error;
use ruff_text_size::TextRange;

use super::definitions::Definition;
use super::heap::{Contents, Heap, Members, ValueId};
use super::names::bears_on_tasks;
use super::reader::{Frame, Reader};
use crate::read::words::{Heading, Meaning, starts_with_number};

/// Files import this class from SchedCAT, and so do not show that it puts the cost first.
const SPORADIC_TASK: [&str; 3] = ["cost", "period", "deadline"];

#[derive(Default)]
pub struct Arguments {
    pub positional: Vec<ValueId>,
    pub named: Members,
}

impl Arguments {
    /// Gives each parameter its argument or its default. The arguments that fit none are left over.
    pub fn fill_parameters<'a>(&mut self, definition: &Definition<'a>, heap: &mut Heap) -> Frame<'a> {
        let mut frame = Frame::default();
        let taken = definition.positional.min(self.positional.len());
        let positional: Vec<ValueId> = self.positional.drain(..taken).collect();
        for (index, parameter) in definition.parameters.iter().enumerate() {
            let given = positional.get(index).copied().or_else(|| self.named.swap_remove(parameter.name));
            frame.locals.extend(given.or(parameter.default).map(|value| (parameter.name, value)));
            frame.parameters.insert(parameter.name);
        }
        if let Some(name) = definition.rest {
            let rest = heap.add(Contents::Tuple(std::mem::take(&mut self.positional)));
            frame.locals.insert(name, rest);
            frame.parameters.insert(name);
        }
        frame
    }

    /// The argument of a call such as `array([8, 16])`. A data frame's `columns` become its first row.
    pub fn into_wrapped(mut self, reader: &mut Reader, place: TextRange) -> Result<ValueId, Error> {
        let header = self.named.swap_remove("columns");
        let value = match self.positional[..] {
            [] if self.named.is_empty() => return Ok(reader.heap.add(Contents::List(Vec::new()))),
            [list] if reader.heap[list].items().is_some() => {
                let first_row = reader.heap.add(Contents::List(Vec::from_iter(header)));
                reader.joined(&[first_row, list])?
            }
            [other] if header.is_none() => other,
            _ => return Ok(reader.heap.add(Contents::Computed(place))),
        };
        if !self.named.is_empty() {
            reader.heap.doubt(value, Some(place));
        }
        Ok(value)
    }

    /// The arguments of a call such as `Task("pump", period=8)`: a map if any has a name, and else a tuple.
    pub fn into_gathered(self, reader: &mut Reader, name: &str, place: TextRange) -> Result<ValueId, Error> {
        let Self { positional, named } = self;
        let known_names: &[&str] = if name == "SporadicTask" { &SPORADIC_TASK } else { &[] };
        if named.is_empty() && known_names.is_empty() {
            return Ok(match positional[..] {
                // As in `TaskSystem([…])` and `add_task(Task(…))`.
                [list] if reader.heap[list].items().is_some() => reader.joined(&[list])?,
                [object] if reader.heap[object].is_container() => object,
                [] if name == "dict" => reader.heap.add(Contents::Map(named)),
                [] => reader.heap.add(Contents::List(positional)),
                _ => reader.heap.add(Contents::Tuple(positional)),
            });
        }
        let mut members = Members::new();
        let mut doubt = None;
        for (index, &value) in positional.iter().enumerate() {
            let could_be_time = match &reader.heap[value].contents {
                Contents::Text(text) => starts_with_number(text),
                Contents::Computed(_) | Contents::Map(_) => true,
                _ => false,
            };
            if index >= known_names.len() && could_be_time {
                doubt = Some(place);
            }
            let key =
                known_names.get(index).map_or_else(|| format!("argument {}", index + 1), ToString::to_string);
            members.insert(key, value);
        }
        members.extend(named);
        let map = reader.heap.add(Contents::Map(members));
        reader.heap.doubt(map, doubt);
        Ok(map)
    }
}

/// Drops the attributes of a new object that are mere bookkeeping, such as `self.done = False`. An argument
/// that no telling attribute has taken stays under the name of its parameter.
pub fn keep_what_tells(heap: &mut Heap, object: ValueId, given: Members) {
    let Contents::Map(mut members) = heap[object].contents.clone() else { return };
    members.retain(|key, &mut value| match Heading::new(key).meaning {
        Meaning::Unknown | Meaning::Job => heap[value].is_container() || bears_on_tasks(key),
        _ => !heap[value].is_computed() || bears_on_tasks(key),
    });
    let meanings = Heading::meanings(members.keys());
    let taken: BTreeSet<ValueId> = members.values().copied().collect();
    for (name, value) in given {
        let meaning = Heading::new(&name).meaning;
        let is_replaced = meaning != Meaning::Unknown && meanings.contains(&meaning);
        let is_copied = heap[value].is_container() && members.contains_key(&name);
        if value != object && !taken.contains(&value) && !is_replaced && !is_copied {
            members.insert(name, value);
        }
    }
    heap[object].contents = Contents::Map(members);
}

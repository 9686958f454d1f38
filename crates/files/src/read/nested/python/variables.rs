//! The variables that a program ends with, and whether anything unread could have a say in its tasks.

use std::collections::{BTreeMap, BTreeSet};

use cpedf_core::model::Error;
use ruff_text_size::TextRange;

use super::heap::{Contents, ValueId};
use super::names::bears_on_tasks;
use super::reader::{Reader, Variable};
use crate::read::nested::node::{Copier, Node, check_depth};
use crate::read::nested::search::find_candidates;
use crate::read::shortened;
use crate::read::words::{Heading, Meaning};

pub struct Outcome {
    /// A map of the variables.
    pub variables: Node,
    pub doubt: Option<TextRange>,
}

impl<'a> Reader<'a> {
    pub fn outcome(&mut self) -> Result<Outcome, Error> {
        self.skip_callees();
        self.doubt_what_is_changed();
        let shown = self.shown_variables();
        let lists = shown.iter().filter(|variable| self.heap[variable.value].is_container());
        let list_meanings: Vec<Meaning> = lists.map(|list| Heading::new(list.name).meaning).collect();
        let has_columns = list_meanings.contains(&Meaning::PERIOD) && list_meanings.contains(&Meaning::WCET);

        let mut copier = Copier::default();
        let mut members = Vec::new();
        let mut doubts = Vec::new();
        for &Variable { name, value, .. } in shown {
            let meaning = Heading::new(name).meaning;
            let is_relevant_by_name = match meaning {
                Meaning::Used(_) if meaning != Meaning::NAME => {
                    // `t` and `c` mostly run through the columns, but `D = …` beside them is one more column.
                    let is_loop_variable = name.len() == 1 && name.starts_with(char::is_lowercase);
                    let may_be_column = !is_loop_variable && !list_meanings.contains(&meaning);
                    has_columns && (self.heap[value].is_container() || may_be_column)
                }
                _ => bears_on_tasks(name),
            };
            let mut doubt = None;
            let node = self.node(value, is_relevant_by_name, 1, &mut copier, &mut doubt)?;
            let alone = Node::Map(vec![(name.to_owned(), node)]);
            if doubt.is_some() && (is_relevant_by_name || !find_candidates(&alone).is_empty()) {
                doubts.extend(doubt);
            }
            if let Node::Map(member) = alone
                && !self.heap[value].is_computed()
            {
                members.extend(member);
            }
        }
        // Unread code that names the class of the tasks may make more of them, or change it.
        doubts.extend(self.task_makers.iter().filter_map(|maker| self.used.get(maker)));
        doubts.extend(self.unbounded);
        doubts.extend(self.call_with_other_tasks());
        Ok(Outcome {
            variables: Node::Map(members),
            doubt: doubts.into_iter().min_by_key(|place| place.start()),
        })
    }

    /// A call that is given a task which no variable holds, as `check(tasks + [(5, 3)])` is.
    fn call_with_other_tasks(&self) -> Option<TextRange> {
        let mut held: BTreeSet<ValueId> = self.variables.iter().map(|variable| variable.value).collect();
        held.extend(self.heap.parts_of(held.clone()));
        let is_other_row = |row: &ValueId| {
            let is_row = self.heap[*row].items().is_some() || self.heap[*row].has_keys_of_task();
            is_row && !held.contains(row)
        };
        let holds_other_task = |argument: ValueId| match self.heap[argument].items() {
            Some(rows) => rows.iter().any(is_other_row),
            None => is_other_row(&argument),
        };
        let (_, &place) = self.arguments.iter().find(|&(&argument, _)| holds_other_task(argument))?;
        Some(place)
    }

    fn doubt_what_is_changed(&mut self) {
        let mut named: Vec<Variable> = self.variables.clone();
        for value in self.heap.iter() {
            if let Contents::Map(members) = &value.contents {
                let changed = members.iter().filter_map(|(key, &value)| {
                    let (name, _) = self.changed.get_key_value(key.as_str())?;
                    Some(Variable { name, value, is_temporary: true })
                });
                named.extend(changed);
            }
        }
        for Variable { name, value, .. } in named {
            // Only a `global` statement lets other code change a number.
            if self.heap[value].is_container() || self.names.shared.contains(name) {
                self.heap.doubt(value, self.changed.get(name).copied());
            }
        }
        self.heap.spread_doubts();
    }

    /// Each container that is no part of another, and the last value of each other name.
    fn shown_variables(&self) -> Vec<&Variable<'a>> {
        let parts = self.heap.parts_of(self.variables.iter().map(|variable| variable.value).collect());
        let mut last_values = BTreeMap::new();
        for variable in self.variables.iter().filter(|variable| !variable.is_temporary) {
            last_values.insert(variable.name, variable.value);
        }
        let mut seen = BTreeSet::new();
        let mut seen_contents = BTreeSet::new();
        let is_shown = |variable: &&Variable| {
            let value = &self.heap[variable.value];
            if !value.is_container() {
                let is_last = last_values.get(variable.name) == Some(&variable.value);
                let is_setting = matches!(Heading::new(variable.name).meaning, Meaning::Shared(_));
                return is_last && (is_setting || !parts.contains(&variable.value));
            }
            // `D = T` gives a column a second meaning, whereas a second name for the tasks adds nothing.
            if Heading::new(variable.name).is_basic_time() && !variable.is_temporary {
                return !parts.contains(&variable.value);
            }
            !parts.contains(&variable.value)
                && seen.insert(variable.value)
                && seen_contents.insert(value.children())
        };
        self.variables.iter().filter(is_shown).collect()
    }

    /// Sets `doubt` at the first part that is in doubt. A computed part is so only if it `is_needed`.
    fn node(
        &self,
        value: ValueId,
        is_needed: bool,
        depth: usize,
        copier: &mut Copier,
        doubt: &mut Option<TextRange>,
    ) -> Result<Node, Error> {
        check_depth(depth)?;
        *doubt = doubt.or(self.heap[value].doubt);
        let mut nodes = |items: &[ValueId]| -> Result<Vec<Node>, Error> {
            items.iter().map(|&item| self.node(item, true, depth + 1, copier, doubt)).collect()
        };
        let node = match &self.heap[value].contents {
            Contents::None => Node::Null,
            Contents::Text(text) => Node::Text(text.clone()),
            &Contents::Computed(place) => {
                *doubt = doubt.or(is_needed.then_some(place));
                Node::Text(shortened(self.source.code(place)))
            }
            Contents::List(items) => Node::List(nodes(items)?),
            Contents::Tuple(items) => Node::Tuple(nodes(items)?),
            Contents::Map(members) => {
                let mut nodes = Vec::new();
                for (key, &member) in members {
                    let is_needed = self.heap[member].is_computed() && bears_on_tasks(key);
                    nodes.push((key.clone(), self.node(member, is_needed, depth + 1, copier, doubt)?));
                }
                Node::Map(nodes)
            }
        };
        copier.charge_one(&node)?;
        Ok(node)
    }
}

//! Calls: of the file's own classes and functions, and of those from elsewhere that only gather or wrap values.

use std::collections::BTreeSet;
use std::rc::Rc;

use cpedf_core::model::Error;
use ruff_python_ast::{Expr, ExprCall};
use ruff_text_size::{Ranged, TextRange};

use super::definitions::{Definition, Kind};
use super::heap::{Contents, Members, ValueId};
use super::names::{access, bears_on_tasks, is_task_maker, last_name, makes_task};
use super::reader::{Frame, Reader, Variable};
use super::statements::Flow;
use crate::read::is_among;
use crate::read::table::{Heading, Meaning, starts_with_number};

/// Each of these gives the value of its one argument.
const WRAPPERS: &str = "array asarray list tuple DataFrame Decimal Fraction float str";
/// Files import this class from SchedCAT, and so do not show that it puts the cost first.
const SPORADIC_TASK: [&str; 3] = ["cost", "period", "deadline"];

#[derive(Default)]
struct Arguments {
    positional: Vec<ValueId>,
    named: Members,
}

impl<'a> Reader<'a> {
    /// The file's own definition of what is called. A method is known only if no other class has one of its name.
    pub fn callee(&self, call: &ExprCall) -> Option<Rc<Definition<'a>>> {
        let name = last_name(&call.func)?;
        let Some(method) = access(&call.func) else {
            let is_hidden = self.frame.as_ref().is_some_and(|frame| frame.locals.contains_key(name));
            return if is_hidden { None } else { self.definitions.get(name).cloned() };
        };
        let is_object = matches!(self.heap[self.peek(method.owner)?].contents, Contents::Map(_));
        let [only] = &self.methods.get(name)?[..] else { return None };
        is_object.then(|| only.clone())
    }

    /// `None` if the call computes its result.
    pub fn call(&mut self, call: &'a ExprCall) -> Result<Option<ValueId>, Error> {
        let name = last_name(&call.func).unwrap_or_default();
        let own = self.callee(call);
        let gathers = name == "dict" || name.starts_with(char::is_uppercase) || makes_task(call);
        let is_from_elsewhere = !self.names.defined.contains(name) && self.peek(&call.func).is_none();
        let is_known = own.is_some() || (is_from_elsewhere && (gathers || is_among(name, WRAPPERS)));
        let unpacks = call.arguments.args.iter().any(Expr::is_starred_expr)
            || call.arguments.keywords.iter().any(|keyword| keyword.arg.is_none());
        if !is_known || unpacks {
            return Ok(None);
        }

        let mut arguments =
            Arguments { positional: self.evaluate_all(&call.arguments.args)?, ..Arguments::default() };
        for keyword in &call.arguments.keywords {
            let key = keyword.arg.as_ref().map_or("", |key| key.as_str());
            arguments.named.insert(key.to_owned(), self.evaluate(&keyword.value)?);
        }
        let result = match own {
            Some(definition) => {
                self.note_arguments(&arguments, call.range());
                let owner = access(&call.func).and_then(|method| self.peek(method.owner));
                self.call_own(&definition, owner, arguments, call.range())?
            }
            None if is_among(name, WRAPPERS) => self.wrapped(arguments, call.range())?,
            None => self.gathered_arguments(name, arguments, call.range())?,
        };
        let is_task = match self.heap[result].contents {
            Contents::Map(_) => self.heap[result].has_keys_of_task(),
            _ => is_task_maker(name),
        };
        if is_task && name != "dict" {
            self.task_makers.insert(name);
        }
        Ok(Some(result))
    }

    fn note_arguments(&mut self, arguments: &Arguments, place: TextRange) {
        for &value in arguments.positional.iter().chain(arguments.named.values()) {
            if self.heap[value].is_container() {
                self.arguments.entry(value).or_insert(place);
            }
        }
    }

    pub fn call_unused_functions(&mut self) -> Result<(), Error> {
        for (name, definition) in self.definitions.clone() {
            if !definition.is_class() && !self.called.contains(&definition.code[0].start()) {
                let place = definition.code[0].range();
                // Its parameters could be anything, and hide the file's variables of the same names.
                let unknown = self.heap.add(Contents::Computed(place));
                let named =
                    definition.parameters.iter().map(|parameter| (parameter.name.to_owned(), unknown));
                let arguments = Arguments { named: named.collect(), ..Arguments::default() };
                let value = self.call_own(&definition, None, arguments, place)?;
                self.variables.push(Variable { name, value, is_temporary: true });
            }
        }
        Ok(())
    }

    /// `owner` is the object of a method.
    fn call_own(
        &mut self,
        definition: &Definition<'a>,
        owner: Option<ValueId>,
        mut arguments: Arguments,
        place: TextRange,
    ) -> Result<ValueId, Error> {
        self.spend(definition.parameters.len())?;
        self.called.extend(definition.code.first().map(Ranged::start));
        let object = self.heap.add(Contents::Map(Members::new()));
        let first = if definition.kind == Kind::Constructor { Some(object) } else { owner };
        arguments.positional.splice(0..0, first);
        let mut frame = self.frame_for(definition, &mut arguments);
        let mut given = Members::new();
        for parameter in &definition.parameters {
            given.extend(frame.locals.get(parameter.name).map(|&value| (parameter.name.to_owned(), value)));
        }
        let fits = arguments.positional.is_empty() && arguments.named.is_empty();
        let doubt =
            if fits && given.len() == definition.parameters.len() { definition.doubt } else { Some(place) };
        if definition.kind == Kind::Fields {
            self.heap[object].contents = Contents::Map(given.clone());
            frame = Frame { locals: [("self", object)].into(), parameters: ["self"].into() };
        }

        let caller = self.frame.replace(frame);
        let caller_early_return = self.early_return;
        if !definition.is_class() {
            // A decorated function may not run as it is written, so what it changes is in doubt too.
            self.early_return = self.early_return.or(doubt);
        }
        let flow = self.run_block(definition.body)?;
        let result = match flow {
            _ if definition.is_class() => {
                given.extend(arguments.named);
                self.keep_what_tells(object, given);
                object
            }
            Flow::Returns(value) => value,
            Flow::GoesOn => self.heap.add(Contents::None),
        };
        self.heap.doubt(result, doubt.or(self.early_return));
        self.frame = caller;
        self.early_return = caller_early_return;
        Ok(result)
    }

    /// Gives each parameter its argument or its default. The arguments that fit none are left over.
    fn frame_for(&mut self, definition: &Definition<'a>, arguments: &mut Arguments) -> Frame<'a> {
        let mut frame = Frame::default();
        let taken = definition.positional.min(arguments.positional.len());
        let positional: Vec<ValueId> = arguments.positional.drain(..taken).collect();
        for (index, parameter) in definition.parameters.iter().enumerate() {
            let given =
                positional.get(index).copied().or_else(|| arguments.named.swap_remove(parameter.name));
            frame.locals.extend(given.or(parameter.default).map(|value| (parameter.name, value)));
            frame.parameters.insert(parameter.name);
        }
        if let Some(name) = definition.rest {
            let rest = self.heap.add(Contents::Tuple(std::mem::take(&mut arguments.positional)));
            frame.locals.insert(name, rest);
            frame.parameters.insert(name);
        }
        frame
    }

    /// Drops the attributes of a new object that are mere bookkeeping, such as `self.done = False`. An argument
    /// that no telling attribute has taken stays under the name of its parameter.
    fn keep_what_tells(&mut self, object: ValueId, given: Members) {
        let Contents::Map(mut members) = self.heap[object].contents.clone() else { return };
        members.retain(|key, &mut value| match Heading::new(key).meaning {
            Meaning::Unknown | Meaning::Job => self.heap[value].is_container() || bears_on_tasks(key),
            _ => !self.heap[value].is_computed() || bears_on_tasks(key),
        });
        let meanings = Heading::meanings(members.keys());
        let taken: BTreeSet<ValueId> = members.values().copied().collect();
        for (name, value) in given {
            let meaning = Heading::new(&name).meaning;
            let is_replaced = meaning != Meaning::Unknown && meanings.contains(&meaning);
            let is_copied = self.heap[value].is_container() && members.contains_key(&name);
            if value != object && !taken.contains(&value) && !is_replaced && !is_copied {
                members.insert(name, value);
            }
        }
        self.heap[object].contents = Contents::Map(members);
    }

    /// The argument of a call such as `array([8, 16])`. A data frame's `columns` become its first row.
    fn wrapped(&mut self, mut arguments: Arguments, place: TextRange) -> Result<ValueId, Error> {
        let header = arguments.named.swap_remove("columns");
        let value = match arguments.positional[..] {
            [] if arguments.named.is_empty() => return Ok(self.heap.add(Contents::List(Vec::new()))),
            [list] if self.heap[list].items().is_some() => {
                let first_row = self.heap.add(Contents::List(Vec::from_iter(header)));
                self.joined(&[first_row, list])?
            }
            [other] if header.is_none() => other,
            _ => return Ok(self.heap.add(Contents::Computed(place))),
        };
        if !arguments.named.is_empty() {
            self.heap.doubt(value, Some(place));
        }
        Ok(value)
    }

    /// The arguments of a call such as `Task("pump", period=8)`: a map if any has a name, and else a tuple.
    fn gathered_arguments(
        &mut self,
        name: &str,
        arguments: Arguments,
        place: TextRange,
    ) -> Result<ValueId, Error> {
        let Arguments { positional, named } = arguments;
        let known_names: &[&str] = if name == "SporadicTask" { &SPORADIC_TASK } else { &[] };
        if named.is_empty() && known_names.is_empty() {
            return Ok(match positional[..] {
                // As in `TaskSystem([…])` and `add_task(Task(…))`.
                [list] if self.heap[list].items().is_some() => self.joined(&[list])?,
                [object] if self.heap[object].is_container() => object,
                [] if name == "dict" => self.heap.add(Contents::Map(named)),
                [] => self.heap.add(Contents::List(positional)),
                _ => self.heap.add(Contents::Tuple(positional)),
            });
        }
        let mut members = Members::new();
        let mut doubt = None;
        for (index, &value) in positional.iter().enumerate() {
            let could_be_time = match &self.heap[value].contents {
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
        let map = self.heap.add(Contents::Map(members));
        self.heap.doubt(map, doubt);
        Ok(map)
    }
}

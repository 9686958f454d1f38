//! All that is known of a program so far: its names, their values, and what unread code may have done to them.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;
use ruff_python_ast::visitor::Visitor;
use ruff_python_ast::{Expr, Stmt};
use ruff_text_size::{Ranged, TextRange, TextSize};

use super::definitions::Definition;
use super::heap::{Contents, Heap, ValueId};
use super::names::Names;
use super::source::Source;
use super::unread::{Effects, Mention};
use crate::read::too_large;

/// Calls and copies can double the work with each line. It is counted in bytes of code and items of lists.
const MAX_WORK: usize = 4 * MAX_FILE_BYTES;

/// One assignment to a name. A file may give one name to several task sets in turn.
#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub value: ValueId,
    /// It belongs to a function with parameters, whose numbers say nothing about the file as a whole.
    pub is_temporary: bool,
}

/// One call of a function.
#[derive(Default)]
pub struct Frame<'a> {
    pub locals: BTreeMap<&'a str, ValueId>,
    pub parameters: BTreeSet<&'a str>,
}

pub struct Reader<'a> {
    pub source: &'a Source,
    pub names: Rc<Names<'a>>,
    pub heap: Heap,
    pub variables: Vec<Variable<'a>>,
    globals: BTreeMap<&'a str, ValueId>,
    /// `None` outside all functions.
    pub frame: Option<Frame<'a>>,
    /// The classes and functions by their names, and the methods of all classes by theirs.
    pub definitions: BTreeMap<&'a str, Rc<Definition<'a>>>,
    pub methods: BTreeMap<&'a str, Vec<Rc<Definition<'a>>>>,
    /// Where the functions begin that have been called.
    pub called: BTreeSet<TextSize>,
    /// The classes and functions that have made a task.
    pub task_makers: BTreeSet<&'a str>,
    /// The calls that stand on lines of their own, such as `add_task(…)`, are gathered in a list for each callee.
    pub gathered: BTreeMap<&'a str, ValueId>,
    /// The containers that the file's own functions were given, each with the first call that did so.
    pub arguments: BTreeMap<ValueId, TextRange>,
    /// The names that unread code uses or changes, each with the first place that does.
    pub used: BTreeMap<&'a str, TextRange>,
    pub changed: BTreeMap<&'a str, TextRange>,
    /// Unread code that could change or add to any task.
    pub unbounded: Option<TextRange>,
    /// Unread code that may have left the present function already.
    pub early_return: Option<TextRange>,
    /// How many expressions and blocks enclose the code that is being read.
    pub depth: usize,
    work: usize,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, body: &'a [Stmt]) -> Self {
        Self {
            source,
            names: Names::of(body).into(),
            heap: Heap::default(),
            variables: Vec::new(),
            globals: BTreeMap::new(),
            frame: None,
            definitions: BTreeMap::new(),
            methods: BTreeMap::new(),
            called: BTreeSet::new(),
            task_makers: BTreeSet::new(),
            gathered: BTreeMap::new(),
            arguments: BTreeMap::new(),
            used: BTreeMap::new(),
            changed: BTreeMap::new(),
            unbounded: None,
            early_return: None,
            depth: 0,
            work: 0,
        }
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.work += work;
        if self.work > MAX_WORK { Err(too_large("With its references filled in, the file")) } else { Ok(()) }
    }

    pub fn look_up(&self, name: &str) -> Option<ValueId> {
        let local = self.frame.as_ref().and_then(|frame| frame.locals.get(name));
        local.or(self.globals.get(name)).copied()
    }

    pub fn bind(&mut self, name: &'a str, value: ValueId, place: TextRange) {
        let earlier = match &mut self.frame {
            Some(frame) if frame.parameters.contains(name) => {
                frame.locals.insert(name, value);
                return;
            }
            Some(frame) => frame.locals.insert(name, value),
            None => {
                self.definitions.remove(name);
                self.globals.insert(name, value)
            }
        };
        // Of two sets with one name the user can choose. But a set may also give way to one that we cannot read.
        if let Some(earlier) = earlier
            && self.heap[earlier].is_container()
            && !self.heap[value].has_children()
        {
            self.heap.doubt(earlier, Some(place));
        }
        let is_temporary = self.frame.as_ref().is_some_and(|frame| !frame.parameters.is_empty());
        self.variables.push(Variable { name, value, is_temporary });
    }

    pub fn skip_statement(&mut self, statement: &'a Stmt) -> Result<(), Error> {
        self.skip(statement.range(), |effects| effects.visit_stmt(statement))
    }

    pub fn skip_expression(&mut self, expression: &'a Expr) -> Result<ValueId, Error> {
        self.skip(expression.range(), |effects| effects.visit_expr(expression))?;
        Ok(self.heap.add(Contents::Computed(expression.range())))
    }

    /// Leaves the code at `place` unread, and notes what it could do.
    fn skip(&mut self, place: TextRange, visit: impl FnOnce(&mut Effects<'a, '_>)) -> Result<(), Error> {
        self.spend(place.len().to_usize())?;
        let names = self.names.clone();
        let mut effects = Effects::new(&names);
        visit(&mut effects);
        for Mention { name, place } in std::mem::take(&mut effects.bound) {
            let unknown = self.heap.add(Contents::Computed(place));
            self.bind(name, unknown, place);
        }
        if effects.may_return {
            self.early_return = self.early_return.or(Some(place));
        }
        self.note(effects);
        Ok(())
    }

    fn note(&mut self, effects: Effects<'a, '_>) {
        self.unbounded = self.unbounded.or(effects.unbounded);
        for Mention { name, place } in effects.changed {
            self.changed.entry(name).or_insert(place);
        }
        for Mention { name, place } in effects.used {
            self.used.entry(name).or_insert(place);
        }
    }

    /// Unread code may call whatever it names, and Python itself calls methods such as `__lt__`.
    pub fn skip_callees(&mut self) {
        let names = self.names.clone();
        let is_special = |name: &str| name.starts_with("__") && name != "__init__";
        let mut to_visit: Vec<&str> = self.used.keys().copied().collect();
        to_visit.extend(self.methods.keys().filter(|name| is_special(name)));
        let mut visited = BTreeSet::new();
        while let Some(name) = to_visit.pop() {
            if !visited.insert(name) {
                continue;
            }
            let mut effects = Effects::new(&names);
            let methods = self.methods.get(name).into_iter().flatten();
            for callee in methods.chain(self.definitions.get(name)) {
                effects.visit_body(callee.code);
            }
            to_visit.extend(effects.used.iter().map(|mention| mention.name));
            self.note(effects);
        }
    }
}

//! All that is known of a program so far: its names, their values, and what unread code may have done to them.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;
use ruff_python_ast::visitor::Visitor;
use ruff_python_ast::{BoolOp, CmpOp, Expr, ExprCall, ExprCompare, Stmt, UnaryOp};
use ruff_text_size::{Ranged, TextRange, TextSize};

use super::definitions::Definition;
use super::heap::{Contents, Heap, ValueId};
use super::names::{Names, access, last_name};
use super::source::Source;
use super::unread::{Effects, Mention};
use crate::read::nested::node::Node;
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

#[derive(Default)]
pub struct Reader<'a> {
    pub source: Source<'a>,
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
    pub fn new(source: Source<'a>, body: &'a [Stmt]) -> Self {
        Self { source, names: Names::of(body).into(), ..Self::default() }
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.work += work;
        if self.work > MAX_WORK { Err(too_large("With its references filled in, the file")) } else { Ok(()) }
    }

    pub fn look_up(&self, name: &str) -> Option<ValueId> {
        let local = self.frame.as_ref().and_then(|frame| frame.locals.get(name));
        local.or(self.globals.get(name)).copied()
    }

    /// A number is taken from the file's text, so that it stays exact.
    pub fn literal(&self, expression: &Expr) -> Option<String> {
        let as_written = || Some(Node::bare(self.source.code(expression.range())).cell());
        match expression {
            Expr::StringLiteral(text) => Some(text.value.to_str().to_owned()),
            Expr::NumberLiteral(_) | Expr::BooleanLiteral(_) => as_written(),
            Expr::UnaryOp(signed) if signed.operand.is_number_literal_expr() => as_written(),
            // JSON and JavaScript write these in lower case.
            Expr::Name(name) if matches!(name.id.as_str(), "true" | "false") => as_written(),
            _ => None,
        }
    }

    /// The value of a name, or of a part of one such as `tasks[0].period`. Looking has no effect.
    pub fn peek(&self, expression: &Expr) -> Option<ValueId> {
        if let Expr::Name(name) = expression {
            return self.look_up(&name.id);
        }
        let part = access(expression)?;
        let owner = &self.heap[self.peek(part.owner)?];
        if let Contents::Map(members) = &owner.contents {
            return members.get(part.key?).copied();
        }
        let index: usize = self.source.code(expression.as_subscript_expr()?.slice.range()).parse().ok()?;
        owner.items()?.get(index).copied()
    }

    pub fn key(&self, key: &Expr) -> Option<String> {
        match self.peek(key).map(|value| &self.heap[value].contents) {
            Some(Contents::Text(text)) => Some(text.clone()),
            Some(_) => None,
            // JavaScript writes its keys without quotes.
            None => self.literal(key).or_else(|| Some(key.as_name_expr()?.id.to_string())),
        }
    }

    /// `None` unless the outcome of the test is plain to see.
    pub fn truth(&self, test: &Expr) -> Option<bool> {
        match test {
            Expr::UnaryOp(negation) if negation.op == UnaryOp::Not => Some(!self.truth(&negation.operand)?),
            Expr::Compare(comparison) => self.comparison(comparison),
            _ => match self.known_contents(test)? {
                Contents::None => Some(false),
                Contents::Text(text) => {
                    Some(!matches!(text.as_str(), "" | "False") && text.parse() != Ok(0.0))
                }
                _ => None,
            },
        }
    }

    fn comparison(&self, comparison: &ExprCompare) -> Option<bool> {
        let [right] = &comparison.comparators[..] else { return None };
        let are_same = if self.source.code(comparison.left.range()) == "__name__" {
            self.literal(right)? == "__main__"
        } else if right.is_none_literal_expr() {
            matches!(self.known_contents(&comparison.left)?, Contents::None)
        } else {
            return None;
        };
        match comparison.ops[..] {
            [CmpOp::Is | CmpOp::Eq] => Some(are_same),
            [CmpOp::IsNot | CmpOp::NotEq] => Some(!are_same),
            _ => None,
        }
    }

    /// The contents of a name's value, unless unread code could have a say in them.
    fn known_contents(&self, expression: &Expr) -> Option<&Contents> {
        let name = expression.as_name_expr()?.id.as_str();
        let value = &self.heap[self.look_up(name)?];
        let is_open = value.is_computed() || value.doubt.is_some() || self.names.shared.contains(name);
        if is_open { None } else { Some(&value.contents) }
    }

    /// The side that counts in `deadline or period`, or in `period if deadline is None else deadline`.
    pub fn chosen_side(&self, expression: &'a Expr) -> Option<&'a Expr> {
        match expression {
            Expr::If(choice) => Some(if self.truth(&choice.test)? { &choice.body } else { &choice.orelse }),
            Expr::BoolOp(choice) if choice.op == BoolOp::Or => {
                let [first, second] = &choice.values[..] else { return None };
                Some(if self.truth(first)? { first } else { second })
            }
            _ => None,
        }
    }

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

    pub fn list_called(&self, expression: &Expr) -> Option<ValueId> {
        self.peek(expression).filter(|&list| matches!(self.heap[list].contents, Contents::List(_)))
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

    /// A new list with the items of all these.
    pub fn joined(&mut self, lists: &[ValueId]) -> Result<ValueId, Error> {
        let items: Vec<ValueId> = lists.iter().flat_map(|&list| self.heap[list].children()).collect();
        self.spend(items.len())?;
        let joined = self.heap.add(Contents::List(items));
        for &from in lists {
            self.heap.note_copy(from, joined);
        }
        Ok(joined)
    }

    /// Adds the items of `more`, which is the value of `code`.
    pub fn extend(&mut self, list: ValueId, more: ValueId, code: &Expr) -> Result<(), Error> {
        let Some(more_items) = self.heap[more].items().map(<[ValueId]>::to_vec) else {
            self.heap.doubt(list, Some(code.range()));
            return Ok(());
        };
        self.spend(more_items.len())?;
        self.heap.doubt(list, self.early_return);
        self.heap.note_copy(more, list);
        if let Contents::List(items) = &mut self.heap[list].contents {
            items.extend(more_items);
        }
        Ok(())
    }

    pub fn gather(&mut self, name: &'a str, task: ValueId) {
        let list = *self.gathered.entry(name).or_insert_with(|| {
            let value = self.heap.add(Contents::List(Vec::new()));
            self.variables.push(Variable { name, value, is_temporary: false });
            value
        });
        self.heap.doubt(list, self.early_return);
        if let Contents::List(items) = &mut self.heap[list].contents {
            items.push(task);
        }
    }

    pub fn skip_statement(&mut self, statement: &'a Stmt) -> Result<(), Error> {
        self.skip(statement.range(), |effects| effects.visit_stmt(statement))
    }

    pub fn skip_expression(&mut self, expression: &'a Expr) -> Result<ValueId, Error> {
        self.skip(expression.range(), |effects| effects.visit_expr(expression))?;
        Ok(self.heap.add(Contents::Computed(expression.range())))
    }

    /// Leaves the code at `place` unread, and notes what it could do.
    fn skip(&mut self, place: TextRange, visit: impl FnOnce(&mut Effects<'a>)) -> Result<(), Error> {
        self.spend(place.len().to_usize())?;
        let mut effects = Effects::new(&self.names);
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

    fn note(&mut self, effects: Effects<'a>) {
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
        let is_special = |name: &str| name.starts_with("__") && name != "__init__";
        let mut to_visit: Vec<&str> = self.used.keys().copied().collect();
        to_visit.extend(self.methods.keys().filter(|name| is_special(name)));
        let mut visited = BTreeSet::new();
        while let Some(name) = to_visit.pop() {
            if !visited.insert(name) {
                continue;
            }
            let mut effects = Effects::new(&self.names);
            let methods = self.methods.get(name).into_iter().flatten();
            for callee in methods.chain(self.definitions.get(name)) {
                effects.visit_body(callee.code);
            }
            to_visit.extend(effects.used.iter().map(|mention| mention.name));
            self.note(effects);
        }
    }
}

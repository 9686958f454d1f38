//! Follows the subset of Python that we know. Any other statement is left unread, and the value of any other
//! expression is [`Contents::Computed`].
//!
//! The four parts stand in one module because they call each other: a statement holds expressions, an expression may
//! be a call, and a call runs the statements of a definition.

use std::rc::Rc;
use std::slice;

use cpedf_core::model::Error;
use ruff_python_ast::{
    Expr, ExprBinOp, ExprCall, ExprDict, Operator, ParameterWithDefault, Stmt, StmtClassDef, StmtFunctionDef,
    StmtIf,
};
use ruff_text_size::{Ranged, TextRange};

use super::arguments::{Arguments, keep_what_tells};
use super::definitions::{Definition, Kind, Parameter, is_plain_base, is_plain_decorator};
use super::heap::{Contents, Members, ValueId};
use super::names::{
    Access, Assignment, access, assignment, bears_on_tasks, is_task_maker, last_name, makes_task,
};
use super::reader::{Frame, Reader, Variable};
use crate::read::is_among;
use crate::read::nested::node::check_depth;
use crate::read::words::{Heading, Meaning};

/// A value takes more memory than its code does.
const WORK_OF_A_VALUE: usize = 8;

/// Each of these gives the value of its one argument.
const WRAPPERS: &str = "array asarray list tuple DataFrame Decimal Fraction float str";

/// Methods through which an object can get other values than its constructor gives it.
const HOOKS: &str = "__new__ __setattr__ __getattr__ __getattribute__";

/// How a piece of code ends.
pub enum Flow {
    GoesOn,
    Returns(ValueId),
}

/// Statements.
impl<'a> Reader<'a> {
    pub fn run_block(&mut self, block: &'a [Stmt]) -> Result<Flow, Error> {
        self.depth += 1;
        let mut flow = Flow::GoesOn;
        for statement in block {
            self.spend(1)?;
            let followed = if check_depth(self.depth).is_ok() { self.follow(statement)? } else { None };
            match followed {
                Some(Flow::GoesOn) => {}
                Some(returns) => {
                    flow = returns;
                    break;
                }
                None => self.skip_statement(statement)?,
            }
        }
        self.depth -= 1;
        Ok(flow)
    }

    /// `None` if the statement is outside the subset.
    fn follow(&mut self, statement: &'a Stmt) -> Result<Option<Flow>, Error> {
        if let Some(assignment) = assignment(statement) {
            return self.assign(assignment);
        }
        match statement {
            Stmt::Import(_) | Stmt::ImportFrom(_) | Stmt::AnnAssign(_) => {}
            Stmt::ClassDef(class) => self.define_class(class)?,
            // A function inside another may use that one's variables, which we do not keep.
            Stmt::FunctionDef(function) if self.frame.is_none() => {
                let definition = self.function(statement, function)?;
                self.definitions.insert(function.name.as_str(), definition.into());
            }
            Stmt::If(branches) => return self.branch(branches),
            Stmt::Return(exit) => {
                let value = match &exit.value {
                    Some(expression) => self.evaluate(expression)?,
                    None => self.heap.add(Contents::None),
                };
                return Ok(Some(Flow::Returns(value)));
            }
            Stmt::AugAssign(change) if change.op == Operator::Add => {
                let Some(list) = self.list_called(&change.target) else { return Ok(None) };
                let more = self.evaluate(&change.value)?;
                self.extend(list, more, &change.value)?;
            }
            Stmt::Expr(bare) => match &*bare.value {
                Expr::Call(call) => return self.call_for_effect(&bare.value, call),
                // A list may have been pasted without its name.
                Expr::List(_) | Expr::Dict(_) | Expr::Tuple(_) => {
                    let value = self.evaluate(&bare.value)?;
                    self.variables.push(Variable { name: "tasks", value, is_temporary: false });
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        }
        Ok(Some(Flow::GoesOn))
    }

    fn assign(&mut self, Assignment { target, value }: Assignment<'a>) -> Result<Option<Flow>, Error> {
        if let Expr::Name(name) = target {
            if !self.define_named_tuple(&name.id, value)? {
                let value = self.evaluate(value)?;
                self.bind(&name.id, value, target.range());
            }
            return Ok(Some(Flow::GoesOn));
        }
        let Some(Access { owner, key: Some(key) }) = access(target) else { return Ok(None) };
        let is_map = |&owner: &ValueId| matches!(self.heap[owner].contents, Contents::Map(_));
        let Some(owner) = self.peek(owner).filter(is_map) else { return Ok(None) };
        let value = self.evaluate(value)?;
        self.heap.doubt(owner, self.early_return);
        if let Contents::Map(members) = &mut self.heap[owner].contents {
            members.insert(key.to_owned(), value);
        }
        Ok(Some(Flow::GoesOn))
    }

    fn branch(&mut self, branches: &'a StmtIf) -> Result<Option<Flow>, Error> {
        let block = match (self.truth(&branches.test), &branches.elif_else_clauses[..]) {
            (Some(true), _) => &branches.body[..],
            (Some(false), []) => &[],
            (Some(false), [otherwise]) if otherwise.test.is_none() => &otherwise.body[..],
            _ => return Ok(None),
        };
        self.run_block(block).map(Some)
    }

    fn call_for_effect(&mut self, expression: &'a Expr, call: &'a ExprCall) -> Result<Option<Flow>, Error> {
        let callee = last_name(&call.func).unwrap_or_default();
        let list = access(&call.func).and_then(|method| self.list_called(method.owner));
        if let Some(list) = list
            && let [argument] = &call.arguments.args[..]
            && matches!(callee, "append" | "add" | "extend")
        {
            let mut more = self.evaluate(argument)?;
            if callee != "extend" {
                more = self.heap.add(Contents::List(vec![more]));
            }
            self.extend(list, more, argument)?;
        } else if makes_task(call) && self.callee(call).is_none_or(|own| own.is_class()) {
            let task = self.evaluate(expression)?;
            self.gather(self.source.code(call.func.range()), task);
        } else if self.callee(call).is_some() {
            self.evaluate(expression)?;
        } else {
            return Ok(None);
        }
        Ok(Some(Flow::GoesOn))
    }
}

/// Expressions.
impl<'a> Reader<'a> {
    fn evaluate(&mut self, expression: &'a Expr) -> Result<ValueId, Error> {
        self.spend(WORK_OF_A_VALUE)?;
        self.depth += 1;
        let value = if check_depth(self.depth).is_ok() { self.value_in_subset(expression)? } else { None };
        self.depth -= 1;
        match value {
            Some(value) => Ok(value),
            None => self.skip_expression(expression),
        }
    }

    fn value_in_subset(&mut self, expression: &'a Expr) -> Result<Option<ValueId>, Error> {
        if let Some(text) = self.literal(expression) {
            self.spend(text.len())?;
            return Ok(Some(self.heap.add(Contents::Text(text))));
        }
        let contents = match expression {
            Expr::NoneLiteral(_) => Contents::None,
            Expr::List(list) => Contents::List(self.evaluate_all(&list.elts)?),
            Expr::Set(set) => Contents::List(self.evaluate_all(&set.elts)?),
            Expr::Tuple(tuple) => Contents::Tuple(self.evaluate_all(&tuple.elts)?),
            Expr::Dict(dict) => return self.dict(dict),
            Expr::Call(call) => return self.call(call),
            Expr::BinOp(sum) if sum.op == Operator::Add => return self.sum(sum).map(Some),
            _ => {
                return match self.chosen_side(expression) {
                    Some(side) => self.evaluate(side).map(Some),
                    None => Ok(self.peek(expression)),
                };
            }
        };
        Ok(Some(self.heap.add(contents)))
    }

    fn evaluate_all(&mut self, expressions: &'a [Expr]) -> Result<Vec<ValueId>, Error> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    fn dict(&mut self, dict: &'a ExprDict) -> Result<Option<ValueId>, Error> {
        let mut members = Members::new();
        for item in &dict.items {
            let Some(key) = item.key.as_ref().and_then(|key| self.key(key)) else { return Ok(None) };
            self.spend(key.len())?;
            members.insert(key, self.evaluate(&item.value)?);
        }
        Ok(Some(self.heap.add(Contents::Map(members))))
    }

    /// Two lists are joined. Numbers are not added.
    fn sum(&mut self, sum: &'a ExprBinOp) -> Result<ValueId, Error> {
        let sides = [self.evaluate(&sum.left)?, self.evaluate(&sum.right)?];
        if sides.iter().all(|&side| self.heap[side].items().is_some()) {
            return self.joined(&sides);
        }
        for side in sides {
            if self.heap[side].is_container() {
                self.heap.doubt(side, Some(sum.range()));
            }
        }
        Ok(self.heap.add(Contents::Computed(sum.range())))
    }
}

/// Calls: of the file's own classes and functions, and of those from elsewhere that only gather or wrap values.
impl<'a> Reader<'a> {
    /// `None` if the call computes its result.
    fn call(&mut self, call: &'a ExprCall) -> Result<Option<ValueId>, Error> {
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
            None if is_among(name, WRAPPERS) => arguments.into_wrapped(self, call.range())?,
            None => arguments.into_gathered(self, name, call.range())?,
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
        let mut frame = arguments.fill_parameters(definition, &mut self.heap);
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
                keep_what_tells(&mut self.heap, object, given);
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

    fn note_arguments(&mut self, arguments: &Arguments, place: TextRange) {
        for &value in arguments.positional.iter().chain(arguments.named.values()) {
            if self.heap[value].is_container() {
                self.arguments.entry(value).or_insert(place);
            }
        }
    }
}

/// The file's own classes and functions.
impl<'a> Reader<'a> {
    fn function(
        &mut self,
        statement: &'a Stmt,
        function: &'a StmtFunctionDef,
    ) -> Result<Definition<'a>, Error> {
        let declared = &function.parameters;
        let mut parameters = Vec::new();
        for ParameterWithDefault { parameter, default, .. } in declared.iter_non_variadic_params() {
            let default = default.as_deref().map(|default| self.evaluate(default)).transpose()?;
            parameters.push(Parameter { name: parameter.name.as_str(), default });
        }
        Ok(Definition {
            kind: Kind::Function,
            parameters,
            positional: declared.posonlyargs.len() + declared.args.len(),
            rest: declared.vararg.as_ref().map(|rest| rest.name.as_str()),
            body: &function.body,
            code: slice::from_ref(statement),
            doubt: function.decorator_list.first().map(Ranged::range),
        })
    }

    fn define_class(&mut self, class: &'a StmtClassDef) -> Result<(), Error> {
        let odd_base = class.bases().iter().find(|base| !is_plain_base(base));
        let odd_decorator = class.decorator_list.iter().find(|decorator| !is_plain_decorator(decorator));
        let mut doubt = odd_base.map(Ranged::range).or(odd_decorator.map(Ranged::range));
        // A class starts as a copy of its base. That is mostly right, and the user is asked all the same.
        let base = odd_base.and_then(|base| self.definitions.get(last_name(base)?));
        let mut made = match base {
            Some(base) => Definition::clone(base),
            None => Definition { kind: Kind::Fields, ..Definition::default() },
        };
        for statement in &class.body {
            self.spend(made.parameters.len())?;
            if !self.add_to_class(statement, &mut made)? {
                doubt = doubt.or(Some(statement.range()));
            }
        }
        self.definitions
            .insert(class.name.as_str(), Definition { doubt: doubt.or(made.doubt), ..made }.into());
        Ok(())
    }

    /// Returns whether the statement is understood, or has no say in a task.
    fn add_to_class(&mut self, statement: &'a Stmt, class: &mut Definition<'a>) -> Result<bool, Error> {
        match statement {
            Stmt::FunctionDef(method) => {
                let name = method.name.as_str();
                let definition = self.function(statement, method)?;
                if name == "__init__" {
                    *class = Definition { kind: Kind::Constructor, ..definition };
                } else if name == "__post_init__" && class.kind == Kind::Fields {
                    class.body = definition.body;
                    class.code = definition.code;
                } else {
                    self.methods.entry(name).or_default().push(Rc::new(definition));
                }
                // A property can stand in for a field. A method such as `release` or `run` does not.
                let is_property =
                    !method.decorator_list.is_empty() || Heading::new(name).meaning == Meaning::DEADLINE;
                let has_effect = is_among(name, HOOKS) || (is_property && bears_on_tasks(name));
                Ok(!has_effect)
            }
            Stmt::AnnAssign(field) if class.kind == Kind::Fields => {
                let name = last_name(&field.target).unwrap_or_default();
                let default_code = field.value.as_ref().map_or("", |value| self.source.code(value.range()));
                let type_code = self.source.code(field.annotation.range());
                if type_code.contains("ClassVar") || default_code.contains("init=False") {
                    return Ok(!bears_on_tasks(name));
                }
                let default = field.value.as_deref().map(|value| self.evaluate(value)).transpose()?;
                match class.parameters.iter_mut().find(|inherited| inherited.name == name) {
                    Some(inherited) => inherited.default = default,
                    None => class.parameters.push(Parameter { name, default }),
                }
                class.positional = class.parameters.len();
                let moves_fields = ["init", "kw_only"].iter().any(|option| default_code.contains(option));
                Ok(!moves_fields && !type_code.contains("KW_ONLY"))
            }
            Stmt::Pass(_) | Stmt::Expr(_) | Stmt::ClassDef(_) => Ok(true),
            Stmt::AnnAssign(declaration) if declaration.value.is_none() => Ok(true),
            _ => {
                let name = assignment(statement).and_then(|shared| last_name(shared.target));
                Ok(name.is_some_and(|name| !bears_on_tasks(name)))
            }
        }
    }

    /// Reads `Task = namedtuple("Task", "name period wcet")`, and returns whether the assignment is one such.
    fn define_named_tuple(&mut self, name: &'a str, value: &'a Expr) -> Result<bool, Error> {
        let Expr::Call(call) = value else { return Ok(false) };
        let [_, fields] = &call.arguments.args[..] else { return Ok(false) };
        if last_name(&call.func) != Some("namedtuple") {
            return Ok(false);
        }
        let code = self.source.code(fields.range());
        let words = code.split(|character: char| !character.is_alphanumeric() && character != '_');
        let mut parameters: Vec<_> =
            words.filter(|word| !word.is_empty()).map(|name| Parameter { name, default: None }).collect();
        let mut doubt = if code.contains(['"', '\'']) { None } else { Some(fields.range()) };
        if let Some(keyword) = call.arguments.find_keyword("defaults") {
            let defaults = self.evaluate(&keyword.value)?;
            if let Contents::Computed(place) = self.heap[defaults].contents {
                doubt = Some(place);
            }
            // The defaults belong to the last fields.
            for (parameter, default) in
                parameters.iter_mut().rev().zip(self.heap[defaults].children().into_iter().rev())
            {
                parameter.default = Some(default);
            }
        }
        let positional = parameters.len();
        let tuple = Definition { kind: Kind::Fields, parameters, positional, doubt, ..Definition::default() };
        self.definitions.insert(name, tuple.into());
        Ok(true)
    }
}

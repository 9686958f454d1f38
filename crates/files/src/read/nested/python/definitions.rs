//! The file's own classes and functions, which name the values in a call such as `Task("pump", 8, 2)`.

use std::rc::Rc;
use std::slice;

use cpedf_core::model::Error;
use ruff_python_ast::{Decorator, Expr, ParameterWithDefault, Stmt, StmtClassDef, StmtFunctionDef};
use ruff_text_size::{Ranged, TextRange};

use super::heap::{Contents, ValueId};
use super::names::{assignment, bears_on_tasks, last_name};
use super::reader::Reader;
use crate::read::is_among;
use crate::read::table::{Heading, Meaning};

/// Bases and decorators that leave a class's fields as they are written.
const PLAIN_BASES: &str = "object NamedTuple TypedDict BaseModel";
const PLAIN_DECORATORS: &str = "dataclass define frozen total_ordering";
/// Methods through which an object can get other values than its constructor gives it.
const HOOKS: &str = "__new__ __setattr__ __getattr__ __getattribute__";

#[derive(Clone, Copy)]
pub struct Parameter<'a> {
    pub name: &'a str,
    pub default: Option<ValueId>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Function,
    /// A class whose `__init__` sets the attributes.
    Constructor,
    /// A data class or a named tuple: each parameter is an attribute. The body is that of `__post_init__`.
    Fields,
}

#[derive(Clone, Default)]
pub struct Definition<'a> {
    pub kind: Kind,
    pub parameters: Vec<Parameter<'a>>,
    /// How many of the parameters can be given without their names.
    pub positional: usize,
    /// The name of a parameter such as `*tasks`.
    pub rest: Option<&'a str>,
    pub body: &'a [Stmt],
    /// The statement that holds the body.
    pub code: &'a [Stmt],
    /// Something in the definition that may make its result other than its body says.
    pub doubt: Option<TextRange>,
}

impl Definition<'_> {
    pub fn is_class(&self) -> bool {
        self.kind != Kind::Function
    }
}

impl<'a> Reader<'a> {
    pub fn define_function(
        &mut self,
        statement: &'a Stmt,
        function: &'a StmtFunctionDef,
    ) -> Result<(), Error> {
        let definition = self.function(statement, function)?;
        self.definitions.insert(function.name.as_str(), definition.into());
        Ok(())
    }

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

    pub fn define_class(&mut self, class: &'a StmtClassDef) -> Result<(), Error> {
        let is_plain_base = |base: &&Expr| last_name(base).is_some_and(|name| is_among(name, PLAIN_BASES));
        let odd_base = class.bases().iter().find(|base| !is_plain_base(base));
        let odd_decorator = class.decorator_list.iter().find(|decorator| !is_plain(decorator));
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
    pub fn define_named_tuple(&mut self, name: &'a str, value: &'a Expr) -> Result<bool, Error> {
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

fn is_plain(decorator: &Decorator) -> bool {
    let callee = decorator.expression.as_call_expr().map_or(&decorator.expression, |call| &call.func);
    last_name(callee).is_some_and(|name| is_among(name, PLAIN_DECORATORS))
}

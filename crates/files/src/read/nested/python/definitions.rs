//! The file's own classes and functions, which name the values in a call such as `Task("pump", 8, 2)`.

use ruff_python_ast::{Decorator, Expr, Stmt};
use ruff_text_size::TextRange;

use super::heap::ValueId;
use super::names::last_name;
use crate::read::is_among;

/// Bases and decorators that leave a class's fields as they are written.
const PLAIN_BASES: &str = "object NamedTuple TypedDict BaseModel";
const PLAIN_DECORATORS: &str = "dataclass define frozen total_ordering";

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

pub fn is_plain_base(base: &Expr) -> bool {
    last_name(base).is_some_and(|name| is_among(name, PLAIN_BASES))
}

pub fn is_plain_decorator(decorator: &Decorator) -> bool {
    let callee = decorator.expression.as_call_expr().map_or(&decorator.expression, |call| &call.func);
    last_name(callee).is_some_and(|name| is_among(name, PLAIN_DECORATORS))
}

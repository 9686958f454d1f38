//! What holds for a name throughout a file, in whichever function it stands. Attributes count as names too.

use std::collections::BTreeSet;

use ruff_python_ast::visitor::{Visitor, walk_expr, walk_stmt};
use ruff_python_ast::{Expr, ExprCall, ExprContext, Identifier, Parameter, Stmt};

use crate::read::is_among;
use crate::read::nested::shape::is_tasks_key;
use crate::read::words::{Heading, Meaning};

const MAKE_NEW_CONTAINERS: &str =
    "list dict set tuple sorted copy deepcopy deque defaultdict array zeros ones";

#[derive(Default)]
pub struct Names<'a> {
    /// The file's classes, functions and methods.
    pub defined: BTreeSet<&'a str>,
    /// The names that may stand for something that was made elsewhere, as a parameter or a loop's variable does.
    /// A change through one of these could reach any value. Any other name only ever holds what it was given new.
    pub borrowed: BTreeSet<&'a str>,
    /// The names that a `global` or `nonlocal` statement lets a function assign to.
    pub shared: BTreeSet<&'a str>,
}

impl<'a> Names<'a> {
    pub fn of(body: &'a [Stmt]) -> Self {
        let mut names = Self::default();
        names.borrowed.insert("__dict__");
        names.visit_body(body);
        names
    }
}

impl<'a> Visitor<'a> for Names<'a> {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        match statement {
            Stmt::FunctionDef(function) => self.defined.extend([function.name.as_str()]),
            Stmt::ClassDef(class) => self.defined.extend([class.name.as_str()]),
            Stmt::Global(shared) => self.shared.extend(shared.names.iter().map(Identifier::as_str)),
            Stmt::Nonlocal(shared) => self.shared.extend(shared.names.iter().map(Identifier::as_str)),
            Stmt::AugAssign(change) => return self.visit_expr(&change.value),
            Stmt::AnnAssign(declaration) if declaration.value.is_none() => return,
            _ => {}
        }
        match assignment(statement) {
            Some(Assignment { target, value }) if last_name(target).is_some() && is_new(value) => {
                self.visit_expr(value);
            }
            _ => walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        if context(expression) == Some(ExprContext::Store) {
            self.borrowed.extend(last_name(expression));
        }
        walk_expr(self, expression);
    }

    fn visit_parameter(&mut self, parameter: &'a Parameter) {
        self.borrowed.insert(parameter.name.as_str());
    }
}

fn is_new(value: &Expr) -> bool {
    match value {
        Expr::Call(call) => last_name(&call.func).is_some_and(|callee| {
            is_among(callee, MAKE_NEW_CONTAINERS) || callee.starts_with(char::is_uppercase)
        }),
        Expr::Subscript(subscript) => subscript.slice.is_slice_expr(),
        Expr::Name(_)
        | Expr::Attribute(_)
        | Expr::If(_)
        | Expr::BoolOp(_)
        | Expr::Named(_)
        | Expr::Await(_) => false,
        _ => true,
    }
}

pub struct Assignment<'a> {
    pub target: &'a Expr,
    pub value: &'a Expr,
}

/// `a = 1` or `a: int = 1`, but not `a = b = 1`.
pub fn assignment(statement: &Stmt) -> Option<Assignment<'_>> {
    match statement {
        Stmt::Assign(plain) if plain.targets.len() == 1 => {
            Some(Assignment { target: &plain.targets[0], value: &plain.value })
        }
        Stmt::AnnAssign(typed) => Some(Assignment { target: &typed.target, value: typed.value.as_ref()? }),
        _ => None,
    }
}

/// Whether the expression is read, assigned to or deleted.
pub fn context(expression: &Expr) -> Option<ExprContext> {
    match expression {
        Expr::Name(name) => Some(name.ctx),
        Expr::Attribute(attribute) => Some(attribute.ctx),
        Expr::Subscript(subscript) => Some(subscript.ctx),
        _ => None,
    }
}

/// "Task" from `Task` or `model.Task`.
pub fn last_name(expression: &Expr) -> Option<&str> {
    match expression {
        Expr::Name(name) => Some(name.id.as_str()),
        Expr::Attribute(attribute) => Some(attribute.attr.as_str()),
        _ => None,
    }
}

pub struct Access<'a> {
    pub owner: &'a Expr,
    /// `None` for an index, or a key that is computed.
    pub key: Option<&'a str>,
}

/// `task.period`, `task["period"]` or `tasks[0]`.
pub fn access(expression: &Expr) -> Option<Access<'_>> {
    match expression {
        Expr::Attribute(attribute) => {
            Some(Access { owner: &attribute.value, key: Some(attribute.attr.as_str()) })
        }
        Expr::Subscript(subscript) => {
            let key = subscript.slice.as_string_literal_expr().map(|text| text.value.to_str());
            Some(Access { owner: &subscript.value, key })
        }
        _ => None,
    }
}

/// Whether what stands under this key can change a verdict.
pub fn bears_on_tasks(key: &str) -> bool {
    match Heading::new(key).meaning {
        Meaning::NAME | Meaning::Unknown => is_tasks_key(key),
        Meaning::Used(_) | Meaning::Shared(_) => true,
        Meaning::Unmodelled(_) | Meaning::Job => false,
    }
}

/// `Task` and `add_task`, but not `print_tasks`.
pub fn is_task_maker(name: &str) -> bool {
    name.to_lowercase().ends_with("task")
}

/// Whether the call is of a task's maker, or has keywords for all that a task needs.
pub fn makes_task(call: &ExprCall) -> bool {
    last_name(&call.func).is_some_and(is_task_maker) || has_times_by_keyword(call)
}

pub fn has_times_by_keyword(call: &ExprCall) -> bool {
    let keywords = call.arguments.keywords.iter().filter_map(|keyword| keyword.arg.as_ref());
    Heading::suffice(&keywords.map(ToString::to_string).collect::<Vec<_>>())
}

//! The values that a Python file writes out. Nothing is run: an expression stays text, and so is no number.

mod signatures;
mod syntax;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use cpedf_core::model::Error;
use signatures::Signatures;
use syntax::{bracketed, is_name, split_once, string};

use super::super::{is_among, numbered_lines};
use super::node::{Copier, Member, Node};

/// `τ1 = (10, 3, 5)` and `Γ = {(4, 1, 4)}` are valid Python too, but are left to the reader of tuples.
pub fn recognises(text: &str) -> bool {
    let is_call =
        |code: &str| code.split_once('(').is_some_and(|(callee, _)| is_name(callee) && callee.len() > 3);
    let is_named = |item: &str| item.trim_start_matches(['(', '{', '[']).starts_with(['"', '\'']);
    numbered_lines(text).any(|(_, line)| {
        let assignment = line.split_once('=').filter(|(target, _)| is_name(variable(target)));
        let value = assignment.map(|(_, value)| value.trim());
        let is_dict = |value: &str| {
            value
                .strip_prefix('{')
                .is_some_and(|rest| rest.is_empty() || rest.trim().starts_with(['"', '\'']))
        };
        value.is_some_and(|value| {
            value.starts_with('[') || value == "(" || is_dict(value.trim_start_matches('(')) || is_call(value)
        }) || line.strip_prefix('[').is_some_and(|rest| is_call(rest) || is_named(rest))
            || line
                .split_once('(')
                .is_some_and(|(callee, rest)| is_name(callee) && is_task_maker(callee) && rest.contains('='))
            || line.starts_with("import ")
            || (line.starts_with("from ") && line.contains(" import "))
            || (line.ends_with(':') && (line.starts_with("def ") || line.starts_with("class ")))
    })
}

/// The name in `tasks: list[Task]`, or in the `const tasks` of JavaScript.
fn variable(target: &str) -> &str {
    let declared = target.split(':').next().unwrap_or_default().trim();
    ["const ", "let "].iter().find_map(|word| declared.strip_prefix(word)).unwrap_or(declared)
}

#[derive(Default)]
struct Module {
    signatures: Signatures,
    /// Every assignment, in order.
    variables: Vec<Member>,
    /// The index of each name's last assignment.
    latest: BTreeMap<String, usize>,
    /// The assignments that became part of another.
    absorbed: BTreeSet<usize>,
    copier: Copier,
}

/// The file's variables as a map, and a warning if running the file could give other values.
pub fn parse(text: &str) -> Result<(Node, Option<String>), Error> {
    let statements = syntax::statements(text)?;
    let mut module = Module { signatures: signatures::find(&statements), ..Module::default() };
    let mut has_logic = false;
    for statement in &statements {
        has_logic |= !module.take(&statement.code, statement.indent > 0)?;
    }
    let variables = module.variables.into_iter().enumerate();
    let variables = variables.filter(|(index, _)| !module.absorbed.contains(index)).map(|(_, member)| member);
    let warning =
        "The Python is not run: its values are read as written, without its loops and later changes.";
    Ok((Node::Map(variables.collect()), has_logic.then(|| warning.into())))
}

impl Module {
    /// Takes in one statement. False if it may change values in a way that is not followed.
    fn take(&mut self, code: &str, is_indented: bool) -> Result<bool, Error> {
        let first_word = code.split([' ', '(']).next().unwrap_or_default();
        if is_among(first_word, "for while if del") {
            return Ok(code.contains("__name__"));
        }
        if let Some((name, more)) = split_once(code, "+=") {
            return self.extend(name, more);
        }
        if let Some((target, code)) = split_once(code, "=") {
            // The fields of a class and of `self` are no values of the file.
            if target.starts_with("self.")
                || (is_indented && target.contains(':') && bracketed(code).is_none())
            {
                return Ok(true);
            }
            let key = bracketed(target).and_then(|(_, _, key)| string(key));
            let (name, value) = (key.as_deref().unwrap_or(variable(target)), self.value(code, 1)?);
            let is_followed = !value.is_scalar() || !target.contains(['.', '[']);
            self.assign(name, value);
            return Ok(is_followed);
        }
        let Some((callee, opener, inside)) = bracketed(code) else { return Ok(true) };
        let (owner, method) = callee.rsplit_once('.').unwrap_or(("", callee));
        match method {
            "" => self.value(code, 1).map(|value| self.assign("tasks", value)).map(|()| true),
            "extend" => self.extend(owner, inside),
            "append" | "add" => self.extend(owner, &format!("[{inside}]")),
            "pop" | "remove" | "insert" | "update" | "clear" => Ok(false),
            _ if opener == "(" && is_name(callee) && is_task_maker(method) => {
                self.extend(callee, &format!("[{code}]"))
            }
            _ => Ok(true),
        }
    }

    fn assign(&mut self, name: &str, value: Node) {
        self.latest.insert(name.to_owned(), self.variables.len());
        self.variables.push((name.to_owned(), value));
    }

    fn extend(&mut self, name: &str, code: &str) -> Result<bool, Error> {
        let Node::List(more) = self.value(code, 1)? else { return Ok(false) };
        match self.latest.get(name).map(|&index| &mut self.variables[index].1) {
            Some(Node::List(items)) => items.extend(more),
            _ => self.assign(name, Node::List(more)),
        }
        Ok(true)
    }
}

/// `Task` and `add_task`, but not `print_tasks`.
fn is_task_maker(name: &str) -> bool {
    name.to_lowercase().ends_with("task")
}

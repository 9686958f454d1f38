//! The values that a Python file writes out. Nothing is run: an expression stays text, and so is not a number.

mod recognise;
mod scope;
mod signatures;
mod syntax;

use cpedf_core::model::Error;
pub use recognise::recognises;
use scope::Scope;
use syntax::{Bracketed, Statement, bracketed, declared_name, is_name, is_task_maker, split_once, string};

use super::node::Node;
use crate::read::is_among;

const NOT_RUN: &str =
    "The Python is not run: its values are read as written, without its loops and later changes.";

pub struct Script {
    /// A map of the file's variables.
    pub variables: Node,
    /// There is one if running the file could give other values.
    pub warning: Option<String>,
}

pub fn parse(text: &str) -> Result<Script, Error> {
    let statements = syntax::statements(text)?;
    let scope = Scope::new(signatures::find(&statements));
    let mut reader = StatementReader { scope, has_missed_changes: false };
    for statement in &statements {
        reader.read(statement)?;
    }
    let warning = reader.has_missed_changes.then(|| NOT_RUN.to_owned());
    Ok(Script { variables: reader.scope.into_map(), warning })
}

struct StatementReader {
    scope: Scope,
    /// Whether some statement may change values in a way that is not followed here.
    has_missed_changes: bool,
}

impl StatementReader {
    fn read(&mut self, statement: &Statement) -> Result<(), Error> {
        let code = statement.code.as_str();
        let first_word = code.split([' ', '(']).next().unwrap_or_default();
        if is_among(first_word, "for while if del") {
            // The body of `if __name__ == "__main__":` always runs.
            self.has_missed_changes |= !code.contains("__name__");
        } else if let Some((name, more)) = split_once(code, "+=") {
            self.extend(name, more)?;
        } else if let Some((target, expression)) = split_once(code, "=") {
            self.read_assignment(target, expression, statement.indent > 0)?;
        } else if let Some(call) = bracketed(code) {
            self.read_call(code, &call)?;
        }
        Ok(())
    }

    fn read_assignment(&mut self, target: &str, expression: &str, is_indented: bool) -> Result<(), Error> {
        // The fields of a class and of `self` are not values of the file.
        let is_class_field = is_indented && target.contains(':') && bracketed(expression).is_none();
        if is_class_field || target.starts_with("self.") {
            return Ok(());
        }
        let value = self.scope.value(expression, 1)?;
        // As in `task.period = 5`, which changes a value that has been read already.
        self.has_missed_changes |= value.is_scalar() && target.contains(['.', '[']);
        // In `tasks["pump"] = …` the key is the name.
        let key = bracketed(target).and_then(|subscript| string(subscript.inside));
        self.scope.assign(key.as_deref().unwrap_or(declared_name(target)), value);
        Ok(())
    }

    /// Reads a statement that ends in brackets: a call, or a value on its own.
    fn read_call(&mut self, code: &str, call: &Bracketed) -> Result<(), Error> {
        let callee = call.before;
        let (owner, method) = callee.rsplit_once('.').unwrap_or(("", callee));
        match method {
            "" => {
                let value = self.scope.value(code, 1)?;
                self.scope.assign("tasks", value);
            }
            "extend" => self.extend(owner, call.inside)?,
            "append" | "add" => self.extend(owner, &format!("[{}]", call.inside))?,
            "pop" | "remove" | "insert" | "update" | "clear" => self.has_missed_changes = true,
            // Calls such as `add_task(…)` are gathered in a list that has the function's name.
            _ if call.opener == "(" && is_name(callee) && is_task_maker(method) => {
                self.extend(callee, &format!("[{code}]"))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn extend(&mut self, name: &str, expression: &str) -> Result<(), Error> {
        match self.scope.value(expression, 1)? {
            Node::List(more) => self.scope.extend(name, more),
            _ => self.has_missed_changes = true,
        }
        Ok(())
    }
}

//! The variables of a file, and the values of the expressions that may use them.

use std::collections::BTreeMap;

use cpedf_core::model::Error;

use super::signatures::Signatures;
use super::syntax::{Bracketed, bracketed, is_name, is_task_maker, items, split_once, string};
use crate::read::is_among;
use crate::read::nested::node::{Copier, Member, Node, check_depth};

/// Bounds the work that each call spends on default values.
const MAX_PARAMETERS: usize = 32;

#[derive(Default)]
pub struct Scope {
    signatures: Signatures,
    /// Every assignment in order, since a file may give one name to several task sets in turn.
    assignments: Vec<Assignment>,
    /// The index of each name's last assignment.
    latest: BTreeMap<String, usize>,
    copier: Copier,
}

struct Assignment {
    name: String,
    value: Node,
    /// It has become part of another value, as `a` does in `tasks = [a, b]`.
    is_absorbed: bool,
}

impl Scope {
    pub fn new(signatures: Signatures) -> Self {
        Self { signatures, ..Self::default() }
    }

    /// A map of the assignments, without those that are part of another.
    pub fn into_map(self) -> Node {
        let kept = self.assignments.into_iter().filter(|assignment| !assignment.is_absorbed);
        Node::Map(kept.map(|assignment| (assignment.name, assignment.value)).collect())
    }

    pub fn assign(&mut self, name: &str, value: Node) {
        self.latest.insert(name.to_owned(), self.assignments.len());
        self.assignments.push(Assignment { name: name.to_owned(), value, is_absorbed: false });
    }

    /// Adds to the list called `name`, or starts one.
    pub fn extend(&mut self, name: &str, more: Vec<Node>) {
        if let Some(&index) = self.latest.get(name)
            && let Node::List(items) = &mut self.assignments[index].value
        {
            items.extend(more);
        } else {
            self.assign(name, Node::List(more));
        }
    }

    /// The value of an expression, to stand at `depth`. What would have to be computed stays text.
    pub fn value(&mut self, code: &str, depth: usize) -> Result<Node, Error> {
        check_depth(depth)?;
        if let Some(&index) = self.latest.get(code) {
            let assignment = &mut self.assignments[index];
            assignment.is_absorbed |= !assignment.value.is_scalar();
            return self.copier.copy(&assignment.value, depth);
        }
        if let Some(Bracketed { before, opener, inside }) = bracketed(code)
            && !is_comprehension(inside)
        {
            if before.is_empty() {
                return self.collection(opener, inside, depth);
            }
            if opener == "(" && is_name(before) {
                let name = before.rsplit('.').next().unwrap_or(before);
                let value = self.call(name, &items(inside), depth)?;
                return Ok(value.unwrap_or_else(|| Node::Text(code.into())));
            }
        }
        Ok(match string(code) {
            Some(text) => Node::Text(text),
            None if code == "None" => Node::Null,
            None => Node::bare(code),
        })
    }

    /// A tuple, a dict, a list or a set. Parentheses with no comma only enclose a value.
    fn collection(&mut self, opener: &str, inside: &str, depth: usize) -> Result<Node, Error> {
        match opener {
            "(" if split_once(inside, ",").is_none() => self.value(inside.trim(), depth + 1),
            "(" => self.item_values(inside, depth).map(Node::Tuple),
            "{" if split_once(inside, ":").is_some() => self.dict(inside, depth),
            _ => self.item_values(inside, depth).map(Node::List),
        }
    }

    fn item_values(&mut self, inside: &str, depth: usize) -> Result<Vec<Node>, Error> {
        items(inside).into_iter().map(|item| self.value(item, depth + 1)).collect()
    }

    fn dict(&mut self, inside: &str, depth: usize) -> Result<Node, Error> {
        let mut members = Vec::new();
        for item in items(inside) {
            let (key, code) = split_once(item, ":").unwrap_or((item, item));
            let key = string(key).unwrap_or_else(|| key.into());
            members.push((key, self.value(code, depth + 1)?));
        }
        Ok(Node::Map(members))
    }

    /// The value of a call that only wraps or gathers its arguments. `None` for one that computes.
    fn call(&mut self, name: &str, arguments: &[&str], depth: usize) -> Result<Option<Node>, Error> {
        let is_wrapper =
            is_among(name, "array list tuple DataFrame Decimal float") || name.starts_with("TaskS");
        let is_constructor = name == "dict" || name.starts_with(char::is_uppercase) || is_task_maker(name);
        let begins_with_value = arguments.first().is_some_and(|first| keyword_argument(first).is_none());
        if is_wrapper && begins_with_value {
            self.wrapped_value(arguments, depth).map(Some)
        } else if is_constructor {
            self.constructed_value(name, arguments, depth).map(Some)
        } else {
            Ok(None)
        }
    }

    /// The first argument of a call such as `array([8, 16])`. A data frame's `columns` become its first row.
    fn wrapped_value(&mut self, arguments: &[&str], depth: usize) -> Result<Node, Error> {
        let mut value = self.value(arguments[0], depth + 1)?;
        let mut keywords = arguments.iter().filter_map(|argument| keyword_argument(argument));
        if let Node::List(rows) = &mut value
            && let Some((_, header)) = keywords.find(|&(keyword, _)| keyword == "columns")
        {
            rows.insert(0, self.value(header, depth + 2)?);
        }
        Ok(value)
    }

    /// The arguments of a call such as `Task("pump", period=8)`: a map if any has a name, and else a tuple.
    fn constructed_value(&mut self, name: &str, arguments: &[&str], depth: usize) -> Result<Node, Error> {
        let mut members = Vec::new();
        let mut has_names = false;
        for (index, &argument) in arguments.iter().enumerate() {
            if let Some((keyword, code)) = keyword_argument(argument) {
                has_names = true;
                members.push((keyword.to_owned(), self.value(code, depth + 1)?));
            } else {
                let parameter = self.parameter_name(name, index);
                has_names |= parameter.is_some();
                let key = parameter.unwrap_or_else(|| format!("argument {}", index + 1));
                members.push((key, self.value(argument, depth + 1)?));
            }
        }
        self.add_defaults(name, &mut members, depth)?;
        if has_names {
            Ok(Node::Map(members))
        } else {
            Ok(Node::Tuple(members.into_iter().map(|(_, value)| value).collect()))
        }
    }

    fn parameter_name(&self, callee: &str, index: usize) -> Option<String> {
        let parameter = self.signatures.get(callee)?.get(index)?;
        Some(parameter.name.clone())
    }

    /// Adds the parameters that the call leaves out, where their default is a number.
    fn add_defaults(&mut self, callee: &str, members: &mut Vec<Member>, depth: usize) -> Result<(), Error> {
        let Some(parameters) = self.signatures.get(callee) else { return Ok(()) };
        for parameter in parameters.iter().take(MAX_PARAMETERS) {
            let Some(code) = &parameter.default else { continue };
            let default = Node::bare(code);
            if default.is_number() && !members.iter().any(|(key, _)| *key == parameter.name) {
                members.push((parameter.name.clone(), self.copier.copy(&default, depth)?));
            }
        }
        Ok(())
    }
}

fn is_comprehension(inside: &str) -> bool {
    split_once(inside, " for ").is_some()
}

/// The two sides of `period=8`.
fn keyword_argument(argument: &str) -> Option<(&str, &str)> {
    split_once(argument, "=").filter(|(keyword, _)| is_name(keyword))
}

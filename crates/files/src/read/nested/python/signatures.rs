//! The parameters of a file's classes and functions, which name the values in `Task("pump", 8, 2)`.

use std::collections::BTreeMap;

use super::syntax::{Statement, bracketed, is_name, items, split_once, string};

pub struct Parameter {
    pub name: String,
    pub default: Option<String>,
}

pub type Signatures = BTreeMap<String, Vec<Parameter>>;

pub fn find(statements: &[Statement]) -> Signatures {
    // SchedCAT's, which puts the cost first.
    let sporadic = ["cost", "period", "deadline"].into_iter().filter_map(parameter).collect();
    let mut signatures = Signatures::from([("SporadicTask".to_owned(), sporadic)]);
    let mut class: Option<(&str, usize)> = None;
    let mut in_methods = false;
    for Statement { indent, code } in statements {
        class = class.filter(|(_, outer)| indent > outer);
        if let Some(rest) = code.strip_prefix("class ") {
            let name = rest.split(['(', ':']).next().unwrap_or_default().trim();
            signatures.remove(name);
            (class, in_methods) = (Some((name, *indent)), false);
        } else if let Some((name, parameters)) = function(code) {
            let name = class.filter(|_| name == "__init__").map_or(name, |(class, _)| class);
            signatures.insert(name.to_owned(), parameters);
            in_methods = true;
        } else if let Some((class, _)) = class.filter(|_| !in_methods && code.contains(':')) {
            signatures.entry(class.to_owned()).or_default().extend(parameter(code));
        } else if let Some((name, fields)) = named_tuple(code) {
            signatures.insert(name.to_owned(), fields);
        }
    }
    signatures
}

/// From `period`, `period: int` or `period: int = 5`.
fn parameter(code: &str) -> Option<Parameter> {
    let (declaration, default) =
        split_once(code, "=").map_or((code, None), |(left, right)| (left, Some(right)));
    let name = declaration.split(':').next()?.trim();
    (is_name(name) && name != "self")
        .then(|| Parameter { name: name.into(), default: default.map(String::from) })
}

fn function(code: &str) -> Option<(&str, Vec<Parameter>)> {
    let (head, _) = split_once(code.strip_prefix("def ")?, ":")?;
    let (name, _, inside) = bracketed(split_once(head, "->").map_or(head, |(head, _)| head))?;
    Some((name, items(inside).into_iter().filter_map(parameter).collect()))
}

/// From `Task = namedtuple("Task", "name period wcet")`, where the fields may be a list too.
fn named_tuple(code: &str) -> Option<(&str, Vec<Parameter>)> {
    let (name, call) = split_once(code, "=")?;
    let (_, _, inside) = bracketed(call).filter(|(callee, ..)| callee.ends_with("namedtuple"))?;
    let fields = *items(inside).get(1)?;
    let fields = string(fields).unwrap_or_else(|| fields.to_owned());
    Some((name, fields.split(|c: char| !c.is_alphanumeric() && c != '_').filter_map(parameter).collect()))
}

//! The parameters of a file's classes and functions, which name the values in `Task("pump", 8, 2)`.

use std::collections::BTreeMap;

use super::syntax::{Statement, bracketed, is_name, items, split_once, string};

pub struct Parameter {
    pub name: String,
    /// The code of its default value.
    pub default: Option<String>,
}

/// The parameters of each class and function, by its name.
pub type Signatures = BTreeMap<String, Vec<Parameter>>;

struct Signature<'a> {
    name: &'a str,
    parameters: Vec<Parameter>,
}

/// The class whose body is being read.
struct OpenClass<'a> {
    name: &'a str,
    indent: usize,
    /// The fields of a data class stand above its methods.
    has_methods: bool,
}

pub fn find(statements: &[Statement]) -> Signatures {
    let mut signatures = Signatures::new();
    // Files import this class from SchedCAT, and so do not show that it puts the cost first.
    let schedcat_parameters = ["cost", "period", "deadline"].into_iter().filter_map(parameter);
    signatures.insert("SporadicTask".to_owned(), schedcat_parameters.collect());

    let mut open_class: Option<OpenClass> = None;
    for Statement { indent, code } in statements {
        open_class = open_class.filter(|class| *indent > class.indent);
        if let Some(rest) = code.strip_prefix("class ") {
            let name = rest.split(['(', ':']).next().unwrap_or_default().trim();
            signatures.remove(name);
            open_class = Some(OpenClass { name, indent: *indent, has_methods: false });
        } else if let Some(mut function) = function(code) {
            if let Some(class) = &mut open_class {
                class.has_methods = true;
                if function.name == "__init__" {
                    function.name = class.name;
                }
            }
            signatures.insert(function.name.to_owned(), function.parameters);
        } else if let Some(class) = &open_class
            && !class.has_methods
            && code.contains(':')
        {
            signatures.entry(class.name.to_owned()).or_default().extend(parameter(code));
        } else if let Some(tuple) = named_tuple(code) {
            signatures.insert(tuple.name.to_owned(), tuple.parameters);
        }
    }
    signatures
}

/// From `period`, `period: int` or `period: int = 5`.
fn parameter(code: &str) -> Option<Parameter> {
    let mut declaration = code;
    let mut default = None;
    if let Some((left, right)) = split_once(code, "=") {
        declaration = left;
        default = Some(right.to_owned());
    }
    let name = declaration.split(':').next()?.trim();
    if !is_name(name) || name == "self" {
        return None;
    }
    Some(Parameter { name: name.into(), default })
}

/// From `def task(period, wcet) -> Task:`.
fn function(code: &str) -> Option<Signature<'_>> {
    let (mut head, _body) = split_once(code.strip_prefix("def ")?, ":")?;
    if let Some((before_arrow, _return_type)) = split_once(head, "->") {
        head = before_arrow;
    }
    let head = bracketed(head)?;
    let parameters = items(head.inside).into_iter().filter_map(parameter).collect();
    Some(Signature { name: head.before, parameters })
}

/// From `Task = namedtuple("Task", "name period wcet")`, where the fields may be a list too.
fn named_tuple(code: &str) -> Option<Signature<'_>> {
    let (name, expression) = split_once(code, "=")?;
    let call = bracketed(expression)?;
    if !call.before.ends_with("namedtuple") {
        return None;
    }
    let second_argument = *items(call.inside).get(1)?;
    let fields = string(second_argument).unwrap_or_else(|| second_argument.to_owned());
    let words = fields.split(|character: char| !character.is_alphanumeric() && character != '_');
    Some(Signature { name, parameters: words.filter_map(parameter).collect() })
}

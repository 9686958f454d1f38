//! Tells Python from other text.

use super::names::is_task_maker;
use crate::read::numbered_lines;

const QUOTES: [char; 2] = ['"', '\''];

/// `τ1 = (10, 3, 5)` and `Γ = {(4, 1, 4)}` are valid Python too, but are left to the reader of tuples.
pub fn recognises(text: &str) -> bool {
    numbered_lines(text).any(|(_, line)| {
        assigns_collection(line) || opens_list_of_tasks(line) || makes_task(line) || is_declaration(line)
    })
}

/// `tasks = [`, `tasks = (` with its items below, `tasks = {"pump": …` or `pump = Task(…`.
fn assigns_collection(line: &str) -> bool {
    let Some((target, value)) = line.split_once('=') else { return false };
    if !is_name(declared_name(target)) {
        return false;
    }
    let value = value.trim();
    value.starts_with('[') || value == "(" || begins_dict(value.trim_start_matches('(')) || begins_call(value)
}

/// `[Task(…` or `[("pump", …`.
fn opens_list_of_tasks(line: &str) -> bool {
    let Some(item) = line.strip_prefix('[') else { return false };
    begins_call(item) || item.trim_start_matches(['(', '{', '[']).starts_with(QUOTES)
}

/// `add_task(period=8, …`.
fn makes_task(line: &str) -> bool {
    let Some((callee, arguments)) = line.split_once('(') else { return false };
    is_name(callee) && is_task_maker(callee) && arguments.contains('=')
}

fn is_declaration(line: &str) -> bool {
    let is_import = line.starts_with("import ") || (line.starts_with("from ") && line.contains(" import "));
    let is_definition = (line.starts_with("def ") || line.starts_with("class ")) && line.ends_with(':');
    is_import || is_definition
}

fn begins_dict(code: &str) -> bool {
    let Some(inside) = code.strip_prefix('{') else { return false };
    inside.is_empty() || inside.trim().starts_with(QUOTES)
}

/// A short name before a parenthesis is more likely that of a tuple, as in `τ1(10, 3, 5)`.
fn begins_call(code: &str) -> bool {
    let Some((callee, _)) = code.split_once('(') else { return false };
    is_name(callee) && callee.len() > 3
}

/// Whether `text` is a name such as `tasks` or `model.Task`.
fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|character| character.is_alphanumeric() || matches!(character, '_' | '.'))
}

/// The name in `tasks: list[Task]`, or in the `const tasks` of JavaScript.
fn declared_name(target: &str) -> &str {
    let before_type = target.split(':').next().unwrap_or_default().trim();
    before_type.strip_prefix("const ").or(before_type.strip_prefix("let ")).unwrap_or(before_type)
}

//! The tasks that a Python file writes out. The file is never run.
//!
//! A small subset of the language is followed: literals, names, assignments, `append`, and calls of the file's own
//! classes and functions. All other code is *unread*. It is only searched for what it could change, and if that
//! bears on the tasks, the user is asked about its line.
//!
//! Imports run one way: a module uses only those that stand above it here.
//!
//! 1. The code: `source`, `names`, `unread`.
//! 2. What is known of it: `heap`, `definitions`, `reader`, `arguments`.
//! 3. The two steps: `follow` goes through the code, and `variables` gathers what it ends with.

mod arguments;
mod definitions;
mod follow;
mod heap;
mod names;
mod reader;
mod source;
mod unread;
mod variables;

use cpedf_core::model::Error;
use names::is_task_maker;
use reader::Reader;
use ruff_python_ast::Stmt;
use source::Source;

use super::node::Node;
use super::search::find_candidates;
use crate::read::numbered_lines;

const QUOTES: [char; 2] = ['"', '\''];

pub struct Script {
    /// A map of the file's variables.
    pub variables: Node,
    /// A sentence that quotes a line which may give the tasks other values than these.
    pub doubt: Option<String>,
    /// It is surely code. Text such as `τ1 = (10, 3, 5)` is valid Python too, and has another reader.
    pub is_program: bool,
}

pub fn parse(text: &str) -> Result<Script, Error> {
    let text = source::tidied(text);
    let source = Source { text: &text };
    let module = source.parse()?;
    let mut reader = Reader::new(source, &module.body);
    reader.run_block(&module.body)?;
    let mut outcome = reader.outcome()?;
    if find_candidates(&outcome.variables).is_empty() {
        // The tasks may stand in a function that is there for other files to call.
        reader.call_unused_functions()?;
        outcome = reader.outcome()?;
    }
    let has_code = outcome.doubt.is_some() || module.body.iter().any(is_code);
    let is_program = module.first_fault.is_none() && has_code;
    let doubt = match (module.first_fault, outcome.doubt) {
        (Some(place), _) => Some(format!("{} is not understood.", source.cite(place))),
        (None, Some(place)) => Some(format!(
            "{} may change the tasks, and code is never run. Check that it leaves their values as they are written.",
            source.cite(place)
        )),
        (None, None) => None,
    };
    Ok(Script { variables: outcome.variables, doubt, is_program })
}

fn is_code(statement: &Stmt) -> bool {
    match statement {
        Stmt::Assign(_) | Stmt::AnnAssign(_) => false,
        Stmt::Expr(bare) => bare.value.as_call_expr().is_some_and(|call| call.func.is_attribute_expr()),
        _ => true,
    }
}

/// Tells Python from other text.
/// `τ1 = (10, 3, 5)` and `Γ = {(4, 1, 4)}` are valid Python too, but are left to the reader of tuples.
pub fn recognises(text: &str) -> bool {
    numbered_lines(text).any(|(_, line)| {
        assigns_collection(line)
            || opens_list_of_tasks(line)
            || calls_task_maker(line)
            || is_declaration(line)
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
fn calls_task_maker(line: &str) -> bool {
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

//! The tasks that a Python file writes out. The file is never run.
//!
//! A small subset of the language is followed: literals, names, assignments, `append`, and calls of the file's own
//! classes and functions. All other code is *unread*. It is only searched for what it could change, and if that
//! bears on the tasks, the user is asked about its line.
//!
//! Imports run one way: a module uses only those that stand above it here.
//!
//! 1. The code: `source`, `names`, `recognise`, `unread`.
//! 2. What is known of it: `heap`, `definitions`, `reader`, `arguments`.
//! 3. The two steps: `follow` goes through the code, and `variables` gathers what it ends with.

mod arguments;
mod definitions;
mod follow;
mod heap;
mod names;
mod reader;
mod recognise;
mod source;
mod unread;
mod variables;

use cpedf_core::model::Error;
use reader::Reader;
use ruff_python_ast::Stmt;
use source::Source;

use super::node::Node;
use super::search::find_candidates;

pub use recognise::recognises;

pub struct Script {
    /// A map of the file's variables.
    pub variables: Node,
    /// A sentence that quotes a line which may give the tasks other values than these.
    pub doubt: Option<String>,
    /// It is surely code. Text such as `τ1 = (10, 3, 5)` is valid Python too, and has another reader.
    pub is_program: bool,
}

pub fn parse(text: &str) -> Result<Script, Error> {
    let source = Source::new(text);
    let module = source.parse()?;
    let mut reader = Reader::new(&source, &module.body);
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

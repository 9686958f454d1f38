//! The statements that are followed. Any other is left unread.

use cpedf_core::model::Error;
use ruff_python_ast::{Expr, ExprCall, Operator, Stmt, StmtIf};
use ruff_text_size::Ranged;

use super::heap::{Contents, ValueId};
use super::names::{Access, Assignment, access, assignment, last_name, makes_task};
use super::reader::{Reader, Variable};
use crate::read::nested::node::check_depth;

/// How a piece of code ends.
pub enum Flow {
    GoesOn,
    Returns(ValueId),
}

impl<'a> Reader<'a> {
    pub fn run_block(&mut self, block: &'a [Stmt]) -> Result<Flow, Error> {
        self.depth += 1;
        let mut flow = Flow::GoesOn;
        for statement in block {
            self.spend(1)?;
            let followed = if check_depth(self.depth).is_ok() { self.follow(statement)? } else { None };
            match followed {
                Some(Flow::GoesOn) => {}
                Some(returns) => {
                    flow = returns;
                    break;
                }
                None => self.skip_statement(statement)?,
            }
        }
        self.depth -= 1;
        Ok(flow)
    }

    /// `None` if the statement is outside the subset.
    fn follow(&mut self, statement: &'a Stmt) -> Result<Option<Flow>, Error> {
        if let Some(assignment) = assignment(statement) {
            return self.assign(assignment);
        }
        match statement {
            Stmt::Import(_) | Stmt::ImportFrom(_) | Stmt::AnnAssign(_) => {}
            Stmt::ClassDef(class) => self.define_class(class)?,
            // A function inside another may use that one's variables, which we do not keep.
            Stmt::FunctionDef(function) if self.frame.is_none() => {
                self.define_function(statement, function)?
            }
            Stmt::If(branches) => return self.branch(branches),
            Stmt::Return(exit) => {
                let value = match &exit.value {
                    Some(expression) => self.evaluate(expression)?,
                    None => self.heap.add(Contents::None),
                };
                return Ok(Some(Flow::Returns(value)));
            }
            Stmt::AugAssign(change) if change.op == Operator::Add => {
                let Some(list) = self.list_called(&change.target) else { return Ok(None) };
                let more = self.evaluate(&change.value)?;
                self.extend(list, more, &change.value)?;
            }
            Stmt::Expr(bare) => match &*bare.value {
                Expr::Call(call) => return self.call_for_effect(&bare.value, call),
                // A list may have been pasted without its name.
                Expr::List(_) | Expr::Dict(_) | Expr::Tuple(_) => {
                    let value = self.evaluate(&bare.value)?;
                    self.variables.push(Variable { name: "tasks", value, is_temporary: false });
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        }
        Ok(Some(Flow::GoesOn))
    }

    fn assign(&mut self, Assignment { target, value }: Assignment<'a>) -> Result<Option<Flow>, Error> {
        if let Expr::Name(name) = target {
            if !self.define_named_tuple(&name.id, value)? {
                let value = self.evaluate(value)?;
                self.bind(&name.id, value, target.range());
            }
            return Ok(Some(Flow::GoesOn));
        }
        let Some(Access { owner, key: Some(key) }) = access(target) else { return Ok(None) };
        let is_map = |&owner: &ValueId| matches!(self.heap[owner].contents, Contents::Map(_));
        let Some(owner) = self.peek(owner).filter(is_map) else { return Ok(None) };
        let value = self.evaluate(value)?;
        self.heap.doubt(owner, self.early_return);
        if let Contents::Map(members) = &mut self.heap[owner].contents {
            members.insert(key.to_owned(), value);
        }
        Ok(Some(Flow::GoesOn))
    }

    fn branch(&mut self, branches: &'a StmtIf) -> Result<Option<Flow>, Error> {
        let block = match (self.truth(&branches.test), &branches.elif_else_clauses[..]) {
            (Some(true), _) => &branches.body[..],
            (Some(false), []) => &[],
            (Some(false), [otherwise]) if otherwise.test.is_none() => &otherwise.body[..],
            _ => return Ok(None),
        };
        self.run_block(block).map(Some)
    }

    fn call_for_effect(&mut self, expression: &'a Expr, call: &'a ExprCall) -> Result<Option<Flow>, Error> {
        let callee = last_name(&call.func).unwrap_or_default();
        let list = access(&call.func).and_then(|method| self.list_called(method.owner));
        if let Some(list) = list
            && let [argument] = &call.arguments.args[..]
            && matches!(callee, "append" | "add" | "extend")
        {
            let mut more = self.evaluate(argument)?;
            if callee != "extend" {
                more = self.heap.add(Contents::List(vec![more]));
            }
            self.extend(list, more, argument)?;
        } else if makes_task(call) && self.callee(call).is_none_or(|own| own.is_class()) {
            let task = self.evaluate(expression)?;
            self.gather(self.source.code(call.func.range()), task);
        } else if self.callee(call).is_some() {
            self.evaluate(expression)?;
        } else {
            return Ok(None);
        }
        Ok(Some(Flow::GoesOn))
    }

    fn list_called(&self, expression: &Expr) -> Option<ValueId> {
        self.peek(expression).filter(|&list| matches!(self.heap[list].contents, Contents::List(_)))
    }

    /// Adds the items of `more`, which is the value of `code`.
    fn extend(&mut self, list: ValueId, more: ValueId, code: &Expr) -> Result<(), Error> {
        let Some(more_items) = self.heap[more].items().map(<[ValueId]>::to_vec) else {
            self.heap.doubt(list, Some(code.range()));
            return Ok(());
        };
        self.spend(more_items.len())?;
        self.heap.doubt(list, self.early_return);
        self.heap.note_copy(more, list);
        if let Contents::List(items) = &mut self.heap[list].contents {
            items.extend(more_items);
        }
        Ok(())
    }

    fn gather(&mut self, name: &'a str, task: ValueId) {
        let list = *self.gathered.entry(name).or_insert_with(|| {
            let value = self.heap.add(Contents::List(Vec::new()));
            self.variables.push(Variable { name, value, is_temporary: false });
            value
        });
        self.heap.doubt(list, self.early_return);
        if let Contents::List(items) = &mut self.heap[list].contents {
            items.push(task);
        }
    }
}

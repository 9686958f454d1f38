//! The expressions that are followed. The value of any other is [`Contents::Computed`].

use cpedf_core::model::Error;
use ruff_python_ast::{BoolOp, CmpOp, Expr, ExprBinOp, ExprCompare, ExprDict, Operator, UnaryOp};
use ruff_text_size::Ranged;

use super::heap::{Contents, Members, ValueId};
use super::names::access;
use super::reader::Reader;
use crate::read::nested::node::{Node, check_depth};

/// A value takes more memory than its code does.
const WORK_OF_A_VALUE: usize = 8;

impl<'a> Reader<'a> {
    pub fn evaluate(&mut self, expression: &'a Expr) -> Result<ValueId, Error> {
        self.spend(WORK_OF_A_VALUE)?;
        self.depth += 1;
        let value = if check_depth(self.depth).is_ok() { self.value_in_subset(expression)? } else { None };
        self.depth -= 1;
        match value {
            Some(value) => Ok(value),
            None => self.skip_expression(expression),
        }
    }

    fn value_in_subset(&mut self, expression: &'a Expr) -> Result<Option<ValueId>, Error> {
        if let Some(text) = self.literal(expression) {
            self.spend(text.len())?;
            return Ok(Some(self.heap.add(Contents::Text(text))));
        }
        let contents = match expression {
            Expr::NoneLiteral(_) => Contents::None,
            Expr::List(list) => Contents::List(self.evaluate_all(&list.elts)?),
            Expr::Set(set) => Contents::List(self.evaluate_all(&set.elts)?),
            Expr::Tuple(tuple) => Contents::Tuple(self.evaluate_all(&tuple.elts)?),
            Expr::Dict(dict) => return self.dict(dict),
            Expr::Call(call) => return self.call(call),
            Expr::BinOp(sum) if sum.op == Operator::Add => return self.sum(sum).map(Some),
            _ => {
                return match self.chosen_side(expression) {
                    Some(side) => self.evaluate(side).map(Some),
                    None => Ok(self.peek(expression)),
                };
            }
        };
        Ok(Some(self.heap.add(contents)))
    }

    pub fn evaluate_all(&mut self, expressions: &'a [Expr]) -> Result<Vec<ValueId>, Error> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    /// A number is taken from the file's text, so that it stays exact.
    fn literal(&self, expression: &Expr) -> Option<String> {
        let as_written = || Some(Node::bare(self.source.code(expression.range())).cell());
        match expression {
            Expr::StringLiteral(text) => Some(text.value.to_str().to_owned()),
            Expr::NumberLiteral(_) | Expr::BooleanLiteral(_) => as_written(),
            Expr::UnaryOp(signed) if signed.operand.is_number_literal_expr() => as_written(),
            // JSON and JavaScript write these in lower case.
            Expr::Name(name) if matches!(name.id.as_str(), "true" | "false") => as_written(),
            _ => None,
        }
    }

    /// The value of a name, or of a part of one such as `tasks[0].period`. Looking has no effect.
    pub fn peek(&self, expression: &Expr) -> Option<ValueId> {
        if let Expr::Name(name) = expression {
            return self.look_up(&name.id);
        }
        let part = access(expression)?;
        let owner = &self.heap[self.peek(part.owner)?];
        if let Contents::Map(members) = &owner.contents {
            return members.get(part.key?).copied();
        }
        let index: usize = self.source.code(expression.as_subscript_expr()?.slice.range()).parse().ok()?;
        owner.items()?.get(index).copied()
    }

    fn dict(&mut self, dict: &'a ExprDict) -> Result<Option<ValueId>, Error> {
        let mut members = Members::new();
        for item in &dict.items {
            let Some(key) = item.key.as_ref().and_then(|key| self.key(key)) else { return Ok(None) };
            self.spend(key.len())?;
            members.insert(key, self.evaluate(&item.value)?);
        }
        Ok(Some(self.heap.add(Contents::Map(members))))
    }

    fn key(&self, key: &Expr) -> Option<String> {
        match self.peek(key).map(|value| &self.heap[value].contents) {
            Some(Contents::Text(text)) => Some(text.clone()),
            Some(_) => None,
            // JavaScript writes its keys without quotes.
            None => self.literal(key).or_else(|| Some(key.as_name_expr()?.id.to_string())),
        }
    }

    /// Two lists are joined. Numbers are not added.
    fn sum(&mut self, sum: &'a ExprBinOp) -> Result<ValueId, Error> {
        let sides = [self.evaluate(&sum.left)?, self.evaluate(&sum.right)?];
        if sides.iter().all(|&side| self.heap[side].items().is_some()) {
            return self.joined(&sides);
        }
        for side in sides {
            if self.heap[side].is_container() {
                self.heap.doubt(side, Some(sum.range()));
            }
        }
        Ok(self.heap.add(Contents::Computed(sum.range())))
    }

    /// A new list with the items of all these.
    pub fn joined(&mut self, lists: &[ValueId]) -> Result<ValueId, Error> {
        let items: Vec<ValueId> = lists.iter().flat_map(|&list| self.heap[list].children()).collect();
        self.spend(items.len())?;
        let joined = self.heap.add(Contents::List(items));
        for &from in lists {
            self.heap.note_copy(from, joined);
        }
        Ok(joined)
    }

    /// The side that counts in `deadline or period`, or in `period if deadline is None else deadline`.
    fn chosen_side(&self, expression: &'a Expr) -> Option<&'a Expr> {
        match expression {
            Expr::If(choice) => Some(if self.truth(&choice.test)? { &choice.body } else { &choice.orelse }),
            Expr::BoolOp(choice) if choice.op == BoolOp::Or => {
                let [first, second] = &choice.values[..] else { return None };
                Some(if self.truth(first)? { first } else { second })
            }
            _ => None,
        }
    }

    /// `None` unless the outcome of the test is plain to see.
    pub fn truth(&self, test: &Expr) -> Option<bool> {
        match test {
            Expr::UnaryOp(negation) if negation.op == UnaryOp::Not => Some(!self.truth(&negation.operand)?),
            Expr::Compare(comparison) => self.comparison(comparison),
            _ => match self.settled(test)? {
                Contents::None => Some(false),
                Contents::Text(text) => {
                    Some(!matches!(text.as_str(), "" | "False") && text.parse() != Ok(0.0))
                }
                _ => None,
            },
        }
    }

    fn comparison(&self, comparison: &ExprCompare) -> Option<bool> {
        let [right] = &comparison.comparators[..] else { return None };
        let are_same = if self.source.code(comparison.left.range()) == "__name__" {
            self.literal(right)? == "__main__"
        } else if right.is_none_literal_expr() {
            matches!(self.settled(&comparison.left)?, Contents::None)
        } else {
            return None;
        };
        match comparison.ops[..] {
            [CmpOp::Is | CmpOp::Eq] => Some(are_same),
            [CmpOp::IsNot | CmpOp::NotEq] => Some(!are_same),
            _ => None,
        }
    }

    /// The contents of a name's value, unless unread code could have a say in them.
    fn settled(&self, expression: &Expr) -> Option<&Contents> {
        let name = expression.as_name_expr()?.id.as_str();
        let value = &self.heap[self.look_up(name)?];
        let is_open = value.is_computed() || value.doubt.is_some() || self.names.shared.contains(name);
        if is_open { None } else { Some(&value.contents) }
    }
}

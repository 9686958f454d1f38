//! What a piece of code that we do not follow could do. It errs on the side of "could".

use std::rc::Rc;

use ruff_python_ast::visitor::{Visitor, walk_expr, walk_stmt};
use ruff_python_ast::{
    Expr, ExprCall, ExprContext, ExprDict, Operator, Stmt, StmtAugAssign, StmtGlobal, StmtNonlocal,
};
use ruff_text_size::{Ranged, TextRange};

use super::names::{Access, Names, access, bears_on_tasks, context, has_times_by_keyword, last_name};
use crate::read::is_among;
use crate::read::words::Heading;

const CHANGING_METHODS: &str = "append appendleft extend insert add pop popleft popitem remove discard clear update \
    setdefault sort reverse fill __setitem__ __setattr__ __delitem__ __iadd__";
/// These can reach any value by its name.
const REFLECTION: &str = "exec eval setattr delattr globals locals setitem";
/// Functions of other modules that only show or store what they are given.
const OUTPUT: &str = "print pprint display dump write writerow writerows plot bar barh scatter step xticks yticks \
    info debug to_csv";
const ARITHMETIC: &str = "ceil floor len sum min max abs int float round";

pub struct Mention<'a> {
    pub name: &'a str,
    pub place: TextRange,
}

#[derive(Default)]
pub struct Effects<'a> {
    names: Rc<Names<'a>>,
    /// How many functions, classes and comprehensions enclose the code that is being looked at.
    inner_scopes: usize,
    is_in_constructor: bool,
    /// The names that it may give another value.
    pub bound: Vec<Mention<'a>>,
    /// The names whose value it may change in place.
    pub changed: Vec<Mention<'a>>,
    pub used: Vec<Mention<'a>>,
    /// Code that could change or add to any task.
    pub unbounded: Option<TextRange>,
    pub may_return: bool,
}

impl<'a> Effects<'a> {
    pub fn new(names: &Rc<Names<'a>>) -> Self {
        Self { names: names.clone(), ..Self::default() }
    }

    fn bind(&mut self, name: &'a str, place: TextRange) {
        if self.inner_scopes == 0 {
            self.bound.push(Mention { name, place });
        }
    }

    fn change(&mut self, container: &'a Expr) {
        let place = container.range();
        match last_name(container) {
            Some(name) if !self.names.borrowed.contains(name) => self.changed.push(Mention { name, place }),
            _ => self.reach_anywhere(place),
        }
    }

    fn store(&mut self, Access { owner, key }: Access<'a>) {
        let fills_new_object = self.is_in_constructor && last_name(owner) == Some("self");
        // A result that is noted beside a task, as by `task.response = 7`, leaves the task as it is.
        if !fills_new_object && key.is_none_or(bears_on_tasks) {
            self.change(owner);
        }
    }

    /// A call whose result is dropped is there for its effect. If the callee is from another module, that could be
    /// a change to whatever it is given.
    fn call_for_effect(&mut self, call: &'a ExprCall) {
        let callee = last_name(&call.func).unwrap_or_default();
        if self.names.defined.contains(callee)
            || is_among(callee, OUTPUT)
            || is_among(callee, CHANGING_METHODS)
        {
            return;
        }
        let keywords = call.arguments.keywords.iter().map(|keyword| &keyword.value);
        let owner = access(&call.func).map(|method| method.owner);
        for given in call.arguments.args.iter().chain(keywords).chain(owner) {
            if let Expr::Name(name) = given {
                self.changed.push(Mention { name: name.id.as_str(), place: call.range() });
            }
        }
    }

    fn reach_anywhere(&mut self, place: TextRange) {
        self.unbounded.get_or_insert(place);
    }

    fn within_scope(&mut self, walk: impl FnOnce(&mut Self)) {
        self.inner_scopes += 1;
        walk(self);
        self.inner_scopes -= 1;
    }
}

impl<'a> Visitor<'a> for Effects<'a> {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        let place = statement.range();
        match statement {
            Stmt::Global(StmtGlobal { names, .. }) | Stmt::Nonlocal(StmtNonlocal { names, .. }) => {
                self.changed.extend(names.iter().map(|name| Mention { name: name.as_str(), place }));
            }
            Stmt::FunctionDef(function) => {
                self.bind(function.name.as_str(), place);
                let was_in_constructor = self.is_in_constructor;
                self.is_in_constructor = function.name.as_str() == "__init__";
                self.within_scope(|effects| walk_stmt(effects, statement));
                self.is_in_constructor = was_in_constructor;
                return;
            }
            Stmt::ClassDef(class) => {
                self.bind(class.name.as_str(), place);
                return self.within_scope(|effects| walk_stmt(effects, statement));
            }
            Stmt::Return(_) => self.may_return |= self.inner_scopes == 0,
            Stmt::AugAssign(change) if may_grow_in_place(change) => self.change(&change.target),
            Stmt::Expr(bare) => {
                if let Expr::Call(call) = &*bare.value {
                    self.call_for_effect(call);
                }
            }
            _ => {}
        }
        walk_stmt(self, statement);
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        let place = expression.range();
        match expression {
            _ if matches!(context(expression), Some(ExprContext::Store | ExprContext::Del)) => {
                match access(expression) {
                    Some(access) => self.store(access),
                    None => self.bind(last_name(expression).unwrap_or_default(), place),
                }
            }
            Expr::Name(name) if is_among(&name.id, REFLECTION) => self.reach_anywhere(place),
            Expr::Dict(dict) if is_task(dict) => self.reach_anywhere(place),
            Expr::Call(call) if has_times_by_keyword(call) => self.reach_anywhere(place),
            Expr::Attribute(method) if is_among(&method.attr, CHANGING_METHODS) => {
                self.change(&method.value);
                self.used.push(Mention { name: method.attr.as_str(), place });
            }
            // Even inside a comprehension, `:=` binds a name outside it.
            Expr::Named(named) => {
                self.bound.extend(last_name(&named.target).map(|name| Mention { name, place }))
            }
            Expr::ListComp(_)
            | Expr::SetComp(_)
            | Expr::DictComp(_)
            | Expr::Generator(_)
            | Expr::Lambda(_) => {
                return self.within_scope(|effects| walk_expr(effects, expression));
            }
            _ => self.used.extend(last_name(expression).map(|name| Mention { name, place })),
        }
        walk_expr(self, expression);
    }

    /// A type names a class without making or changing anything.
    fn visit_annotation(&mut self, _: &'a Expr) {}
}

/// A task may be written out whole, or be a changed copy of another, as `{**task, "C": 4}` is.
fn is_task(dict: &ExprDict) -> bool {
    let literals = dict.iter_keys().filter_map(|key| key?.as_string_literal_expr());
    let keys: Vec<String> = literals.map(|key| key.value.to_str().to_owned()).collect();
    let is_copy = dict.iter_keys().any(|key| key.is_none());
    Heading::suffice(&keys) || (is_copy && keys.iter().any(|key| bears_on_tasks(key)))
}

fn is_number(expression: &Expr) -> bool {
    let is_factor = |side: &Expr| is_number(side) || access(side).is_some();
    match expression {
        Expr::NumberLiteral(_) => true,
        Expr::Call(call) => last_name(&call.func).is_some_and(|callee| is_among(callee, ARITHMETIC)),
        Expr::BinOp(sum) if sum.op == Operator::Add => is_number(&sum.left) || is_number(&sum.right),
        Expr::BinOp(product) if product.op == Operator::Mult => {
            is_factor(&product.left) && is_factor(&product.right)
        }
        Expr::BinOp(_) => true,
        _ => access(expression)
            .and_then(|field| field.key)
            .is_some_and(|key| Heading::new(key).is_basic_time()),
    }
}

/// A list grows in place, and a number does not.
fn may_grow_in_place(change: &StmtAugAssign) -> bool {
    let can_grow = match change.op {
        Operator::Add => !is_number(&change.value),
        Operator::Mult | Operator::BitOr => true,
        _ => false,
    };
    can_grow && last_name(&change.target).is_some()
}

//! The value of one Python expression.

use cpedf_core::model::Error;

use super::super::super::is_among;
use super::super::node::{Member, Node, check_depth};
use super::syntax::{bracketed, is_name, items, split_once, string};
use super::{Module, is_task_maker};

const MOST_PARAMETERS: usize = 32;

impl Module {
    pub(super) fn value(&mut self, code: &str, depth: usize) -> Result<Node, Error> {
        check_depth(depth)?;
        if let Some(&index) = self.latest.get(code) {
            self.absorbed.extend((!self.variables[index].1.is_scalar()).then_some(index));
            return self.copier.copy(&self.variables[index].1, depth);
        }
        let written_out = bracketed(code).filter(|(.., inside)| split_once(inside, " for ").is_none());
        let mut values = |inside| -> Result<Vec<Node>, Error> {
            items(inside).into_iter().map(|item| self.value(item, depth + 1)).collect()
        };
        Ok(match written_out {
            Some(("", "(", inside)) if split_once(inside, ",").is_none() => {
                self.value(inside.trim(), depth + 1)?
            }
            Some(("", "(", inside)) => Node::Tuple(values(inside)?),
            Some(("", "{", inside)) if split_once(inside, ":").is_some() => self.dict(inside, depth)?,
            Some(("", _, inside)) => Node::List(values(inside)?),
            Some((callee, "(", inside)) if is_name(callee) => {
                let name = callee.rsplit('.').next().unwrap_or(callee);
                self.call(name, &items(inside), depth)?.unwrap_or_else(|| Node::Text(code.into()))
            }
            _ if code == "None" => Node::Null,
            _ => string(code).map_or_else(|| Node::bare(code), Node::Text),
        })
    }

    fn dict(&mut self, inside: &str, depth: usize) -> Result<Node, Error> {
        let members = items(inside).into_iter().map(|item| {
            let (key, value) = split_once(item, ":").unwrap_or((item, item));
            Ok((string(key).unwrap_or_else(|| key.into()), self.value(value, depth + 1)?))
        });
        members.collect::<Result<_, _>>().map(Node::Map)
    }

    /// A call that only wraps or gathers its arguments. `None` for one that computes.
    fn call(&mut self, name: &str, arguments: &[&str], depth: usize) -> Result<Option<Node>, Error> {
        let keyword = |argument| split_once(argument, "=").filter(|(key, _)| is_name(key));
        let is_wrapper =
            is_among(name, "array list tuple DataFrame Decimal float") || name.starts_with("TaskS");
        if let Some(first) = arguments.first().filter(|first| is_wrapper && keyword(first).is_none()) {
            let mut value = self.value(first, depth + 1)?;
            let columns =
                arguments.iter().find_map(|argument| keyword(argument).filter(|(key, _)| *key == "columns"));
            if let (Node::List(rows), Some((_, header))) = (&mut value, columns) {
                rows.insert(0, self.value(header, depth + 2)?);
            }
            return Ok(Some(value));
        }
        if name != "dict" && !name.starts_with(char::is_uppercase) && !is_task_maker(name) {
            return Ok(None);
        }
        let (mut members, mut is_keyed) = (Vec::new(), false);
        for (index, argument) in arguments.iter().enumerate() {
            let parameter = self.signatures.get(name).and_then(|parameters| parameters.get(index));
            let (key, code) = match keyword(argument) {
                Some((key, code)) => (Some(key.to_owned()), code),
                None => (parameter.map(|parameter| parameter.name.clone()), *argument),
            };
            is_keyed |= key.is_some();
            members.push((
                key.unwrap_or_else(|| format!("argument {}", index + 1)),
                self.value(code, depth + 1)?,
            ));
        }
        for parameter in self.signatures.get(name).into_iter().flatten().take(MOST_PARAMETERS) {
            let default = parameter.default.as_deref().map(Node::bare).filter(Node::is_number);
            if let Some(default) = default.filter(|_| members.iter().all(|(key, _)| *key != parameter.name)) {
                members.push((parameter.name.clone(), self.copier.copy(&default, depth)?));
            }
        }
        let by_position =
            |members: Vec<Member>| Node::Tuple(members.into_iter().map(|(_, value)| value).collect());
        Ok(Some(if is_keyed { Node::Map(members) } else { by_position(members) }))
    }
}

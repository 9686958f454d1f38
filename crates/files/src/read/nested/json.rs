//! JSON, also with comments, trailing commas and the other freedoms of JSON5.

use cpedf_core::model::Error;
use jsonc_parser::ast::Value;
use jsonc_parser::errors::ParseErrorKind;
use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};

use super::node::{Node, check_depth, too_deep};
use crate::read::{numbered_lines, quoted, tuples};

/// How much of the text before a fault its message shows.
const CONTEXT_BYTES: usize = 24;

/// A brace or a bracket at the start is not enough: tuples may stand in them, and a title may begin with one.
pub fn recognises(text: &str) -> bool {
    let start = after_comments(text);
    if let Some(inside) = start.strip_prefix('{') {
        let inside = inside.trim_start();
        let is_latex = inside.starts_with('\\');
        !is_latex && (inside.starts_with(['"', '\'', '/']) || !tuples::recognises(start) || has_key(inside))
    } else if let Some(inside) = start.strip_prefix('[') {
        begins_list(inside.trim_start())
    } else {
        false
    }
}

/// Whether `inside`, which follows a bracket, begins as the items of a list do.
fn begins_list(inside: &str) -> bool {
    if let Some(inner) = inside.strip_prefix('[') {
        return !inner.starts_with(char::is_alphabetic);
    }
    matches!(inside.chars().next(), None | Some('{' | ']' | '"' | '/' | '0'..='9'))
}

/// Whether `text` begins like `tasks: [`, and not like the named tuple `a: (`.
fn has_key(text: &str) -> bool {
    let after_key =
        text.trim_start_matches(|character: char| character.is_alphanumeric() || character == '_');
    let Some(value) = after_key.strip_prefix(':') else { return false };
    !value.trim_start().starts_with('(')
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let comment_and_rest = match text.get(..2) {
            Some("//") => text.split_once(['\n', '\r']),
            Some("/*") => text.split_once("*/"),
            _ => None,
        };
        let Some((_, rest)) = comment_and_rest else { return text };
        text = rest;
    }
}

pub fn parse(text: &str) -> Result<Node, Error> {
    parse_one(text).or_else(|error| parse_lines(text).ok_or(error))
}

/// Logs hold one value to a line. They become a list.
fn parse_lines(text: &str) -> Option<Node> {
    let lines = numbered_lines(text).filter(|(_, line)| !line.is_empty());
    let values: Option<Vec<Node>> = lines.map(|(_, line)| parse_one(line).ok()).collect();
    values.map(Node::List)
}

fn parse_one(text: &str) -> Result<Node, Error> {
    // Without its commas, [1 000] would be two numbers.
    let options = ParseOptions { allow_missing_commas: false, ..ParseOptions::default() };
    match parse_to_ast(text, &CollectOptions::default(), &options) {
        Ok(parsed) => parsed.value.map_or(Ok(Node::Null), |value| to_node(value, 0)),
        Err(error) if matches!(error.kind(), ParseErrorKind::NestingDepthExceeded) => Err(too_deep()),
        Err(error) => {
            let context_start = error.range().start.saturating_sub(CONTEXT_BYTES);
            let near = &text[text.floor_char_boundary(context_start)..];
            Err(Error::new(format!("The JSON is not valid: {error}, near {}.", quoted(near))))
        }
    }
}

fn to_node(value: Value, depth: usize) -> Result<Node, Error> {
    check_depth(depth)?;
    Ok(match value {
        Value::NullKeyword(_) => Node::Null,
        Value::StringLit(text) => Node::Text(text.value.into_owned()),
        Value::NumberLit(number) => Node::bare(number.value),
        Value::BooleanLit(flag) => Node::Text(flag.value.to_string()),
        Value::Array(list) => {
            let items = list.elements.into_iter().map(|item| to_node(item, depth + 1));
            Node::List(items.collect::<Result<_, _>>()?)
        }
        Value::Object(object) => {
            let mut members = Vec::new();
            for member in object.properties {
                members.push((member.name.into_string(), to_node(member.value, depth + 1)?));
            }
            Node::Map(members)
        }
    })
}

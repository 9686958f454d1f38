//! JSON, also with comments, trailing commas and the other freedoms of JSON5.

use cpedf_core::model::Error;
use jsonc_parser::ast::Value;
use jsonc_parser::errors::ParseErrorKind;
use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};

use super::super::{numbered_lines, quoted, tuples};
use super::node::{Node, check_depth, too_deep};

/// Tuples may stand in braces or brackets too, and a title may begin with one.
pub fn recognises(text: &str) -> bool {
    let start = after_comments(text);
    let inside = start.get(1..).unwrap_or_default().trim_start();
    match start.as_bytes().first() {
        Some(b'{') if inside.starts_with('\\') => false,
        Some(b'{') => inside.starts_with(['"', '\'', '/']) || !tuples::recognises(start) || has_key(inside),
        Some(b'[') if inside.starts_with('[') => !inside[1..].starts_with(char::is_alphabetic),
        Some(b'[') => {
            inside.is_empty() || inside.starts_with(|c: char| "{]\"/".contains(c) || c.is_ascii_digit())
        }
        _ => false,
    }
}

/// Whether `text` begins like `tasks: [`.
fn has_key(text: &str) -> bool {
    let value = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').strip_prefix(':');
    value.is_some_and(|value| !value.trim_start().starts_with('('))
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.get(..2) {
            Some("//") => text.split_once(['\n', '\r']),
            Some("/*") => text.split_once("*/"),
            _ => None,
        };
        let Some((_, rest)) = end else { return text };
        text = rest;
    }
}

pub fn parse(text: &str) -> Result<Node, Error> {
    // Logs hold one object to a line.
    let by_line = || {
        let lines = numbered_lines(text).filter(|(_, line)| !line.is_empty());
        lines.map(|(_, line)| parse_one(line)).collect::<Result<_, _>>().map(Node::List)
    };
    parse_one(text).or_else(|error| by_line().map_err(|_| error))
}

fn parse_one(text: &str) -> Result<Node, Error> {
    // Without its commas, [1 000] would be two numbers.
    let options = ParseOptions { allow_missing_commas: false, ..ParseOptions::default() };
    match parse_to_ast(text, &CollectOptions::default(), &options) {
        Ok(parsed) => parsed.value.map_or(Ok(Node::Null), |value| node(value, 0)),
        Err(error) if matches!(error.kind(), ParseErrorKind::NestingDepthExceeded) => Err(too_deep()),
        Err(error) => {
            let near = &text[text.floor_char_boundary(error.range().start.saturating_sub(24))..];
            Err(Error::new(format!("The JSON is not valid: {error}, near {}.", quoted(near))))
        }
    }
}

fn node(value: Value, depth: usize) -> Result<Node, Error> {
    check_depth(depth)?;
    Ok(match value {
        Value::NullKeyword(_) => Node::Null,
        Value::StringLit(text) => Node::Text(text.value.into_owned()),
        Value::NumberLit(number) => Node::bare(number.value),
        Value::BooleanLit(flag) => Node::Text(flag.value.to_string()),
        Value::Array(list) => {
            Node::List(list.elements.into_iter().map(|item| node(item, depth + 1)).collect::<Result<_, _>>()?)
        }
        Value::Object(object) => {
            let members = object.properties.into_iter();
            let members =
                members.map(|member| Ok((member.name.into_string(), node(member.value, depth + 1)?)));
            Node::Map(members.collect::<Result<_, Error>>()?)
        }
    })
}

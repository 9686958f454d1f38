//! Cuts Python's text at the places that are outside its strings and brackets.

use cpedf_core::model::Error;

pub struct Statement {
    pub indent: usize,
    /// On one line, without comments.
    pub code: String,
}

/// The length of the string, the comment or the one character that `text` begins with.
fn token_length(text: &str) -> usize {
    let line_length = || text.find(['\n', '\r']).unwrap_or(text.len());
    let Some(quote) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| text.starts_with(quote)) else {
        return if text.starts_with('#') {
            line_length()
        } else {
            text.chars().next().map_or(0, char::len_utf8)
        };
    };
    let mut characters = text.char_indices().skip(quote.len());
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '\n' | '\r' if quote.len() == 1 => return at,
            _ if text[at..].starts_with(quote) => return at + quote.len(),
            _ => {}
        }
    }
    text.len()
}

/// Each token with its place, and the number of brackets around it.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str, usize)> {
    let (mut end, mut depth) = (0, 0usize);
    std::iter::from_fn(move || {
        let start = end;
        end += token_length(&text[start..]);
        let token = &text[start..end];
        depth = depth.saturating_sub(matches!(token, ")" | "]" | "}").into());
        let around = depth;
        depth += usize::from(matches!(token, "(" | "[" | "{"));
        (start < end).then_some((start, token, around))
    })
}

pub fn statements(text: &str) -> Result<Vec<Statement>, Error> {
    let (mut statements, mut code, mut start) = (Vec::new(), String::new(), 0);
    let text = format!("{text}\n");
    for (at, token, depth) in tokens(&text).filter(|(_, token, _)| !token.starts_with('#')) {
        match token {
            "\n" | "\r" | ";" if depth == 0 => {
                let indent = code.len() - code.trim_start().len();
                statements
                    .extend((indent < code.len()).then(|| Statement { indent, code: code.trim().into() }));
                (code, start) = (String::new(), at + 1);
            }
            "\n" | "\r" => code.push(' '),
            _ => code.push_str(token),
        }
    }
    if code.is_empty() {
        return Ok(statements);
    }
    let line = text[..start].matches('\n').count() + 1;
    Err(Error::new(format!("Line {line}: the Python opens a bracket or a string that is never closed.")))
}

/// The two sides of the first `separator`, trimmed.
pub fn split_once<'a>(text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let (at, ..) = tokens(text).find(|&(at, _, depth)| depth == 0 && text[at..].starts_with(separator))?;
    Some((text[..at].trim(), text[at + separator.len()..].trim()))
}

/// The items between commas.
pub fn items(mut text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    while let Some((item, rest)) = split_once(text, ",") {
        items.push(item);
        text = rest;
    }
    items.extend(Some(text.trim()).filter(|last| !last.is_empty()));
    items
}

/// `Task(1, 2)` as "Task", "(" and "1, 2". `None` unless the first bracket closes at the very end.
pub fn bracketed(text: &str) -> Option<(&str, &str, &str)> {
    let mut outer = tokens(text).filter(|&(_, _, depth)| depth == 0);
    let (start, opener, _) = outer.find(|(_, token, _)| matches!(*token, "(" | "[" | "{"))?;
    let (end, closer, _) = outer.next()?;
    (end + closer.len() == text.len()).then(|| (text[..start].trim(), opener, &text[start + 1..end]))
}

/// The content of `text`, if that is one string.
pub fn string(text: &str) -> Option<String> {
    let quote =
        text.chars().next().filter(|first| "\"'".contains(*first) && token_length(text) == text.len())?;
    let inside = text[1..].strip_suffix(quote)?.replace("\\'", "'");
    // JSON has the other common escapes.
    Some(serde_json::from_str(&format!("\"{inside}\"")).unwrap_or(inside))
}

/// A name such as `tasks` or `model.Task`.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '.')
}

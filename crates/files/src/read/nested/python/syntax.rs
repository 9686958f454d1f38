//! Cuts Python's text at the places that are outside its strings and brackets.

use cpedf_core::model::Error;

/// The long ones come first, since they begin with a short one.
const QUOTES: [&str; 4] = ["\"\"\"", "'''", "\"", "'"];

/// A string, a comment, or else one character.
struct Token<'a> {
    start: usize,
    text: &'a str,
    /// The number of brackets around it. A bracket does not count itself.
    depth: usize,
}

fn tokens(code: &str) -> impl Iterator<Item = Token<'_>> {
    let mut end = 0;
    let mut open_brackets: usize = 0;
    std::iter::from_fn(move || {
        if end == code.len() {
            return None;
        }
        let start = end;
        end += token_length(&code[start..]);
        let text = &code[start..end];
        if matches!(text, ")" | "]" | "}") {
            open_brackets = open_brackets.saturating_sub(1);
        }
        let depth = open_brackets;
        if is_opener(text) {
            open_brackets += 1;
        }
        Some(Token { start, text, depth })
    })
}

fn is_opener(token: &str) -> bool {
    matches!(token, "(" | "[" | "{")
}

/// The length of the token that `text` begins with.
fn token_length(text: &str) -> usize {
    if let Some(quote) = QUOTES.into_iter().find(|quote| text.starts_with(quote)) {
        string_length(text, quote)
    } else if text.starts_with('#') {
        text.find(['\n', '\r']).unwrap_or(text.len())
    } else {
        text.chars().next().map_or(0, char::len_utf8)
    }
}

/// A string that is never closed ends with its line, or with the text if it has triple quotes.
fn string_length(text: &str, quote: &str) -> usize {
    let mut is_escaped = false;
    for (at, character) in text.char_indices().skip(quote.len()) {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '\n' | '\r' if quote.len() == 1 => return at,
            _ if text[at..].starts_with(quote) => return at + quote.len(),
            _ => {}
        }
    }
    text.len()
}

pub struct Statement {
    pub indent: usize,
    /// On one line, without comments.
    pub code: String,
}

pub fn statements(text: &str) -> Result<Vec<Statement>, Error> {
    let text = format!("{text}\n");
    let mut statements = Vec::new();
    let mut code = String::new();
    let mut start_of_code = 0;
    for token in tokens(&text) {
        match token.text {
            comment if comment.starts_with('#') => {}
            "\n" | "\r" | ";" if token.depth == 0 => {
                if !code.trim().is_empty() {
                    let indent = code.len() - code.trim_start().len();
                    statements.push(Statement { indent, code: code.trim().into() });
                }
                code.clear();
                start_of_code = token.start + 1;
            }
            "\n" | "\r" => code.push(' '),
            other => code.push_str(other),
        }
    }
    if code.is_empty() {
        return Ok(statements);
    }
    let line = text[..start_of_code].matches('\n').count() + 1;
    Err(Error::new(format!("Line {line}: the Python opens a bracket or a string that is never closed.")))
}

/// The two sides of the first `separator` outside strings and brackets, trimmed.
pub fn split_once<'a>(text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let token = tokens(text).find(|token| token.depth == 0 && text[token.start..].starts_with(separator))?;
    Some((text[..token.start].trim(), text[token.start + separator.len()..].trim()))
}

/// The items between commas.
pub fn items(mut text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    while let Some((item, rest)) = split_once(text, ",") {
        items.push(item);
        text = rest;
    }
    let last = text.trim();
    if !last.is_empty() {
        items.push(last);
    }
    items
}

/// `Task(1, 2)` as "Task", "(" and "1, 2".
pub struct Bracketed<'a> {
    pub before: &'a str,
    pub opener: &'a str,
    pub inside: &'a str,
}

/// `None` unless the first bracket closes at the very end.
pub fn bracketed(text: &str) -> Option<Bracketed<'_>> {
    let mut outermost = tokens(text).filter(|token| token.depth == 0);
    let opener = outermost.find(|token| is_opener(token.text))?;
    let closer = outermost.next()?;
    if closer.start + closer.text.len() != text.len() {
        return None;
    }
    Some(Bracketed {
        before: text[..opener.start].trim(),
        opener: opener.text,
        inside: &text[opener.start + 1..closer.start],
    })
}

/// The content of `text`, if that is one string.
pub fn string(text: &str) -> Option<String> {
    let quote = text.chars().next()?;
    if !matches!(quote, '"' | '\'') || token_length(text) != text.len() {
        return None;
    }
    let inside = text[1..].strip_suffix(quote)?.replace("\\'", "'");
    // JSON has the other common escapes.
    Some(serde_json::from_str(&format!("\"{inside}\"")).unwrap_or(inside))
}

/// Whether `text` is a name such as `tasks` or `model.Task`.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|character| character.is_alphanumeric() || matches!(character, '_' | '.'))
}

/// `Task` and `add_task`, but not `print_tasks`.
pub fn is_task_maker(name: &str) -> bool {
    name.to_lowercase().ends_with("task")
}

/// The name in `tasks: list[Task]`, or in the `const tasks` of JavaScript.
pub fn declared_name(target: &str) -> &str {
    let before_type = target.split(':').next().unwrap_or_default().trim();
    before_type.strip_prefix("const ").or(before_type.strip_prefix("let ")).unwrap_or(before_type)
}

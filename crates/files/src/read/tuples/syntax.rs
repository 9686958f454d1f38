//! Finds the tuples in a text, whether they are tasks, legends or mere remarks in parentheses.

use crate::read::table::MAX_COLUMNS;
use crate::read::words::{Heading, may_group_thousands, starts_with_number};
use crate::read::{numbered_lines, tex};

// The last of each is the wide form that East Asian keyboards type, as is the comma in `separator`.
const OPENING: [char; 3] = ['(', '⟨', '（'];
const CLOSING: [char; 3] = [')', '⟩', '）'];

pub struct Tuple<'a> {
    pub line: usize,
    pub name: String,
    pub items: Vec<Item<'a>>,
    pub is_closed: bool,
}

/// `10`, or `T = 10`.
pub struct Item<'a> {
    key: Option<&'a str>,
    pub value: &'a str,
}

impl Tuple<'_> {
    /// A task has several items, and either begins with a number or holds two.
    pub fn is_task(&self) -> bool {
        let numbers = self.items.iter().filter(|item| starts_with_number(item.value)).count();
        self.items.len() > 1 && (numbers > 1 || starts_with_number(self.items[0].value))
    }

    /// The keys of `(T = 10, C = 3)`, or the values of a legend such as `(Ci, Ti, Di)`.
    pub fn symbols(&self) -> Option<Vec<String>> {
        if self.is_task() {
            return self.items.iter().map(|item| item.key.map(without_index)).collect();
        }
        let symbols: Vec<String> = self.items.iter().map(|item| without_index(item.value)).collect();
        (Heading::known(&symbols).len() > 1).then_some(symbols)
    }
}

/// `T` from `T_{1}`.
fn without_index(symbol: &str) -> String {
    symbol.trim_end_matches(|c: char| c.is_numeric() || "_{}$".contains(c)).to_owned()
}

pub fn tuples(text: &str) -> impl Iterator<Item = Tuple<'_>> {
    numbered_lines(text)
        .flat_map(|(line, text)| in_parentheses(line, text).chain(without_parentheses(line, text)))
}

/// Each opening parenthesis has a tuple's name before it, and its items after it.
fn in_parentheses(line: usize, text: &str) -> impl Iterator<Item = Tuple<'_>> {
    let pieces = text.split(OPENING);
    let next_pieces = pieces.clone().skip(1);
    pieces.zip(next_pieces).map(move |(before, after)| {
        let end = after.find(CLOSING);
        let inside = &after[..end.unwrap_or(after.len())];
        Tuple { line, name: name(before), items: items(inside), is_closed: end.is_some() }
    })
}

/// A line such as `pump: C = 2, T = 8`.
fn without_parentheses(line: usize, text: &str) -> Option<Tuple<'_>> {
    if text.contains(OPENING) {
        return None;
    }
    let first_equals = text.find('=')?;
    let (label, inside) = match text[..first_equals].rfind(':') {
        Some(colon) => (&text[..colon], &text[colon + 1..]),
        None => ("", text),
    };
    // The line may be an item of a list.
    let label = label.trim_start_matches(['-', '*', ' ']);
    let name = if label.contains('$') { tex::plain(label) } else { label.trim().to_owned() };
    let tuple = Tuple { line, name, items: items(inside.trim_end_matches(['.', ';'])), is_closed: true };
    (tuple.is_task() && Heading::suffice(&tuple.symbols()?)).then_some(tuple)
}

fn items(inside: &str) -> Vec<Item<'_>> {
    inside.split(separator(inside)).take(MAX_COLUMNS).map(item).collect()
}

fn item(text: &str) -> Item<'_> {
    match text.split_once(['=', ':']) {
        Some((key, value)) => Item { key: Some(key.trim()), value: value.trim() },
        None => Item { key: None, value: text.trim() },
    }
}

/// In `(1,000, 200)` the first comma may be part of a number.
fn separator(inside: &str) -> &'static str {
    if inside.contains(';') {
        ";"
    } else if inside.contains('，') {
        "，"
    } else if inside.contains(", ") && inside.split(", ").any(|item| may_group_thousands(item.trim())) {
        ", "
    } else {
        ","
    }
}

/// The name that ends `before`, as in `τ1 = `, `\tau_{1}: ` or `sensor`.
fn name(before: &str) -> String {
    let since_last_tuple = before.rsplit(CLOSING).next().unwrap_or_default();
    let up_to_name = match since_last_tuple.trim_end().strip_suffix(['=', ':']) {
        // In LaTeX's `align`, an & stands before the sign.
        Some(before_sign) => before_sign.trim_end().trim_end_matches(['&', ' ']),
        None => since_last_tuple,
    };
    let mut words = up_to_name.rsplit([' ', '\t', ',', ';', '=', '$']);
    let last = words.next().unwrap_or_default();
    // A number belongs to the word before it, as in "Task 1".
    let name = match words.next() {
        Some(previous) if starts_with_number(last) => format!("{previous} {last}"),
        _ => last.to_owned(),
    };
    name.replace("\\tau_", "τ").replace(['{', '}', '[', '\\'], "").trim().to_owned()
}

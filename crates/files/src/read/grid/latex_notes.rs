//! What a LaTeX table says outside its cells, and what can make its cells other than they seem.

use crate::read::remarks::units_in;
use crate::read::{quoted, tex};

/// A long table could have very many, and a few are enough to make the user look.
const MOST_NOTES: usize = 64;
/// These bring in rows from elsewhere, or hide some.
const CONTROL: [&str; 6] =
    ["\\input", "\\include", "\\iffalse", "\\ifdefined", "\\ifthenelse", "\\begin{comment}"];

#[derive(Default)]
pub struct Notes {
    /// Something that could change a number.
    pub doubt: Option<String>,
    pub warnings: Vec<String>,
}

impl Notes {
    /// `columns` is the source between `\begin` and the first row, and `body` that of the rows.
    pub fn of(columns: &str, body: &str) -> Self {
        let mut notes = Self::default();
        // A column's `@{.}` or `<{\,ms}` is printed in every row.
        for marker in ["@{", "<{", ">{", "!{"] {
            for (at, _) in columns.match_indices(marker).take(MOST_NOTES) {
                let source = tex::argument(&columns[at + 1..]).inside;
                let shown = tex::plain(source);
                let is_style = shown.starts_with('\\')
                    || !shown.contains(|sign: char| sign.is_alphanumeric() || ".,".contains(sign));
                if !is_style {
                    notes.doubt(&format!("{marker}{source}}}"));
                }
            }
        }
        for command in ["\\footnote", "\\tnote"] {
            for (at, _) in body.match_indices(command).take(MOST_NOTES) {
                notes.add_remark(tex::argument(&body[at + command.len()..]).inside);
            }
        }
        if let Some(at) = CONTROL.iter().find_map(|command| body.find(command)) {
            notes.doubt(body[at..].lines().next().unwrap_or_default());
        }
        notes
    }

    /// A footnote, or a row of words across the table.
    pub fn add_remark(&mut self, source: &str) {
        let shown = tex::plain(source);
        if shown.is_empty() || self.warnings.len() >= MOST_NOTES {
            return;
        }
        if shown.contains(char::is_numeric) || units_in(&shown).next().is_some() {
            self.doubt(&shown);
        } else {
            self.warnings.push(format!("The remark {} is skipped.", quoted(&shown)));
        }
    }

    fn doubt(&mut self, source: &str) {
        self.doubt.get_or_insert_with(|| {
            format!("{} may bear on the table's numbers, and is not understood.", quoted(source))
        });
    }
}

/// The doubt about a text around tables whose times have no units. One unit only labels them, but two convert some.
pub fn mixed_units<'a>(prose: impl IntoIterator<Item = (usize, &'a str)>) -> Option<String> {
    let notes = prose.into_iter().filter(|(_, line)| line.contains("\\caption") || line.contains("\\item["));
    let mut first_unit = None;
    for (number, line) in notes {
        for unit in units_in(&tex::plain(&line.replace("\\caption", ""))) {
            if *first_unit.get_or_insert(unit) != unit {
                return Some(format!(
                    "Line {number}, {}, speaks of units that the table does not give.",
                    quoted(line)
                ));
            }
        }
    }
    None
}

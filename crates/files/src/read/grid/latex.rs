//! LaTeX tables: `tabular` and its relatives, or just their rows.

use cpedf_core::model::{Error, bail};

use super::Grid;
use super::import::import_one;
use super::sheet::{Area, Position, Sheet, TextBudget};
use crate::read::remarks::units_in;
use crate::read::scan::any_line;
use crate::read::table::{MAX_COLUMNS, Notation};
use crate::read::{Choices, Doubt, Import, Stop, numbered_lines, quoted, remarks, tex};

/// A long table could have very many, and a few are enough to make the user look.
const MOST_NOTES: usize = 64;

pub fn recognises(text: &str) -> bool {
    text.contains("\\begin{") || any_line(text, |line| line.contains('&') && line.contains("\\\\"))
}

/// `None` if no table looks like tasks.
pub fn read(text: &str, choices: &Choices) -> Result<Option<Import>, Stop> {
    let text = numbered_lines(text).map(|(_, line)| without_comment(line)).collect::<Vec<_>>().join("\n");
    let mut budget = TextBudget::default();
    let mut grids = Vec::new();
    let mut prose = Vec::new();
    let mut rest = text.as_str();
    let mut line = 1;
    while let Some(table) = next_table(rest) {
        prose.extend((line..).zip(table.before.split('\n')));
        line += table.before.matches('\n').count();
        let body = split_body(table.from_first_row);
        let Some(after) = body.after else {
            bail!("The LaTeX table on line {line} has no \\end.");
        };
        let label = format!("The table on line {line}");
        let source = &rest[table.before.len()..rest.len() - after.len()];
        let columns = &rest[table.before.len()..rest.len() - table.from_first_row.len()];
        let notes = Notes::of(columns, &source[columns.len()..]);
        let grid = grid(&body.rows, notes, format!("{label}, row"), &mut budget)?;
        grids.push(Grid { label, ..grid });
        line += source.matches('\n').count();
        rest = after;
    }
    if grids.is_empty() {
        // The rows may have been pasted without their environment.
        grids.push(grid(&split_body(&text).rows, Notes::of("", &text), "Row".into(), &mut budget)?);
    } else {
        prose.extend((line..).zip(rest.split('\n')));
    }
    let Some(import) = import_one(grids, choices)? else { return Ok(None) };
    let doubt = if import.document.unit.is_none() { mixed_units(prose.iter().copied()) } else { None };
    let warning = choices.confirm(Doubt::Unread, doubt)?;
    let left_out = remarks::in_prose(&prose, &import.document);
    Ok(Some(import.warn(warning).warn(left_out)))
}

fn without_comment(line: &str) -> &str {
    for (at, _) in line.match_indices('%') {
        let before = &line[..at];
        // `\%` is a per cent sign, but `\\%` is the end of a row and then a comment.
        let is_escaped = before.ends_with('\\') && !before.ends_with("\\\\");
        if !is_escaped {
            return before;
        }
    }
    line
}

/// A text, cut where a table begins.
struct TableStart<'a> {
    before: &'a str,
    from_first_row: &'a str,
}

fn next_table(text: &str) -> Option<TableStart<'_>> {
    for (at, begin) in text.match_indices("\\begin{") {
        // Stopping at a backslash keeps a name that is never closed from being searched to the end.
        let Some((environment, mut rest)) = text[at + begin.len()..].split_once(['}', '\\']) else {
            continue;
        };
        let Some(arguments) = arguments_before_rows(environment) else { continue };
        for _ in 0..arguments {
            rest = tex::argument(rest).after;
        }
        return Some(TableStart { before: &text[..at], from_first_row: rest });
    }
    None
}

/// `None` if the environment is no table.
fn arguments_before_rows(environment: &str) -> Option<usize> {
    match environment {
        "matrix" | "pmatrix" | "bmatrix" => Some(0),
        "tabular" | "longtable" | "array" | "tblr" | "longtblr" | "talltblr" | "tabu" | "supertabular"
        | "xtabular" | "NiceTabular" => Some(1),
        "tabular*" | "tabularx" | "tabulary" | "xltabular" => Some(2),
        _ => None,
    }
}

struct TableBody<'a> {
    /// The source of each cell, row by row. Every row has at least one.
    rows: Vec<Vec<&'a str>>,
    /// The text from the table's `\end` on, if it has one.
    after: Option<&'a str>,
}

fn split_body(text: &str) -> TableBody<'_> {
    let mut rows = Vec::new();
    let mut cells = Vec::new();
    let mut cell_start = 0;
    let mut position = 0;
    // Braces and inner environments may hold line breaks of their own.
    let mut depth = 0usize;
    let mut end = None;
    while let Some(offset) = text[position..].find(['\\', '&', '{', '}']) {
        let at = position + offset;
        let token = token(&text[at..]);
        position = at + token.len();
        match token {
            "\\end" if depth == 0 => {
                end = Some(at);
                break;
            }
            "{" | "\\begin" => depth += 1,
            "}" | "\\end" => depth = depth.saturating_sub(1),
            "&" if depth == 0 => {
                cells.push(&text[cell_start..at]);
                cell_start = position;
            }
            "\\\\" | "\\tabularnewline" | "\\cr" if depth == 0 => {
                cells.push(&text[cell_start..at]);
                rows.push(std::mem::take(&mut cells));
                // The end of a row may have a star and a length, as in `\\*[2pt]`.
                let next_row = tex::after_options(text[position..].trim_start_matches('*'), &['[']);
                position = text.len() - next_row.len();
                cell_start = position;
            }
            _ => {}
        }
    }
    cells.push(&text[cell_start..end.unwrap_or(text.len())]);
    rows.push(cells);
    TableBody { rows, after: end.map(|end| &text[end..]) }
}

/// The command or the ASCII sign that `text` begins with.
fn token(text: &str) -> &str {
    match text.strip_prefix('\\') {
        Some(rest) => &text[..1 + tex::command_name(rest).len()],
        None => &text[..1],
    }
}

/// `prefix` stands before a row's number in messages.
fn grid(
    rows: &[Vec<&str>],
    mut notes: Notes,
    prefix: String,
    budget: &mut TextBudget,
) -> Result<Grid, Error> {
    for remark in rows.iter().filter(|cells| is_remark(cells)) {
        notes.add_remark(remark[0]);
    }
    let mut sheet = Sheet::new(prefix);
    for (row, cells) in (0u32..).zip(rows.iter().filter(|cells| !is_remark(cells))) {
        let mut column = 0;
        for cell in cells.iter().take(MAX_COLUMNS + 1) {
            let width = count_in(cell, "\\multicolumn").max(1).unsigned_abs();
            let signed_height = count_in(cell, "\\multirow");
            let height = signed_height.unsigned_abs().max(1);
            // A negative height reaches upwards.
            let top = if signed_height < 0 { row.saturating_sub(height - 1) } else { row };
            sheet.set(Position { row: top, column }, &tex::plain(cell), budget)?;
            if height > 1 || width > 1 {
                sheet
                    .merged
                    .push(Area { rows: top..=top + height - 1, columns: column..=column + width - 1 });
            }
            column += width;
        }
    }
    let mut grid = sheet.into_grid(Notation::Unknown, budget)?;
    grid.warnings.extend(notes.warnings);
    grid.doubt = notes.doubt;
    Ok(grid)
}

/// A row of one cell with no number in it is a caption or a remark.
fn is_remark(cells: &[&str]) -> bool {
    cells.len() == 1 && !tex::plain(cells[0]).contains(char::is_numeric)
}

/// The 2 in `\multicolumn{2}`. It is 1 if the cell has no such command, or a count beyond all reason.
fn count_in(cell: &str, command: &str) -> i32 {
    let Some((_, rest)) = cell.split_once(command) else { return 1 };
    let count: i16 = tex::argument(rest).inside.trim().parse().unwrap_or(1);
    count.into()
}

/// These bring in rows from elsewhere, or hide some.
const CONTROL: [&str; 6] =
    ["\\input", "\\include", "\\iffalse", "\\ifdefined", "\\ifthenelse", "\\begin{comment}"];

/// What a table says outside its cells, and what can make its cells other than they seem.
#[derive(Default)]
struct Notes {
    /// Something that could change a number.
    doubt: Option<String>,
    warnings: Vec<String>,
}

impl Notes {
    /// `columns` is the source between `\begin` and the first row, and `body` that of the rows.
    fn of(columns: &str, body: &str) -> Self {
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
    fn add_remark(&mut self, source: &str) {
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
fn mixed_units<'a>(prose: impl IntoIterator<Item = (usize, &'a str)>) -> Option<String> {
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

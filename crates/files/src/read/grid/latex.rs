//! LaTeX tables: `tabular` and its relatives, or just their rows.

use cpedf_core::model::Error;

use super::super::table::{MAX_COLUMNS, Notation};
use super::super::{Choices, Import, Stop, is_among, numbered_lines, tex, tuples};
use super::parts::import_one;
use super::sheet::{Room, Sheet};

/// Environments, by the number of arguments that stand before their first row.
const TABLES: [&str; 3] = [
    "matrix pmatrix bmatrix",
    "tabular longtable array tblr longtblr talltblr tabu supertabular xtabular NiceTabular",
    "tabular* tabularx tabulary xltabular",
];

pub fn recognises(text: &str) -> bool {
    text.contains("\\begin{")
        || numbered_lines(text).any(|(_, line)| line.contains('&') && line.contains("\\\\"))
}

/// `None` if no table looks like tasks.
pub fn read(text: &str, choices: &Choices) -> Result<Option<Import>, Stop> {
    let text = numbered_lines(text).map(|(_, line)| without_comment(line)).collect::<Vec<_>>().join("\n");
    let (mut grids, mut room) = (Vec::new(), Room::default());
    let (mut rest, mut line, mut prose) = (text.as_str(), 1, Vec::new());
    while let Some((before, body)) = next_table(rest) {
        prose.extend((line..).zip(before.split('\n')));
        line += before.matches('\n').count();
        let (rows, after) = rows(body);
        let after =
            after.ok_or_else(|| Stop::refused(format!("The LaTeX table on line {line} has no \\end.")))?;
        let label = format!("The table on line {line}");
        let sheet = sheet(&rows, format!("{label}, row"), &mut room)?;
        grids.push((label, sheet.into_grid(Notation::Unknown, &mut room)?));
        line += rest[before.len()..rest.len() - after.len()].matches('\n').count();
        rest = after;
    }
    if grids.is_empty() {
        let sheet = sheet(&rows(&text).0, "Row".into(), &mut room)?;
        grids.push((String::new(), sheet.into_grid(Notation::Unknown, &mut room)?));
    } else {
        prose.extend((line..).zip(rest.split('\n')));
    }
    Ok(import_one(grids, choices)?.map(|import| import.warn(tuples::left_out(prose))))
}

fn without_comment(line: &str) -> &str {
    let start =
        line.match_indices('%').find(|(at, _)| !line[..*at].ends_with('\\') || line[..*at].ends_with("\\\\"));
    start.map_or(line, |(at, _)| &line[..at])
}

/// The text before the next table, and the text from its first row on.
fn next_table(text: &str) -> Option<(&str, &str)> {
    text.match_indices("\\begin{").find_map(|(at, start)| {
        let (name, rest) = text[at + start.len()..].split_once(['}', '\\'])?;
        let arguments = TABLES.iter().position(|names| is_among(name, names))?;
        Some((&text[..at], (0..arguments).fold(rest, |rest, _| tex::argument(rest).1)))
    })
}

/// The cells of each row, and the text from the table's `\end` on.
fn rows(body: &str) -> (Vec<Vec<&str>>, Option<&str>) {
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    // Braces and inner environments may hold line breaks of their own.
    let (mut start, mut position, mut depth) = (0, 0, 0usize);
    let mut after = None;
    while let Some(offset) = body[position..].find(['\\', '&', '{', '}']) {
        let at = position + offset;
        let command = if body[at..].starts_with('\\') { tex::command(&body[at + 1..]).0 } else { "" };
        position = at + 1 + command.len();
        match &body[at..position] {
            "\\end" if depth == 0 => {
                after = Some(&body[at..]);
                break;
            }
            "{" | "\\begin" => depth += 1,
            "}" | "\\end" => depth = depth.saturating_sub(1),
            mark @ ("&" | "\\\\" | "\\tabularnewline" | "\\cr") if depth == 0 => {
                cells.push(&body[start..at]);
                if mark != "&" {
                    rows.push(std::mem::take(&mut cells));
                    position = body.len()
                        - tex::after_options(body[position..].trim_start_matches('*'), &['[']).len();
                }
                start = position;
            }
            _ => {}
        }
    }
    cells.push(&body[start..body.len() - after.map_or(0, str::len)]);
    rows.push(cells);
    (rows, after)
}

fn sheet(rows: &[Vec<&str>], prefix: String, room: &mut Room) -> Result<Sheet, Error> {
    let mut sheet = Sheet::new(prefix);
    // A row of one cell with no number in it is a caption or a remark.
    let may_be_task = |cells: &&Vec<&str>| cells.len() > 1 || tex::plain(cells[0]).contains(char::is_numeric);
    for (row, cells) in (0u32..).zip(rows.iter().filter(may_be_task)) {
        let mut column = 0;
        for cell in cells.iter().take(MAX_COLUMNS + 1) {
            let (width, height) = (span(cell, "\\multicolumn").max(1), span(cell, "\\multirow"));
            let text = tex::plain(cell);
            // A negative height reaches upwards.
            let top = row.saturating_add_signed(height.min(-1) + 1);
            sheet.set((top, column), &text, room)?;
            let (height, width) = (height.unsigned_abs().max(1), width.unsigned_abs());
            if height > 1 || width > 1 {
                sheet.merged.push((top..=top + height - 1, column..=column + width - 1));
            }
            column += width;
        }
    }
    Ok(sheet)
}

/// The count in `\multicolumn{2}`, or 1.
fn span(cell: &str, command: &str) -> i32 {
    let count =
        cell.split_once(command).and_then(|(_, rest)| tex::argument(rest).0.trim().parse::<i16>().ok());
    count.map_or(1, i32::from)
}

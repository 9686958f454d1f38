//! OpenDocument sheets, read from their XML: calamine gives no units, merges or hidden rows for them.

use cpedf_core::model::Error;

use super::super::super::xml::tree::Element;
use super::super::sheet::{Room, Sheet, Span};
use super::{Tab, check_count, values};

pub fn tabs(content: &Element, room: &mut Room) -> Result<Vec<Tab>, Error> {
    let tables: Vec<&Element> =
        content.all("spreadsheet").iter().flat_map(|sheets| sheets.all("table")).collect();
    if tables.is_empty() {
        return Err(super::not_a_workbook());
    }
    check_count(tables.len())?;
    let styles = content.members("automatic-styles");
    let hides = |style: &&Element| style.children.iter().any(|part| part.local("display") == Some("false"));
    let hiding: Vec<_> = styles.into_iter().filter(hides).filter_map(|style| style.local("name")).collect();
    let tab = |table: &&Element| {
        let name = table.local("name").unwrap_or_default().to_owned();
        let sheet = fill(super::blank_sheet(&name, tables.len()), table, room);
        Tab { name, is_hidden: table.local("style-name").is_some_and(|style| hiding.contains(&style)), sheet }
    };
    Ok(tables.iter().map(tab).collect())
}

fn fill(mut sheet: Sheet, table: &Element, room: &mut Room) -> Result<Sheet, Error> {
    let is_hidden =
        |line: &Element| line.local("visibility").is_some_and(|visibility| visibility != "visible");
    let columns = placed(table.all("table-column"), "number-columns-repeated");
    sheet.hidden_columns.extend(columns.filter(|(column, _)| is_hidden(column)).map(|(_, span)| span));
    for (row, rows) in placed(table.all("table-row"), "number-rows-repeated") {
        sheet.hidden_rows.extend(is_hidden(row).then(|| rows.clone()));
        for (cell, columns) in placed(row.children.iter().collect(), "number-columns-repeated") {
            let corner = (*rows.start(), *columns.start());
            let text = text(cell, corner);
            // Empty cells repeat to the edge of the sheet. A covered one may keep a value that is not shown.
            if text.is_empty() || cell.name != "table-cell" {
                continue;
            }
            for at in rows.clone().flat_map(|row| columns.clone().map(move |column| (row, column))) {
                sheet.set(at, &text, room)?;
            }
            let area =
                (span(cell, corner.0, "number-rows-spanned"), span(cell, corner.1, "number-columns-spanned"));
            if (*area.0.end(), *area.1.end()) != corner {
                sheet.merged.push(area);
            }
        }
    }
    Ok(sheet)
}

/// From `start` on, as many as the attribute `count` says.
fn span(element: &Element, start: u32, count: &str) -> Span {
    let count: u32 = element.local(count).and_then(|count| count.parse().ok()).unwrap_or(1);
    start..=start.saturating_add(count.saturating_sub(1))
}

/// Each element with the rows or the columns that it stands for.
fn placed<'a>(elements: Vec<&'a Element>, count: &'a str) -> impl Iterator<Item = (&'a Element, Span)> {
    elements.into_iter().scan(0, move |next, element| {
        let span = span(element, *next, count);
        *next = span.end().saturating_add(1);
        Some((element, span))
    })
}

fn text(cell: &Element, at: (u32, u32)) -> String {
    let paragraphs = cell.children.iter().filter(|child| child.name == "p");
    let shown = paragraphs.map(Element::inner_text).collect::<Vec<_>>().join(" ");
    let number = cell.local("value").and_then(|value| value.parse().ok());
    let is_error = shown.starts_with('#') || shown.starts_with("Err:");
    match (cell.local("value-type"), number) {
        _ if is_error && cell.local("formula").is_some() => format!("#{}", shown.trim_start_matches('#')),
        (Some("date" | "time"), _) => values::DATE.to_owned(),
        (Some("boolean"), _) => cell.local("boolean-value").unwrap_or_default().to_owned(),
        (_, Some(number)) => {
            values::with_unit(number, shown.rsplit(|c: char| c.is_ascii_digit()).next().unwrap_or(""))
        }
        (None | Some("float"), None)
            if cell.local("formula").is_some() && !cell.children.iter().any(|child| child.name == "p") =>
        {
            values::unstored(at)
        }
        _ if shown.is_empty() => cell.local("string-value").unwrap_or_default().to_owned(),
        _ => shown,
    }
}

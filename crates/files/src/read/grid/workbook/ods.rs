//! OpenDocument sheets, read from their XML: calamine gives no units, merges or hidden rows for them.

use std::collections::BTreeMap;

use cpedf_core::model::Error;

use super::{Tab, blank_sheet, check_count, not_a_workbook, values};
use crate::read::grid::sheet::{Area, Position, Sheet, Span, TextBudget};
use crate::read::table::MAX_COLUMNS;
use crate::read::xml_tree::Element;

/// Styles may name each other as parents in a circle.
const MOST_ANCESTORS: usize = 8;

pub fn tabs(
    content: &Element,
    named_styles: Option<&Element>,
    budget: &mut TextBudget,
) -> Result<Vec<Tab>, Error> {
    let tables: Vec<&Element> =
        content.all("spreadsheet").iter().flat_map(|sheets| sheets.all("table")).collect();
    if tables.is_empty() {
        return Err(not_a_workbook());
    }
    check_count(tables.len())?;
    let hiding_styles = hiding_styles(content);
    let styles = Styles::of(named_styles.into_iter().chain([content]));
    let mut tabs = Vec::new();
    for table in &tables {
        let name = table.attribute("name").unwrap_or_default().to_owned();
        let is_hidden = table.attribute("style-name").is_some_and(|style| hiding_styles.contains(&style));
        let sheet = fill(blank_sheet(&name, tables.len()), table, &styles, budget);
        tabs.push(Tab { name, is_hidden, sheet });
    }
    Ok(tabs)
}

/// The names of the styles that hide a sheet.
fn hiding_styles(content: &Element) -> Vec<&str> {
    let hides = |style: &&Element| {
        style.children.iter().any(|properties| properties.attribute("display") == Some("false"))
    };
    let styles = content.members("automatic-styles").into_iter();
    styles.filter(hides).filter_map(|style| style.attribute("name")).collect()
}

fn fill(mut sheet: Sheet, table: &Element, styles: &Styles, budget: &mut TextBudget) -> Result<Sheet, Error> {
    let mut column_styles = Vec::new();
    let mut column_places = Places::new("number-columns-repeated");
    for column in table.all("table-column") {
        let columns = column_places.take(column);
        let width = MAX_COLUMNS.min((*columns.end() as usize).saturating_add(1));
        column_styles.resize(width, column.attribute("default-cell-style-name"));
        if is_hidden(column) {
            sheet.hidden_columns.push(columns);
        }
    }
    let mut row_places = Places::new("number-rows-repeated");
    for row in table.all("table-row") {
        let rows = row_places.take(row);
        if is_hidden(row) {
            sheet.hidden_rows.push(rows.clone());
        }
        let mut cell_places = Places::new("number-columns-repeated");
        for cell in &row.children {
            let repeats = Area { rows: rows.clone(), columns: cell_places.take(cell) };
            // The others are covered by a merged cell, and may keep a value that is not shown.
            if cell.name == "table-cell" {
                let of_column = column_styles.get(*repeats.columns.start() as usize).copied().flatten();
                let style =
                    cell.attribute("style-name").or(row.attribute("default-cell-style-name")).or(of_column);
                add_cell(&mut sheet, cell, styles.display_factor(style), repeats, budget)?;
            }
        }
    }
    Ok(sheet)
}

fn is_hidden(row_or_column: &Element) -> bool {
    row_or_column.attribute("visibility").is_some_and(|visibility| visibility != "visible")
}

/// One element stands for all the equal cells in `repeats`.
fn add_cell(
    sheet: &mut Sheet,
    cell: &Element,
    display_factor: f64,
    repeats: Area,
    budget: &mut TextBudget,
) -> Result<(), Error> {
    let corner = Position { row: *repeats.rows.start(), column: *repeats.columns.start() };
    let text = text(cell, display_factor, corner);
    // Empty cells repeat to the edge of the sheet, which is too far to walk.
    if text.is_empty() {
        return Ok(());
    }
    for row in repeats.rows {
        for column in repeats.columns.clone() {
            sheet.set(Position { row, column }, &text, budget)?;
        }
    }
    let rows = span(cell, corner.row, "number-rows-spanned");
    let columns = span(cell, corner.column, "number-columns-spanned");
    if *rows.end() > corner.row || *columns.end() > corner.column {
        sheet.merged.push(Area { rows, columns });
    }
    Ok(())
}

/// The rows or columns from `start` on, as many as the attribute `count_key` says.
fn span(element: &Element, start: u32, count_key: &str) -> Span {
    let count: u32 = element.attribute(count_key).unwrap_or_default().parse().unwrap_or(1);
    start..=start.saturating_add(count.saturating_sub(1))
}

/// Hands out rows or columns to elements in turn, each of which may stand for several.
struct Places {
    count_key: &'static str,
    next: u32,
}

impl Places {
    fn new(count_key: &'static str) -> Self {
        Self { count_key, next: 0 }
    }

    fn take(&mut self, element: &Element) -> Span {
        let span = span(element, self.next, self.count_key);
        self.next = span.end().saturating_add(1);
        span
    }
}

fn text(cell: &Element, display_factor: f64, at: Position) -> String {
    let paragraphs: Vec<String> = cell.children_called("p").map(Element::inner_text).collect();
    let shown = paragraphs.join(" ");
    let is_formula = cell.attribute("formula").is_some();
    if is_formula && (shown.starts_with('#') || shown.starts_with("Err:")) {
        // The table's reader knows the error of a formula by its `#`.
        return format!("#{}", shown.trim_start_matches('#'));
    }
    let value_type = cell.attribute("value-type");
    match value_type {
        Some("date" | "time") => return values::DATE.to_owned(),
        Some("boolean") => return cell.attribute("boolean-value").unwrap_or_default().to_owned(),
        _ => {}
    }
    if let Some(value) = cell.attribute("value")
        && let Ok(number) = value.parse()
    {
        let after_digits = shown.rsplit(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
        return values::as_shown(number, display_factor, after_digits);
    }
    if is_formula && paragraphs.is_empty() && matches!(value_type, None | Some("float")) {
        return values::unstored(at);
    }
    if shown.is_empty() { cell.attribute("string-value").unwrap_or_default().to_owned() } else { shown }
}

/// The formats that show a number divided by a factor, as 4000 is shown as "4 ms".
#[derive(Default)]
struct Styles<'a> {
    /// Each number format that has a factor, by its name.
    factors: BTreeMap<&'a str, f64>,
    of_cells: BTreeMap<&'a str, &'a Element>,
}

impl<'a> Styles<'a> {
    /// An archive keeps some styles with its content, and others in a file of their own.
    fn of(roots: impl Iterator<Item = &'a Element>) -> Self {
        let mut styles = Self::default();
        for style in
            roots.flat_map(|root| [root.members("automatic-styles"), root.members("styles")].concat())
        {
            let Some(name) = style.attribute("name") else { continue };
            if let Some(factor) =
                style.children.iter().find_map(|part| part.attribute("display-factor")?.parse().ok())
            {
                styles.factors.insert(name, factor);
            } else if style.attribute("family") == Some("table-cell") {
                styles.of_cells.insert(name, style);
            }
        }
        styles
    }

    fn display_factor(&self, cell_style: Option<&str>) -> f64 {
        let parent = |style: &&'a Element| self.of_cells.get(style.attribute("parent-style-name")?).copied();
        let own = cell_style.and_then(|name| self.of_cells.get(name)).copied();
        let mut lineage = std::iter::successors(own, parent).take(MOST_ANCESTORS);
        let format = lineage.find_map(|style| style.attribute("data-style-name"));
        format.and_then(|name| self.factors.get(name)).copied().unwrap_or(1.0)
    }
}

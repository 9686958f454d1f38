//! Excel's xlsx. Calamine gives the values; what is hidden and what is a formula comes from the XML.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};
use cpedf_core::model::Error;

use super::archive::Archive;
use super::{Tab, area, blank_sheet, check_count, unreadable, values};
use crate::read::grid::sheet::{Position, Sheet, TextBudget};
use crate::read::xml_tree::Element;

/// A longer number format is ignored, since it would be read again for every cell.
const MAX_FORMAT_BYTES: usize = 255;

pub fn tabs<'a>(bytes: &'a [u8], archive: Archive<'a>, budget: &mut TextBudget) -> Result<Vec<Tab>, Error> {
    let mut workbook = Workbook::open(bytes, archive)?;
    let mut listed = workbook.values.sheets_metadata().to_vec();
    listed.retain(|about| about.typ == SheetType::WorkSheet);
    let count = listed.len();
    check_count(count)?;
    let mut tabs = Vec::new();
    for about in listed {
        let sheet = workbook.fill(blank_sheet(&about.name, count), &about.name, budget);
        tabs.push(Tab { name: about.name, is_hidden: about.visible != SheetVisible::Visible, sheet });
    }
    Ok(tabs)
}

struct Workbook<'a> {
    values: Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
    /// Lists the sheets, each with an id.
    index: Element,
    /// Gives the path in the archive for each id.
    relations: Element,
    /// The file asks to be calculated when it is opened.
    is_stale: bool,
}

impl<'a> Workbook<'a> {
    fn open(bytes: &'a [u8], mut archive: Archive<'a>) -> Result<Self, Error> {
        let values = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
        let index = archive.xml("workbook.xml")?;
        let relations = archive.xml("workbook.xml.rels")?;
        let is_stale = index.all("calcPr").iter().any(|settings| is_set(settings, "fullCalcOnLoad"));
        Ok(Self { values, archive, index, relations, is_stale })
    }

    fn fill(&mut self, mut sheet: Sheet, name: &str, budget: &mut TextBudget) -> Result<Sheet, Error> {
        let path = self.path_of(name).ok_or_else(|| unreadable("a sheet is missing"))?;
        note_hidden(&self.archive.xml(&path)?, &mut sheet);
        self.copy_values(name, &mut sheet, budget)?;
        for at in self.uncalculated_formulas(name)? {
            sheet.set(at, &values::unstored(at), budget)?;
        }
        let merged = self.values.merge_cells_by_sheet_name(name).map_err(unreadable)?;
        sheet.merged = merged.iter().map(area).collect();
        Ok(sheet)
    }

    fn path_of(&self, name: &str) -> Option<String> {
        let sheet =
            self.index.members("sheets").into_iter().find(|sheet| sheet.value("name") == Some(name))?;
        let id = sheet.attribute("id")?;
        let relation = self.relations.children.iter().find(|relation| relation.value("Id") == Some(id))?;
        Some(relation.value("Target")?.trim_start_matches(['.', '/']).to_owned())
    }

    /// Reads cell by cell: a whole range would allocate everything up to the farthest cell.
    fn copy_values(&mut self, name: &str, sheet: &mut Sheet, budget: &mut TextBudget) -> Result<(), Error> {
        let mut reader = self.values.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some((cell, style_id)) = reader.next_cell_with_style_id().map_err(unreadable)? {
            let mut format_code = "";
            if let Some(style) = reader.styles().get(style_id)
                && let Some(format) = &style.number_format
                && format.format_code.len() <= MAX_FORMAT_BYTES
            {
                format_code = &format.format_code;
            }
            let value = Data::from(cell.get_value().clone());
            sheet.set(cell.get_position().into(), &values::text(&value, format_code), budget)?;
        }
        Ok(())
    }

    fn uncalculated_formulas(&mut self, name: &str) -> Result<BTreeSet<Position>, Error> {
        let mut reader = self.values.worksheet_cells_reader(name).map_err(unreadable)?;
        let mut uncalculated = BTreeSet::new();
        let mut zeros = Vec::new();
        let mut has_other_results = false;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
            if cell.formula.is_none() {
                continue;
            }
            let at = Position::from(cell.pos);
            match Data::from(cell.value) {
                Data::Empty => {
                    uncalculated.insert(at);
                }
                Data::Float(0.0) | Data::Int(0) => zeros.push(at),
                _ => has_other_results = true,
            }
        }
        // Some libraries store 0 for every formula, and leave the calculation to the program that opens the file.
        if self.is_stale && !has_other_results {
            uncalculated.extend(zeros);
        }
        Ok(uncalculated)
    }
}

fn is_set(element: &Element, key: &str) -> bool {
    matches!(element.value(key), Some("1" | "true"))
}

fn note_hidden(xml: &Element, sheet: &mut Sheet) {
    // A row that gives no number follows the one before it.
    let mut next_row = 0;
    for row in xml.members("sheetData") {
        let index = index_in(row, "r").unwrap_or(next_row);
        if is_set(row, "hidden") {
            sheet.hidden_rows.push(index..=index);
        }
        next_row = index.saturating_add(1);
    }
    for columns in xml.members("cols") {
        if is_set(columns, "hidden")
            && let Some(first) = index_in(columns, "min")
            && let Some(last) = index_in(columns, "max")
        {
            sheet.hidden_columns.push(first..=last);
        }
    }
}

/// The row or the column that `key` names. The file counts them from 1, and we from 0.
fn index_in(element: &Element, key: &str) -> Option<u32> {
    let number: u32 = element.value(key)?.parse().ok()?;
    number.checked_sub(1)
}

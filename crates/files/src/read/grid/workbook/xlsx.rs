//! Excel's xlsx. Calamine gives the values; what is hidden and what is a formula comes from the XML.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};
use cpedf_core::model::Error;

use super::super::super::xml::tree::Element;
use super::super::sheet::{Room, Sheet};
use super::{Archive, Tab, check_count, unreadable, values};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn tabs(bytes: &[u8], archive: &mut Archive, room: &mut Room) -> Result<Vec<Tab>, Error> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (index, relations) = (archive.xml("workbook.xml")?, archive.xml("workbook.xml.rels")?);
    let is_stale = index.all("calcPr").iter().any(|settings| is_set(settings, "fullCalcOnLoad"));
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    check_count(listed.len())?;
    let count = listed.len();
    let tab = |about: calamine::Sheet| {
        let mut read = |mut sheet: Sheet| {
            let path =
                path(&about.name, &index, &relations).ok_or_else(|| unreadable("a sheet is missing"))?;
            take_hidden(&archive.xml(path)?, &mut sheet);
            take_values(&mut workbook, &about.name, &mut sheet, room)?;
            for at in unstored(&mut workbook, &about.name, is_stale)? {
                sheet.set(at, &values::unstored(at), room)?;
            }
            let merged = workbook.merge_cells_by_sheet_name(&about.name).map_err(unreadable)?;
            sheet.merged = merged.iter().map(super::spans).collect();
            Ok(sheet)
        };
        let sheet = read(super::blank_sheet(&about.name, count));
        Tab { is_hidden: about.visible != SheetVisible::Visible, name: about.name, sheet }
    };
    Ok(listed.into_iter().map(tab).collect())
}

fn is_set(element: &Element, key: &str) -> bool {
    matches!(element.value(key), Some("1" | "true"))
}

fn path<'a>(name: &str, index: &Element, relations: &'a Element) -> Option<&'a str> {
    let id =
        index.members("sheets").into_iter().find(|sheet| sheet.value("name") == Some(name))?.local("id")?;
    let relation = relations.children.iter().find(|relation| relation.value("Id") == Some(id))?;
    Some(relation.value("Target")?.trim_start_matches(['.', '/']))
}

fn take_hidden(xml: &Element, sheet: &mut Sheet) {
    let index = |element: &Element, key| element.value(key)?.parse::<u32>().ok()?.checked_sub(1);
    let mut next = 0;
    for row in xml.members("sheetData") {
        let at = index(row, "r").unwrap_or(next);
        sheet.hidden_rows.extend(is_set(row, "hidden").then_some(at..=at));
        next = at.saturating_add(1);
    }
    let columns = xml.members("cols").into_iter().filter(|columns| is_set(columns, "hidden"));
    sheet
        .hidden_columns
        .extend(columns.filter_map(|columns| Some(index(columns, "min")?..=index(columns, "max")?)));
}

/// Reads cell by cell: a whole range would allocate everything up to the farthest cell.
fn take_values(workbook: &mut Workbook, name: &str, sheet: &mut Sheet, room: &mut Room) -> Result<(), Error> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let format = format.map(|format| format.format_code.as_str()).filter(|code| code.len() < 256);
        sheet.set(
            cell.get_position(),
            &values::text(&cell.get_value().clone().into(), format.unwrap_or("")),
            room,
        )?;
    }
    Ok(())
}

/// The cells whose formulas were never calculated.
/// Some libraries store 0 for each, and ask for a calculation on opening: such a workbook `is_stale`.
fn unstored(workbook: &mut Workbook, name: &str, is_stale: bool) -> Result<BTreeSet<(u32, u32)>, Error> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let (mut empty, mut zero, mut has_results) = (BTreeSet::new(), Vec::new(), false);
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
        match cell.formula.map(|_| Data::from(cell.value)) {
            None => {}
            Some(Data::Empty) => drop(empty.insert(cell.pos)),
            Some(Data::Float(0.0) | Data::Int(0)) => zero.push(cell.pos),
            Some(_) => has_results = true,
        }
    }
    empty.extend(zero.into_iter().filter(|_| is_stale && !has_results));
    Ok(empty)
}

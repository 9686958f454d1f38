//! Workbooks: xlsx, xls and ods.

mod ods;
mod values;
mod xls;
mod xls_records;
mod xlsx;

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::super::table::Notation;
use super::super::xml::tree::{self, Element};
use super::super::{Choices, Import, Stop, listed, quoted, too_large};
use super::header::holds_numbers;
use super::parts::import_one;
use super::sheet::{Room, Sheet, Span};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";
const MAX_SHEETS: usize = 64;

/// A sheet, or why it cannot be read.
struct Tab {
    name: String,
    is_hidden: bool,
    sheet: Result<Sheet, Error>,
}

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn read(bytes: &[u8], choices: &Choices) -> Result<Import, Stop> {
    let mut room = Room::default();
    let tabs = if bytes.starts_with(COMPOUND_FILE) {
        xls::tabs(bytes, &mut room)?
    } else {
        let mut archive = Archive::open(bytes)?;
        if archive.find("workbook.xml").is_some() {
            xlsx::tabs(bytes, &mut archive, &mut room)?
        } else {
            ods::tabs(&archive.xml("content.xml")?, &mut room)?
        }
    };
    import(tabs, room, choices)
}

/// An ods that is one XML file, with no archive around it.
pub fn read_flat_ods(root: &Element, choices: &Choices) -> Result<Import, Stop> {
    let mut room = Room::default();
    import(ods::tabs(root, &mut room)?, room, choices)
}

fn import(tabs: Vec<Tab>, mut room: Room, choices: &Choices) -> Result<Import, Stop> {
    let (mut grids, mut faults, mut hidden) = (Vec::new(), Vec::new(), Vec::new());
    for Tab { name, is_hidden, sheet } in tabs {
        match sheet.and_then(|sheet| sheet.into_grid(Notation::Workbook, &mut room)) {
            Ok(grid) if is_hidden => {
                hidden.extend(grid.rows.iter().any(holds_numbers).then(|| quoted(&name)))
            }
            Ok(grid) => grids.push((name, grid)),
            Err(_) if is_hidden => hidden.push(quoted(&name)),
            Err(error) => faults.push((quoted(&name), error)),
        }
    }
    // A long sheet of measurements is no reason to refuse the tasks beside it.
    if !faults.is_empty() && grids.iter().all(|(_, grid)| grid.complete_header().is_none()) {
        return Err(faults.swap_remove(0).1.into());
    }
    let faults = faults.into_iter().map(|(name, error)| format!("Sheet {name} is skipped. {error}"));
    let hidden = (!hidden.is_empty()).then(|| format!("Hidden sheets are left out: {}.", listed(hidden)));
    match import_one(grids, choices)? {
        Some(import) => Ok(import.warn(faults).warn(hidden)),
        None => Err(Stop::refused(
            format!("The workbook holds no tasks. {}", hidden.unwrap_or_default()).trim_end(),
        )),
    }
}

struct Archive<'a>(zip::ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// Counts the bytes as they come out, because the sizes that an archive declares may be false.
    fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        let mut left = MAX_FILE_BYTES as u64;
        for index in 0..archive.len() {
            let entry = archive.by_index(index).map_err(unreadable)?;
            // Entries may overlap, so packed bytes count too.
            let packed = entry.compressed_size();
            let unpacked = io::copy(&mut entry.take(left + 1), &mut io::sink()).map_err(unreadable)?;
            left = left
                .checked_sub(unpacked.max(packed))
                .ok_or_else(|| too_large("Once unpacked, the workbook"))?;
        }
        Ok(Self(archive))
    }

    /// The index of the entry whose path ends in `path`. Of several, the one nearest the top.
    fn find(&self, path: &str) -> Option<usize> {
        let ending = format!("/{}", path.to_lowercase());
        let names = (0..self.0.len()).filter_map(|index| {
            Some((
                format!("/{}", self.0.name_for_index(index)?.ok()?.to_lowercase().replace('\\', "/")),
                index,
            ))
        });
        names
            .filter(|(name, _)| name.ends_with(&ending))
            .min_by_key(|(name, _)| name.len())
            .map(|(_, index)| index)
    }

    fn xml(&mut self, path: &str) -> Result<Element, Error> {
        let (index, mut bytes) = (self.find(path).ok_or_else(not_a_workbook)?, Vec::new());
        self.0.by_index(index).map_err(unreadable)?.read_to_end(&mut bytes).map_err(unreadable)?;
        tree::parse(&encoding_rs::UTF_8.decode(&bytes).0)
    }
}

fn check_count(sheets: usize) -> Result<(), Error> {
    if sheets > MAX_SHEETS {
        return Err(Error::new(format!(
            "The workbook has more than {MAX_SHEETS} sheets: copy the one you need."
        )));
    }
    Ok(())
}

/// Messages name the sheet only if there are several.
fn blank_sheet(name: &str, sheets: usize) -> Sheet {
    Sheet::new(if sheets > 1 { format!("Sheet {}, row", quoted(name)) } else { "Row".to_owned() })
}

fn spans(area: &calamine::Dimensions) -> (Span, Span) {
    (area.start.0..=area.end.0, area.start.1..=area.end.1)
}

fn not_a_workbook() -> Error {
    Error::new(
        "The file is a document or an archive, and not an xlsx, xls or ods workbook. \
         Copy the table out of it, and paste that here.",
    )
}

fn unreadable(cause: impl Display) -> Error {
    Error::new(format!("The workbook cannot be read ({cause}). Save the tasks as xlsx or CSV."))
}

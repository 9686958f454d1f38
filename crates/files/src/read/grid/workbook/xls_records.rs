//! The records of an xls, which Microsoft's [MS-XLS] describes.

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::super::super::too_large;
use super::unreadable;

pub const FORMULA: u16 = 0x06;
const END: u16 = 0x0A;
pub const PASSWORD: u16 = 0x2F;
pub const COLUMNS: u16 = 0x7D;
pub const SHEET: u16 = 0x85;
pub const SHORT_NUMBERS: u16 = 0xBD;
pub const STYLE: u16 = 0xE0;
const SHARED_STRING: u16 = 0xFD;
pub const NUMBER: u16 = 0x203;
pub const ROW: u16 = 0x208;
pub const SHORT_NUMBER: u16 = 0x27E;
pub const FORMAT: u16 = 0x41E;
const CONTINUE: u16 = 0x3C;
const MERGED: u16 = 0xE5;
const SHARED_STRINGS: u16 = 0xFC;

const COLUMN_COUNT: u32 = 256;

/// Each record's kind and data.
fn all(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (head, rest) = stream.split_at_checked(4)?;
        let (data, rest) = rest.split_at_checked(word(head, 1) as usize)?;
        stream = rest;
        Some((word(head, 0) as u16, data))
    })
}

/// The 16-bit number at `index`, or 0 past the end.
pub fn word(data: &[u8], index: usize) -> u32 {
    data.get(2 * index..2 * index + 2).map_or(0, |bytes| u16::from_le_bytes([bytes[0], bytes[1]]).into())
}

/// The 32-bit number that starts at the word `index`.
pub fn double_word(data: &[u8], index: usize) -> usize {
    (word(data, index) | word(data, index + 1) << 16) as usize
}

/// The records of the sheet that begins at `start`. At 0 stand those of the whole workbook.
pub fn part(stream: &[u8], start: usize) -> impl Iterator<Item = (u16, &[u8])> {
    all(stream.get(start..).unwrap_or_default()).take_while(|&(kind, _)| kind != END)
}

/// Refuses what calamine takes on trust: it would read past a record's end, or copy strings without bound.
pub fn check(stream: &[u8], starts: &[usize]) -> Result<(), Error> {
    let is_whole = |(kind, data): (u16, &[u8])| match kind {
        MERGED => data.len() >= 2 + 8 * word(data, 0) as usize,
        SHORT_NUMBERS => {
            data.len() >= 12 && (word(data, 1)..COLUMN_COUNT).contains(&word(&data[data.len() - 2..], 0))
        }
        _ => true,
    };
    let are_whole = starts.iter().all(|&start| all(stream.get(start..).unwrap_or_default()).all(is_whole));
    let lengths = string_lengths(stream).filter(|_| are_whole).ok_or_else(|| unreadable("it is damaged"))?;
    let cells =
        starts.iter().flat_map(|&start| part(stream, start)).filter(|&(kind, _)| kind == SHARED_STRING);
    let text: u64 =
        cells.filter_map(|(_, data)| lengths.get(double_word(data, 3))).map(|&n| u64::from(n)).sum();
    if text > MAX_FILE_BYTES as u64 { Err(too_large("The text in the workbook")) } else { Ok(()) }
}

/// The length of each shared string, or `None` if their table is damaged.
fn string_lengths(stream: &[u8]) -> Option<Vec<u32>> {
    let mut table = part(stream, 0).skip_while(|&(kind, _)| kind != SHARED_STRINGS);
    let mut data = table.next().map_or(Some(&[][..]), |(_, data)| data.get(8..))?;
    let mut more = table.take_while(|&(kind, _)| kind == CONTINUE).map(|(_, data)| data);
    let mut lengths = Vec::new();
    while let Some(start) = if data.is_empty() { more.next() } else { Some(data) } {
        // A length and flags, then the sizes of the formatting and the phonetics, if the flags say so.
        let (length, mut flags) = (word(start, 0), *start.get(2)?);
        let (runs, rest) = start[3..].split_at_checked(if flags & 8 == 0 { 0 } else { 2 })?;
        let (phonetics, rest) = rest.split_at_checked(if flags & 4 == 0 { 0 } else { 4 })?;
        data = rest;
        // Where the characters go on in another record, a new flag says how wide they are there.
        let mut left = length as usize;
        while left << (flags & 1) > data.len() {
            left -= data.len() >> (flags & 1);
            (flags, data) = more.next()?.split_first().map(|(&flags, data)| (flags, data))?;
        }
        let mut skipped = (left << (flags & 1))
            .checked_add(4 * word(runs, 0) as usize)?
            .checked_add(double_word(phonetics, 0))?;
        while skipped > data.len() {
            (skipped, data) = (skipped - data.len(), more.next()?);
        }
        data = &data[skipped..];
        lengths.push(length);
    }
    Some(lengths)
}

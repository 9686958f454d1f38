//! Refuses what calamine takes on trust in an xls: it would read past a record's end, or copy strings
//! without bound.

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::unreadable;
use super::xls_records::{self as records, XlsRecord, double_word, word};
use crate::read::too_large;

const COLUMN_COUNT: u32 = 256;

/// The flags of a shared string.
const IS_UTF_16: u8 = 1;
const HAS_PHONETICS: u8 = 4;
const HAS_FORMATTING: u8 = 8;

pub fn check(stream: &[u8], sheet_starts: &[usize]) -> Result<(), Error> {
    let damaged = || unreadable("it is damaged");
    for &start in sheet_starts {
        if !records::all_from(stream, start).all(is_whole) {
            return Err(damaged());
        }
    }
    let lengths = string_lengths(stream).ok_or_else(damaged)?;
    let mut total_length = 0;
    for &start in sheet_starts {
        for cell in records::of_kind(stream, start, records::SHARED_STRING) {
            // The string's index follows the cell's row, column and style.
            if let Some(&length) = lengths.get(double_word(cell, 3)) {
                total_length += u64::from(length);
            }
        }
    }
    if total_length > MAX_FILE_BYTES as u64 { Err(too_large("The text in the workbook")) } else { Ok(()) }
}

fn is_whole(record: XlsRecord) -> bool {
    let data = record.data;
    match record.kind {
        records::MERGED => {
            let area_count = word(data, 0) as usize;
            data.len() >= 2 + 8 * area_count
        }
        records::SHORT_NUMBERS if data.len() < 12 => false,
        records::SHORT_NUMBERS => {
            let first_column = word(data, 1);
            let last_column = word(&data[data.len() - 2..], 0);
            first_column <= last_column && last_column < COLUMN_COUNT
        }
        _ => true,
    }
}

/// The length of each shared string, or `None` if their table is damaged.
fn string_lengths(stream: &[u8]) -> Option<Vec<u32>> {
    let mut from_table =
        records::part(stream, records::GLOBALS).skip_while(|record| record.kind != records::SHARED_STRINGS);
    let Some(first) = from_table.next() else { return Some(Vec::new()) };
    let continuations = from_table.take_while(|record| record.kind == records::CONTINUE);
    // The table begins with two counts, which are not trusted.
    let mut table = StringTable { unread: first.data.get(8..)?, continuations };
    let mut lengths = Vec::new();
    while table.has_more() {
        lengths.push(table.skip_string()?);
    }
    Some(lengths)
}

/// A cursor in the table of shared strings, which may run over several records.
/// Its methods give `None` if the bytes that they need are not there.
struct StringTable<'a, Records> {
    /// What is left of the current record.
    unread: &'a [u8],
    continuations: Records,
}

impl<'a, Records: Iterator<Item = XlsRecord<'a>>> StringTable<'a, Records> {
    /// Moves on to the next record if this one is used up.
    fn has_more(&mut self) -> bool {
        if self.unread.is_empty() {
            let Some(record) = self.continuations.next() else { return false };
            self.unread = record.data;
        }
        true
    }

    /// Takes bytes that must all lie in the current record.
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.unread.split_off(..count)
    }

    /// Moves past one string, and gives its length in characters.
    fn skip_string(&mut self) -> Option<u32> {
        let length = word(self.take(2)?, 0);
        let mut flags = self.take(1)?[0];
        let formatting_bytes = if flags & HAS_FORMATTING != 0 { 4 * word(self.take(2)?, 0) } else { 0 };
        let phonetic_bytes = if flags & HAS_PHONETICS != 0 { double_word(self.take(4)?, 0) } else { 0 };

        let mut characters_left = length as usize;
        while characters_left * bytes_per_character(flags) > self.unread.len() {
            characters_left -= self.unread.len() / bytes_per_character(flags);
            // Where the characters go on in another record, new flags say how wide they are there.
            self.unread = self.continuations.next()?.data;
            flags = self.take(1)?[0];
        }
        self.take(characters_left * bytes_per_character(flags))?;

        let mut bytes_left = phonetic_bytes.checked_add(formatting_bytes as usize)?;
        while bytes_left > self.unread.len() {
            bytes_left -= self.unread.len();
            self.unread = self.continuations.next()?.data;
        }
        self.take(bytes_left)?;
        Some(length)
    }
}

fn bytes_per_character(flags: u8) -> usize {
    if flags & IS_UTF_16 != 0 { 2 } else { 1 }
}

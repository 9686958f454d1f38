//! The records of an xls, which Microsoft's [MS-XLS] describes.

// The kinds of record. A comment gives the name in [MS-XLS] where ours differs.
pub const FORMULA: u16 = 0x06;
const END: u16 = 0x0A; // EOF
pub const PASSWORD: u16 = 0x2F; // FilePass
pub const CONTINUE: u16 = 0x3C;
pub const COLUMNS: u16 = 0x7D; // ColInfo
pub const SHEET: u16 = 0x85; // BoundSheet8
pub const SHORT_NUMBERS: u16 = 0xBD; // MulRk
pub const STYLE: u16 = 0xE0; // XF
pub const MERGED: u16 = 0xE5; // MergeCells
pub const SHARED_STRINGS: u16 = 0xFC; // SST
pub const SHARED_STRING: u16 = 0xFD; // LabelSst
pub const NUMBER: u16 = 0x203;
pub const ROW: u16 = 0x208;
pub const SHORT_NUMBER: u16 = 0x27E; // RK
pub const FORMAT: u16 = 0x41E;

/// Where the records that concern the whole workbook start.
pub const GLOBALS: usize = 0;

#[derive(Clone, Copy)]
pub struct XlsRecord<'a> {
    pub kind: u16,
    pub data: &'a [u8],
}

/// The records from the byte `start` to the end of the stream, or to one that is cut short.
pub fn all_from(stream: &[u8], start: usize) -> impl Iterator<Item = XlsRecord<'_>> {
    let mut unread = stream.get(start..).unwrap_or_default();
    std::iter::from_fn(move || {
        let (head, body) = unread.split_at_checked(4)?;
        let kind = word(head, 0) as u16;
        let length = word(head, 1) as usize;
        let (data, rest) = body.split_at_checked(length)?;
        unread = rest;
        Some(XlsRecord { kind, data })
    })
}

/// The records of the sheet that begins at `start`, or the [`GLOBALS`].
pub fn part(stream: &[u8], start: usize) -> impl Iterator<Item = XlsRecord<'_>> {
    all_from(stream, start).take_while(|record| record.kind != END)
}

/// The data of the records of one kind in a [`part`].
pub fn of_kind(stream: &[u8], start: usize, kind: u16) -> impl Iterator<Item = &[u8]> {
    part(stream, start).filter(move |record| record.kind == kind).map(|record| record.data)
}

/// The 16-bit number at `index`, or 0 past the end.
pub fn word(data: &[u8], index: usize) -> u32 {
    data.get(2 * index..2 * index + 2).map_or(0, |bytes| u16::from_le_bytes([bytes[0], bytes[1]]).into())
}

/// The 32-bit number that starts at the word `index`.
pub fn double_word(data: &[u8], index: usize) -> usize {
    (word(data, index) | word(data, index + 1) << 16) as usize
}

use std::io::{Cursor, Write};

use cpedf_core::model::Unit;
use cpedf_core::model::limits::MAX_FILE_BYTES;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{asks, input, options, reads, refuses};

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A file in a zip archive.
pub struct Entry {
    path: String,
    pub bytes: Vec<u8>,
}

fn entry(path: &str, content: impl Into<Vec<u8>>) -> Entry {
    Entry { path: path.to_owned(), bytes: content.into() }
}

pub fn pack(entries: &[Entry]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for Entry { path, bytes } in entries {
        archive.start_file(path, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn xlsx(sheets: &[&str]) -> Vec<u8> {
    pack(&entries(sheets))
}

/// The entries of an xlsx whose sheets are given as "A1=T B1=C A2=10". Those of the sheets come first.
pub fn entries(sheets: &[&str]) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut list = String::new();
    let mut relations = String::new();
    let mut strings = Vec::new();
    for (id, sheet) in sheets.iter().enumerate() {
        entries.push(entry(&format!("xl/worksheets/{id}.xml"), worksheet(sheet, &mut strings)));
        list += &format!(r#"<sheet name="S{id}" sheetId="{id}" r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/{id}.xml"));
    }
    let root = relation(0, "officeDocument", "xl/workbook.xml");
    let workbook = format!(r#"<workbook xmlns:r="{RELATIONSHIPS}"><sheets>{list}</sheets></workbook>"#);
    entries.extend([
        entry("_rels/.rels", format!("<Relationships>{root}</Relationships>")),
        entry("xl/workbook.xml", workbook),
        entry("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
        entry("xl/sharedStrings.xml", format!("<sst>{}</sst>", strings.concat())),
    ]);
    entries
}

/// The XML of one sheet, whose text goes into `shared_strings`. An apostrophe stores a number as text.
fn worksheet(sheet: &str, shared_strings: &mut Vec<String>) -> String {
    let mut cells = String::new();
    for (at, value) in sheet.split(' ').filter_map(|cell| cell.split_once('=')) {
        if value.parse::<f64>().is_ok() {
            cells += &format!(r#"<c r="{at}"><v>{value}</v></c>"#);
        } else {
            let text = value.trim_start_matches('\'');
            cells += &format!(r#"<c r="{at}" t="s"><v>{}</v></c>"#, shared_strings.len());
            shared_strings.push(format!("<si><t>{text}</t></si>"));
        }
    }
    format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>")
}

fn relation(id: usize, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="r{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>"#)
}

pub const SHEET: &str = "B2=T C2=C B3=1.125 C3=0.30000000000000004";

#[test]
fn reads_the_sheet_that_holds_tasks() {
    reads(xlsx(&["A1=Notes", SHEET]), "τ1 1.125 0.3 1.125", &[]);
    let two = xlsx(&[SHEET, "A1=C B1=T A1048576=1 B1048576=4"]);
    assert_eq!(options(two, "“S0”, “S1”"), ["τ1 1.125 0.3 1.125", "τ1 4 1 4"]);
    asks(xlsx(&["A1=T B1=C A2=1,000 B2=0.5"]), "ambiguous");
    reads(xlsx(&["A1=T B1=C A2='1.000 B2=1,5"]), "τ1 1000 1.5 1000", &["is read as 1000"]);
    refuses(xlsx(&["", "A1=T B1=C A5=4 B5=x"]), "Sheet “S1”, row 5, column “C”");
}

#[test]
fn refuses_what_would_exhaust_memory() {
    refuses(xlsx(&["A1=T XFD1048576=1"]), "more than 256 columns");
    refuses(pack(&[entry("xl/big", vec![b' '; MAX_FILE_BYTES + 1])]), "Once unpacked");
    let mut shared = entries(&[&format!("A1={}", "x".repeat(100_000))]);
    let cells = r#"<row><c t="s"><v>0</v></c></row>"#.repeat(100);
    shared[0].bytes = format!("<worksheet><sheetData>{cells}</sheetData></worksheet>").into();
    refuses(pack(&shared), "The text in the workbook");
    refuses(pack(&[entry("word/document.xml", "")]), "a document or an archive");
}

/// Each of these workbooks stands as xlsx, xls and ods.
fn in_each_format(name: &str) -> [Vec<u8>; 3] {
    ["xlsx", "xls", "ods"].map(|extension| input(&format!("{name}.{extension}")))
}

#[test]
fn number_formats_give_units() {
    for file in in_each_format("units") {
        let import = reads(file, "a 10000 500 10000; b 20000 800 20000", &["now in µs"]);
        assert_eq!(import.document.unit, Some(Unit::Us));
    }
}

#[test]
fn what_is_hidden_is_named() {
    for file in in_each_format("hidden") {
        reads(file, "a 10 5 10; old 10 9 10; b 20 4 20", &["row 3 “old"]);
    }
    for file in in_each_format("calculated") {
        reads(file, "a 10 1.5 5; b 20 2 20", &["column D", "Hidden sheets are left out: “Old”", "3 leaves"]);
    }
}

#[test]
fn a_merged_cell_counts_for_all_its_rows() {
    for file in in_each_format("merged") {
        let import = reads(file, "a 10 5 10 +3; b 20 4 20 +3", &[]);
        assert!(import.document.tasks.iter().all(|task| task.delay == Some(2.into())));
    }
}

#[test]
fn a_formula_needs_a_stored_value() {
    for file in in_each_format("formula") {
        refuses(file, "cell D2” is a formula with no stored value");
    }
    refuses(input("formula-zero.xlsx"), "cell C2” is a formula with no stored value");
    for file in in_each_format("error") {
        refuses(file, "“#DIV/0!” is the error of a formula");
    }
}

#[test]
fn a_sheet_with_unknown_headings_is_not_dropped() {
    asks(xlsx(&["A1=jakso B1=kesto A2=8 B2=2 A3=9 B3=1", SHEET]), "“S0”, “S1”");
    reads(xlsx(&[SHEET, "A1=8 B1=2"]), "τ1 1.125 0.3 1.125", &["WCET: “S1”"]);
}

#[test]
fn a_format_may_scale_the_number_or_stand_on_text() {
    // An xlsx in which cell A2 has the number format `code`.
    let formatted = |code: &str, sheet: &str| {
        let mut entries = entries(&[sheet]);
        let unstyled = String::from_utf8_lossy(&entries[0].bytes);
        entries[0].bytes = unstyled.replace(r#"r="A2""#, r#"r="A2" s="1""#).into();
        let styles = format!(
            r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode='{code}'/></numFmts>
               <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>"#
        );
        entries.push(entry("xl/styles.xml", styles));
        pack(&entries)
    };
    reads(formatted(r#"0.0, "ms""#, "A1=T B1=C A2=8500 B2=2ms"), "τ1 8.5 2 8.5", &[]);
    reads(formatted(r#"0 "s""#, "A1=T B1=C A2='8 B2=2ms"), "τ1 8000 2 8000", &["now in ms"]);
    refuses(formatted(r#"0 "Hz""#, "A1=T B1=C A2=50 B2=2"), "“50 Hz” is not a number");
}

#[test]
fn an_xls_whose_records_overstate_their_content_is_refused() {
    let damaged = |record: &[u8], offset: usize, value: u8| {
        let mut bytes = input("merged.xls");
        let at = bytes.windows(record.len()).position(|window| window == record).unwrap();
        bytes[at + offset] = value;
        bytes
    };
    // Two merged areas become nine, and the last shared string claims formatting that is not there.
    refuses(damaged(b"\xE5\0\x12\0\x02\0", 4, 9), "it is damaged");
    refuses(damaged(b"\x01\0\0b", 2, 8), "it is damaged");
}

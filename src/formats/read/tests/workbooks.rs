use std::io::{Cursor, Write};

use zip::{ZipWriter, write::SimpleFileOptions};

use super::*;

pub fn pack(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in parts {
        archive.start_file(path, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The parts of a workbook whose sheets are given as "A1=T B1=C A2=10".
/// An apostrophe stores a number as text.
pub fn parts(sheets: &[&str]) -> Vec<(String, Vec<u8>)> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |id, kind, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{KINDS}/{kind}" Target="{target}"/>"#)
    };
    let (mut list, mut relations, mut strings, mut parts) =
        (String::new(), String::new(), Vec::new(), Vec::new());
    for (id, sheet) in sheets.iter().enumerate() {
        let mut cells = String::new();
        for (at, value) in sheet.split(' ').filter_map(|cell| cell.split_once('=')) {
            if value.parse::<f64>().is_ok() {
                cells += &format!(r#"<c r="{at}"><v>{value}</v></c>"#);
            } else {
                let value = value.trim_start_matches('\'');
                cells += &format!(r#"<c r="{at}" t="s"><v>{}</v></c>"#, strings.len());
                strings.push(format!("<si><t>{value}</t></si>"));
            }
        }
        list += &format!(r#"<sheet name="S{id}" sheetId="{id}" r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/{id}.xml"));
        let sheet = format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>");
        parts.push((format!("xl/worksheets/{id}.xml"), sheet));
    }
    let root = relation(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{list}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{relations}</Relationships>")),
        ("xl/sharedStrings.xml".into(), format!("<sst>{}</sst>", strings.concat())),
    ]);
    parts.into_iter().map(|(path, text)| (path, text.into_bytes())).collect()
}

pub const SHEET: &str = "B2=T C2=C B3=1.125 C3=0.30000000000000004";

#[test]
fn reads_the_sheet_that_holds_tasks() {
    reads(pack(&parts(&["A1=Notes", SHEET])), "τ1 1.125 0.3 1.125", &[]);
    let two = pack(&parts(&[SHEET, "A1=C B1=T A1048576=1 B1048576=4"]));
    assert_eq!(options(two, "“S0”, “S1”"), ["τ1 1.125 0.3 1.125", "τ1 4 1 4"]);
    asks(pack(&parts(&["A1=T B1=C A2=1,000 B2=0.5"])), "ambiguous");
    reads(pack(&parts(&["A1=T B1=C A2='1.000 B2=1,5"])), "τ1 1000 1.5 1000", &["is read as 1000"]);
    refuses(pack(&parts(&["", "A1=T B1=C A5=4 B5=x"])), "Sheet “S1”, row 5, column “C”");
}

#[test]
fn refuses_what_would_exhaust_memory() {
    refuses(pack(&parts(&["A1=T XFD1048576=1"])), "more than 256 columns");
    refuses(pack(&[("xl/big".into(), vec![b' '; MAX_FILE_BYTES + 1])]), "Once unpacked");
    let mut shared = parts(&[&format!("A1={}", "x".repeat(100_000))]);
    let cells = r#"<row><c t="s"><v>0</v></c></row>"#.repeat(100);
    shared[0].1 = format!("<worksheet><sheetData>{cells}</sheetData></worksheet>").into();
    refuses(pack(&shared), "The text in the workbook");
    refuses(pack(&[("word/document.xml".into(), vec![])]), "not an xlsx workbook");
}

//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use cpedf_core::model::Error;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Ask, Choices, Export, Question, shortened};

/// How much of a file is looked at to tell its kind.
const SAMPLE_BYTES: usize = 1024;

/// The code pages that a user can choose, each with the languages that it serves.
const CODE_PAGES: [(&str, &str); 18] = [
    ("windows-1252", "Western European"),
    ("macintosh", "Western European"),
    ("windows-1250", "Central European"),
    ("ISO-8859-2", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1254", "Turkish"),
    ("windows-1253", "Greek"),
    ("windows-1251", "Cyrillic"),
    ("KOI8-U", "Cyrillic"),
    ("IBM866", "Cyrillic"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-874", "Thai"),
    ("windows-1258", "Vietnamese"),
    ("GBK", "Simplified Chinese"),
    ("Big5", "Traditional Chinese"),
    ("Shift_JIS", "Japanese"),
    ("EUC-KR", "Korean"),
];

pub struct Decoded {
    pub text: String,
    pub warning: Option<String>,
    /// If the code page is a guess.
    pub offer: Option<Export>,
}

pub fn decode(bytes: &[u8], choices: &Choices) -> Result<Decoded, Error> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::new("The file is in UTF-32: save it as UTF-8."));
    }
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (unmarked_utf16(bytes), bytes),
    };
    let known = marked.or_else(|| is_mostly_utf8(bytes).then_some(UTF_8)).or_else(|| declared(bytes));
    let offer = known.is_none().then(|| offer(bytes, choices));
    let known = known.or_else(|| Encoding::for_label(choices.code_page.as_ref()?.as_bytes()));
    let encoding = known.unwrap_or_else(|| guess(bytes));
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    if is_binary(&text) {
        return Err(Error::new("The file is neither text nor a workbook. Save the tasks as CSV or xlsx."));
    }
    let name = encoding.name();
    let warning = match known {
        None => {
            Some(format!("The file is not UTF-8. Its code page looks like {name}: check the task names."))
        }
        Some(_) if damaged => Some(format!("Some bytes are not valid {name}: check the task names.")),
        Some(_) => None,
    };
    // A second byte-order mark comes from joined files, and Ctrl+Z ends files from DOS.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned();
    Ok(Decoded { text, warning, offer })
}

/// Each code page with the first word that it would change.
fn offer(bytes: &[u8], choices: &Choices) -> Export {
    let mut words = bytes.split(|byte| b"\r\n\t,;\"<>".contains(byte));
    let word = words.find(|word| !word.is_ascii()).unwrap_or_default();
    let word = &word[..word.len().min(SAMPLE_BYTES)];
    let options = CODE_PAGES.iter().filter_map(|&(name, languages)| {
        let sample = shortened(&Encoding::for_label(name.as_bytes())?.decode_without_bom_handling(word).0);
        Some((
            format!("{sample} ({languages}, {name})"),
            Choices { code_page: Some(name.into()), ..choices.clone() },
        ))
    });
    let cause = "The file does not name its code page. Choose the one that reads right.".into();
    let question = Question { cause, preview: Vec::new(), ask: Ask::OneOf(options.collect()) };
    Export { label: "Choose the code page".into(), question }
}

/// Task files are mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let mostly_zero =
        |start| sample.iter().skip(start).step_by(2).filter(|&&b| b == 0).count() * 4 > sample.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// Allows a stray byte, as an editor with another code page leaves.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut letters, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    letters >= 4 * faults
}

/// The code page that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())?;
    (encoding.is_ascii_compatible() && encoding != UTF_8).then_some(encoding)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // A micro sign or a no-break space alone is too little for the detector.
    if bytes.iter().all(|&byte| byte.is_ascii() || byte == 0xB5 || byte == 0xA0) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector is slow, and learns nothing from ASCII.
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(SAMPLE_BYTES);
    let end = bytes.len().min(start + 64 * SAMPLE_BYTES);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// Looks at the first characters only, because a task's name may hold anything.
fn is_binary(text: &str) -> bool {
    text.starts_with("%PDF") || text.bytes().take(16).any(|byte| byte < b'\t')
}

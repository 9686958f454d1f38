//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use cpedf_core::model::{Error, bail};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Choices, Guess, Question, shortened};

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
    /// There is one if the file does not show its code page.
    pub guess: Option<Guess>,
}

pub fn decode(bytes: &[u8], choices: &Choices) -> Result<Decoded, Error> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        bail!("The file is in UTF-32: save it as UTF-8.");
    }
    let evident = evident_encoding(bytes);
    let known = evident.or_else(|| chosen_encoding(choices));
    let encoding = known.unwrap_or_else(|| guess(bytes));
    let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    if is_binary(&text) {
        bail!("The file is neither text nor a workbook. Save the tasks as CSV or xlsx.");
    }
    let name = encoding.name();
    let guess = known.is_none().then(|| Guess {
        warning: format!("The file is not UTF-8. Its code page looks like {name}: check the task names."),
        question: ask_for_code_page(bytes, choices),
    });
    let warning = (known.is_some() && is_damaged)
        .then(|| format!("Some bytes are not valid {name}: check the task names."));
    // A second byte-order mark comes from joined files, and Ctrl+Z ends files from DOS.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned();
    Ok(Decoded { text, warning, guess })
}

/// The encoding that the bytes themselves show.
fn evident_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    if let Some(utf16) = utf16_without_bom(bytes) {
        return Some(utf16);
    }
    if is_mostly_utf8(bytes) { Some(UTF_8) } else { declared(bytes) }
}

fn chosen_encoding(choices: &Choices) -> Option<&'static Encoding> {
    Encoding::for_label(choices.code_page.as_ref()?.as_bytes())
}

/// Shows how the first cell that is not ASCII reads in each code page.
fn ask_for_code_page(bytes: &[u8], choices: &Choices) -> Question {
    let mut cells = bytes.split(|byte| b"\r\n\t,;\"<>".contains(byte));
    let cell = sample(cells.find(|cell| !cell.is_ascii()).unwrap_or_default());
    let mut answers = Vec::new();
    for (name, languages) in CODE_PAGES {
        let Some(encoding) = Encoding::for_label(name.as_bytes()) else { continue };
        let (text, _) = encoding.decode_without_bom_handling(cell);
        let label = format!("{} ({languages}, {name})", shortened(&text));
        answers.push((label, Choices { code_page: Some(name.into()), ..choices.clone() }));
    }
    let cause = "The file does not name its code page. Choose the one that reads right.".into();
    Question::one_of(cause, answers)
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

/// Task files are mostly ASCII, so in UTF-16 every other byte is zero.
fn utf16_without_bom(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = sample(bytes);
    let is_mostly_zero_from = |start| {
        let zeros = sample.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
        zeros * 4 > sample.len()
    };
    match (is_mostly_zero_from(0), is_mostly_zero_from(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// Allows one stray byte for every four letters beyond ASCII, as an editor with another code page may leave some.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut letters = 0;
    let mut faults = 0;
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            faults += 1;
        }
    }
    letters >= 4 * faults
}

/// The code page that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    let encoding = Encoding::for_label(label.as_bytes())?;
    // The bytes have been found to be neither UTF-8 nor UTF-16, so a declaration that says so is wrong.
    (encoding.is_ascii_compatible() && encoding != UTF_8).then_some(encoding)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // A micro sign or a no-break space alone is too little for the detector.
    if bytes.iter().all(|&byte| byte.is_ascii() || byte == 0xB5 || byte == 0xA0) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector is slow, and learns nothing from ASCII.
    let first_beyond_ascii = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let start = first_beyond_ascii.saturating_sub(SAMPLE_BYTES);
    let end = bytes.len().min(start + 64 * SAMPLE_BYTES);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// Looks at the first characters only, because a task's name may hold anything.
fn is_binary(text: &str) -> bool {
    text.starts_with("%PDF") || text.bytes().take(16).any(|byte| byte < b'\t')
}

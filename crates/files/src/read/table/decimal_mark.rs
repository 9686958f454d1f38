//! Decides whether a number such as 1,000 or 1.250 has decimals or thousands.

use cpedf_core::model::Decimal;

use super::contents::{Notation, Table};
use super::written_time::WrittenTime;
use crate::read::words::DecimalMark;
use crate::read::words::number::{DecimalClue, decimal_clue, plain};
use crate::read::{Ask, Choices, Guess, Stop, quoted};

/// The mark to read the ambiguous ones among `times` with. With nothing to go by, it asks.
pub fn choose(
    table: &Table,
    times: &[WrittenTime],
    choices: &Choices,
    guesses: &mut Vec<Guess>,
) -> Result<DecimalMark, Stop> {
    if let Some(mark) = choices.decimal_mark {
        return Ok(mark);
    }
    let first_ambiguous =
        |mark| times.iter().find(|time| decimal_clue(&time.number) == DecimalClue::Ambiguous(mark));
    let Some(example) = first_ambiguous(DecimalMark::Comma).or_else(|| first_ambiguous(DecimalMark::Point))
    else {
        return Ok(DecimalMark::Point);
    };
    let clues = Clues::gather(table.notation, times);
    if clues.is_surely_point() {
        return Ok(DecimalMark::Point);
    }
    let Some(mark) = clues.likely_mark() else { return Err(ask_for_mark(table, example, choices)) };
    let subject = table.subject(example.row, example.column);
    let warning = format!("{subject} is read as {}, and others like it likewise.", value(example, mark));
    guesses.push(Guess::beside(warning, vec![answer(example, mark.other(), choices)]));
    Ok(mark)
}

/// What the kind of file and all its times say about the decimal mark.
struct Clues {
    notation: Notation,
    /// Some time can only be read with a decimal point, as 2.5 can.
    shows_point: bool,
    /// Some time can only be read with a decimal comma.
    shows_comma: bool,
    has_ambiguous_comma: bool,
    /// Some time is like 1.125. Thousands mostly end in 0, so these are likely to be decimals.
    has_unround_ambiguous_point: bool,
}

impl Clues {
    fn gather(notation: Notation, times: &[WrittenTime]) -> Self {
        let has = |wanted| times.iter().any(|time| decimal_clue(&time.number) == wanted);
        Self {
            notation,
            // The numbers that a workbook stores reach us with a point, whatever its user sees.
            shows_point: notation != Notation::Workbook && has(DecimalClue::Decimal(DecimalMark::Point)),
            shows_comma: has(DecimalClue::Decimal(DecimalMark::Comma)),
            has_ambiguous_comma: has(DecimalClue::Ambiguous(DecimalMark::Comma)),
            has_unround_ambiguous_point: times.iter().any(|time| {
                decimal_clue(&time.number) == DecimalClue::Ambiguous(DecimalMark::Point)
                    && !time.number.ends_with('0')
            }),
        }
    }

    fn is_surely_point(&self) -> bool {
        if self.has_ambiguous_comma {
            return false;
        }
        match self.notation {
            Notation::Typed => true,
            Notation::Point => !self.shows_comma,
            Notation::Workbook | Notation::Continental | Notation::Unknown => {
                self.shows_point && !self.shows_comma
            }
        }
    }

    fn likely_mark(&self) -> Option<DecimalMark> {
        // A typed file should have no comma in a number at all, so its other numbers explain nothing.
        if self.notation == Notation::Typed || (self.shows_point && self.shows_comma) {
            return None;
        }
        if self.shows_point {
            return Some(DecimalMark::Point);
        }
        if self.shows_comma {
            return Some(DecimalMark::Comma);
        }
        let is_neutral = matches!(self.notation, Notation::Unknown | Notation::Workbook);
        (is_neutral && !self.has_ambiguous_comma && self.has_unround_ambiguous_point)
            .then_some(DecimalMark::Point)
    }
}

fn ask_for_mark(table: &Table, example: &WrittenTime, choices: &Choices) -> Stop {
    let cause = format!(
        "{} is ambiguous: it is {} with a decimal point, and {} with a decimal comma. \
         Choose one, or write numbers without thousands separators.",
        table.subject(example.row, example.column),
        value(example, DecimalMark::Point),
        value(example, DecimalMark::Comma)
    );
    let answers = [DecimalMark::Point, DecimalMark::Comma].map(|mark| answer(example, mark, choices));
    table.ask(cause, Ask::OneOf(answers.into()))
}

fn answer(example: &WrittenTime, mark: DecimalMark, choices: &Choices) -> (String, Choices) {
    let label = format!("{} is {}", quoted(&example.number), value(example, mark));
    (label, Choices { decimal_mark: Some(mark), ..choices.clone() })
}

/// The number that `time` is with this decimal mark, for a message.
fn value(time: &WrittenTime, mark: DecimalMark) -> String {
    let text = plain(&time.number, mark);
    match Decimal::read(&text) {
        Ok(value) => value.to_string(),
        Err(_) => text,
    }
}

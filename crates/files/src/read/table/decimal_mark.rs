//! Settles whether a number such as 1,000 or 1.250 has decimals or thousands.

use cpedf_core::model::Decimal;

use super::contents::{Notation, Table};
use super::written_time::WrittenTime;
use crate::read::words::Mark;
use crate::read::words::number::{Evidence, evidence, plain};
use crate::read::{Ask, Choices, Guess, Stop, quoted};

/// The mark to read the ambiguous ones among `times` with. With nothing to go by, it asks.
pub fn settle(
    table: &Table,
    times: &[WrittenTime],
    choices: &Choices,
    guesses: &mut Vec<Guess>,
) -> Result<Mark, Stop> {
    if let Some(mark) = choices.decimal_mark {
        return Ok(mark);
    }
    let first_ambiguous =
        |mark| times.iter().find(|time| evidence(&time.number) == Evidence::Ambiguous(mark));
    let Some(example) = first_ambiguous(Mark::Comma).or_else(|| first_ambiguous(Mark::Point)) else {
        return Ok(Mark::Point);
    };
    let clues = Clues::gather(table.notation, times);
    if clues.is_surely_point() {
        return Ok(Mark::Point);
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
        let has = |wanted| times.iter().any(|time| evidence(&time.number) == wanted);
        Self {
            notation,
            // The numbers that a workbook stores reach us with a point, whatever its user sees.
            shows_point: notation != Notation::Workbook && has(Evidence::Decimal(Mark::Point)),
            shows_comma: has(Evidence::Decimal(Mark::Comma)),
            has_ambiguous_comma: has(Evidence::Ambiguous(Mark::Comma)),
            has_unround_ambiguous_point: times.iter().any(|time| {
                evidence(&time.number) == Evidence::Ambiguous(Mark::Point) && !time.number.ends_with('0')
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

    fn likely_mark(&self) -> Option<Mark> {
        // A typed file should have no comma in a number at all, so its other numbers explain nothing.
        if self.notation == Notation::Typed || (self.shows_point && self.shows_comma) {
            return None;
        }
        if self.shows_point {
            return Some(Mark::Point);
        }
        if self.shows_comma {
            return Some(Mark::Comma);
        }
        let is_neutral = matches!(self.notation, Notation::Unknown | Notation::Workbook);
        (is_neutral && !self.has_ambiguous_comma && self.has_unround_ambiguous_point).then_some(Mark::Point)
    }
}

fn ask_for_mark(table: &Table, example: &WrittenTime, choices: &Choices) -> Stop {
    let cause = format!(
        "{} is ambiguous: it is {} with a decimal point, and {} with a decimal comma. \
         Choose one, or write numbers without thousands separators.",
        table.subject(example.row, example.column),
        value(example, Mark::Point),
        value(example, Mark::Comma)
    );
    let answers = [Mark::Point, Mark::Comma].map(|mark| answer(example, mark, choices));
    table.ask(cause, Ask::OneOf(answers.into()))
}

fn answer(example: &WrittenTime, mark: Mark, choices: &Choices) -> (String, Choices) {
    let label = format!("{} is {}", quoted(&example.number), value(example, mark));
    (label, Choices { decimal_mark: Some(mark), ..choices.clone() })
}

/// The number that `time` is with this decimal mark, for a message.
fn value(time: &WrittenTime, mark: Mark) -> String {
    let text = plain(&time.number, mark);
    match Decimal::read(&text) {
        Ok(value) => value.to_string(),
        Err(_) => text,
    }
}

//! A lesson's text as the student sees it, with each fact checked.

use cpedf_core::evaluation::Answer;
use cpedf_core::model::Error;
use cpedf_editor::ValidDraft;
use cpedf_sentences::headline;

use super::facts::Fact;
use super::quantities::value_of;
use super::valid_draft;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    /// In place of a fact that the engine does not confirm: what is wrong with it.
    Flag(String),
}

/// A stretch of a text as its author wrote it.
pub(super) enum TextPart<'a> {
    Plain(&'a str),
    /// What stands between a pair of braces: a fact, or a quantity alone.
    Braced(&'a str),
}

/// Braces do not nest, so plain and braced parts take turns.
pub(super) fn parts(text: &str) -> impl Iterator<Item = TextPart<'_>> {
    let stretches = text.split(['{', '}']).enumerate();
    stretches.map(|(index, part)| if index % 2 == 0 { TextPart::Plain(part) } else { TextPart::Braced(part) })
}

/// `{lhs 4 = 5}` reads "5" if that is so of the set in `link`. `{lhs 4}` reads as its value in the student's
/// `answer`, or in the set in `link` if there is no answer.
pub fn prose(text: &str, link: &str, answer: Option<&ValidDraft>) -> Vec<Piece> {
    let linked = valid_draft(link);
    let piece = |part| match part {
        // Spaces that do not break keep an equation on one line.
        TextPart::Plain(plain) => Piece::Text(plain.replace(" = ", "\u{a0}=\u{a0}")),
        TextPart::Braced(braced) => match &linked {
            Ok(linked) => braced_piece(braced, linked, answer),
            Err(error) => Piece::Flag(error.to_string()),
        },
    };
    parts(text).map(piece).collect()
}

fn braced_piece(braced: &str, linked: &ValidDraft, answer: Option<&ValidDraft>) -> Piece {
    let value = match Fact::read(braced) {
        Ok(fact) => confirmed_value(&fact, linked),
        // It has no "=", so it is a quantity alone.
        Err(_) => value_of(braced, answer.unwrap_or(linked)),
    };
    match value {
        Ok(value) => Piece::Text(value),
        Err(error) => Piece::Flag(error.to_string()),
    }
}

/// The value as the lesson states it, if that is true.
fn confirmed_value(fact: &Fact, linked: &ValidDraft) -> Result<String, Error> {
    let Fact { quantity, stated } = *fact;
    let value = value_of(quantity, linked)?;
    if fact.agrees_with(&value) {
        return Ok(stated.into());
    }
    let is_undecided = value == "undecided" || value == headline::words(Answer::Unproved);
    let objection =
        if is_undecided { "that is too much work to check".into() } else { format!("it is {value}") };
    Err(Error::new(format!("The lesson gives “{quantity}” as {stated}, but {objection}.")))
}

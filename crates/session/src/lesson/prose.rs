//! A lesson's text as the student sees it, with each fact checked.

use cpedf_core::model::Error;

use super::facts::{Fact, value};
use super::valid;
use crate::{Answer, ValidDraft};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    /// In place of a fact that the engine does not confirm: what is wrong with it.
    Flag(String),
}

/// The parts of a text, each with whether it stands in braces.
pub(super) fn parts(text: &str) -> impl Iterator<Item = (bool, &str)> {
    text.split(['{', '}']).enumerate().map(|(index, part)| (index % 2 == 1, part))
}

/// `{lhs 4 = 5}` reads "5" if that is so of the set in `link`. `{lhs 4}` reads as its value in the student's
/// `answer`, or with none in `link`.
pub fn prose(text: &str, link: &str, answer: Option<&ValidDraft>) -> Vec<Piece> {
    let about = valid(link);
    let fill = |braced: &str| {
        let about = about.as_ref().map_err(Error::clone)?;
        match Fact::read(braced) {
            Ok(fact) => confirmed(&fact, about),
            Err(_) => value(braced, answer.unwrap_or(about)),
        }
    };
    let pieces = parts(text).map(|(is_braced, part)| match is_braced {
        true => fill(part).map_or_else(|error| Piece::Flag(error.to_string()), Piece::Text),
        // An equation stays on one line.
        false => Piece::Text(part.replace(" = ", "\u{a0}=\u{a0}")),
    });
    pieces.collect()
}

fn confirmed(fact: &Fact, about: &ValidDraft) -> Result<String, Error> {
    let (Fact { quantity, stated }, value) = (fact, value(fact.quantity, about)?);
    if fact.agrees_with(&value) {
        return Ok((*stated).into());
    }
    let is_open = value == "undecided" || value == Answer::Unproved.words();
    let finding = if is_open { "that is too much work to check".into() } else { format!("it is {value}") };
    Err(Error::new(format!("The lesson gives “{quantity}” as {stated}, but {finding}.")))
}

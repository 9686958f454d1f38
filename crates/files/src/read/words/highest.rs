//! The direction in which a file counts its priorities.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::column::Meaning;
use super::word::{Word, words_of};
use crate::read::is_among;

/// Which number stands for the highest priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Highest {
    Smallest,
    Largest,
}

/// Words for the two ends of a scale, of numbers or of urgency.
const UPPER: &str = "high higher highest large larger largest big bigger biggest greater greatest max maximum top more \
    most hoch hoher hochste haute elevee alta mayor maior maxima massima";
const LOWER: &str = "low lower lowest small smaller smallest min minimum less least niedrig niedriger niedrigste basse \
    faible baja bassa baixa menor minima";
/// These stand for the upper end, unless a word such as "less" comes before them.
const URGENT: &str = "urgent important first";
const FILLERS: &str = "is are means the a number numbers value values level fixed static base ist die est la le plus es \
    e mas mais piu";

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Number(i64),
    Upper,
    Lower,
}

/// What a heading such as "Priority (31 = highest)" says.
#[derive(Debug, PartialEq, Eq)]
pub enum StatedDirection {
    Nothing,
    Says(Highest),
    NotUnderstood,
}

impl StatedDirection {
    /// `numbers` are the priorities under the heading.
    pub fn in_heading(heading: &str, numbers: RangeInclusive<i64>) -> Self {
        let words = words_of(heading);
        let mut tokens = Vec::new();
        let mut has_unknown_word = false;
        let mut follows_scale_word = false;
        for word in words.iter().filter(|word| !word.means(Meaning::PRIORITY) && !word.is_filler()) {
            let token = token(word);
            match token {
                Some(token) => tokens.push(token),
                None if is_among(&word.text, URGENT) => {
                    tokens.extend((!follows_scale_word).then_some(Token::Upper))
                }
                None => has_unknown_word |= !is_among(&word.text, FILLERS) && !word.is_symbol(),
            }
            follows_scale_word = matches!(token, Some(Token::Upper | Token::Lower));
        }
        // A range such as "1-10" may stand first, and says nothing.
        if let [Token::Number(_), Token::Number(_), ..] = tokens[..] {
            tokens.drain(..2);
        }
        if tokens.is_empty() {
            return Self::Nothing;
        }
        let claims: Vec<_> = tokens.chunks(2).map(|pair| claim(pair, &numbers)).collect();
        let has_minus = heading.contains(['-', '−']) && *numbers.start() < 0;
        match claims[0] {
            Some(first)
                if !has_unknown_word && !has_minus && claims.iter().all(|&other| other == Some(first)) =>
            {
                Self::Says(first)
            }
            _ => Self::NotUnderstood,
        }
    }
}

fn token(word: &Word) -> Option<Token> {
    if is_among(&word.text, UPPER) {
        Some(Token::Upper)
    } else if is_among(&word.text, LOWER) {
        Some(Token::Lower)
    } else {
        word.text.parse().ok().map(Token::Number)
    }
}

/// Whether the word is one that says in which direction priorities count.
pub fn tells_direction(word: &Word) -> bool {
    matches!(token(word), Some(Token::Upper | Token::Lower))
}

/// A pair such as "31 = highest" or "lower is higher" ties an end of the numbers to an end of the priorities.
fn claim(pair: &[Token], numbers: &RangeInclusive<i64>) -> Option<Highest> {
    let end = |token| match token {
        Token::Number(number) if number <= 1 && number <= *numbers.start() => Some(Token::Lower),
        Token::Number(number) if number > 1 && number >= *numbers.end() => Some(Token::Upper),
        Token::Number(_) => None,
        word => Some(word),
    };
    match *pair {
        [Token::Number(_), Token::Number(_)] => None,
        [one, other] => Some(if end(one)? == end(other)? { Highest::Largest } else { Highest::Smallest }),
        _ => None,
    }
}

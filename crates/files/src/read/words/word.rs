//! The words of a heading.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::column::Meaning;
use super::vocabulary::{FILLERS, Term};
use crate::read::{is_among, tex};

const MAX_HEADING_BYTES: usize = 128;

pub struct Word {
    /// In lower case, without accents.
    pub text: String,
    /// Whether it began with a capital. The Italian word "di" is not the symbol "Di".
    pub is_capital: bool,
}

impl Word {
    fn new(text: &str) -> Self {
        Self { text: text.to_lowercase(), is_capital: text.starts_with(char::is_uppercase) }
    }

    /// Whether it is one letter, with or without the index i.
    pub fn is_symbol(&self) -> bool {
        let letter = self.text.strip_suffix('i').unwrap_or(&self.text);
        letter.chars().count() == 1 && !self.is_number()
    }

    pub fn is_number(&self) -> bool {
        self.text.starts_with(char::is_numeric)
    }

    pub fn is_filler(&self) -> bool {
        is_among(&self.text, FILLERS)
    }

    pub fn term(&self) -> Option<Term> {
        // A release is r, but R is a response time, which we do not read.
        if self.is_capital && is_among(&self.text, "r ri") {
            return None;
        }
        Term::of(&self.text)
    }

    pub fn means(&self, meaning: Meaning) -> bool {
        self.term().is_some_and(|term| term.meaning == meaning)
    }
}

/// Splits at punctuation and at the humps of camelCase. Text too long for a heading has no words.
pub fn words_of(heading: &str) -> Vec<Word> {
    if heading.trim().len() > MAX_HEADING_BYTES {
        return Vec::new();
    }
    let is_tex = heading.contains(['$', '\\']);
    let text = if is_tex { tex::plain(&heading.replace('_', " ")) } else { heading.to_owned() };

    let mut spaced = String::new();
    let without_accents = text.nfkd().filter(|&character| !is_combining_mark(character));
    for character in without_accents {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        let is_in_word = character.is_alphanumeric() || character == '%';
        spaced.push(if is_in_word { character } else { ' ' });
    }
    spaced.split_whitespace().map(Word::new).collect()
}

/// The words with nothing between them, as the vocabulary lists phrases.
pub fn joined<'a>(words: impl IntoIterator<Item = &'a Word>) -> String {
    words.into_iter().map(|word| word.text.as_str()).collect()
}

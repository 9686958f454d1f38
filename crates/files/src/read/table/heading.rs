//! What a column's heading means.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::super::{is_among, tex};
use super::vocabulary::{FILLERS, NAMES, OTHER_QUANTITIES, QUALIFIERS, line_of};
use super::{Column, Meaning, Unit};

const LONGEST: usize = 128;

#[derive(Clone, Copy)]
pub struct Heading {
    pub meaning: Meaning,
    /// Lower is surer.
    pub rank: usize,
    pub unit: Option<Unit>,
    pub basis: Basis,
}

/// How a heading shows its meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Words,
    /// "T = D": the period, and the deadline too.
    PeriodAndDeadline,
    /// "Okres T": a symbol beside words that we do not know.
    Symbol,
    /// "Server period": the meaning is unknown, and this is the best guess.
    Hint(Meaning),
}

struct Word {
    /// In lower case, without accents.
    text: String,
    /// The Italian word "di" is not the symbol "Di".
    is_capital: bool,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let mut words = words(text);
        let has_unit = |word: &Word| Unit::named(&word.text).is_some();
        // In "time unit" the word is no unit itself.
        let is_unit_heading = joined(words.iter()).starts_with("timeunit");
        let at = words.iter().skip(1).position(has_unit).filter(|_| !is_unit_heading);
        let unit = at.and_then(|at| Unit::named(&words.remove(at + 1).text));
        let (line, basis) = if names_period_and_deadline(text, &words) {
            // Any column that holds the period alone comes first.
            let basis = Basis::PeriodAndDeadline;
            return Self { meaning: Meaning::Used(Column::Period), rank: NAMES.len(), unit, basis };
        } else if let Some(line) = as_a_whole(&words).or_else(|| word_by_word(&words, text.ends_with(')'))) {
            (Some(line), Basis::Words)
        } else if let Some(line) = by_symbol(&words) {
            (Some(line), Basis::Symbol)
        } else {
            let hint = known_lines(&words).first().map_or(Meaning::Unknown, |&line| NAMES[line].0);
            (None, Basis::Hint(hint))
        };
        Self {
            meaning: line.map_or(Meaning::Unknown, |line| NAMES[line].0),
            rank: line.unwrap_or(usize::MAX),
            unit,
            basis,
        }
    }

    /// Whether the heading is just this symbol, or another of its line in the vocabulary.
    pub fn is(&self, symbol: &str) -> bool {
        line_of(symbol) == Some(self.rank)
    }

    pub fn is_time(&self) -> bool {
        matches!(self.meaning, Meaning::Used(Column::Period | Column::Wcet | Column::Deadline))
    }

    pub fn meanings<'a>(texts: impl IntoIterator<Item = &'a String>) -> Vec<Meaning> {
        texts.into_iter().map(|text| Self::new(text).meaning).collect()
    }

    /// The columns of a task that these headings name.
    pub fn known<'a>(texts: impl IntoIterator<Item = &'a String>) -> Vec<Column> {
        let meanings = Self::meanings(texts);
        Column::ALL.into_iter().filter(|&column| meanings.contains(&Meaning::Used(column))).collect()
    }

    /// Whether these headings name all that a task needs.
    pub fn suffice<'a>(texts: impl IntoIterator<Item = &'a String>) -> bool {
        let known = Self::known(texts);
        known.contains(&Column::Period) && known.contains(&Column::Wcet)
    }
}

impl Word {
    /// One letter, with or without the index i.
    fn is_symbol(&self) -> bool {
        let letter = self.text.strip_suffix('i').unwrap_or(&self.text);
        letter.chars().count() == 1 && !self.is_number()
    }

    fn is_number(&self) -> bool {
        self.text.starts_with(char::is_numeric)
    }

    fn is_filler(&self) -> bool {
        is_among(&self.text, FILLERS)
    }

    fn line(&self) -> Option<usize> {
        // A release is r, and a response time is R.
        line_of(&self.text).filter(|_| !(self.is_capital && is_among(&self.text, "r ri")))
    }

    fn means(&self, meaning: Meaning) -> bool {
        self.line().is_some_and(|line| NAMES[line].0 == meaning)
    }
}

fn joined<'a>(words: impl Iterator<Item = &'a Word>) -> String {
    words.map(|word| word.text.as_str()).collect()
}

fn as_a_whole(words: &[Word]) -> Option<usize> {
    let telling: Vec<&Word> = words.iter().filter(|word| !word.is_filler()).collect();
    if let [word] = telling[..]
        && word.is_symbol()
    {
        return word.line();
    }
    let whole = joined(words.iter());
    let stems = [Some(&*whole), whole.strip_prefix("task"), whole.strip_suffix("time")];
    let line = stems.into_iter().flatten().find_map(line_of);
    line.or_else(|| line_of(&joined(telling.into_iter())))
}

/// The lines of the words that are no symbols. "Task" comes last: it mostly qualifies another word.
fn known_lines(words: &[Word]) -> Vec<usize> {
    let spelt_out = words.iter().filter(|word| !word.is_symbol() && word.text != "task");
    let mut lines: Vec<usize> = spelt_out.filter_map(Word::line).collect();
    lines.sort_by_key(|&line| (NAMES[line].0 == Meaning::Used(Column::Name), line));
    lines
}

/// "Tiempo de cómputo máximo (C)": one known word, and none that speaks against it.
fn word_by_word(words: &[Word], has_note: bool) -> Option<usize> {
    let agrees = |word: &Word, meaning| {
        let qualifies = QUALIFIERS.iter().any(|&(of, list)| of == meaning && is_among(&word.text, list));
        let is_idle = word.is_filler() || word.is_symbol() || word.means(Meaning::Used(Column::Name));
        word.means(meaning) || qualifies || is_idle
    };
    // What follows "Priority" mostly explains its numbers.
    if let Some(first) =
        words.first().filter(|first| first.means(Meaning::Used(Column::Priority)) && has_note)
    {
        return first.line();
    }
    let is_plain = |&line: &usize| words.iter().all(|word| agrees(word, NAMES[line].0));
    let symbols = || words.iter().filter(|word| !word.is_filler()).map(Word::line);
    // "C (Ci)" has only symbols, which must say one thing.
    let repeated = symbols().next().flatten().filter(|&line| symbols().all(|other| other == Some(line)));
    known_lines(words).into_iter().find(is_plain).or(repeated)
}

/// "Czas wykonania C": the one symbol among words of any language.
fn by_symbol(words: &[Word]) -> Option<usize> {
    let is_symbol = |word: &&Word| word.is_symbol() && (word.is_capital || word.text.starts_with('φ'));
    let [symbol] = words.iter().filter(is_symbol).collect::<Vec<_>>()[..] else { return None };
    let line = symbol.line().filter(|_| is_among(symbol.text.trim_end_matches('i'), "t p c d φ"))?;
    let is_doubtful = words.iter().any(|word| word.is_number() || is_among(&word.text, OTHER_QUANTITIES));
    let is_denied = known_lines(words).first().is_some_and(|&other| NAMES[other].0 != NAMES[line].0);
    (!is_doubtful && !is_denied).then_some(line)
}

/// "T = D", "T/D" and "Period and deadline", but neither "D/T" nor "T - D".
fn names_period_and_deadline(text: &str, words: &[Word]) -> bool {
    let (period, deadline) = (Meaning::Used(Column::Period), Meaning::Used(Column::Deadline));
    let find =
        |meaning| words.iter().position(|word| word.means(meaning) && (word.is_capital || word.text != "di"));
    let (Some(first), Some(second)) = (find(period), find(deadline)) else { return false };
    let is_idle = |word: &Word| word.is_filler() || is_among(&word.text, "and et und y e");
    let says_more = words.iter().any(|word| !(word.means(period) || word.means(deadline) || is_idle(word)));
    // In "Période d'activation" and "Deadline (P)" only one of the two is meant.
    let are_alike = words[first].is_symbol() == words[second].is_symbol();
    let is_equation = text.contains('=');
    !says_more && !text.contains(['-', '−', '+', '*']) && (is_equation || (are_alike && first < second))
}

/// Splits at punctuation and at the humps of camelCase. Text too long for a heading has no words.
fn words(text: &str) -> Vec<Word> {
    let text = if text.trim().len() > LONGEST { "" } else { text };
    let text = if text.contains(['$', '\\']) { tex::plain(&text.replace('_', " ")) } else { text.into() };
    let mut spaced = String::new();
    for character in text.nfkd().filter(|&character| !is_combining_mark(character)) {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphanumeric() || character == '%' { character } else { ' ' });
    }
    let word =
        |text: &str| Word { text: text.to_lowercase(), is_capital: text.starts_with(char::is_uppercase) };
    spaced.split_whitespace().map(word).collect()
}

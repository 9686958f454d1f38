//! What a column's heading means.

use cpedf_core::model::Field;

use super::column::{Column, Meaning};
use super::highest::tells_direction;
use super::unit::Unit;
use super::vocabulary::{LAST_RANK, OTHER_QUANTITIES, Term, qualifies};
use super::word::{Word, joined, words_of};
use crate::read::{is_among, tex};

#[derive(Clone, Copy)]
pub struct Heading {
    pub meaning: Meaning,
    /// Of two headings with one meaning, that with the lower rank is surer.
    pub rank: usize,
    pub unit: Option<Unit>,
    pub basis: Basis,
}

/// How a heading shows its meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    /// "Relative deadline" or "D": words that we know.
    Words,
    /// "T = D": the period, and the deadline too.
    PeriodAndDeadline,
    /// "Okres T": a symbol beside words that we do not know.
    Symbol,
    /// "Server period": the meaning is unknown, and this is the best guess.
    Hint(Meaning),
}

impl Heading {
    pub fn new(text: &str) -> Self {
        // Our own files write the key, which must be known even if it would fall into several words.
        if let Some(field) = Field::from_key(text.trim()) {
            return Self::from_term(Term::of_key(field), None, Basis::Words);
        }
        let mut words = words_of(text);
        let unit = take_unit(&mut words);
        if names_period_and_deadline(text, &words) {
            // It loses to any column that holds the period alone.
            return Self { meaning: Meaning::PERIOD, rank: LAST_RANK, unit, basis: Basis::PeriodAndDeadline };
        }
        let term = as_a_whole(&words)
            .or_else(|| as_explained_priority(text, &words))
            .or_else(|| word_by_word(&words))
            .or_else(|| as_repeated_symbol(&words));
        if let Some(term) = term {
            return Self::from_term(term, unit, Basis::Words);
        }
        // A command of TeX that we do not know could be a unit or a factor.
        let has_unknown_command = text.contains('\\') && tex::plain(text).contains('\\');
        if !has_unknown_command && let Some(term) = by_symbol(&words) {
            return Self::from_term(term, unit, Basis::Symbol);
        }
        let hint = spelt_out_terms(&words).first().map_or(Meaning::Unknown, |term| term.meaning);
        Self { meaning: Meaning::Unknown, rank: LAST_RANK, unit, basis: Basis::Hint(hint) }
    }

    fn from_term(term: Term, unit: Option<Unit>, basis: Basis) -> Self {
        Self { meaning: term.meaning, rank: term.rank, unit, basis }
    }

    /// Whether the heading was known by this word, or by another of its line in the vocabulary.
    pub fn is(&self, word: &str) -> bool {
        Term::of(word) == Some(Term { meaning: self.meaning, rank: self.rank })
    }

    /// Whether it names T, C or D.
    pub fn is_basic_time(&self) -> bool {
        matches!(self.meaning, Meaning::PERIOD | Meaning::WCET | Meaning::DEADLINE)
    }

    pub fn meanings<'a>(texts: impl IntoIterator<Item = &'a String>) -> Vec<Meaning> {
        texts.into_iter().map(|text| Self::new(text).meaning).collect()
    }

    /// The columns of a task that these headings name.
    pub fn known<'a>(texts: impl IntoIterator<Item = &'a String>) -> Vec<Column> {
        let meanings = Self::meanings(texts);
        Column::all().into_iter().filter(|&column| meanings.contains(&Meaning::Used(column))).collect()
    }

    /// Whether these headings name all that a task needs.
    pub fn suffice<'a>(texts: impl IntoIterator<Item = &'a String>) -> bool {
        let meanings = Self::meanings(texts);
        Column::required().all(|column| meanings.contains(&Meaning::Used(column)))
    }
}

/// Removes the unit from a heading such as "Period (ms)". The first word is never taken for one.
fn take_unit(words: &mut Vec<Word>) -> Option<Unit> {
    // "Time unit" heads a column of units. It is not a time that is counted in "units".
    if joined(words.iter()).starts_with("timeunit") {
        return None;
    }
    for index in 1..words.len() {
        if let Some(unit) = Unit::named(&words[index].text) {
            words.remove(index);
            return Some(unit);
        }
    }
    None
}

/// "T = D", "T/D" and "Period and deadline", but neither "D/T" nor "T - D".
fn names_period_and_deadline(text: &str, words: &[Word]) -> bool {
    let is_italian_di = |word: &Word| word.text == "di" && !word.is_capital;
    let position = |meaning| words.iter().position(|word| word.means(meaning) && !is_italian_di(word));
    let Some(period) = position(Meaning::PERIOD) else { return false };
    let Some(deadline) = position(Meaning::DEADLINE) else { return false };

    let says_nothing_else = words.iter().all(|word| {
        word.means(Meaning::PERIOD)
            || word.means(Meaning::DEADLINE)
            || word.is_filler()
            || is_among(&word.text, "and et und y e")
    });
    let is_arithmetic = text.contains(['-', '−', '+', '*']);
    if !says_nothing_else || is_arithmetic {
        return false;
    }
    // A word beside a symbol means only one of the two, as in "Période d'activation" and "Deadline (P)".
    let are_alike = words[period].is_symbol() == words[deadline].is_symbol();
    text.contains('=') || (are_alike && period < deadline)
}

/// "Worst-case execution time": the vocabulary has the whole heading, but for fillers.
fn as_a_whole(words: &[Word]) -> Option<Term> {
    let without_fillers: Vec<&Word> = words.iter().filter(|word| !word.is_filler()).collect();
    if let [word] = without_fillers[..]
        && word.is_symbol()
    {
        return word.term();
    }
    let whole = joined(words);
    let stems = [Some(whole.as_str()), whole.strip_prefix("task"), whole.strip_suffix("time")];
    if let Some(term) = stems.into_iter().flatten().find_map(Term::of) {
        return Some(term);
    }
    Term::of(&joined(without_fillers))
}

/// "Priority (small is urgent)": a note after this word mostly explains its numbers, whatever it says.
fn as_explained_priority(text: &str, words: &[Word]) -> Option<Term> {
    let first = words.iter().find(|word| !word.is_filler() && !qualifies(&word.text, Meaning::PRIORITY))?;
    let has_note = text.ends_with([')', ']'])
        || words.iter().filter(|word| tells_direction(word) || word.is_number()).count() > 1;
    if first.means(Meaning::PRIORITY) && has_note { first.term() } else { None }
}

/// "Tiempo de cómputo máximo (C)": one known word, and none that speaks against it.
fn word_by_word(words: &[Word]) -> Option<Term> {
    let agrees = |word: &Word, meaning| {
        let is_neutral = word.is_filler() || word.is_symbol() || word.means(Meaning::NAME);
        is_neutral || word.means(meaning) || qualifies(&word.text, meaning)
    };
    spelt_out_terms(words).into_iter().find(|term| words.iter().all(|word| agrees(word, term.meaning)))
}

/// "C (Ci)": every word but the fillers says the same.
fn as_repeated_symbol(words: &[Word]) -> Option<Term> {
    let mut without_fillers = words.iter().filter(|word| !word.is_filler());
    let term = without_fillers.next()?.term()?;
    without_fillers.all(|word| word.term() == Some(term)).then_some(term)
}

/// "Czas wykonania C": the one symbol among words of any language.
fn by_symbol(words: &[Word]) -> Option<Term> {
    let stands_out = |word: &&Word| word.is_symbol() && (word.is_capital || word.text.starts_with('φ'));
    let symbols: Vec<&Word> = words.iter().filter(stands_out).collect();
    let [symbol] = symbols[..] else { return None };
    if !is_among(symbol.text.trim_end_matches('i'), "t p c d φ") {
        return None;
    }
    let term = symbol.term()?;
    let is_other_quantity =
        words.iter().any(|word| word.is_number() || is_among(&word.text, OTHER_QUANTITIES));
    let is_contradicted = spelt_out_terms(words).first().is_some_and(|other| other.meaning != term.meaning);
    if is_other_quantity || is_contradicted { None } else { Some(term) }
}

/// The terms of the words that are not symbols, with the surest first.
/// Words for a name mostly qualify another word, so they come last, and "task" does not count at all.
fn spelt_out_terms(words: &[Word]) -> Vec<Term> {
    let spelt_out = words.iter().filter(|word| !word.is_symbol() && word.text != "task");
    let mut terms: Vec<Term> = spelt_out.filter_map(Word::term).collect();
    terms.sort_by_key(|term| (term.meaning == Meaning::NAME, term.rank));
    terms
}

//! What a column's heading means.

use std::{collections::BTreeMap, sync::LazyLock};

use serde::{Deserialize, Serialize};

use super::Unit;
use super::unmodelled::Feature;

/// What a user can say that a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Column {
    Ignored,
    Name,
    Period,
    Wcet,
    Deadline,
    Offset,
    Preempts,
    Delay,
}

impl Column {
    pub const ALL: [Self; 8] = [
        Self::Ignored,
        Self::Name,
        Self::Period,
        Self::Wcet,
        Self::Deadline,
        Self::Offset,
        Self::Preempts,
        Self::Delay,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Ignored => "not used",
            Self::Name => "name",
            Self::Period => "period T",
            Self::Wcet => "WCET C",
            Self::Deadline => "deadline D",
            Self::Offset => "offset",
            Self::Preempts => "may preempt X",
            Self::Delay => "delay",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Used(Column),
    Alpha,
    Pattern,
    Unmodelled(Feature),
    /// Belongs in a list of jobs.
    Job,
    Unknown,
}

/// Headings without case, spaces and [`FILLERS`]. Of two columns with one meaning, the earlier line wins.
const NAMES: &[(Meaning, &str)] = {
    use {Column::*, Meaning::*};
    &[
        (Used(Name), "name nom nombre nome"),
        (Used(Name), "task tasks process thread tache tarea τ tau label"),
        (Used(Name), "id pid tid no nr number index"),
        (Used(Period), "period periods periode periodo interarrival mininterarrival minimuminterarrival mit"),
        (Used(Period), "t ti"),
        (Used(Period), "p pi"),
        (Used(Wcet), "wcet worstcaseexecution worstcasecomputation maxexecution executionmax costmax cmax"),
        (Used(Wcet), "c ci execution exec computation comp cost capacity burst runtime run executioncost"),
        (Used(Wcet), "e ei duration"),
        (Used(Deadline), "deadline deadlines relativedeadline echeance frist plazo"),
        (Used(Deadline), "d di dl"),
        (Used(Offset), "offset offsets phase phasing o oi φ ϕ φi phi"),
        (Used(Offset), "release firstrelease arrival start activationdate"),
        (Used(Preempts), "x xi preempts preempt maypreempt canpreempt"),
        (Used(Delay), "delay preemptiondelay"),
        (Alpha, "alpha α"),
        (Pattern, "releases"),
        (Unmodelled(Feature::Jitter), "jitter releasejitter j ji"),
        (
            Unmodelled(Feature::Processors),
            "pe cpu cpus cpuid cpuname core cores coreid processor processors processorid partition",
        ),
        (
            Unmodelled(Feature::Resources),
            "resource resources blocking b bi criticalsection criticalsections mutex",
        ),
        (Unmodelled(Feature::Dependencies), "dependencies dependson precedence predecessors successors"),
        (Unmodelled(Feature::Policy), "policy scheduler algorithm schedulingpolicy"),
        (Job, "job jobid arrivalmin arrivalmax releasemin releasemax absolutedeadline absdeadline"),
    ]
};

const FILLERS: [&str; 7] = ["task", "time", "relative", "rel", "of", "in", "i"];

#[derive(Clone, Copy)]
pub struct Heading {
    pub meaning: Meaning,
    /// Lower is surer.
    pub rank: usize,
    pub unit: Option<Unit>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let mut words = words(text);
        let unit = words.iter().skip(1).position(|word| Unit::named(word).is_some());
        let unit = unit.and_then(|index| Unit::named(&words.remove(index + 1)));
        let without = |dropped: &dyn Fn(&str) -> bool| {
            words.iter().map(String::as_str).filter(|word| !dropped(word)).collect::<String>()
        };
        let filler = |word: &str| FILLERS.contains(&word);
        let whole = words.concat();
        let line = lookup(&whole)
            .or_else(|| lookup(whole.strip_prefix("task")?))
            .or_else(|| lookup(whole.strip_suffix("time")?))
            .or_else(|| lookup(&without(&filler)))
            .or_else(|| agreed(words.iter().filter(|word| !filler(word))))
            .or_else(|| lookup(&without(&|word| filler(word) || is_symbol(word) || word == "wcet")));
        Self {
            meaning: line.map_or(Meaning::Unknown, |line| NAMES[line].0),
            rank: line.unwrap_or(usize::MAX),
            unit,
        }
    }

    /// How many of a task's columns these headings name.
    pub fn count_known(texts: &[String]) -> usize {
        let meanings: Vec<Meaning> = texts.iter().map(|text| Self::new(text).meaning).collect();
        Column::ALL.iter().filter(|&&column| meanings.contains(&Meaning::Used(column))).count()
    }
}

fn lookup(key: &str) -> Option<usize> {
    static LINES: LazyLock<BTreeMap<&str, usize>> = LazyLock::new(|| {
        let lines = NAMES.iter().enumerate();
        lines.flat_map(|(line, (_, names))| names.split(' ').map(move |name| (name, line))).collect()
    });
    LINES.get(key).copied()
}

/// "Period (T)" says one thing twice.
fn agreed<'a>(words: impl Iterator<Item = &'a String>) -> Option<usize> {
    let lines = words.map(|word| lookup(word)).collect::<Option<Vec<_>>>()?;
    let best = *lines.iter().min()?;
    lines.iter().all(|&line| NAMES[line].0 == NAMES[best].0).then_some(best)
}

fn is_symbol(word: &str) -> bool {
    ["t", "p", "c", "e", "d", "r", "x", "o", "φ", "α"].contains(&word.strip_suffix('i').unwrap_or(word))
}

/// Splits at punctuation and at the humps of camelCase. Text too long for a heading has no words.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lowercase = false;
    for character in if text.trim().len() > 96 { "" } else { text.trim() }.chars() {
        if after_lowercase && character.is_uppercase() {
            spaced.push(' ');
        }
        after_lowercase = character.is_lowercase();
        spaced.extend(character.to_lowercase().filter_map(|letter| match letter {
            '\u{300}'..='\u{36f}' => None,
            'é' | 'è' => Some('e'),
            'â' => Some('a'),
            'í' | 'ᵢ' => Some('i'),
            _ => Some(if letter.is_alphanumeric() || letter == '%' { letter } else { ' ' }),
        }));
    }
    spaced.split_whitespace().map(String::from).collect()
}

//! What courses and tools call their schedulers. A name is understood whole, brackets and all, or not at all.

use cpedf_core::model::{Policy, Priorities, Scheduler};

use crate::read::is_among;

/// What each phrase says. Its words are joined, and in lower case.
const PHRASES: [(Sense, &str); 10] = [
    (
        Sense::Order(Priorities::Edf),
        "edf edf2 fpedf cpedf earliestdeadlinefirst earliestdeadline scheddeadline",
    ),
    (Sense::Order(Priorities::Rm), "rm rms rma ratemonotonic ratemonotone"),
    (Sense::Order(Priorities::Dm), "dm dms dma deadlinemonotonic"),
    (
        Sense::Order(Priorities::Given),
        "given fp fps fpp fpps fixed fixedpriority fixedpriorities staticpriority staticpriorities hpf",
    ),
    (Sense::Posix, "schedfifo schedrr posix posix1003highestpriorityfirst"),
    (
        Sense::Preemption(Policy::Np),
        "np non nonpreemptive nonpreemptible nonpreemptable nonpreemptif notpreemptive nopreemption \
         withoutpreemption cooperative runtocompletion",
    ),
    (Sense::Preemption(Policy::Own), "preemptive preemptif fullypreemptive withpreemption"),
    (Sense::Preemption(Policy::Limited), "lp limitedpreemptive limitedpreemption"),
    (
        Sense::Unmodelled,
        "llf lst lsf mllf muf edzl pfair pd2 cfs fifo fcfs sjf srtf rr roundrobin leastlaxity leastlaxityfirst \
         leastslack leastslacktime schedother cyclic cyclicexecutive tdma",
    ),
    (
        Sense::Filler,
        "protocol scheduling scheduler policy algorithm priority priorities based mono uniprocessor",
    ),
];
const MOST_WORDS_IN_A_PHRASE: usize = 5;
/// A longer text is a sentence, and no name.
const MOST_WORDS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Sense {
    Order(Priorities),
    /// Given priorities, of which the largest is the highest.
    Posix,
    Preemption(Policy),
    /// A scheduler that we know of, and do not have.
    Unmodelled,
    Filler,
    Unknown,
}

/// The words that a file has for its scheduler.
pub struct SchedulerName {
    senses: Vec<Sense>,
}

impl SchedulerName {
    pub fn of(text: &str) -> Self {
        let text = text.to_lowercase().replace('é', "e");
        let words =
            text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
        let words: Vec<&str> = words.take(MOST_WORDS).collect();
        let mut senses = Vec::new();
        let mut rest = &words[..];
        while !rest.is_empty() {
            let mut lengths = (1..=rest.len().min(MOST_WORDS_IN_A_PHRASE)).rev();
            let length = lengths.find(|&length| sense_of(&rest[..length].concat()).is_some()).unwrap_or(1);
            senses.extend(senses_of(&rest[..length].concat()));
            rest = &rest[length..];
        }
        Self { senses }
    }

    /// `None` if a word is not understood, if two contradict each other, or if none names an order.
    pub fn scheduler(&self) -> Option<Scheduler> {
        let orders = self.orders();
        let [priorities] = orders[..] else { return None };
        if self.senses.contains(&Sense::Unknown) || self.is_unmodelled() {
            return None;
        }
        Scheduler { priorities, policy: self.policy()? }.valid().ok()
    }

    /// The distinct orders that it names. "Fixed priority (RM)" names one.
    pub fn orders(&self) -> Vec<Priorities> {
        let is_named = |&order: &Priorities| {
            self.senses.contains(&Sense::Order(order)) || (order == Priorities::Given && self.is_posix())
        };
        let mut orders: Vec<Priorities> = Priorities::ALL.iter().copied().filter(is_named).collect();
        if orders.iter().filter(|order| order.is_fixed()).count() > 1 {
            orders.retain(|&order| order != Priorities::Given);
        }
        orders
    }

    /// `None` if it says two things about preemption.
    fn policy(&self) -> Option<Policy> {
        let is_named = |policy: &&Policy| self.senses.contains(&Sense::Preemption(**policy));
        match Policy::ALL.iter().filter(is_named).collect::<Vec<_>>()[..] {
            [] => Some(Policy::Own),
            [&only] => Some(only),
            _ => None,
        }
    }

    /// Under POSIX's schedulers, the largest number is the highest priority.
    pub fn is_posix(&self) -> bool {
        self.senses.contains(&Sense::Posix)
    }

    pub fn is_unmodelled(&self) -> bool {
        self.senses.contains(&Sense::Unmodelled)
    }

    /// Whether it is nothing but the names of schedulers.
    pub fn only_names_schedulers(&self) -> bool {
        !self
            .senses
            .iter()
            .any(|sense| matches!(sense, Sense::Unknown | Sense::Preemption(Policy::Np | Policy::Limited)))
    }

    /// Whether any word of it is about scheduling.
    pub fn is_about_scheduling(&self) -> bool {
        self.senses.iter().any(|sense| !matches!(sense, Sense::Unknown | Sense::Filler))
    }
}

/// A word such as "npEDF" says two things.
fn senses_of(phrase: &str) -> Vec<Sense> {
    if let Some(sense) = sense_of(phrase) {
        return vec![sense];
    }
    for prefix in ["nonpreemptive", "non", "np", "lp"] {
        if let Some(order) = phrase.strip_prefix(prefix).and_then(sense_of) {
            return sense_of(prefix).into_iter().chain([order]).collect();
        }
    }
    vec![Sense::Unknown]
}

fn sense_of(phrase: &str) -> Option<Sense> {
    PHRASES.iter().find(|(_, phrases)| is_among(phrase, phrases)).map(|&(sense, _)| sense)
}

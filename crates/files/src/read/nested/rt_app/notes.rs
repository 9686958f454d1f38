//! What the model leaves out of an rt-app file.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use super::thread::{Thread, event_kind, is_known_key};
use crate::read::nested::node::Node;
use crate::read::table::unmodelled;
use crate::read::{list_warning, quoted};

#[derive(Default)]
pub struct Notes {
    /// Each note, with the quoted names of the threads that it concerns.
    threads: IndexMap<&'static str, IndexSet<String>>,
    processors: BTreeSet<String>,
    unknown_keys: IndexSet<String>,
    /// The timers that are not `unique`, and that some thread has used so far.
    shared_timers: BTreeSet<String>,
    /// The first thing that may give a thread another period or priority than the one that is read.
    pub doubt: Option<String>,
}

impl Notes {
    pub fn add(&mut self, note: &'static str, thread: &Thread) {
        self.threads.entry(note).or_default().insert(quoted(thread.name));
    }

    pub fn add_unmodelled_events(&mut self, thread: &Thread) {
        for (key, value) in thread.sections().into_iter().flat_map(Node::members) {
            match event_kind(key) {
                "cpus" => self.processors.extend(value.items().iter().map(Node::cell)),
                "mem" | "iorun" => {
                    self.add("Work on memory and devices has no time, and is left out", thread);
                }
                "lock" | "unlock" | "resources" => {
                    self.add("Shared resources and their blocking are not modelled", thread);
                }
                "wait" | "signal" | "broad" | "sync" | "barrier" | "suspend" | "resume" | "fork" | "sem_" => {
                    self.add("Dependencies between threads are not modelled", thread)
                }
                _ if !is_known_key(key) => self.unknown_keys.extend([quoted(key)]),
                _ => {}
            }
        }
    }

    pub fn doubt(&mut self, thread: &Thread, cause: &str) {
        self.doubt.get_or_insert_with(|| format!("Thread {} {cause}.", quoted(thread.name)));
    }

    /// Each wait moves a timer on by one period, whichever thread it is that waits.
    pub fn check_timers(&mut self, thread: &Thread, instances: u64) {
        let mut timers = BTreeSet::new();
        for phase in thread.phases() {
            let of_phase: BTreeSet<String> = Thread::timers(phase).collect();
            if of_phase.len() > 1 {
                self.doubt(thread, "waits for several timers in turn, so it has no one period");
            }
            timers.extend(of_phase);
        }
        for timer in timers.into_iter().filter(|timer| !timer.starts_with("unique")) {
            let cause =
                format!("shares the timer {}, so it comes less often than its period says", quoted(&timer));
            if !self.shared_timers.insert(timer) || instances > 1 {
                self.doubt(thread, &format!("{cause}. A timer of its own has the “ref” “unique”"));
            }
        }
    }

    pub fn into_warnings(self) -> Vec<String> {
        let mut warnings = Vec::new();
        for (note, threads) in self.threads {
            warnings.extend(list_warning(note, threads));
        }
        warnings.extend(list_warning("rt-app ignores these keys, and so do we", self.unknown_keys));
        warnings.extend(unmodelled::processors(self.processors.len()));
        warnings
    }
}

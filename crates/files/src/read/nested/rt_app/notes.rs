//! What the model leaves out of an rt-app file.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use super::thread::{Thread, event_kind};
use crate::read::nested::node::Node;
use crate::read::table::unmodelled;
use crate::read::{listed, quoted};

#[derive(Default)]
pub struct Notes {
    /// Each note, with the quoted names of the threads that it concerns.
    threads: IndexMap<&'static str, IndexSet<String>>,
    processors: BTreeSet<String>,
}

impl Notes {
    pub fn add(&mut self, note: &'static str, thread: &Thread) {
        self.threads.entry(note).or_default().insert(quoted(thread.name));
    }

    pub fn add_unmodelled_events(&mut self, thread: &Thread) {
        for (key, value) in thread.sections().into_iter().flat_map(Node::members) {
            match event_kind(key) {
                "cpus" => self.processors.extend(value.items().iter().map(Node::cell)),
                "mem" | "iorun" | "memrun" => {
                    self.add("Work on memory and devices has no time, and is left out", thread);
                }
                "lock" | "unlock" | "resources" | "lock_order" => {
                    self.add("Shared resources and their blocking are not modelled", thread);
                }
                "wait" | "signal" | "broad" | "sync" | "barrier" | "suspend" | "resume" | "fork"
                | "sem_post" | "sem_wait" => {
                    self.add("Dependencies between threads are not modelled", thread)
                }
                _ => {}
            }
        }
    }

    pub fn into_warnings(self) -> Vec<String> {
        let mut warnings = Vec::new();
        for (note, threads) in self.threads {
            warnings.push(format!("{note}: {}.", listed(threads)));
        }
        warnings.extend(unmodelled::processors(self.processors.len()));
        warnings
    }
}

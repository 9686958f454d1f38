//! rt-app: Linux threads, given as reservations or as events. Times are in microseconds.

mod thread;

use std::collections::BTreeSet;

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_TASKS;
use indexmap::{IndexMap, IndexSet};
use thread::{event, number, property, timing};

use super::super::table::{Record, Setting, Table, unmodelled};
use super::super::{Choices, Import, Stop, is_among, listed, quoted};
use super::node::Node;

/// What rt-app gives to a real-time thread that names no priority.
const DEFAULT_PRIORITY: &str = "10";

pub fn recognises(root: &Node) -> bool {
    let has_global = root.get("global").is_some();
    let threads = root.get("tasks").map_or(&[][..], Node::members);
    let has_wcets = threads.iter().any(|(_, thread)| thread.get("wcet").or(thread.get("c")).is_some());
    !has_wcets
        && threads.iter().flat_map(|(_, thread)| thread.members()).any(|(key, _)| {
            is_among(event(key), "dl-runtime dl-period timer phases sleep")
                || (has_global && is_among(key, "run exec"))
        })
}

pub fn read(root: &Node, choices: &Choices) -> Result<Import, Stop> {
    let default_policy = root.get("global").and_then(|global| global.get("default_policy"));
    let (mut records, mut notes) = (Vec::new(), Notes::default());
    for (name, thread) in root.get("tasks").map_or(&[][..], Node::members) {
        let in_thread = |error: Error| Error::new(format!("Thread {}: {error}", quoted(name)));
        let policy = property(thread, "policy").or(default_policy).map_or("SCHED_OTHER".into(), Node::cell);
        let instances = number(thread, "instance").map_err(in_thread)?.unwrap_or(1);
        let timing = timing(name, thread, &policy, &mut notes).map_err(in_thread)?;
        let Some(mut fields) = timing.filter(|_| instances > 0) else {
            notes.add("Threads with no period, no work or no instance are left out", name);
            continue;
        };
        if is_among(&policy, "SCHED_FIFO SCHED_RR") {
            fields
                .push(("priority", property(thread, "priority").map_or(DEFAULT_PRIORITY.into(), Node::cell)));
        }
        if is_among(&policy, "SCHED_FIFO SCHED_RR SCHED_DEADLINE") {
            fields.push(("policy", policy));
        } else {
            notes.add("These threads have no real-time policy, but are scheduled like the others", name);
        }
        fields.extend(thread.get("delay").map(|delay| ("offset", delay.cell())));
        for instance in (0..instances).take(MAX_TASKS + 1 - records.len()) {
            let own_name = if instances == 1 { name.clone() } else { format!("{name}-{instance}") };
            let fields = [("name", own_name)].into_iter().chain(fields.iter().cloned());
            let fields = fields.map(|(key, value)| (key.to_owned(), value)).collect();
            records.push(Record { place: format!("Thread {}", quoted(name)), fields });
        }
    }
    if records.is_empty() {
        return Err(Stop::refused(
            "No thread of this rt-app file has both work and a period, a timer or a sleep.",
        ));
    }
    let table = Table::from_records(records.into_iter().map(Ok))?.with([(Setting::Unit, "us".into())]);
    Ok(table.import(choices)?.warn(notes.warnings()))
}

/// What the model leaves out, each with the threads that it concerns.
#[derive(Default)]
struct Notes {
    threads: IndexMap<&'static str, IndexSet<String>>,
    processors: BTreeSet<String>,
}

impl Notes {
    fn add(&mut self, note: &'static str, thread: &str) {
        self.threads.entry(note).or_default().insert(quoted(thread));
    }

    fn warnings(self) -> impl Iterator<Item = String> {
        let notes = self.threads.into_iter().map(|(note, threads)| format!("{note}: {}.", listed(threads)));
        notes.chain(unmodelled::processors(self.processors.len()))
    }
}

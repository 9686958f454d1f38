//! rt-app: Linux threads, given as reservations or as events. Times are in microseconds.

mod jobs;
mod notes;
mod thread;

use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Error, Field, Ties, bail};
use jobs::{Job, covering_job};
use notes::Notes;
use thread::{Scheduling, Thread, event_kind, is_known_key, number};

use super::node::{Member, Node};
use crate::read::table::{Origin, Record, Table};
use crate::read::words::{Feature, Heading, Meaning, Setting};
use crate::read::{Choices, Doubt, Import, Stop, is_among, quoted};

const REAL_TIME_POLICIES: &str = "SCHED_FIFO SCHED_RR SCHED_DEADLINE";

/// Whether the file's tasks have keys that only rt-app uses, and no WCET.
pub fn recognises(root: &Node) -> bool {
    let has_wcet = |thread: &Node| {
        thread.keys().any(|key| !is_known_key(key) && Heading::new(key).meaning == Meaning::WCET)
    };
    if threads(root).iter().any(|(_, thread)| has_wcet(thread)) {
        return false;
    }
    let has_global = root.get("global").is_some();
    let mut keys = threads(root).iter().flat_map(|(_, thread)| thread.keys());
    keys.any(|key| {
        is_among(event_kind(key), "dl-runtime dl-period timer phases sleep")
            || (has_global && is_among(event_kind(key), "run exec") && key != "runtime")
    })
}

fn threads(root: &Node) -> &[Member] {
    root.get("tasks").map_or(&[], Node::members)
}

pub fn read(root: &Node, choices: &Choices) -> Result<Import, Stop> {
    let default_policy = root.get("global").and_then(|global| global.get("default_policy"));
    let mut records = Vec::new();
    let mut notes = Notes::default();
    for (name, node) in threads(root) {
        add_records(&Thread { name, node }, default_policy, &mut records, &mut notes)
            .map_err(|error| Error::new(format!("Thread {}: {error}", quoted(name))))?;
    }
    if records.is_empty() {
        bail!("No thread of this rt-app file has both work and a period, a timer or a sleep.");
    }
    let has_round_robin =
        records.iter().flat_map(|record| &record.fields).any(|(_, value)| value == "SCHED_RR");
    let overruled = choices.confirm(Doubt::Unread, notes.doubt.take())?;
    let mut table = Table::from_records(records.into_iter().map(Ok))?.with([(Setting::Unit, "us".into())]);
    table.origin = Origin::Tool;
    let mut import = table.import(choices)?;
    import.serve_equals_by_arrival();
    if has_round_robin && import.document.ties == Ties::Arrival {
        import.warnings.push(Feature::TimeSlices.warning("SCHED_RR"));
    }
    Ok(import.warn(overruled).warn(notes.into_warnings()))
}

/// Adds a record for each instance of the thread.
fn add_records(
    thread: &Thread,
    default_policy: Option<&Node>,
    records: &mut Vec<Record>,
    notes: &mut Notes,
) -> Result<(), Error> {
    let schedulings = thread.schedulings(default_policy);
    let Some(scheduling) = schedulings.first() else { return Ok(()) };
    let instances = number(thread.node, "instance")?.unwrap_or(1);
    notes.add_unmodelled_events(thread);
    let job = match covering_job(thread, &scheduling.policy, notes)? {
        Some(job) if job.work > 0 && instances > 0 => job,
        _ => {
            notes.add("Threads with no period, no work or no instance are left out", thread);
            return Ok(());
        }
    };
    if schedulings.iter().any(|other| other != scheduling) {
        notes.doubt(thread, "changes its policy or priority between phases. That of the first is read");
    }
    notes.check_timers(thread, instances);
    if !is_among(&scheduling.policy, REAL_TIME_POLICIES) {
        notes.add("These threads have no real-time policy, but are scheduled like the others", thread);
    }

    // One record past the limit is enough for the table to refuse the file.
    let room = MAX_TASKS + 1 - records.len();
    for instance in (0..instances).take(room) {
        let name =
            if instances == 1 { thread.name.to_owned() } else { format!("{}-{instance}", thread.name) };
        records.push(record(name, thread, job, scheduling));
    }
    Ok(())
}

fn record(name: String, thread: &Thread, job: Job, scheduling: &Scheduling) -> Record {
    let Scheduling { policy, priority } = scheduling;
    let mut record = Record::new(format!("Thread {}", quoted(thread.name)));
    record.add("name", Some(name));
    record.add(Field::Period.key(), Some(job.period));
    record.add(Field::Wcet.key(), Some(job.work));
    record.add(Field::Deadline.key(), Some(job.deadline));
    record.add(Field::Priority.key(), is_among(policy, "SCHED_FIFO SCHED_RR").then_some(priority));
    record.add("policy", is_among(policy, REAL_TIME_POLICIES).then_some(policy));
    // In rt-app, the delay is the time before the thread starts.
    record.add(Field::Offset.key(), thread.node.get("delay").map(Node::cell));
    record
}

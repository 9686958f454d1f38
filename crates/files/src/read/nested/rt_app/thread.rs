//! The period, WCET and deadline of one thread.

use cpedf_core::model::Error;

use super::super::super::{is_among, quoted};
use super::{Node, Notes};

const SHARING: &str = "lock unlock resources lock_order";
const WAITING: &str = "wait signal broad sync barrier suspend resume fork sem_post sem_wait";

/// Repeated events are numbered, since a key may stand only once: `run1`, `run2`.
pub fn event(key: &str) -> &str {
    key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
}

fn phases(thread: &Node) -> Vec<&Node> {
    thread.get("phases").map_or(vec![thread], |phases| phases.children().collect())
}

/// The thread's own value, or else that of its first phase that has one.
pub fn property<'a>(thread: &'a Node, key: &str) -> Option<&'a Node> {
    thread.get(key).or_else(|| phases(thread).into_iter().find_map(|phase| phase.get(key)))
}

pub fn number(owner: &Node, key: &str) -> Result<Option<u64>, Error> {
    owner.get(key).map(|value| whole(key, value)).transpose()
}

fn whole(key: &str, value: &Node) -> Result<u64, Error> {
    let text = value.cell();
    text.parse()
        .map_err(|_| Error::new(format!("{} must be a whole number, not {}.", quoted(key), quoted(&text))))
}

#[derive(Clone, Copy, PartialEq)]
struct Job {
    work: u64,
    period: u64,
    deadline: u64,
}

/// The fields of the task that covers every job of the thread, if it has jobs.
pub fn timing(
    name: &str,
    thread: &Node,
    policy: &str,
    notes: &mut Notes,
) -> Result<Option<Vec<(&'static str, String)>>, Error> {
    let owners = || [thread].into_iter().chain(thread.get("phases").into_iter().flat_map(Node::children));
    for (key, value) in owners().flat_map(Node::members) {
        match event(key) {
            "cpus" => notes.processors.extend(value.items().iter().map(Node::cell)),
            "mem" | "iorun" | "memrun" => {
                notes.add("Work on memory and devices has no time, and is left out", name)
            }
            key if is_among(key, SHARING) => {
                notes.add("Shared resources and their blocking are not modelled", name)
            }
            key if is_among(key, WAITING) => notes.add("Dependencies between threads are not modelled", name),
            _ => {}
        }
    }
    let reserved = owners().filter_map(|owner| reservation(owner, policy).transpose());
    let mut jobs = reserved.collect::<Result<Vec<Job>, _>>()?;
    let paced = paced_jobs(name, thread, notes)?;
    if jobs.is_empty() {
        jobs = paced;
    } else if paced.iter().any(|job| jobs.first().is_some_and(|budget| job.work > budget.work)) {
        notes.add("These threads run longer than their reservation, which is what is read", name);
    }
    if jobs.windows(2).any(|pair| pair[0] != pair[1]) {
        notes.add("Where a thread's jobs differ, the longest run and the shortest period are taken", name);
    }
    let worst = jobs.into_iter().reduce(|a, b| Job {
        work: a.work.max(b.work),
        period: a.period.min(b.period),
        deadline: a.deadline.min(b.deadline),
    });
    Ok(worst.filter(|job| job.work > 0).map(|job| {
        let times = [("period", job.period), ("wcet", job.work), ("deadline", job.deadline)];
        times.map(|(key, time)| (key, time.to_string())).into()
    }))
}

/// The `dl-` keys of SCHED_DEADLINE, or the keys that older files have in their place.
fn reservation(owner: &Node, policy: &str) -> Result<Option<Job>, Error> {
    let first = |keys: &[&str]| keys.iter().find_map(|key| number(owner, key).transpose()).transpose();
    let work = match (owner.get("period"), policy) {
        (Some(_), _) => first(&["dl-runtime", "runtime", "exec", "run"])?,
        // Other policies ignore the reservation, so it serves only if the thread has no events to go by.
        (None, "SCHED_DEADLINE") => first(&["dl-runtime"])?,
        (None, _) => first(&["dl-runtime"])?.filter(|_| property(owner, "timer").is_none()),
    };
    let Some(work) = work else { return Ok(None) };
    let period = first(&["dl-period", "period"])?.unwrap_or(work);
    Ok(Some(Job { work, period, deadline: first(&["dl-deadline", "deadline"])?.unwrap_or(period) }))
}

/// A job is the work up to the next timer. A thread with no timer is paced by its sleeps.
fn paced_jobs(name: &str, thread: &Node, notes: &mut Notes) -> Result<Vec<Job>, Error> {
    let phases = phases(thread);
    let has = |phase: &Node, kind| phase.members().iter().any(|(key, _)| event(key) == kind);
    let pace = if phases.iter().any(|phase| has(phase, "timer")) { "timer" } else { "sleep" };
    let (mut jobs, mut work) = (Vec::<Job>::new(), 0u64);
    for phase in phases {
        // The loop of the thread itself only repeats it all, as does a phase's endless loop of -1.
        let loops =
            number(phase, "loop").ok().flatten().filter(|_| !std::ptr::eq(phase, thread)).unwrap_or(1);
        // A second round shows the job that spans two rounds. With no pause, all rounds are one job.
        let (rounds, factor) = if has(phase, pace) { (loops.min(2), 1) } else { (1, loops) };
        for (key, value) in (0..rounds).flat_map(|_| phase.members()) {
            let period = match event(key) {
                "run" | "runtime" => {
                    work = work.saturating_add(whole(key, value)?.saturating_mul(factor));
                    continue;
                }
                "timer" => number(value, "period")?.ok_or_else(|| Error::new("a timer has no period."))?,
                "sleep" if pace == "sleep" => whole(key, value)?,
                "sleep" if whole(key, value)? > 0 => {
                    notes.add("Sleeps within a job are not modelled", name);
                    continue;
                }
                _ => continue,
            };
            jobs.push(Job { work: std::mem::take(&mut work), period, deadline: period });
        }
    }
    // The thread starts over, so the work after its last pause belongs to its first job.
    if let Some(first) = jobs.first_mut() {
        first.work = first.work.saturating_add(work);
    }
    jobs.retain(|job| job.work > 0);
    if pace == "sleep" {
        for job in &mut jobs {
            job.period = job.period.saturating_add(job.work);
            job.deadline = job.period;
            notes.add("With no timer, the period is taken as the run plus the sleep", name);
        }
    }
    Ok(jobs)
}

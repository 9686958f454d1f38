//! SimSo's XML, in its newer dialect.
//!
//! SimSo compares times as floats, and finds misses that are not there unless they are whole. So one of its
//! milliseconds stands for one of our ticks.
//!
//! What SimSo has no word for goes in custom fields, which it keeps and ignores. They are all of type `str`: a task
//! that is added there gets `None` in each, which SimSo could not read back as a number.

use cpedf_core::model::{
    Document, Error, Field, Order, Pattern, Policy, Priorities, Scale, TaskSet, Ticks, Ties, Timing, Unit,
    hyperperiod,
};

use super::{Written, text_or_blank};
use crate::simso_terms;

/// SimSo's own default, which leaves room for fractions that are typed there.
const MAX_CYCLES_PER_MS: u64 = 1_000_000;
/// A float holds every whole number up to this one.
const MAX_EXACT_CYCLES: u64 = 1 << 53;
/// A hyperperiod is cut short at this many times the longest period.
const MAX_PERIODS: Ticks = 10;

pub fn simso(document: &Document) -> Result<Written, Error> {
    let set = TaskSet::new(document)?;
    let duration = duration(document, &set);
    let cycles_per_ms = cycles_per_ms(duration + set.longest_deadline());
    let cycles = duration * cycles_per_ms;
    let scheduler = scheduler(document.priorities);
    let settings = settings(document, set.scale);
    let tasks = tasks(document, &set)?;
    let text = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<simulation cycles_per_ms="{cycles_per_ms}" duration="{cycles}" etm="wcet">
  <sched class="simso.schedulers.{scheduler}" overhead="0" overhead_activate="0" overhead_terminate="0">
{settings}  </sched>
  <caches memory_access_time="100"/>
  <processors>
    <processor id="1" name="CPU 1" cl_overhead="0" cs_overhead="0" speed="1.0"/>
  </processors>
  <tasks>
{tasks}  </tasks>
</simulation>
"#
    );
    let mut warnings = Vec::new();
    warnings.extend(time_warning(document, set.scale));
    warnings.extend(losses(document, &set).into_iter().map(String::from));
    Ok(Written { text, warnings })
}

/// SimSo has no scheduler for the other orders, so they are written out as priorities.
fn scheduler(priorities: Priorities) -> &'static str {
    match priorities {
        Priorities::Edf => "EDF_mono",
        Priorities::Rm => "RM_mono",
        _ => "FP",
    }
}

fn writes_priorities(document: &Document) -> bool {
    scheduler(document.priorities) == "FP"
}

/// The run ends one hyperperiod after the last offset or listed release.
fn duration(document: &Document, set: &TaskSet) -> Ticks {
    let offsets = set.tasks.iter().map(|task| task.offset);
    let listed = document.custom_jobs().into_iter().filter_map(|release| set.scale.ticks(release.time).ok());
    let last_start = offsets.chain(listed).max().unwrap_or(0);

    let periods = set.tasks.iter().map(|task| task.period);
    let longest_run = MAX_PERIODS * periods.clone().max().unwrap_or(0);
    let run = hyperperiod(periods).unwrap_or(longest_run).min(longest_run);
    last_start + run
}

/// The largest power of ten that keeps the time `latest` exact when SimSo counts it in cycles.
fn cycles_per_ms(latest: Ticks) -> u64 {
    let most = (MAX_EXACT_CYCLES / latest).clamp(1, MAX_CYCLES_PER_MS);
    10u64.pow(most.ilog10())
}

/// Our fields of the scheduler, which hold what belongs to no task.
fn settings(document: &Document, scale: Scale) -> String {
    let mut text = String::new();
    let mut add_field = |name: &str, value: &str| {
        text += &format!("    <field name=\"cpedf_{name}\" type=\"str\" value=\"{value}\"/>\n");
    };
    if scale != Scale::default() {
        add_field("tick", &scale.tick().to_string());
    }
    if let Some(unit) = document.unit {
        add_field("unit", unit.key());
    }
    // A reader takes FP for given priorities, unless this field names another order.
    if writes_priorities(document) && !document.priorities.needs_priority_field() {
        add_field("priorities", document.priorities.key());
    }
    if document.ties != Ties::Table {
        add_field("ties", document.ties.key());
    }
    if document.policy != Policy::Own {
        add_field("policy", document.policy.key());
    }
    text
}

fn tasks(document: &Document, set: &TaskSet) -> Result<String, Error> {
    let mut text = String::new();
    for name in ["name", "preempts", "delay", "alpha", "priority"] {
        text += &format!("    <field name=\"cpedf_{name}\" type=\"str\"/>\n");
    }
    if document.uses(Field::Chunk) {
        text += "    <field name=\"cpedf_chunk\" type=\"str\"/>\n";
    }
    let mut priorities = Vec::new();
    if writes_priorities(document) {
        priorities = simso_terms::priorities(document)?;
        // This field is FP's own, which compares it as a number.
        text += "    <field name=\"priority\" type=\"int\"/>\n";
    }
    for row in 0..set.tasks.len() {
        text += "    <task ";
        text += &attributes(document, set, row);
        if let Some(priority) = priorities.get(row) {
            text += &format!(" priority=\"{priority}\"");
        }
        text += "/>\n";
    }
    Ok(text)
}

fn attributes(document: &Document, set: &TaskSet, row: usize) -> String {
    // Every field is named, so that a new one cannot be left out of the file unnoticed.
    let Timing { period, wcet, deadline, offset, preempts, own_delay, priority, own_chunk } = set.tasks[row];
    let id = (row + 1).to_string();
    let name = simso_terms::name(&document.tasks[row].name, &id);
    let our_name = escaped(&document.tasks[row].name);
    let kind = if document.pattern.is_custom() { "Sporadic" } else { "Periodic" };
    let dates = activation_dates(document, set.scale, row);
    let preempts = u8::from(preempts);
    let delay = text_or_blank(own_delay);
    let alpha = set.alpha;
    let priority = text_or_blank(priority);
    let chunk = match own_chunk {
        Some(chunk) => format!(" cpedf_chunk=\"{chunk}\""),
        None => String::new(),
    };
    format!(
        "id=\"{id}\" name=\"{name}\" task_type=\"{kind}\" period=\"{period}\" WCET=\"{wcet}\" \
         deadline=\"{deadline}\" activationDate=\"{offset}\" list_activation_dates=\"{dates}\" \
         abort_on_miss=\"no\" ACET=\"0\" et_stddev=\"0\" base_cpi=\"1.0\" instructions=\"0\" mix=\"0.5\" \
         preemption_cost=\"0\" cpedf_name=\"{our_name}\" cpedf_preempts=\"{preempts}\" \
         cpedf_delay=\"{delay}\" cpedf_alpha=\"{alpha}\" cpedf_priority=\"{priority}\"{chunk}"
    )
}

fn activation_dates(document: &Document, scale: Scale, task: usize) -> String {
    let mut dates = Vec::new();
    for release in document.custom_jobs() {
        if release.task == task
            && let Ok(ticks) = scale.ticks(release.time)
        {
            dates.push(ticks.to_string());
        }
    }
    dates.join(", ")
}

fn escaped(text: &str) -> String {
    let escape = |character| match character {
        '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(character)),
        // XML cannot hold these in any form.
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.to_string(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

fn time_warning(document: &Document, scale: Scale) -> Option<String> {
    let is_as_typed = scale == Scale::default() && matches!(document.unit, None | Some(Unit::Ms));
    if is_as_typed {
        return None;
    }
    let tick = match document.unit {
        Some(unit) => format!("{} {}", scale.tick(), unit.symbol()),
        None => scale.tick().to_string(),
    };
    Some(format!("SimSo is exact only with whole numbers, so 1 ms there stands for {tick} here."))
}

/// A warning for each way in which SimSo will treat the set differently.
fn losses(document: &Document, set: &TaskSet) -> Vec<&'static str> {
    let mut losses = Vec::new();
    if (0..set.tasks.len()).any(|task| set.delay(task) > 0) {
        losses.push("SimSo will run these tasks with no preemption delay.");
    }
    let all_preempt = match document.policy {
        Policy::Own => set.tasks.iter().all(|task| task.preempts),
        policy => policy == Policy::Fp,
    };
    if !all_preempt {
        losses.push("SimSo has no X and no chunks: it will let every task preempt at once.");
    }
    if !document.tasks.iter().all(|task| simso_terms::allows(&task.name)) {
        losses.push(
            "SimSo allows only ASCII letters, digits, spaces, _ and - in names. \
             It will show others as T1, T2, ...",
        );
    }
    if document.priorities == Priorities::Rm
        && set.ties == Ties::Table
        && Order::has_ties(set, Priorities::Rm)
    {
        losses.push("SimSo's RM runs tasks with equal periods in order of release, not in table order.");
    }
    if writes_priorities(document) {
        losses.push(
            "In SimSo the largest priority is the highest. \
             A task that you add there needs one before you save.",
        );
    }
    if matches!(document.pattern, Pattern::Sporadic { .. }) {
        losses.push("SimSo will release the tasks periodically, not at random.");
    }
    if document.custom_jobs().iter().any(|job| job.rank > 0) {
        losses.push("SimSo will release a job at t+ at t.");
    }
    if document.custom_jobs().iter().any(|job| job.work.is_some()) {
        losses.push("SimSo will run every job for its full C.");
    }
    losses
}

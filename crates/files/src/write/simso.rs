//! SimSo's XML, in its newer dialect.
//!
//! SimSo compares times as floats, and finds misses that are not there unless they are whole. So one of its
//! milliseconds stands for one of our ticks.
//!
//! What SimSo has no word for goes in custom fields, which it keeps and ignores. They are all of type `str`: a task
//! that is added there gets `None` in each, which SimSo could not read back as a number.

use cpedf_core::model::{
    Document, Error, Pattern, Policy, Priorities, Scale, TaskSet, Ticks, Timing, Unit, hyperperiod,
};

use super::Written;
use crate::simso_terms;

/// SimSo's own default, which leaves room for fractions that are typed there.
const MAX_CYCLES_PER_MS: u64 = 1_000_000;
/// A float holds every whole number up to this one.
const MAX_EXACT_CYCLES: u64 = 1 << 53;
/// The longest run, in longest periods, if the hyperperiod is longer.
const MAX_PERIODS: Ticks = 10;

pub fn simso(document: &Document) -> Result<Written, Error> {
    let set = TaskSet::new(document)?;
    let duration = duration(document, &set);
    let cycles_per_ms = cycles_per_ms(duration + set.longest_deadline());
    let cycles = duration * cycles_per_ms;
    let (scheduler, settings) = (scheduler(document.priorities), settings(document, set.scale));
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
    let warnings = time_warning(document, set.scale).into_iter().chain(losses(document, &set)).collect();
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

/// One hyperperiod past the last offset or listed release.
fn duration(document: &Document, set: &TaskSet) -> Ticks {
    let periods = set.tasks.iter().map(|task| task.period);
    let cap = MAX_PERIODS * periods.clone().max().unwrap_or(0);
    let listed = document.custom_releases().iter().filter_map(|release| set.scale.ticks(release.time).ok());
    let last_start = set.tasks.iter().map(|task| task.offset).chain(listed).max().unwrap_or(0);
    last_start + hyperperiod(periods).map_or(cap, |hyperperiod| hyperperiod.min(cap))
}

fn cycles_per_ms(latest: Ticks) -> u64 {
    let room = (MAX_EXACT_CYCLES / latest).clamp(1, MAX_CYCLES_PER_MS);
    10u64.pow(room.ilog10())
}

fn settings(document: &Document, scale: Scale) -> String {
    let settings = [
        ("tick", (scale != Scale::default()).then(|| scale.tick().to_string())),
        ("unit", document.unit.map(|unit| unit.key().into())),
        ("priorities", (document.priorities == Priorities::Dm).then(|| Priorities::Dm.key().into())),
        ("policy", (document.policy != Policy::Own).then(|| document.policy.key().into())),
    ];
    let field = |(name, value): (&str, Option<String>)| {
        Some(format!("    <field name=\"cpedf_{name}\" type=\"str\" value=\"{}\"/>\n", value?))
    };
    settings.into_iter().filter_map(field).collect()
}

fn tasks(document: &Document, set: &TaskSet) -> Result<String, Error> {
    let mut text = String::new();
    for name in ["name", "preempts", "delay", "alpha", "priority"] {
        text += &format!("    <field name=\"cpedf_{name}\" type=\"str\"/>\n");
    }
    let priorities =
        (scheduler(document.priorities) == "FP").then(|| simso_terms::priorities(document)).transpose()?;
    if priorities.is_some() {
        // This field is FP's own, which compares it as a number.
        text += "    <field name=\"priority\" type=\"int\"/>\n";
    }
    for row in 0..set.tasks.len() {
        let priority = priorities.as_ref().map(|priorities| format!(" priority=\"{}\"", priorities[row]));
        text += &format!("    <task {}{}/>\n", attributes(document, set, row), priority.unwrap_or_default());
    }
    Ok(text)
}

fn attributes(document: &Document, set: &TaskSet, row: usize) -> String {
    let Timing { period, wcet, deadline, offset, preempts, own_delay, priority } = set.tasks[row];
    let (id, our_name) = ((row + 1).to_string(), &document.tasks[row].name);
    let (name, our_name) = (simso_terms::name(our_name, &id), escaped(our_name));
    let kind = if matches!(document.pattern, Pattern::Custom(_)) { "Sporadic" } else { "Periodic" };
    let releases = document.custom_releases().iter().filter(|release| release.task == row);
    let dates = releases.filter_map(|release| Some(set.scale.ticks(release.time).ok()?.to_string()));
    let dates = dates.collect::<Vec<_>>().join(", ");
    let [delay, priority] = [own_delay, priority.map(u64::from)]
        .map(|number| number.map(|number| number.to_string()).unwrap_or_default());
    let (preempts, alpha) = (u8::from(preempts), set.alpha);
    format!(
        "id=\"{id}\" name=\"{name}\" task_type=\"{kind}\" period=\"{period}\" WCET=\"{wcet}\" \
         deadline=\"{deadline}\" activationDate=\"{offset}\" list_activation_dates=\"{dates}\" \
         abort_on_miss=\"no\" ACET=\"0\" et_stddev=\"0\" base_cpi=\"1.0\" instructions=\"0\" mix=\"0.5\" \
         preemption_cost=\"0\" cpedf_name=\"{our_name}\" cpedf_preempts=\"{preempts}\" \
         cpedf_delay=\"{delay}\" cpedf_alpha=\"{alpha}\" cpedf_priority=\"{priority}\""
    )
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
    let unit = document.unit.map(|unit| format!(" {}", unit.symbol())).unwrap_or_default();
    let is_as_typed = scale == Scale::default() && matches!(document.unit, None | Some(Unit::Ms));
    (!is_as_typed).then(|| {
        format!(
            "SimSo is exact only with whole numbers, so 1 ms there stands for {}{unit} here.",
            scale.tick()
        )
    })
}

fn losses(document: &Document, set: &TaskSet) -> impl Iterator<Item = String> {
    let all_preempt = match document.policy {
        Policy::Own => !set.x().contains(&false),
        policy => policy == Policy::Fp,
    };
    let mut periods: Vec<Ticks> = set.tasks.iter().map(|task| task.period).collect();
    periods.sort_unstable();
    let losses = [
        (
            (0..set.tasks.len()).any(|task| set.delay(task) > 0),
            "SimSo will run these tasks with no preemption delay.",
        ),
        (!all_preempt, "SimSo has no X and no chunks: it will let every task preempt at once."),
        (
            !document.tasks.iter().all(|task| simso_terms::allows(&task.name)),
            "SimSo allows only ASCII letters, digits, spaces, _ and - in names. \
             It will show others as T1, T2, ...",
        ),
        (
            document.priorities == Priorities::Rm && periods.windows(2).any(|pair| pair[0] == pair[1]),
            "SimSo's RM runs tasks with equal periods in order of release, not in table order.",
        ),
        (
            scheduler(document.priorities) == "FP",
            "In SimSo the largest priority is the highest. A task that you add there needs one before you save.",
        ),
        (
            matches!(document.pattern, Pattern::Sporadic { .. }),
            "SimSo will release the tasks periodically, not at random.",
        ),
        (
            document.custom_releases().iter().any(|release| release.rank > 0),
            "SimSo will release a job at t+ at t.",
        ),
    ];
    losses.into_iter().filter(|(applies, _)| *applies).map(|(_, warning)| warning.to_owned())
}

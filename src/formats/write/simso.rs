//! SimSo's XML, in its newer dialect.
//!
//! SimSo has no X and no alpha, and allows few names. These go in custom fields, which it keeps and ignores.

use num_integer::Integer;

use super::Written;
use crate::model::{Decimal, Document, Error, Pattern, Task, TaskSet, Ticks};

/// One unit is one of SimSo's milliseconds, so that the finest tick is one cycle.
const CYCLES_PER_UNIT: u64 = 1_000_000;
/// The longest run, in longest periods, if the hyperperiod is longer.
const MAX_PERIODS: Ticks = 10;

pub fn simso(document: &Document) -> Result<Written, Error> {
    let set = TaskSet::new(document)?;
    let cycles =
        u128::from(duration(document, &set)) * u128::from(CYCLES_PER_UNIT / set.scale.ticks_per_unit());
    let tasks: String = (0..document.tasks.len()).map(|index| task_element(document, index)).collect();
    let text = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<simulation cycles_per_ms="{CYCLES_PER_UNIT}" duration="{cycles}" etm="wcet">
  <sched class="simso.schedulers.EDF_mono" overhead="0" overhead_activate="0" overhead_terminate="0"/>
  <caches memory_access_time="100"/>
  <processors>
    <processor id="1" name="CPU 1" cl_overhead="0" cs_overhead="0" speed="1.0"/>
  </processors>
  <tasks>
    <field name="cpedf_name" type="str"/>
    <field name="cpedf_preempts" type="int"/>
    <field name="cpedf_delay" type="str"/>
    <field name="cpedf_alpha" type="str"/>
{tasks}  </tasks>
</simulation>
"#
    );
    Ok(Written { text, warnings: warnings(document, &set) })
}

/// One hyperperiod past the last offset or listed release.
fn duration(document: &Document, set: &TaskSet) -> Ticks {
    let cap = MAX_PERIODS * set.tasks.iter().map(|task| task.period).max().unwrap_or(0);
    let hyperperiod = (set.tasks.iter())
        .fold(1, |lcm: Ticks, task| (lcm / lcm.gcd(&task.period)).saturating_mul(task.period).min(cap));
    let listed = document.custom_releases().iter().filter_map(|release| set.scale.ticks(release.time).ok());
    hyperperiod + set.tasks.iter().map(|task| task.offset).chain(listed).max().unwrap_or(0)
}

fn task_element(document: &Document, index: usize) -> String {
    let Task { name, period, wcet, deadline, offset, preempts, delay, .. } = &document.tasks[index];
    let id = index + 1;
    let allowed_name = if is_allowed(name) { name.clone() } else { format!("T{id}") };
    let kind = if matches!(document.pattern, Pattern::Custom(_)) { "Sporadic" } else { "Periodic" };
    let releases = document.custom_releases().iter().filter(|release| release.task == index);
    let dates = releases.map(|release| release.time.to_string()).collect::<Vec<_>>().join(", ");
    let delay = delay.as_ref().map(Decimal::to_string).unwrap_or_default();
    format!(
        "    <task id=\"{id}\" name=\"{allowed_name}\" task_type=\"{kind}\" period=\"{period}\" \
         WCET=\"{wcet}\" \
         deadline=\"{deadline}\" activationDate=\"{offset}\" list_activation_dates=\"{dates}\" \
         abort_on_miss=\"no\" ACET=\"0\" et_stddev=\"0\" base_cpi=\"1.0\" instructions=\"0\" mix=\"0.5\" \
         preemption_cost=\"0\" cpedf_name=\"{}\" cpedf_preempts=\"{}\" \
         cpedf_delay=\"{delay}\" cpedf_alpha=\"{}\"/>\n",
        escaped(name),
        u8::from(*preempts),
        document.alpha
    )
}

/// SimSo refuses to run a task with any other name.
fn is_allowed(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || " _-".contains(c))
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

fn warnings(document: &Document, set: &TaskSet) -> Vec<String> {
    let losses = [
        (
            (0..set.tasks.len()).any(|task| set.delay(task) > 0),
            "SimSo will run these tasks with no preemption delay.",
        ),
        (set.x().contains(&false), "SimSo has no X: it will let every task preempt."),
        (
            !document.tasks.iter().all(|task| is_allowed(&task.name)),
            "SimSo allows only ASCII letters, digits, spaces, _ and - in names. \
             It will show others as T1, T2, ...",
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
    losses.into_iter().filter(|(applies, _)| *applies).map(|(_, warning)| warning.to_owned()).collect()
}

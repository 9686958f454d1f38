//! From a link to a fragment.

use std::fmt::Write;

use cpedf_core::model::{
    Decimal, Field, IfAbsent, Pattern, Policy, Priorities, Release, Scheduler, Task, default_name,
};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::plan::plan_keys;
use super::{Link, Page, Setup, View};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

impl Link {
    /// The fragment, without its `#`.
    pub fn write(&self) -> String {
        let mut text = format!("v={}", self.version());
        let mut put = |key: &str, value: Option<String>| {
            if let Some(value) = value {
                let _ = write!(text, "&{key}={value}");
            }
        };
        if let Some(Setup { document, versus, until }) = self.written_setup() {
            let renamed =
                document.tasks.iter().enumerate().any(|(index, task)| task.name != default_name(index));
            put("alpha", Some(document.alpha.to_string()));
            put("names", renamed.then(|| join(&document.tasks, ",", |task| escape(&task.name))));
            put("tasks", Some(join(&document.tasks, ";", write_task)));
            put("releases", write_pattern(&document.pattern));
            let Scheduler { priorities, policy } = document.scheduler();
            put("unit", document.unit.map(|unit| unit.key().into()));
            for field in Field::all().filter(|&field| document.uses(field)) {
                if let Some(key) = field.definition().link_key {
                    let value =
                        |task: &Task| field.get(task).map(|value| value.to_string()).unwrap_or_default();
                    put(key, Some(join(&document.tasks, ",", value)));
                }
            }
            put("priorities", (priorities != Priorities::Edf).then(|| priorities.key().into()));
            put("policy", (policy != Policy::Own).then(|| policy.key().into()));
            put(
                "versus",
                (!versus.is_empty()).then(|| join(versus, ",", |rival| write_rival(rival, priorities))),
            );
            put("until", until.map(|time| time.to_string()));
        }
        let Page { view, lesson, step, answer, embed, present, sets, seed, plan } = &self.page;
        put("view", (*view != View::Playground).then(|| view.key().into()));
        put("lesson", lesson.as_deref().map(escape));
        put("step", step.map(|step| step.to_string()));
        put("answer", answer.as_ref().map(|_| "1".into()));
        put("embed", (!embed.is_empty()).then(|| join(embed, ",", |panel| panel.key().into())));
        put("present", present.then(|| "1".into()));
        put("sets", sets.map(|sets| sets.to_string()));
        put("seed", seed.map(|seed| seed.to_string()));
        plan.iter().flat_map(plan_keys).for_each(|(key, value)| put(key, Some(value)));
        text
    }

    fn written_setup(&self) -> Option<&Setup> {
        self.page.answer.as_deref().or(self.setup.as_ref())
    }

    /// The oldest version that can say all this.
    fn version(&self) -> u64 {
        let Page { view, answer, plan, .. } = &self.page;
        let page_version = if *view == View::Homework || answer.is_some() || plan.is_some() { 2 } else { 1 };
        let Some(Setup { document, versus, .. }) = self.written_setup() else { return page_version };
        page_version
            .max(document.version_apart_from_policy())
            .max(Setup::version_of(document.scheduler(), versus))
    }
}

fn write_rival(rival: &Scheduler, shown: Priorities) -> String {
    match rival.priorities == shown {
        true => rival.policy.key().into(),
        false => format!("{}:{}", rival.priorities.key(), rival.policy.key()),
    }
}

fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

fn join<T>(items: &[T], separator: &str, write: impl Fn(&T) -> String) -> String {
    items.iter().map(write).collect::<Vec<_>>().join(separator)
}

/// The fields of version 1 with X among them. Those after X are left off the end if they say nothing.
fn write_task(task: &Task) -> String {
    let mut fields: Vec<_> = Field::all().filter(|field| field.definition().link_key.is_none()).collect();
    let says_nothing = |field: &mut Field| match field.get(task) {
        Some(value) => field.definition().if_absent == IfAbsent::Zero && value == Decimal::ZERO,
        None => true,
    };
    while fields.pop_if(says_nothing).is_some() {}
    let mut cells: Vec<_> =
        fields.iter().map(|field| field.get(task).unwrap_or_default().to_string()).collect();
    cells.insert(Field::BEFORE_X, u8::from(task.preempts).to_string());
    cells.join(",")
}

fn write_pattern(pattern: &Pattern) -> Option<String> {
    let write_release = |Release { task, time, rank }: &Release| match rank {
        0 => format!("{task},{time}"),
        _ => format!("{task},{time},{rank}"),
    };
    match pattern {
        Pattern::Sporadic { seed } => Some(format!("sporadic:{seed}")),
        Pattern::Custom(releases) => Some(join(releases, ";", write_release)),
        _ => None,
    }
}

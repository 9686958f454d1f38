//! From a link to a fragment.

use std::fmt::Write;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::plan::plan_keys;
use super::{Link, Page, Setup, View};
use crate::model::{Decimal, Pattern, Policy, Priorities, Release, Scheduler, Task, default_name};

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
            let has_priority = document.tasks.iter().any(|task| task.priority.is_some());
            let priority = |task: &Task| task.priority.map(|it| it.to_string()).unwrap_or_default();
            let Scheduler { priorities, policy } = document.scheduler();
            put("unit", document.unit.map(|unit| unit.key().into()));
            put("priority", has_priority.then(|| join(&document.tasks, ",", priority)));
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
        let is_new = |Setup { document, versus, .. }: &Setup| {
            document.has_priorities_or_unit() || !Setup::is_version_1(document.scheduler(), versus)
        };
        let Page { view, answer, plan, .. } = &self.page;
        let is_new_page = *view == View::Homework || answer.is_some() || plan.is_some();
        if is_new_page || self.setup.as_ref().is_some_and(is_new) { 2 } else { 1 }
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

fn write_task(task: &Task) -> String {
    let required = format!("{},{},{},{}", task.period, task.wcet, task.deadline, u8::from(task.preempts));
    match task.delay {
        Some(delay) => format!("{required},{},{delay}", task.offset),
        None if task.offset != Decimal::ZERO => format!("{required},{}", task.offset),
        None => required,
    }
}

fn write_pattern(pattern: &Pattern) -> Option<String> {
    match pattern {
        Pattern::Periodic => None,
        Pattern::Sporadic { seed } => Some(format!("sporadic:{seed}")),
        Pattern::Custom(releases) => Some(join(releases, ";", |Release { task, time, rank }| match rank {
            0 => format!("{task},{time}"),
            _ => format!("{task},{time},{rank}"),
        })),
    }
}

//! From a link to a fragment.

use std::fmt::Write;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{Link, Page, Setup, View};
use crate::analysis::Policy;
use crate::model::{Decimal, Pattern, Release, Task, default_name};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

impl Link {
    /// The fragment, without its `#`.
    pub fn write(&self) -> String {
        let mut text = String::from("v=1");
        let mut put = |key: &str, value: Option<String>| {
            if let Some(value) = value {
                let _ = write!(text, "&{key}={value}");
            }
        };
        if let Some(Setup { document, policy, versus, until }) = &self.setup {
            let renamed =
                document.tasks.iter().enumerate().any(|(index, task)| task.name != default_name(index));
            put("alpha", Some(document.alpha.to_string()));
            put("names", renamed.then(|| join(&document.tasks, ",", |task| escape(&task.name))));
            put("tasks", Some(join(&document.tasks, ";", write_task)));
            put("releases", write_pattern(&document.pattern));
            put("policy", (*policy != Policy::Own).then(|| policy.key().into()));
            put("versus", versus.map(|policy| policy.key().into()));
            put("until", until.map(|time| time.to_string()));
        }
        let Page { view, lesson, step, embed, present, sets, seed } = &self.page;
        put("view", (*view != View::Playground).then(|| view.key().into()));
        put("lesson", lesson.as_deref().map(escape));
        put("step", step.map(|step| step.to_string()));
        put("embed", (!embed.is_empty()).then(|| join(embed, ",", |panel| panel.key().into())));
        put("present", present.then(|| "1".into()));
        put("sets", sets.map(|sets| sets.to_string()));
        put("seed", seed.map(|seed| seed.to_string()));
        text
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

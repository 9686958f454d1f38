//! YAML, with its anchors and merge keys. Tags are ignored, so nothing is ever constructed.

use std::collections::{BTreeMap, BTreeSet};

use cpedf_core::model::Error;
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::super::numbered_lines;
use super::node::{Copier, Member, Node, check_depth};
use super::shape::is_tasks_key;

/// Whether most of the first lines are like `key: value` or `- item`.
pub fn recognises(text: &str) -> bool {
    let is_entry = |line: &&str| line.starts_with('-') || line.ends_with(':') || line.contains(": ");
    let lines = numbered_lines(text).map(|(_, line)| line);
    let lines: Vec<&str> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).take(64).collect();
    let opens_list = lines.iter().any(|line| {
        line.strip_suffix(':').is_some_and(is_tasks_key) || line.ends_with(": [") || line.ends_with(": {")
    });
    opens_list || lines.iter().copied().filter(is_entry).count() * 2 > lines.len()
}

/// A list or a map that has not ended yet. A map's keys and values alternate.
#[derive(Default)]
struct Open {
    anchor: usize,
    children: Vec<Node>,
}

/// Several documents become a list.
pub fn parse(text: &str) -> Result<Node, Error> {
    let (mut current, mut ancestors) = (Open::default(), Vec::new());
    let (mut anchors, mut copier) = (BTreeMap::new(), Copier::default());
    // Text copied from a web page has no-break spaces.
    let text = text.replace('\u{a0}', " ");
    for event in Parser::new_from_str(&text) {
        let (event, _) = event.map_err(|error| {
            Error::new(format!("Line {}: the YAML is not valid: {}.", error.marker().line(), error.info()))
        })?;
        let (anchor, node) = match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _) => match &*text {
                "" | "~" | "null" | "Null" | "NULL" => (anchor, Node::Null),
                text => (anchor, Node::bare(text)),
            },
            Event::Scalar(text, _, anchor, _) => (anchor, Node::Text(text.into_owned())),
            Event::Alias(anchor) => {
                (0, copier.copy(anchors.get(&anchor).unwrap_or(&Node::Null), ancestors.len())?)
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                ancestors.push(std::mem::replace(&mut current, Open { anchor, children: Vec::new() }));
                check_depth(ancestors.len())?;
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Open { anchor, children } =
                    std::mem::replace(&mut current, ancestors.pop().unwrap_or_default());
                (anchor, if event == Event::MappingEnd { map(children) } else { Node::List(children) })
            }
            _ => continue,
        };
        if anchor != 0 {
            anchors.insert(anchor, copier.copy(&node, 0)?);
        }
        current.children.push(node);
    }
    let mut documents = current.children;
    documents.retain(|document| !matches!(document, Node::Null));
    Ok(if documents.len() == 1 { documents.remove(0) } else { Node::List(documents) })
}

/// `<<` brings in the members of other maps, where this one lacks them.
fn map(children: Vec<Node>) -> Node {
    let (mut members, mut inherited) = (Vec::<Member>::new(), Vec::new());
    let mut children = children.into_iter();
    while let (Some(key), Some(value)) = (children.next(), children.next()) {
        match key.cell() {
            key if key == "<<" => {
                inherited.extend([&value].into_iter().chain(value.items()).flat_map(Node::members).cloned());
            }
            key => members.push((key, value)),
        }
    }
    let mut keys: BTreeSet<String> = members.iter().map(|(key, _)| key.clone()).collect();
    members.extend(inherited.into_iter().filter(|(key, _)| keys.insert(key.clone())));
    Node::Map(members)
}

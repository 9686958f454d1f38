//! YAML, with its anchors and merge keys. Tags are ignored, so nothing is ever constructed.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use cpedf_core::model::Error;
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::node::{Copier, Member, Node, check_depth};
use super::shape::is_tasks_key;
use crate::read::numbered_lines;

const LINES_TO_RECOGNISE: usize = 64;
/// The parser numbers the anchors from 1.
const NO_ANCHOR: usize = 0;

/// Whether one of the first lines opens a list, or most of them are like `key: value` or `- item`.
pub fn recognises(text: &str) -> bool {
    let lines: Vec<&str> = numbered_lines(text)
        .map(|(_, line)| line)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .take(LINES_TO_RECOGNISE)
        .collect();
    let entries = lines.iter().filter(|line| is_entry(line)).count();
    lines.iter().any(|line| opens_list(line)) || 2 * entries > lines.len()
}

fn is_entry(line: &str) -> bool {
    line.starts_with('-') || line.ends_with(':') || line.contains(": ")
}

fn opens_list(line: &str) -> bool {
    line.strip_suffix(':').is_some_and(is_tasks_key) || line.ends_with(": [") || line.ends_with(": {")
}

/// Several documents become a list.
pub fn parse(text: &str) -> Result<Node, Error> {
    // Text copied from a web page has no-break spaces.
    let text = text.replace('\u{a0}', " ");
    let mut builder = TreeBuilder::default();
    for event in Parser::new_from_str(&text) {
        let (event, _span) = event.map_err(|error| {
            Error::new(format!("Line {}: the YAML is not valid: {}.", error.marker().line(), error.info()))
        })?;
        builder.take(event)?;
    }
    let mut documents = builder.current.children;
    documents.retain(|document| !matches!(document, Node::Null));
    Ok(if documents.len() == 1 { documents.remove(0) } else { Node::List(documents) })
}

/// A list or a map that has not ended yet. A map's keys and values alternate.
#[derive(Default)]
struct OpenNode {
    anchor: usize,
    children: Vec<Node>,
}

#[derive(Default)]
struct TreeBuilder {
    /// The innermost open node. The outermost is the list of documents.
    current: OpenNode,
    ancestors: Vec<OpenNode>,
    anchored: BTreeMap<usize, Node>,
    copier: Copier,
}

impl TreeBuilder {
    fn take(&mut self, event: Event) -> Result<(), Error> {
        match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _) => self.add(plain_scalar(&text), anchor),
            Event::Scalar(text, _, anchor, _) => self.add(Node::Text(text.into_owned()), anchor),
            Event::Alias(anchor) => {
                let original = self.anchored.get(&anchor).unwrap_or(&Node::Null);
                let copy = self.copier.copy(original, self.ancestors.len())?;
                self.add(copy, NO_ANCHOR)
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => self.open(anchor),
            Event::SequenceEnd => {
                let list = self.close();
                self.add(Node::List(list.children), list.anchor)
            }
            Event::MappingEnd => {
                let map = self.close();
                self.add(to_map(map.children), map.anchor)
            }
            _ => Ok(()),
        }
    }

    fn open(&mut self, anchor: usize) -> Result<(), Error> {
        let parent = mem::replace(&mut self.current, OpenNode { anchor, children: Vec::new() });
        self.ancestors.push(parent);
        check_depth(self.ancestors.len())
    }

    fn close(&mut self) -> OpenNode {
        let parent = self.ancestors.pop().unwrap_or_default();
        mem::replace(&mut self.current, parent)
    }

    fn add(&mut self, node: Node, anchor: usize) -> Result<(), Error> {
        if anchor != NO_ANCHOR {
            self.anchored.insert(anchor, self.copier.copy(&node, 0)?);
        }
        self.current.children.push(node);
        Ok(())
    }
}

fn plain_scalar(text: &str) -> Node {
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Node::Null,
        _ => Node::bare(text),
    }
}

/// Pairs up keys and values. The key `<<` brings in the members of other maps, where this one lacks them.
fn to_map(keys_and_values: Vec<Node>) -> Node {
    let mut members: Vec<Member> = Vec::new();
    let mut inherited: Vec<Member> = Vec::new();
    let mut nodes = keys_and_values.into_iter();
    while let Some(key) = nodes.next()
        && let Some(value) = nodes.next()
    {
        let key = key.cell();
        if key == "<<" {
            // The value is one map, or a list of maps.
            inherited.extend_from_slice(value.members());
            inherited.extend(value.items().iter().flat_map(Node::members).cloned());
        } else {
            members.push((key, value));
        }
    }
    let mut keys: BTreeSet<String> = members.iter().map(|(key, _)| key.clone()).collect();
    for (key, value) in inherited {
        if keys.insert(key.clone()) {
            members.push((key, value));
        }
    }
    Node::Map(members)
}

//! The values that JSON, YAML and Python have in common.

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;

use crate::read::too_large;
use crate::read::words::starts_with_number;

const MAX_DEPTH: usize = 64;

/// A key of a map, and its value.
pub type Member = (String, Node);

#[derive(Clone)]
pub enum Node {
    Null,
    /// A string, or a number. Numbers are kept as text so that they stay exact.
    Text(String),
    List(Vec<Node>),
    Tuple(Vec<Node>),
    /// The members in the order of the file. A real map would drop repeated keys in silence.
    Map(Vec<Member>),
}

impl Node {
    /// A value without quotes. `1_000` and `0x10` become plain numbers.
    pub fn bare(text: &str) -> Self {
        let digits = text.replace('_', "");
        if let Some(hexadecimal) = digits.strip_prefix("0x")
            && let Ok(number) = u64::from_str_radix(hexadecimal, 16)
        {
            return Self::Text(number.to_string());
        }
        let is_number = starts_with_number(text) && digits.parse::<f64>().is_ok();
        Self::Text(if is_number { digits } else { text.to_owned() })
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn is_number(&self) -> bool {
        self.text().is_some_and(starts_with_number)
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Null | Self::Text(_))
    }

    /// Empty unless this is a list or a tuple.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) | Self::Tuple(items) = self { items } else { &[] }
    }

    /// Empty unless this is a map.
    pub fn members(&self) -> &[Member] {
        if let Self::Map(members) = self { members } else { &[] }
    }

    /// Empty unless this is a map.
    pub fn keys(&self) -> impl Iterator<Item = &String> {
        self.members().iter().map(|(key, _)| key)
    }

    /// The items of a list or a tuple, or the values of a map.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.items().iter().chain(self.members().iter().map(|(_, value)| value))
    }

    /// The first value under `key`, whatever its case.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.members().iter().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value)
    }

    /// The value as a table's cell.
    pub fn cell(&self) -> String {
        match self {
            Self::Null => String::new(),
            Self::Text(text) => text.clone(),
            _ => self.json(),
        }
    }

    pub fn json(&self) -> String {
        let string = |text: &str| serde_json::Value::from(text).to_string();
        match self {
            Self::Null => "null".into(),
            Self::Text(text) if text.parse::<serde_json::Number>().is_ok() => {
                // Some programs write every number with a point.
                text.strip_suffix(".0").unwrap_or(text).to_owned()
            }
            Self::Text(text) => string(text),
            Self::List(items) | Self::Tuple(items) => {
                let items: Vec<String> = items.iter().map(Self::json).collect();
                format!("[{}]", items.join(","))
            }
            Self::Map(members) => {
                let member = |(key, value): &Member| format!("{}:{}", string(key), value.json());
                let members: Vec<String> = members.iter().map(member).collect();
                format!("{{{}}}", members.join(","))
            }
        }
    }
}

pub fn check_depth(depth: usize) -> Result<(), Error> {
    if depth > MAX_DEPTH { Err(too_deep()) } else { Ok(()) }
}

pub fn too_deep() -> Error {
    Error::new("The file is nested too deeply to be a task set.")
}

/// Bounds what aliases and variables may copy: ten lines can otherwise double a value ten times.
#[derive(Default)]
pub struct Copier {
    copied_bytes: usize,
}

impl Copier {
    /// A copy of `node`, to stand at `depth`.
    pub fn copy(&mut self, node: &Node, depth: usize) -> Result<Node, Error> {
        self.charge(node, depth)?;
        Ok(node.clone())
    }

    fn charge(&mut self, node: &Node, depth: usize) -> Result<(), Error> {
        check_depth(depth)?;
        self.charge_one(node)?;
        node.children().try_for_each(|child| self.charge(child, depth + 1))
    }

    /// Counts a node without its children.
    pub fn charge_one(&mut self, node: &Node) -> Result<(), Error> {
        let key_bytes: usize = node.keys().map(String::len).sum();
        self.copied_bytes += size_of::<Node>() + key_bytes + node.text().map_or(0, str::len);
        if self.copied_bytes > MAX_FILE_BYTES {
            return Err(too_large("With its references filled in, the file"));
        }
        Ok(())
    }
}

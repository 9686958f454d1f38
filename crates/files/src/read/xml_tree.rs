//! An XML tree of bounded size. Entities that a file defines are never expanded.
//!
//! It is lenient on purpose: a blank line before the declaration, or a `<` in a task's name, is no reason to
//! refuse a file that was pasted or edited by hand.

use cpedf_core::model::Error;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::quoted;
use super::scan::LineCounter;

const MAX_DEPTH: usize = 64;
const MAX_ELEMENTS: usize = 250_000;
const MAX_ATTRIBUTES: usize = 256;

#[derive(Default)]
pub struct Element {
    /// Without the prefix of its namespace.
    pub name: String,
    pub line: usize,
    pub children: Vec<Element>,
    attributes: Vec<Attribute>,
    /// Its own text, without that of its children.
    text: String,
    /// Where it stands in its parent's text.
    offset: usize,
}

struct Attribute {
    /// With the prefix of its namespace, if it has one.
    key: String,
    value: String,
}

impl Element {
    /// The attribute `key`, or else the text of the child of that name.
    pub fn value(&self, key: &str) -> Option<&str> {
        if let Some(attribute) = self.attributes.iter().find(|attribute| attribute.key == key) {
            return Some(&attribute.value);
        }
        self.children_called(key).next().map(Self::text)
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// The attribute `key`, whatever its namespace.
    pub fn attribute(&self, key: &str) -> Option<&str> {
        let has_key = |attribute: &&Attribute| attribute.key.rsplit(':').next() == Some(key);
        Some(&self.attributes.iter().find(has_key)?.value)
    }

    pub fn children_called(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Its text with that of the elements in it. An empty one, such as a line break, counts as a space.
    pub fn inner_text(&self) -> String {
        let mut text = String::new();
        let mut taken = 0;
        for child in &self.children {
            let inner = child.inner_text();
            text += &self.text[taken..child.offset];
            text += if inner.is_empty() { " " } else { &inner };
            taken = child.offset;
        }
        text + &self.text[taken..]
    }

    /// The outermost elements called `name`, from this one down.
    pub fn all(&self, name: &str) -> Vec<&Self> {
        if self.name == name {
            vec![self]
        } else {
            self.children.iter().flat_map(|child| child.all(name)).collect()
        }
    }

    /// The members of a list that stands directly below this element.
    pub fn members(&self, list: &str) -> Vec<&Self> {
        self.children_called(list).flat_map(|child| &child.children).collect()
    }

    fn new(tag: &BytesStart, line: usize) -> Result<Self, String> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            if attributes.len() == MAX_ATTRIBUTES {
                return Err(format!("an element has more than {MAX_ATTRIBUTES} attributes"));
            }
            let attribute = attribute.map_err(|error| error.to_string())?;
            let value =
                attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| error.to_string())?;
            attributes.push(Attribute { key: attribute.key.as_ref().to_owned(), value: value.into_owned() });
        }
        Ok(Self { name: tag.local_name().as_ref().to_owned(), line, attributes, ..Self::default() })
    }
}

pub fn parse(text: &str) -> Result<Element, Error> {
    let mut lines = LineCounter::new(text);
    build(text, &mut lines)
        .map_err(|cause| Error::new(format!("Line {}: the XML cannot be read: {cause}.", lines.line())))
}

/// On a fault, `lines` is left at the start of the tag or the text that has it.
fn build(text: &str, lines: &mut LineCounter) -> Result<Element, String> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut tree = TreeBuilder::default();
    loop {
        lines.advance_to(reader.buffer_position() as usize);
        match reader.read_event().map_err(|error| error.to_string())? {
            Event::Start(tag) => tree.open(&tag, lines.line())?,
            Event::End(_) => tree.close()?,
            Event::Text(text) => tree.current.text.push_str(&text),
            Event::CData(text) => tree.current.text.push_str(&text),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                tree.current.text += &escape::unescape(&reference).map_err(|error| error.to_string())?;
            }
            Event::DocType(definitions) if definitions.contains("<!ENTITY") => {
                return Err("it defines entities, whose expansion has no bound".into());
            }
            Event::Eof => return tree.into_root(),
            _ => {}
        }
    }
}

#[derive(Default)]
struct TreeBuilder {
    /// The innermost open element. Outside the root, it is a nameless one that stands for the file.
    current: Element,
    /// The open elements around it, the outermost first.
    ancestors: Vec<Element>,
    element_count: usize,
}

impl TreeBuilder {
    fn open(&mut self, tag: &BytesStart, line: usize) -> Result<(), String> {
        if self.ancestors.len() == MAX_DEPTH {
            return Err(format!("it is nested more than {MAX_DEPTH} deep"));
        }
        if self.element_count == MAX_ELEMENTS {
            return Err(format!("it has over {MAX_ELEMENTS} elements"));
        }
        self.element_count += 1;
        let parent = std::mem::replace(&mut self.current, Element::new(tag, line)?);
        self.ancestors.push(parent);
        Ok(())
    }

    fn close(&mut self) -> Result<(), String> {
        let parent = self.ancestors.pop().ok_or("a tag closes nothing")?;
        let mut child = std::mem::replace(&mut self.current, parent);
        child.offset = self.current.text.len();
        self.current.children.push(child);
        Ok(())
    }

    fn into_root(mut self) -> Result<Element, String> {
        if !self.ancestors.is_empty() {
            return Err(format!("it ends inside {}", quoted(&self.current.name)));
        }
        if self.current.children.len() > 1 {
            return Err("it has more than one root element".into());
        }
        self.current.children.pop().ok_or_else(|| "it has no element".into())
    }
}

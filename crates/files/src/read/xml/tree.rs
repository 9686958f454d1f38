//! An XML tree of bounded size. Entities that a file defines are never expanded.

use cpedf_core::model::Error;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::super::{line_end, quoted};

const MAX_DEPTH: usize = 64;
const MAX_ELEMENTS: usize = 250_000;
const MAX_ATTRIBUTES: usize = 256;

#[derive(Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    pub children: Vec<Element>,
    attributes: Vec<(String, String)>,
    text: String,
    /// Where it stands in its parent's text.
    offset: usize,
}

impl Element {
    /// The attribute `key`, or else the text of the child of that name.
    pub fn value(&self, key: &str) -> Option<&str> {
        let attribute = self.attributes.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str());
        attribute.or_else(|| self.children.iter().find(|child| child.name == key).map(Self::text))
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// The attribute `key`, whatever its namespace.
    pub fn local(&self, key: &str) -> Option<&str> {
        let has_key = |(name, _): &&(String, String)| name.rsplit(':').next() == Some(key);
        self.attributes.iter().find(has_key).map(|(_, value)| value.as_str())
    }

    /// Its text with that of the elements in it. An empty one, such as a line break, counts as a space.
    pub fn inner_text(&self) -> String {
        let (mut text, mut taken) = (String::new(), 0);
        for child in &self.children {
            let inner = child.inner_text();
            text.extend([&self.text[taken..child.offset], if inner.is_empty() { " " } else { &inner }]);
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
        self.children.iter().filter(|child| child.name == list).flat_map(|child| &child.children).collect()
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
            attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
        }
        Ok(Self { name: tag.local_name().as_ref().to_owned(), line, attributes, ..Self::default() })
    }
}

pub fn parse(text: &str) -> Result<Element, Error> {
    let mut line = 1;
    build(text, &mut line)
        .map_err(|cause| Error::new(format!("Line {line}: the XML cannot be read: {cause}.")))
}

fn build(text: &str, line: &mut usize) -> Result<Element, String> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let line_end = line_end(text) as u8;
    let (mut current, mut ancestors) = (Element::default(), Vec::new());
    let (mut elements, mut counted) = (0, 0);
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        *line += text.as_bytes()[counted..position].iter().filter(|&&byte| byte == line_end).count();
        counted = position;
        match reader.read_event().map_err(|error| error.to_string())? {
            Event::Start(_) if ancestors.len() == MAX_DEPTH => {
                return Err(format!("it is nested more than {MAX_DEPTH} deep"));
            }
            Event::Start(_) if elements == MAX_ELEMENTS => {
                return Err(format!("it has over {MAX_ELEMENTS} elements"));
            }
            Event::Start(tag) => {
                elements += 1;
                ancestors.push(std::mem::replace(&mut current, Element::new(&tag, *line)?));
            }
            Event::End(_) => {
                let child = std::mem::replace(&mut current, ancestors.pop().ok_or("a tag closes nothing")?);
                current.children.push(Element { offset: current.text.len(), ..child });
            }
            Event::Text(text) => current.text.push_str(&text),
            Event::CData(text) => current.text.push_str(&text),
            Event::GeneralRef(name) => {
                current.text +=
                    &escape::unescape(&format!("&{};", &*name)).map_err(|error| error.to_string())?;
            }
            Event::DocType(definitions) if definitions.contains("<!ENTITY") => {
                return Err("it defines entities, whose expansion has no bound".into());
            }
            Event::Eof if !ancestors.is_empty() => {
                return Err(format!("it ends inside {}", quoted(&current.name)));
            }
            Event::Eof if current.children.len() > 1 => {
                return Err("it has more than one root element".into());
            }
            Event::Eof => return current.children.pop().ok_or_else(|| "it has no element".into()),
            _ => {}
        }
    }
}

//! The `key=value` pairs of a fragment, as they are read and as they are written.

use cpedf_core::model::{Decimal, Error, Format};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

/// The parameters that have not been read yet. Reading one removes it, so any that remain were not understood.
pub struct Parameters<'a> {
    unread: Vec<Parameter<'a>>,
}

struct Parameter<'a> {
    key: &'a str,
    /// The value, with its %-escapes still in it.
    raw: &'a str,
}

impl<'a> Parameters<'a> {
    /// A link of a newer version is refused before any of its keys is looked at.
    pub fn new(fragment: &'a str) -> Result<Self, Error> {
        let mut unread = Vec::new();
        for pair in fragment.trim_start_matches('#').split('&') {
            if !pair.is_empty() {
                let (key, raw) = pair.split_once('=').unwrap_or((pair, ""));
                unread.push(Parameter { key, raw });
            }
        }
        let mut given = Self { unread };
        if let Some(version) = given.take_parsed("v", |text| text.parse::<u64>().ok())? {
            Format::LINK.check(version)?;
        }
        Ok(given)
    }

    /// It is an error if any parameter has been left unread.
    pub fn finish(&self) -> Result<(), Error> {
        match self.unread.first() {
            Some(Parameter { key, .. }) => {
                Err(Error::new(format!("“{key}” is unknown, given twice, or needs “tasks”.")))
            }
            None => Ok(()),
        }
    }

    /// Leaves the value escaped, for a list whose entries may hold escaped commas.
    pub fn take_raw(&mut self, key: &str) -> Option<&'a str> {
        let index = self.unread.iter().position(|parameter| parameter.key == key)?;
        Some(self.unread.remove(index).raw)
    }

    pub fn take_text(&mut self, key: &str) -> Result<Option<String>, Error> {
        self.take_raw(key).map(unescape).transpose()
    }

    /// A value for which `parse` gives `None` is an error that names the key.
    pub fn take_parsed<T>(
        &mut self,
        key: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let Some(text) = self.take_text(key)? else { return Ok(None) };
        match parse(&text) {
            Some(value) => Ok(Some(value)),
            None => Err(Error::new(format!("“{key}” cannot be “{text}”."))),
        }
    }

    pub fn take_number(&mut self, key: &str) -> Result<Option<u32>, Error> {
        self.take_parsed(key, |text| text.parse().ok())
    }

    pub fn take_time(&mut self, key: &str) -> Result<Option<Decimal>, Error> {
        let Some(text) = self.take_text(key)? else { return Ok(None) };
        let time = Decimal::read(&text).map_err(|problem| problem.of(format_args!("“{key}”")))?;
        Ok(Some(time))
    }
}

/// A fragment that is being written.
#[derive(Default)]
pub struct Fragment {
    text: String,
}

impl Fragment {
    /// The value is written as it stands, so a user's text must go through [`escape`] first.
    pub fn put(&mut self, key: &str, value: &str) {
        if !self.text.is_empty() {
            self.text.push('&');
        }
        self.text.extend([key, "=", value]);
    }

    pub fn put_if_some(&mut self, key: &str, value: Option<impl ToString>) {
        if let Some(value) = value {
            self.put(key, &value.to_string());
        }
    }

    pub fn into_text(self) -> String {
        self.text
    }
}

/// A value that lists `items`.
pub fn join<T>(items: &[T], separator: &str, entry: impl Fn(&T) -> String) -> String {
    let entries: Vec<String> = items.iter().map(entry).collect();
    entries.join(separator)
}

pub fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

pub fn unescape(raw: &str) -> Result<String, Error> {
    match percent_decode_str(raw).decode_utf8() {
        Ok(text) => Ok(text.into_owned()),
        Err(_) => Err(Error::new("A %-escape is broken: the link may have been cut short.")),
    }
}

pub fn read_bit(text: &str) -> Option<bool> {
    match text.trim() {
        "0" => Some(false),
        "1" => Some(true),
        _ => None,
    }
}

//! Pasted text with links in it, as a mailbox or a spreadsheet gives it.

use cpedf_files::link::link_fragment;
use cpedf_scene::link::Link;

const MOST_LETTERS_IN_A_NAME: usize = 100;
/// In bytes. A longer text is not searched for a link, since that happens on the page's thread.
const LONGEST_LETTER: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedLink {
    /// What else stands on its line. It may be empty.
    pub name: String,
    /// `None` for a line with no link.
    pub fragment: Option<String>,
}

/// One entry for each link, and for each line that has text but no link.
pub fn links_in(text: &str) -> Vec<NamedLink> {
    text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).flat_map(links_on_line).collect()
}

/// The fragment of a short text's link, if it has just one.
pub fn only_link_in(text: &str) -> Option<String> {
    if text.len() > LONGEST_LETTER {
        return None;
    }
    let mut fragments = links_in(text).into_iter().filter_map(|link| link.fragment);
    let first = fragments.next()?;
    fragments.next().is_none().then_some(first)
}

fn links_on_line(line: &str) -> Vec<NamedLink> {
    let mut name_words = Vec::new();
    let mut fragments = Vec::new();
    for word in line.split([' ', '\t', '\u{a0}', '"', '<', '>']) {
        // In a CSV only a comma parts a name from its link, so a link may start in the middle of a word.
        let (before, address) = word.split_at(address_start(word).unwrap_or(0));
        match fragment_in_sentence(address) {
            Some(fragment) => {
                name_words.push(before);
                fragments.push(fragment);
            }
            None => name_words.push(word),
        }
    }
    let name = name_from(name_words);
    if fragments.is_empty() {
        return vec![NamedLink { name, fragment: None }];
    }
    let named = |fragment: &str| NamedLink { name: name.clone(), fragment: Some(fragment.to_owned()) };
    fragments.into_iter().map(named).collect()
}

/// A comma or a full stop after a link may belong to the sentence around it. But a list whose last entry is
/// empty, as in `chunks=2,`, ends in a comma of its own.
fn fragment_in_sentence(address: &str) -> Option<&str> {
    let bare = address.trim_end_matches([',', '.']);
    let bare_fragment = link_fragment(bare)?;
    if bare == address {
        return Some(bare_fragment);
    }
    let readings = [bare, address.trim_end_matches('.'), &address[..address.len() - 1]];
    let mut fragments = readings.into_iter().filter_map(link_fragment);
    Some(fragments.find(|fragment| Link::read(fragment).is_ok()).unwrap_or(bare_fragment))
}

fn address_start(word: &str) -> Option<usize> {
    ["https://", "http://", "file://"].iter().filter_map(|scheme| word.find(scheme)).min()
}

fn name_from(mut words: Vec<&str>) -> String {
    words.retain(|word| !word.is_empty());
    let name = words.join(" ");
    name.trim_matches([' ', ',', ';', ':']).chars().take(MOST_LETTERS_IN_A_NAME).collect()
}

//! Pasted text with links in it, as a mailbox or a spreadsheet gives it.

use cpedf_files::link::link_fragment;

const MOST_LETTERS_IN_A_NAME: usize = 100;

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

fn links_on_line(line: &str) -> Vec<NamedLink> {
    let mut name_words = Vec::new();
    let mut fragments = Vec::new();
    for word in line.split([' ', '\t', '\u{a0}', '"', '<', '>']) {
        // In a CSV only a comma parts a name from its link, so a link may start in the middle of a word.
        let (before, address) = word.split_at(address_start(word).unwrap_or(0));
        match link_fragment(address.trim_end_matches([',', '.'])) {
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

fn address_start(word: &str) -> Option<usize> {
    ["https://", "http://", "file://"].iter().filter_map(|scheme| word.find(scheme)).min()
}

fn name_from(mut words: Vec<&str>) -> String {
    words.retain(|word| !word.is_empty());
    let name = words.join(" ");
    name.trim_matches([' ', ',', ';', ':']).chars().take(MOST_LETTERS_IN_A_NAME).collect()
}

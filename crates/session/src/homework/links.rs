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
    let (mut words, mut fragments) = (Vec::new(), Vec::new());
    for word in line.split([' ', '\t', '\u{a0}', '"', '<', '>']) {
        // In a CSV, only a comma parts a name from its link.
        let start = ["https://", "http://", "file://"].iter().filter_map(|scheme| word.find(scheme)).min();
        let (before, rest) = word.split_at(start.unwrap_or(0));
        match link_fragment(rest.trim_end_matches([',', '.'])) {
            Some(fragment) => {
                words.push(before);
                fragments.push(Some(fragment.to_owned()));
            }
            None => words.push(word),
        }
    }
    if fragments.is_empty() {
        fragments.push(None);
    }
    words.retain(|word| !word.is_empty());
    let rest = words.join(" ");
    let name: String = rest.trim_matches([' ', ',', ';', ':']).chars().take(MOST_LETTERS_IN_A_NAME).collect();
    fragments.into_iter().map(|fragment| NamedLink { name: name.clone(), fragment }).collect()
}

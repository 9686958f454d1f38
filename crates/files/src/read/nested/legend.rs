//! The headings for tasks that are bare lists, from a line such as `# name, period, wcet`.

use super::node::Node;
use crate::read::words::Heading;
use crate::read::{numbered_lines, quoted, tuples};

pub struct Legend {
    pub headings: Vec<String>,
    /// Tells the user where the headings come from.
    pub warning: String,
}

impl Legend {
    /// The legend that `text` gives for rows like `row`. Lines that contradict each other give none.
    pub fn find(row: &Node, text: &str) -> Option<Self> {
        let width = row.items().len();
        let mut listings =
            numbered_lines(text).filter_map(|(number, line)| Some((number, headings_in(line, width)?)));
        let Some((line_number, headings)) = listings.next() else { return Self::by_convention(row) };
        let meanings = Heading::meanings(&headings);
        if listings.any(|(_, other)| Heading::meanings(&other) != meanings) {
            return None;
        }
        let warning =
            format!("Each task is read as {}, as line {line_number} has it.", quoted(&headings.join(", ")));
        Some(Self { headings, warning })
    }

    /// A tuple of three numbers is taken as the paper's (T, C, D).
    fn by_convention(row: &Node) -> Option<Self> {
        let Node::Tuple(items) = row else { return None };
        if items.len() != 3 || !items.iter().all(Node::is_number) {
            return None;
        }
        let (headings, warning) = tuples::usual_order();
        Some(Self { headings, warning })
    }
}

/// The list of words at the end of `line`, if it has `width` of them and names all that a task needs.
fn headings_in(line: &str, width: usize) -> Option<Vec<String>> {
    let (_, after_opening) = line.trim_end_matches(':').rsplit_once(['#', '/', ':', '(', '['])?;
    let listing = after_opening.split([')', ']']).next()?;
    let words: Vec<String> = listing.split(',').map(|word| word.trim().into()).collect();
    (words.len() == width && Heading::suffice(&words)).then_some(words)
}

//! Tells the kinds of text apart.

use cpedf_core::model::{Error, Policy, bail};

use super::grid::{Grid, delimited, latex, markdown};
use super::nested::{self, json, python, yaml};
use super::scan::any_line;
use super::{Choices, Import, Stop, numbered_lines, packed, quoted, remarks, tuples, xml};
use crate::link::{Setup, link_fragment};

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    if text.trim().is_empty() {
        bail!("The file is empty.");
    }
    if let Some(fragment) = link_fragment(text) {
        return Ok(read_link(fragment)?);
    }
    if is_xml(text) {
        return xml::read(text, choices);
    }
    if json::recognises(text) {
        return nested::read_json(text, choices);
    }
    let grid = delimited::split(text);
    let header = grid.as_ref().ok().and_then(Grid::complete_header);
    // A plain header on the first row is the surest sign: the cells below it may hold any text.
    if header == Some(0) && !first_line(text).contains(['#', '%', '&', '|', ':', '=']) {
        return grid?.import(choices);
    }
    if markdown::recognises(text) {
        return markdown::read(text, choices);
    }
    if let Some(code) = markdown::code_blocks(text)
        && (header.is_none() || code.contains([':', '=']))
    {
        match read(&code, choices) {
            Ok(import) => {
                let left_out = remarks::in_prose(&prose_around_code(text, &code), &import.document);
                return Ok(import.warn(left_out));
            }
            // The tasks may stand in the prose instead.
            Err(Stop::Refused(_)) if tuples::recognises(text) => {}
            Err(stop) => return Err(stop),
        }
    }
    read_other(text, grid, choices).map_err(|stop| match unread_language(text) {
        Some(language) => stop.with(&format!("The file looks like {language}, which is not read.")),
        None => stop,
    })
}

/// Quotes a comment or a sentence that names a scheduler, if the file has no setting that says the same.
pub fn unread_policy(text: &str, import: &Import) -> Option<String> {
    let document = &import.document;
    let is_preemptive = document.policy == Policy::Own && document.tasks.iter().all(|task| task.preempts);
    let is_non_preemptive = |line: &str| {
        let words = packed(line);
        is_preemptive && (words.contains("nonpreempt") || words.contains("withoutpreemption"))
    };
    let names_fixed_order = |line: &str| {
        let mut words = line.split(|character: char| !character.is_alphanumeric());
        let is_order =
            |word: &str| matches!(word, "RM" | "RMS" | "DM") || word.to_lowercase().ends_with("monotonic");
        !import.names_scheduler && words.any(is_order)
    };
    let speaks_of_scheduler = |line: &str| is_non_preemptive(line) || names_fixed_order(line);
    // The words may be no more than the name of a task.
    if document.tasks.iter().any(|task| speaks_of_scheduler(&task.name)) {
        return None;
    }
    let (number, line) = numbered_lines(text).find(|(_, line)| speaks_of_scheduler(line))?;
    Some(format!("Line {number}, {}, speaks of a scheduler, and is not used.", quoted(line)))
}

/// The first line that is not blank.
fn first_line(text: &str) -> &str {
    numbered_lines(text.trim_start()).next().map_or("", |(_, line)| line)
}

/// Markdown and a line of tuples may begin with a `<` too.
fn is_xml(text: &str) -> bool {
    let start = text.trim_start();
    if !start.starts_with('<') || tuples::recognises(first_line(text)) {
        return false;
    }
    start.starts_with("<?xml") || !markdown::recognises(text)
}

/// `code` is `text` with the lines of prose left blank.
fn prose_around_code<'a>(text: &'a str, code: &str) -> Vec<(usize, &'a str)> {
    let mut prose = Vec::new();
    for (line, code_line) in numbered_lines(text).zip(code.split('\n')) {
        if code_line.is_empty() {
            prose.push(line);
        }
    }
    prose
}

/// A kind of text that is recognised by signs that tuples and tables can show too.
#[derive(Clone, Copy)]
enum Language {
    Latex,
    Python,
    Yaml,
}

impl Language {
    fn of(text: &str, has_other_reading: bool) -> Option<Self> {
        if latex::recognises(text) {
            Some(Self::Latex)
        } else if python::recognises(text) {
            Some(Self::Python)
        } else if yaml::recognises(text) && (!has_other_reading || yaml::parse(text).is_ok()) {
            // Broken YAML is reported as such only if the text can be nothing else.
            Some(Self::Yaml)
        } else {
            None
        }
    }

    /// `None` if the text holds no tasks in this language.
    fn read(self, text: &str, choices: &Choices) -> Result<Option<Import>, Stop> {
        match self {
            Self::Latex => latex::read(text, choices),
            Self::Python => nested::read_python(text, choices),
            Self::Yaml => nested::read_yaml(text, choices),
        }
    }

    fn no_tasks(self) -> &'static str {
        match self {
            Self::Latex => "The LaTeX holds no table of numbers, and no tuples such as (10, 3, 5).",
            Self::Python => nested::NO_TASKS_IN_CODE,
            Self::Yaml => {
                "Read as YAML, the text holds no tasks with keys such as period and wcet. Sentences are not read."
            }
        }
    }
}

/// Tries the language that the text looks like, then tuples, and then a table.
fn read_other(text: &str, grid: Result<Grid, Error>, choices: &Choices) -> Result<Import, Stop> {
    let has_header = grid.as_ref().is_ok_and(|grid| grid.complete_header().is_some());
    let has_tuples = !has_header && tuples::recognises(text);
    let language = Language::of(text, has_header || has_tuples);
    if let Some(language) = language
        && let Some(import) = language.read(text, choices)?
    {
        return Ok(import);
    }
    if has_tuples {
        return tuples::read(text, choices);
    }
    let looks_like_table = has_header || grid.as_ref().is_ok_and(Grid::is_regular);
    match language {
        Some(language) if !looks_like_table => Err(Stop::refused(language.no_tasks())),
        _ => grid?.import(choices),
    }
}

fn read_link(fragment: &str) -> Result<Import, Error> {
    let no_tasks =
        || Error::new("This address holds no tasks, and nothing is fetched. Download the file and open it.");
    if !fragment.contains("tasks=") {
        return Err(no_tasks());
    }
    let setup =
        Setup::in_link(fragment).map_err(|error| Error::new(format!("The link cannot be read. {error}")))?;

    Ok(Import { names_scheduler: true, ..Import::of(setup.ok_or_else(no_tasks)?.document) })
}

/// Names a kind of text that we do not read. It is only a guess, so it is added to a cause and replaces none.
fn unread_language(text: &str) -> Option<&'static str> {
    if text.starts_with("{\\rtf") {
        Some("rich text (RTF)")
    } else if any_line(text, is_section_heading) && text.contains('=') {
        Some("TOML or INI")
    } else if any_line(text, |line| line.starts_with("#include <") || line.starts_with("#include \"")) {
        Some("a program in C")
    } else if any_line(text, |line| line.starts_with("end ") && line.ends_with(';')) {
        Some("Ada or AADL")
    } else {
        None
    }
}

/// A line such as `[task]`, as opposed to a list.
fn is_section_heading(line: &str) -> bool {
    let is_bracketed = line.starts_with('[') && line.ends_with(']');
    is_bracketed && line.contains(char::is_alphabetic) && !line.contains([',', '(', ':'])
}

//! Tells the kinds of text apart.

use cpedf_core::model::Error;

use super::grid::{Grid, delimited, latex, markdown};
use super::nested::{self, json, python, yaml};
use super::{Choices, Import, Stop, numbered_lines, tuples, xml};
use crate::link::{Link, link_fragment};

pub fn read(text: &str, choices: &Choices) -> Result<Import, Stop> {
    let start = text.trim_start();
    let Some((_, first_line)) = numbered_lines(start).next().filter(|_| !start.is_empty()) else {
        return Err(Stop::refused("The file is empty."));
    };
    if let Some(fragment) = link_fragment(text) {
        return Ok(read_link(fragment)?);
    }
    let is_markup = start.starts_with('<') && !tuples::recognises(first_line);
    if is_markup && (start.starts_with("<?xml") || !markdown::recognises(text)) {
        return xml::read(text, choices);
    }
    if json::recognises(text) {
        return nested::read_json(text, choices);
    }
    let grid = delimited::split(text);
    let header = grid.as_ref().ok().and_then(Grid::complete_header);
    // A plain header on the first row is the surest sign: the cells below it may hold any text.
    if header == Some(0) && !first_line.contains(['#', '%', '&', '|', ':', '=']) {
        return grid?.import(choices);
    }
    if markdown::recognises(text) {
        return markdown::read(text, choices);
    }
    if let Some(code) =
        markdown::code_blocks(text).filter(|code| header.is_none() || code.contains([':', '=']))
    {
        let prose = numbered_lines(text)
            .zip(code.split('\n'))
            .filter(|(_, code)| code.is_empty())
            .map(|(line, _)| line);
        match read(&code, choices) {
            Err(Stop::Refused(_)) if tuples::recognises(text) => {}
            reading => return Ok(reading?.warn(tuples::left_out(prose))),
        }
    }
    read_other(text, grid, choices).map_err(|stop| other_language(text).map_or(stop, Stop::refused))
}

/// Text that looks like LaTeX, Python or YAML may still be tuples or a table.
fn read_other(text: &str, grid: Result<Grid, Error>, choices: &Choices) -> Result<Import, Stop> {
    let has_header = grid.as_ref().is_ok_and(|grid| grid.complete_header().is_some());
    let has_tuples = !has_header && tuples::recognises(text);
    let (import, fault) = if latex::recognises(text) {
        (
            latex::read(text, choices)?,
            "The LaTeX holds no table of numbers, and no tuples such as (10, 3, 5).",
        )
    } else if python::recognises(text) {
        let fault = "No tasks are written out in the Python, and it is never run. \
                     Give a list such as [{'period': 7, 'wcet': 1}], or let it print a table.";
        (nested::read_python(text, choices)?, fault)
    } else if yaml::recognises(text) && !((has_header || has_tuples) && yaml::parse(text).is_err()) {
        (nested::read_yaml(text, choices)?, "The YAML holds no tasks with keys such as period and wcet.")
    } else {
        (None, "")
    };
    match (import, grid) {
        (Some(import), _) => Ok(import),
        _ if has_tuples => tuples::read(text, choices),
        (_, grid) if fault.is_empty() || has_header => grid?.import(choices),
        (_, Ok(grid)) if grid.is_regular() => grid.import(choices),
        _ => Err(Stop::refused(fault)),
    }
}

fn read_link(fragment: &str) -> Result<Import, Error> {
    let no_tasks =
        || Error::new("This address holds no tasks, and nothing is fetched. Download the file and open it.");
    if !fragment.contains("tasks=") {
        return Err(no_tasks());
    }
    let link =
        Link::read(fragment).map_err(|error| Error::new(format!("The link cannot be read. {error}")))?;
    Ok(Import {
        document: link.page.answer.as_deref().or(link.setup.as_ref()).ok_or_else(no_tasks)?.document.clone(),
        warnings: Vec::new(),
        offers: Vec::new(),
    })
}

/// The true cause for a kind of text that we do not read.
fn other_language(text: &str) -> Option<String> {
    let any = |test: &dyn Fn(&str) -> bool| numbered_lines(text).any(|(_, line)| test(line));
    let is_section = |line: &str| {
        let name = line.strip_suffix(']').filter(|_| line.starts_with('['));
        name.is_some_and(|name| name.contains(char::is_alphabetic) && !name.contains([',', '(', ':']))
    };
    let kind = if text.starts_with("{\\rtf") {
        "rich text (RTF)"
    } else if any(&is_section) && any(&|line| line.contains('=')) {
        "TOML or INI"
    } else if any(&|line| line.starts_with("#include") || line == "};" || line.ends_with("};")) {
        "the source of a program in C or a language like it"
    } else if any(&|line| line.starts_with("end ") && line.ends_with(';')) {
        "Ada or AADL"
    } else {
        return None;
    };
    Some(format!("The file looks like {kind}, which is not read. Give the tasks as a table, JSON or YAML."))
}

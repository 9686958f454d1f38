//! Decides whether a layout is sure enough to read the tasks by, and asks the user if it is not.

use cpedf_core::model::bail;

use super::contents::Table;
use super::guess::guess_columns;
use super::layout::Layout;
use crate::read::words::{Basis, Column, Meaning};
use crate::read::{Ask, Choices, Guess, Stop, list_warning};

/// A layout that has the period and the WCET, and no value of a task in two columns.
pub fn sure_layout(table: &Table, choices: &Choices) -> Result<Layout, Stop> {
    if table.rows.is_empty() {
        bail!("The file holds no tasks.");
    }
    let layout = match &choices.columns {
        Some(columns) => Layout::chosen(table, columns),
        None => Layout::from_headings(table)?,
    };
    let is_chosen = choices.columns.is_some();
    let doubt = if is_chosen { doubt_choice(table, &layout) } else { doubt_headings(table, &layout) };
    match doubt {
        Some(cause) => Err(table.ask(cause, Ask::Columns(guess_columns(table, &layout.meanings)))),
        None => Ok(layout),
    }
}

/// The columns that are not read, and those whose heading may have meant something else.
pub fn column_guesses(table: &Table, layout: &Layout, choices: &Choices) -> Vec<Guess> {
    let mut warnings = Vec::new();
    let mut unused = Vec::new();
    for (index, &meaning) in layout.meanings.iter().enumerate() {
        match meaning {
            Meaning::Used(column) => warnings.extend(unsure_heading(table, index, column)),
            Meaning::Job | Meaning::Unknown if table.values(index).next().is_some() => {
                unused.push(table.label(index))
            }
            _ => {}
        }
    }
    warnings.extend(table.legend.clone());
    if choices.columns.is_some() {
        warnings.clear();
    }
    warnings.extend(list_warning("Not used", unused));
    let as_chosen =
        |meaning: &Meaning| if let Meaning::Used(column) = *meaning { column } else { Column::Ignored };
    let ask = Ask::Columns(layout.meanings.iter().map(as_chosen).collect());
    let question = table.question("Say which column is which.".into(), ask);
    warnings.into_iter().map(|warning| Guess { warning, question: question.clone() }).collect()
}

fn unsure_heading(table: &Table, index: usize, read_as: Column) -> Option<String> {
    let label = table.label(index);
    if read_as == Column::PERIOD && label.eq_ignore_ascii_case("“P”") {
        Some(format!("Column {label} is read as the period, not as a priority."))
    } else if table.headings[index].basis == Basis::Symbol {
        Some(format!("Column {label} is read as the {}.", read_as.label()))
    } else {
        None
    }
}

/// What is wrong with the columns that the user has chosen.
fn doubt_choice(table: &Table, layout: &Layout) -> Option<String> {
    // The preview has no choice for α, so the user could not choose between two columns of it.
    if let Some(cause) = repeated_column(table, layout, false) {
        return Some(cause);
    }
    let missing = missing_column(layout)?;
    Some(format!("Choose a column for the {}.", missing.label()))
}

/// What the headings leave open.
fn doubt_headings(table: &Table, layout: &Layout) -> Option<String> {
    if let Some(cause) = repeated_column(table, layout, true) {
        return Some(cause);
    }
    if layout.time_columns().is_empty() {
        let cause = if table.headed_columns() > 1 {
            "The headings are not known as a period or a WCET. Say which column is which."
        } else {
            "There is no header that names the columns, and courses order T, C and D differently. \
             Say which column is which, or add a header such as T,C,D."
        };
        return Some(cause.into());
    }
    if let Some(missing) = missing_column(layout) {
        return Some(format!("No column is named as the {}. Say which column is which.", missing.label()));
    }
    if layout.has(Column::DEADLINE) {
        return None;
    }
    // Falling back on D = T would hide a misspelt or qualified deadline.
    let is_unused = |index: usize| !matches!(layout.meanings[index], Meaning::Used(_));
    let suspect = (0..table.width()).find(|&index| is_unused(index) && resembles_deadline(table, index))?;
    Some(format!(
        "It is not clear whether {} is the relative deadline. Say which column is which.",
        table.label(suspect)
    ))
}

/// A sentence that names two columns with one meaning, if there are such.
fn repeated_column(table: &Table, layout: &Layout, minds_alpha: bool) -> Option<String> {
    for (index, &meaning) in layout.meanings.iter().enumerate() {
        let what = match meaning {
            Meaning::Used(column) => column.label(),
            Meaning::ALPHA if minds_alpha => "delay alpha",
            _ => continue,
        };
        if let Some(first_index) = layout.find(meaning)
            && first_index < index
        {
            let first = table.label(first_index);
            let second = table.label(index);
            return Some(format!("Both {first} and {second} could be the {what}. Choose one column."));
        }
    }
    None
}

fn missing_column(layout: &Layout) -> Option<Column> {
    Column::required().find(|&column| !layout.has(column))
}

fn resembles_deadline(table: &Table, column: usize) -> bool {
    let text = table.header[column].to_lowercase();
    table.headings[column].basis == Basis::Hint(Meaning::DEADLINE)
        || ["dead", "dline", "délai", "delai", "limit"].iter().any(|part| text.contains(part))
}

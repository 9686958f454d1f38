//! A column of priorities, renumbered where need be so that 1 is the highest.

use std::collections::BTreeSet;

use cpedf_core::model::{Error, Task, bail};

use super::contents::Table;
use crate::read::words::{Highest, StatedDirection};
use crate::read::{Ask, Choices, Guess, Import, Stop};

/// Reads the priorities of one of our own files, where the numbers stand as they are meant.
pub fn read_own(table: &Table, column: usize, tasks: &mut [Task]) -> Result<(), Error> {
    for (task, row) in tasks.iter_mut().zip(&table.rows) {
        if !row.has_value(column) {
            continue;
        }
        let Some(Ok(priority)) = whole_number(row.cell(column)).map(u32::try_from) else {
            let subject = table.subject(row, column);
            bail!("{subject} must be a whole number, with 1 the highest.");
        };
        task.priority = Some(priority);
    }
    Ok(())
}

/// Reads the priorities of any other file. `implied` is the direction that its kind or its scheduler defines.
pub fn read_foreign(
    table: &Table,
    column: usize,
    implied: Option<Highest>,
    choices: &Choices,
    import: &mut Import,
) -> Result<(), Stop> {
    if let Some(row) = table.rows_with_value(column).find(|row| whole_number(row.cell(column)).is_none()) {
        let subject = table.subject(row, column);
        import.warnings.push(format!("{subject} is not a whole number, so priorities are not used."));
        return Ok(());
    }
    let levels: BTreeSet<i64> = table.values(column).filter_map(whole_number).collect();
    let (Some(&smallest), Some(&largest)) = (levels.first(), levels.last()) else { return Ok(()) };
    let label = table.label(column);
    let highest = match StatedDirection::in_heading(&table.header[column], smallest..=largest) {
        _ if choices.highest.is_some() => choices.highest,
        StatedDirection::Says(highest) => Some(highest),
        StatedDirection::Nothing => implied,
        StatedDirection::NotUnderstood => {
            let cause = format!("The heading {label} is not understood. Say which priority is the highest.");
            let answers = [Highest::Smallest, Highest::Largest].map(|highest| answer(highest, choices));
            return Err(table.ask(cause, Ask::OneOf(answers.into())));
        }
    };

    for (task, row) in import.document.tasks.iter_mut().zip(&table.rows) {
        let Some(number) = whole_number(row.cell(column)) else { continue };
        let priority = match highest {
            Some(Highest::Largest) => levels.range(number..).count() as i64,
            _ if smallest < 1 => number - smallest + 1,
            _ => number,
        };
        task.priority = priority.try_into().ok();
    }

    match highest {
        Some(Highest::Largest) if levels.len() > 1 => import.warnings.push(format!(
            "In {label} the largest number is the highest priority. They are renumbered, with 1 the highest."
        )),
        Some(_) => {}
        None => {
            let shift = if smallest < 1 { format!(", so {smallest} becomes 1") } else { String::new() };
            let hint = if deadlines_disagree(&import.document.tasks) {
                " The deadlines suggest the opposite."
            } else {
                ""
            };
            let warning = format!(
                "The heading {label} does not say whether a small or a large number is a high priority. \
                 The smallest is taken as the highest{shift}.{hint}"
            );
            import.add_guesses([Guess::beside(warning, vec![answer(Highest::Largest, choices)])]);
        }
    }
    Ok(())
}

fn answer(highest: Highest, choices: &Choices) -> (String, Choices) {
    let word = if highest == Highest::Largest { "largest" } else { "smallest" };
    (format!("The {word} number is the highest"), Choices { highest: Some(highest), ..choices.clone() })
}

/// Whether the task with the highest priority has a longer deadline than that with the lowest.
fn deadlines_disagree(tasks: &[Task]) -> bool {
    let ranked = || tasks.iter().filter(|task| task.priority.is_some());
    let Some(highest) = ranked().min_by_key(|task| task.priority) else { return false };
    let Some(lowest) = ranked().max_by_key(|task| task.priority) else { return false };
    highest.deadline > lowest.deadline
}

/// Data frames write 3 as 3.0, which counts as whole. 3.000 does not, since it may be three thousand.
fn whole_number(cell: &str) -> Option<i64> {
    let (digits, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    let number: i64 = digits.parse().ok()?;
    let fits = number.unsigned_abs() <= u32::MAX.into();
    (fits && matches!(fraction, "" | "0" | "00")).then_some(number)
}

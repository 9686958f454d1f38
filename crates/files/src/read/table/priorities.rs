//! A column of priorities, renumbered where need be so that 1 is the highest.

use std::collections::BTreeSet;

use cpedf_core::model::{Error, Task};
use serde::{Deserialize, Serialize};

use super::super::{Ask, Choices, Import};
use super::layout::Layout;
use super::{Column, Table};

/// Which number stands for the highest priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Highest {
    Smallest,
    Largest,
}

impl Table {
    /// In our own files the numbers stand as they are meant.
    pub(super) fn take_own_priorities(&self, layout: &Layout, import: &mut Import) -> Result<(), Error> {
        let Some(column) = layout.column(Column::Priority) else { return Ok(()) };
        for (task, row) in import.document.tasks.iter_mut().zip(&self.rows) {
            let priority = row.value(column).map(|cell| {
                let priority = whole(cell).and_then(|number| u32::try_from(number).ok());
                priority.ok_or_else(|| {
                    Error::new(format!(
                        "{} must be a whole number, with 1 the highest.",
                        self.subject(row, column)
                    ))
                })
            });
            task.priority = priority.transpose()?;
        }
        Ok(())
    }

    pub(super) fn take_foreign_priorities(
        &self,
        column: usize,
        defined: Option<Highest>,
        choices: &Choices,
        import: &mut Import,
    ) {
        let odd = self.filled(Some(column)).find(|(row, _)| whole(row.cell(column)).is_none());
        if let Some((row, _)) = odd {
            let subject = self.subject(row, column);
            return import
                .warnings
                .push(format!("{subject} is not a whole number, so priorities are not used."));
        }
        let numbers: Vec<Option<i64>> = self.rows.iter().map(|row| whole(row.cell(column))).collect();
        let levels: BTreeSet<i64> = numbers.iter().flatten().copied().collect();
        let Some(&least) = levels.first() else { return };
        let settled = choices.highest.or(stated_in(&self.header[column])).or(defined);
        for (task, number) in import.document.tasks.iter_mut().zip(numbers) {
            let priority = number.map(|number| match settled {
                Some(Highest::Largest) => levels.range(number..).count() as i64,
                _ => number + (1 - least).max(0),
            });
            task.priority = priority.and_then(|priority| priority.try_into().ok());
        }
        let label = self.label(column);
        match settled {
            Some(Highest::Smallest) => {}
            Some(Highest::Largest) if levels.len() == 1 => {}
            Some(Highest::Largest) => import.warnings.push(format!(
                "In {label} the largest number is the highest priority. They are renumbered, with 1 the highest."
            )),
            None => self.doubt_direction(&label, least, choices, import),
        }
    }

    fn doubt_direction(&self, label: &str, least: i64, choices: &Choices, import: &mut Import) {
        let cause =
            format!("The file does not say whether a small or a large number in {label} is a high priority.");
        let shift = if least < 1 { format!(", so {least} becomes 1") } else { String::new() };
        let tasks = &import.document.tasks;
        let deadline = |task: Option<&Task>| task.map(|task| task.deadline);
        let ranked = || tasks.iter().filter(|task| task.priority.is_some());
        let (first, last) =
            (ranked().min_by_key(|task| task.priority), ranked().max_by_key(|task| task.priority));
        let hint = if deadline(first) > deadline(last) { " The deadlines suggest the opposite." } else { "" };
        import.warnings.push(format!("{cause} The smallest is taken as the highest{shift}.{hint}"));
        let options =
            [("smallest", Highest::Smallest), ("largest", Highest::Largest)].map(|(word, highest)| {
                (
                    format!("The {word} number is the highest"),
                    Choices { highest: Some(highest), ..choices.clone() },
                )
            });
        import.offer("Choose the highest priority", self.question(cause, Ask::OneOf(options.into())));
    }
}

/// What a heading such as "Priority (1 = lowest)" says.
fn stated_in(heading: &str) -> Option<Highest> {
    let key: String = heading.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    let (_, after) = key.split_once(['0', '1'])?;
    let after = after.trim_start_matches("is").trim_start_matches("the");
    let mut ends = [("high", Highest::Smallest), ("low", Highest::Largest)].into_iter();
    ends.find(|(word, _)| after.starts_with(word)).map(|(_, highest)| highest)
}

/// A priority. Data frames write 3 as 3.0.
fn whole(cell: &str) -> Option<i64> {
    let (digits, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    let number = digits.parse::<i64>().ok().filter(|number| number.unsigned_abs() <= u32::MAX.into());
    number.filter(|_| fraction.len() < 3 && fraction.bytes().all(|digit| digit == b'0'))
}

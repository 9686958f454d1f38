//! What each edit does to a draft.

use std::rc::Rc;

use cpedf_core::model::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use cpedf_core::model::{
    Decimal, Field, Pattern, PlannedJob, Policy, Priorities, Scale, Scheduler, Task, Ties, default_name,
};

use super::{Draft, DraftRow, Edit};

impl Draft {
    /// An edit of a row that is not there does nothing.
    pub(super) fn edit(&mut self, edit: Edit) {
        match edit {
            Edit::Rename(row, name) => self.rename(row, name),
            Edit::EditCell(row, field, text) => self.edit_cell(row, field, text),
            Edit::SetPreempts(row, preempts) => self.set_preempts(row, preempts),
            Edit::SetX(x) => self.set_x(&x),
            Edit::Add => self.add_light_task(),
            Edit::Duplicate(row) => self.duplicate(row),
            Edit::Delete(row) => self.delete(row),
            Edit::SetAlpha(text) | Edit::SlideAlpha(text) => self.alpha = text,
            Edit::SetUnit(unit) => self.unit = unit,
            Edit::SetPolicy(policy) => self.show(Scheduler { policy, ..self.scheduler }),
            Edit::SetPriorities(priorities) => self.set_order(priorities),
            Edit::SetTies(ties) => {
                self.ties = ties;
                self.are_ties_chosen = true;
            }
            Edit::SetVersus(rivals) => self.set_versus(rivals),
            // These two differ only in how they are undone.
            Edit::SetPattern(pattern) | Edit::AdjustPattern(pattern) => self.set_pattern(pattern),
            Edit::SetUntil(until) => self.until = until.filter(|until| until.is_within_limits()),
            // These work on the history, so the editor handles them itself.
            Edit::Open(_) | Edit::EndGesture | Edit::Undo | Edit::Redo => {}
        }
    }

    /// Priorities that the user makes equal are served as real systems serve them. A tie that is gone again,
    /// as it often is after the next keystroke, leaves no trace.
    fn follow_priorities(&mut self) {
        if !self.are_ties_chosen {
            self.ties = if self.has_equal_priorities() { Ties::Arrival } else { Ties::Table };
        }
    }

    fn rename(&mut self, index: usize, name: String) {
        if let Some(row) = self.rows.get_mut(index) {
            Rc::make_mut(row).name = name;
        }
    }

    fn edit_cell(&mut self, index: usize, field: Field, text: String) {
        if let Some(row) = self.rows.get_mut(index) {
            Rc::make_mut(row).type_into(field, text);
        }
        if field == Field::Priority {
            self.follow_priorities();
        }
    }

    fn set_preempts(&mut self, index: usize, preempts: bool) {
        if let Some(row) = self.rows.get_mut(index) {
            Rc::make_mut(row).preempts = preempts;
            self.show_own_x();
        }
    }

    fn set_x(&mut self, x: &[bool]) {
        for (row, &preempts) in self.rows.iter_mut().zip(x) {
            // A row that does not change stays shared with the earlier drafts.
            if row.preempts != preempts {
                Rc::make_mut(row).preempts = preempts;
            }
        }
        self.show_own_x();
    }

    /// The other policies ignore the table's X, so a change of it would not show under them.
    fn show_own_x(&mut self) {
        self.show(Scheduler { policy: Policy::Own, ..self.scheduler });
    }

    /// Sets the scheduler. If the policy does not go with the order, the table's own X is shown under that order.
    fn show(&mut self, wanted: Scheduler) {
        let shown_before = self.scheduler;
        self.scheduler = wanted.valid().unwrap_or(Scheduler { policy: Policy::Own, ..wanted });
        // If the new scheduler was one of the rivals, the old one takes its place, so that none is drawn twice.
        for rival in &mut self.versus {
            if *rival == self.scheduler {
                *rival = shown_before;
            }
        }
        self.fill_priorities();
    }

    /// Rivals that differed from the scheduler on show by their policy alone follow it to the new order, if they can.
    fn set_order(&mut self, priorities: Priorities) {
        let wanted = Scheduler { priorities, ..self.scheduler };
        let shown_next = wanted.valid().unwrap_or(Scheduler { priorities, policy: Policy::Own });
        for place in 0..self.versus.len() {
            let rival = self.versus[place];
            let moved = Scheduler { priorities, ..rival };
            let is_new = moved != shown_next && !self.versus.contains(&moved);
            if rival.priorities == self.scheduler.priorities && moved.valid().is_ok() && is_new {
                self.versus[place] = moved;
            }
        }
        self.show(wanted);
    }

    fn set_versus(&mut self, rivals: Vec<Scheduler>) {
        self.versus = rivals;
        self.fill_priorities();
    }

    /// If a scheduler on show needs given priorities, rows that have none go below the others, in table order.
    fn fill_priorities(&mut self) {
        if !self.schedulers().any(|scheduler| scheduler.priorities.needs_priority_field()) {
            return;
        }
        let given = self.rows.iter().filter_map(|row| row.text(Field::Priority).trim().parse::<u32>().ok());
        // The lowest priority has the largest number.
        let mut lowest_priority = given.max().unwrap_or(0);
        for row in &mut self.rows {
            if row.text(Field::Priority).trim().is_empty() {
                lowest_priority = lowest_priority.saturating_add(1);
                Rc::make_mut(row).type_into(Field::Priority, lowest_priority.to_string());
            }
        }
    }

    /// Leaves out the releases that a link or storage could not bring back.
    fn set_pattern(&mut self, pattern: Pattern) {
        let Some(mut jobs) = pattern.jobs() else {
            self.pattern = pattern;
            return;
        };
        jobs.retain(|job| job.task < self.rows.len() && job.times().all(Decimal::is_within_limits));
        jobs.truncate(MAX_CUSTOM_RELEASES);
        self.pattern = Pattern::custom(jobs);
    }

    /// The new task's period is twice the longest so far, rounded up to a multiple of 10. Its C is a twentieth of that,
    /// but at least 1.
    fn add_light_task(&mut self) {
        let periods = self.rows.iter().filter_map(|row| row.number(Field::Period));
        // An empty table gets a period of 10. The cap keeps the new period within the limit on times.
        let longest = periods.map(Decimal::to_f64).fold(5.0, f64::max).min(1e14);
        let period = ((2.0 * longest / 10.0).ceil() * 10.0) as u64;
        let wcet = (period / 20).max(1);
        let task = Task::new("", period.into(), wcet.into(), period.into());
        self.insert(self.rows.len(), DraftRow::new(0, task));
    }

    fn duplicate(&mut self, index: usize) {
        if let Some(row) = self.rows.get(index) {
            self.insert(index + 1, DraftRow::clone(row));
        }
    }

    fn delete(&mut self, index: usize) {
        if index >= self.rows.len() {
            return;
        }
        let ids_before = self.row_ids();
        self.rows.remove(index);
        self.follow_priorities();
        self.pattern = renumbered(&self.pattern, &ids_before, &self.row_ids());
    }

    /// Inserts a row like `model`, with a new id and a name made from that of `model`.
    fn insert(&mut self, index: usize, model: DraftRow) {
        if self.rows.len() >= MAX_TASKS {
            return;
        }
        let id = self.next_row_id;
        self.next_row_id = id.wrapping_add(1);
        let name = self.name_for_copy(&model.name);
        self.rows.insert(index, Rc::new(DraftRow { id, name, ..model }));
        self.add_to_custom_pattern(index);
        self.fill_priorities();
        self.follow_priorities();
    }

    /// A name that is still free: "brake copy" and then "brake copy 2" for "brake", or a default name if the
    /// original is empty or starts with τ.
    fn name_for_copy(&self, original: &str) -> String {
        let has_own_name = !original.is_empty() && !original.starts_with('τ');
        let candidate = |attempt: usize| match attempt {
            _ if !has_own_name => default_name(self.rows.len() + attempt),
            0 => format!("{original} copy"),
            _ => format!("{original} copy {}", attempt + 1),
        };
        let is_free = |name: &String| self.rows.iter().all(|row| row.name != *name);
        (0..).map(candidate).find(is_free).unwrap_or_default()
    }

    /// After a row has been inserted: the releases of later rows move down with them, and the new task gets
    /// releases every T from 0 on, until the pattern ends or is full.
    fn add_to_custom_pattern(&mut self, new_task: usize) {
        let Some(mut jobs) = self.pattern.jobs() else { return };
        for job in jobs.iter_mut().filter(|job| job.task >= new_task) {
            job.task += 1;
        }
        if let Some(period) = self.rows[new_task].period() {
            let last_time = jobs.iter().map(|job| job.time).max().unwrap_or_default();
            let times = multiples(period).take_while(|&time| time <= last_time);
            jobs.extend(times.map(|time| PlannedJob::new(new_task, time)));
        }
        self.set_pattern(Pattern::custom(jobs));
    }
}

/// The same releases for another list of rows, both given by their ids. Those of a row that is not in it are left out.
pub(super) fn renumbered(pattern: &Pattern, from: &[u32], to: &[u32]) -> Pattern {
    let Some(mut jobs) = pattern.jobs().filter(|_| from != to) else { return pattern.clone() };
    jobs.retain_mut(|job| {
        let new_row = from.get(job.task).and_then(|id| to.iter().position(|other| other == id));
        job.task = new_row.unwrap_or_default();
        new_row.is_some()
    });
    Pattern::custom(jobs)
}

/// 0, T, 2T and so on, as many as a custom pattern can hold.
fn multiples(period: Decimal) -> impl Iterator<Item = Decimal> {
    let scale = Scale::fitting([period]);
    // A number that could be read fits its own scale.
    let ticks = scale.ticks(period).unwrap_or_default();
    (0..MAX_CUSTOM_RELEASES as u64).map(move |job| scale.decimal(job * ticks))
}

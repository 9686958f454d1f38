//! What each edit does to a draft.

use std::rc::Rc;

use cpedf_core::model::limits::{MAX_CUSTOM_RELEASES, MAX_TASKS};
use cpedf_core::model::{
    Decimal, Field, Pattern, PlannedJob, Policy, Priorities, Scale, Scheduler, Task, Ties, default_name,
};

use super::{Action, Draft, DraftRow};

impl Draft {
    /// An edit of a row that is not there does nothing.
    pub(super) fn edit(&mut self, action: Action) {
        match action {
            Action::Rename(row, name) => self.rename(row, name),
            Action::EditCell(row, field, text) => self.edit_cell(row, field, text),
            Action::SetPreempts(row, preempts) => self.set_preempts(row, preempts),
            Action::SetX(x) => self.set_x(&x),
            Action::Add => self.add_light_task(),
            Action::Duplicate(row) => self.duplicate(row),
            Action::Delete(row) => self.delete(row),
            Action::SetAlpha(text) => self.alpha = text,
            Action::SetUnit(unit) => self.unit = unit,
            Action::SetPolicy(policy) => self.show(Scheduler { policy, ..self.scheduler }),
            Action::SetPriorities(priorities) => self.set_order(priorities),
            Action::SetTies(ties) => {
                self.ties = ties;
                self.are_ties_settled = true;
            }
            Action::SetVersus(rivals) => self.set_versus(rivals),
            // These two differ only in how they are undone.
            Action::SetPattern(pattern) | Action::AdjustPattern(pattern) => self.set_pattern(pattern),
            Action::SetUntil(until) => self.until = until.filter(|until| until.is_within_limits()),
            // These work on the history, so the editor handles them itself.
            Action::Open(_) | Action::EndGesture | Action::Undo | Action::Redo => {}
        }
    }

    /// Priorities that the user makes equal are served as real systems serve them. A tie that is gone again,
    /// as it often is after the next keystroke, leaves no trace.
    fn follow_priorities(&mut self) {
        if !self.are_ties_settled {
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
        self.rows.remove(index);
        self.follow_priorities();
        if let Some(mut jobs) = self.pattern.jobs() {
            jobs.retain(|job| job.task != index);
            for job in jobs.iter_mut().filter(|job| job.task > index) {
                job.task -= 1;
            }
            self.pattern = Pattern::custom(jobs);
        }
    }

    /// Inserts a row like `model`, with a new id and a name made from that of `model`.
    fn insert(&mut self, index: usize, model: DraftRow) {
        if self.rows.len() >= MAX_TASKS {
            return;
        }
        let id = self.rows.iter().map(|row| row.id.wrapping_add(1)).max().unwrap_or(0);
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

/// 0, T, 2T and so on, as many as a custom pattern can hold.
fn multiples(period: Decimal) -> impl Iterator<Item = Decimal> {
    let scale = Scale::fitting([period]);
    // A number that could be read fits its own scale.
    let ticks = scale.ticks(period).unwrap_or_default();
    (0..MAX_CUSTOM_RELEASES as u64).map(move |job| scale.decimal(job * ticks))
}

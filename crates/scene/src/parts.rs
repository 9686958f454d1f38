//! Which parts of the playground are on show: those of an embed or a lesson, less any that a presenter hides.

use strum::{EnumString, IntoStaticStr, VariantArray};

use super::{StepStart, Workbench};

/// What an embed or a lesson can ask for. A link names it by its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Panel {
    Tasks,
    Alpha,
    Verdict,
    Demand,
    Gantt,
}

impl Panel {
    pub const ALL: [Self; Self::VARIANTS.len()] = *Self::VARIANTS.as_array().unwrap();
}

/// What a presenter shows and hides, with the keys from 1 on. A link names it by its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Part {
    Tasks,
    Policies,
    Answer,
    Test,
    Window,
    Schedule,
}

impl Part {
    fn panel(self) -> Panel {
        match self {
            Self::Tasks => Panel::Tasks,
            Self::Policies => Panel::Alpha,
            Self::Answer => Panel::Verdict,
            Self::Test | Self::Window => Panel::Demand,
            Self::Schedule => Panel::Gantt,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parts {
    /// Empty if all are included.
    panels: Vec<Panel>,
    hidden: Vec<Part>,
    is_window_open: bool,
    opens_with_window: bool,
    /// Whether other policies, with their verdicts, schedules and steppers, may be seen.
    pub offers_solvers: bool,
}

impl Parts {
    /// The window takes the schedule's place. So a lesson opens on it only if it names an l and has no schedule.
    pub(super) fn new(
        workbench: &Workbench,
        panels: &[Panel],
        start: Option<&StepStart>,
        presenting: bool,
    ) -> Self {
        let Workbench { editor, viewpoint, .. } = workbench;
        let has_gantt = panels.is_empty() || panels.contains(&Panel::Gantt);
        let opens_with_window = start.is_some_and(|start| start.l.is_some()) && !has_gantt;
        let is_window_open = viewpoint.window.unwrap_or(opens_with_window);
        let hidden = match &viewpoint.hidden {
            Some(hidden) if presenting => hidden.clone(),
            // Stacked schedules in large type leave no room for the test. Its key brings it back.
            None if presenting && has_gantt && !is_window_open && !editor.draft.versus.is_empty() => {
                vec![Part::Test]
            }
            _ => Vec::new(),
        };
        let offers_solvers = !start.is_some_and(|start| start.hides_solvers);
        Self { panels: panels.into(), hidden, is_window_open, opens_with_window, offers_solvers }
    }

    /// Whether this is the playground itself, and not some panels of it.
    pub fn is_whole(&self) -> bool {
        self.panels.is_empty()
    }

    /// Whether the embed or the lesson has this part, hidden or not.
    pub fn includes(&self, part: Part) -> bool {
        self.is_whole() || self.panels.contains(&part.panel())
    }

    /// A presenter cannot hide the slider for α.
    pub fn has_slider(&self) -> bool {
        self.includes(Part::Policies)
    }

    /// Whether it is on show, or would be if the window were opened or closed.
    pub fn offers(&self, part: Part) -> bool {
        self.includes(part) && !self.hidden.contains(&part)
    }

    pub fn has(&self, part: Part) -> bool {
        let has_window = self.is_window_open && self.offers(Part::Test);
        match part {
            Part::Window => has_window,
            Part::Schedule => self.offers(part) && !has_window,
            _ => self.offers(part),
        }
    }

    pub(super) fn show_window(&self, workbench: &mut Workbench, is_open: bool) {
        workbench.viewpoint.window = (is_open != self.opens_with_window).then_some(is_open);
    }

    pub(super) fn toggle(&self, workbench: &mut Workbench, part: Part) {
        let was_shown = self.has(part);
        match part {
            Part::Window => self.show_window(workbench, !was_shown),
            Part::Schedule => self.show_window(workbench, false),
            _ => {}
        }
        // The window belongs to the test, and cannot be seen without it.
        let (part, is_hidden) = if part == Part::Window { (Part::Test, false) } else { (part, was_shown) };
        workbench.viewpoint.hidden =
            Some(with_choice(Part::VARIANTS.iter().copied(), &self.hidden, part, is_hidden));
    }
}

/// The `chosen` items once the box of `item` has been ticked or cleared. They stay in the order of `all`.
pub fn with_choice<T: PartialEq>(
    all: impl IntoIterator<Item = T>,
    chosen: &[T],
    item: T,
    is_on: bool,
) -> Vec<T> {
    let is_wanted = |other: &T| if *other == item { is_on } else { chosen.contains(other) };
    all.into_iter().filter(is_wanted).collect()
}

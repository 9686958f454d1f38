//! A window of a schedule as a LaTeX document for the rtsched package, version 2 (TikZ).

use cpedf_core::model::{Document, Error, Scale, Ticks};
use cpedf_core::schedule::Schedule;

use super::{Labelled, tex_text};

/// What the user must know before compiling the file.
pub const RTSCHED_NOTE: &str =
    "The LaTeX file needs version 2 of rtsched.sty beside it, from github.com/glipari/rtsched.";

/// As many as fit on a page.
const MAX_ROWS: usize = 24;
/// More are too close to read, and TeX holds the whole picture in a memory of fixed size.
const MAX_MARKS: usize = 1_500;
const MAX_SLOTS: Ticks = 40;

const PREAMBLE: &str = r"% Needs rtsched.sty, version 2: https://github.com/glipari/rtsched
\documentclass{article}
\usepackage[margin=15mm]{geometry}
\usepackage{rtsched}
\renewcommand{\rtfont}{\normalfont}
\newcommand{\TimeLabel}[2]{\node[below] at (#1\sx+\sx,0) {\footnotesize #2};}
\newcommand{\DeadlineMiss}[2]{\TaskDeadline[linecolor=red]{#1}{#2}%
  \node[red,above,inner sep=0pt] at (#2\sx+\sx,\hy-3*#1\sy+2\sy) {\footnotesize miss};}
% Without \leavevmode, TeX stops with an error once a grid holds a few hundred boxes.
\newcommand{\ScheduleLabel}[1]{\leavevmode#1\par\nopagebreak\smallskip\leavevmode}
\pagestyle{empty}
\begin{document}
\begin{center}
";

const LEGEND: &str =
    r"\footnotesize Up arrow: release. Down arrow: deadline. Grey: execution. Hatched: preemption delay.";

const ENDING: &str = r"\end{center}
\end{document}
";

/// TeX's numbers end at 16383, so times are drawn as slots of a grid, and labelled with their real values.
struct Axis {
    origin: Ticks,
    ticks_per_slot: Ticks,
    slots: Ticks,
}

impl Axis {
    fn new(from: Ticks, to: Ticks) -> Self {
        let mut round_steps = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let ticks_per_slot =
            round_steps.find(|&step| (to - from).div_ceil(step) <= MAX_SLOTS).unwrap_or(to - from);
        let origin = from - from % ticks_per_slot;
        Self { origin, ticks_per_slot, slots: (to - origin).div_ceil(ticks_per_slot) }
    }

    fn length(&self, ticks: Ticks) -> String {
        let thousandths = u128::from(ticks) * 1000 / u128::from(self.ticks_per_slot);
        match (thousandths / 1000, thousandths % 1000) {
            (whole, 0) => whole.to_string(),
            (whole, part) => format!("{whole}.{part:03}"),
        }
    }

    fn place(&self, time: Ticks) -> String {
        self.length(time - self.origin)
    }

    fn labels(&self, scale: Scale) -> String {
        let time = |slot: Ticks| scale.decimal(self.origin + slot * self.ticks_per_slot).to_string();
        let digits = (0..=self.slots).map(|slot| time(slot).len()).max().unwrap_or(1);
        // About 64 digits fit along the axis.
        let fits = |&gap: &usize| gap * 64 >= (digits + 1) * self.slots as usize;
        let gap = [1, 2, 5, 10].into_iter().find(fits).unwrap_or(20);
        (0..=self.slots)
            .step_by(gap)
            .map(|slot| format!("  \\TimeLabel{{{slot}}}{{{}}}\n", time(slot)))
            .collect()
    }
}

/// The schedules one below the other, on one axis. `from` and `to` are in the document's own ticks.
pub fn rtsched(document: &Document, schedules: &[Labelled], from: Ticks, to: Ticks) -> Result<String, Error> {
    let rows = document.tasks.len();
    let to = to.min(schedules.iter().map(|(_, schedule)| schedule.until).max().unwrap_or(0));
    if from >= to {
        return Err(Error::new("The window holds none of the schedule: move it back, or zoom out."));
    }
    if rows > MAX_ROWS {
        return Err(Error::new(format!(
            "A LaTeX page holds {MAX_ROWS} tasks, and there are {rows}. Export SVG instead."
        )));
    }
    let axis = Axis::new(from, to);
    let grid = labelled_grid(document, &axis);
    let (mut text, mut room) = (PREAMBLE.to_owned(), MAX_MARKS);
    for (label, schedule) in schedules {
        let marks: Vec<String> = marks(schedule, &axis, from, to).take(room + 1).collect();
        room = room.checked_sub(marks.len()).ok_or_else(|| {
            Error::new(format!(
                "The window holds more than {MAX_MARKS} boxes and arrows, too many for TeX. \
                 Zoom in, or export SVG."
            ))
        })?;
        let (label, marks) = (tex_text::sentence(label), marks.concat());
        text += &format!("\\ScheduleLabel{{{label}}}\n{grid}{marks}\\end{{RTGrid}}\n\n\\medskip\n");
    }
    let unit = document.unit.map(|unit| format!(" Times are in {}.", tex_text::sentence(unit.symbol())));
    Ok(format!("{text}{LEGEND}{}\n{ENDING}", unit.unwrap_or_default()))
}

/// The start of an `RTGrid`, with its task names and times.
fn labelled_grid(document: &Document, axis: &Axis) -> String {
    let (rows, slots) = (document.tasks.len(), axis.slots);
    let height = 3 * (3 * rows + 1);
    let mut text = format!(
        "\\begin{{RTGrid}}[width=13cm,height={height}mm,nosymbols=1,nonumbers=1]{{{rows}}}{{{slots}}}\n"
    );
    for (row, task) in (1..).zip(&document.tasks) {
        text += &format!("  \\RowLabel{{{row}}}{{{}}}\n", tex_text::task_name(&task.name, row));
    }
    text + &axis.labels(Scale::fitting(document.times()))
}

fn marks(schedule: &Schedule, axis: &Axis, from: Ticks, to: Ticks) -> impl Iterator<Item = String> {
    let slices = schedule.slices.iter().filter(move |slice| slice.end > from && slice.start < to);
    let boxes = slices.map(move |slice| {
        let (row, start, end) = (schedule.job(slice.job).task + 1, slice.start.max(from), slice.end.min(to));
        // The hatched box takes a length, and the plain one an end.
        let (command, extent) = if slice.is_delay {
            ("TaskRespTime[color=black]", axis.length(end - start))
        } else {
            ("TaskExecution", axis.place(end))
        };
        format!("  \\{command}{{{row}}}{{{}}}{{{extent}}}\n", axis.place(start))
    });
    let arrows = schedule.jobs.iter().flat_map(move |job| {
        let deadline = if schedule.misses(job) { "DeadlineMiss" } else { "TaskDeadline" };
        [("TaskArrival", job.release), (deadline, job.deadline)]
            .into_iter()
            .filter(move |(_, time)| (from..=to).contains(time))
            .map(move |(command, time)| {
                format!("  \\{command}{{{}}}{{{}}}\n", job.task + 1, axis.place(time))
            })
    });
    boxes.chain(arrows)
}

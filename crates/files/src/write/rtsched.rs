//! A window of a schedule as a LaTeX document for the rtsched package, version 2 (TikZ).

use cpedf_core::model::{Document, Error, Scale, Ticks, bail, round_numbers};
use cpedf_core::schedule::Schedule;

use super::{Labelled, tex_text};

/// What the user must know before compiling the file.
pub const RTSCHED_NOTE: &str =
    "The LaTeX file needs version 2 of rtsched.sty beside it, from github.com/glipari/rtsched.";

/// This many tasks fit on a page.
const MAX_ROWS: usize = 24;
/// More boxes and arrows than this are too close to read,
/// and TeX holds the whole picture in a memory of fixed size.
const MAX_MARKS: usize = 1_500;
const MAX_SLOTS: Ticks = 40;
/// About this many digits fit along the axis.
const DIGITS_ALONG_AXIS: usize = 64;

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
    /// The window, whose ends need not lie on the grid.
    from: Ticks,
    to: Ticks,
    /// The time at which the first slot begins.
    origin: Ticks,
    ticks_per_slot: Ticks,
    slots: Ticks,
}

impl Axis {
    fn new(from: Ticks, to: Ticks) -> Self {
        let ticks_per_slot = slot_length(to - from);
        let origin = from - from % ticks_per_slot;
        let slots = (to - origin).div_ceil(ticks_per_slot);
        Self { from, to, origin, ticks_per_slot, slots }
    }

    /// A length in slots, with up to three decimals.
    fn length(&self, ticks: Ticks) -> String {
        let thousandths = u128::from(ticks) * 1000 / u128::from(self.ticks_per_slot);
        let whole = thousandths / 1000;
        let fraction = thousandths % 1000;
        if fraction == 0 { whole.to_string() } else { format!("{whole}.{fraction:03}") }
    }

    fn place(&self, time: Ticks) -> String {
        self.length(time - self.origin)
    }

    /// Labels every slot, or every few if the numbers would run into each other.
    fn labels(&self, scale: Scale) -> String {
        let time = |slot: Ticks| scale.decimal(self.origin + slot * self.ticks_per_slot).to_string();
        let widest = (0..=self.slots).map(|slot| time(slot).len()).max().unwrap_or(1);
        let digits_for_all = (widest + 1) * self.slots as usize;
        let step = [1, 2, 5, 10].into_iter().find(|step| digits_for_all <= step * DIGITS_ALONG_AXIS);
        let mut text = String::new();
        for slot in (0..=self.slots).step_by(step.unwrap_or(20)) {
            text += &format!("  \\TimeLabel{{{slot}}}{{{}}}\n", time(slot));
        }
        text
    }
}

/// The least of 1, 2, 5, 10, 20, ... ticks that cuts the window into few enough slots.
fn slot_length(window: Ticks) -> Ticks {
    round_numbers().find(|&length| window.div_ceil(length) <= MAX_SLOTS).unwrap_or(window)
}

/// The schedules one below the other, on one axis. `from` and `to` are in the document's own ticks.
pub fn rtsched(document: &Document, schedules: &[Labelled], from: Ticks, to: Ticks) -> Result<String, Error> {
    let latest_end = schedules.iter().map(|labelled| labelled.schedule.until).max().unwrap_or(0);
    let to = to.min(latest_end);
    if from >= to {
        bail!("The window holds none of the schedule: move it back, or zoom out.");
    }
    let rows = document.tasks.len();
    if rows > MAX_ROWS {
        bail!("A LaTeX page holds {MAX_ROWS} tasks, and there are {rows}. Export SVG instead.");
    }
    let axis = Axis::new(from, to);
    let grid = labelled_grid(document, &axis);
    let mut picture = Picture { text: PREAMBLE.to_owned(), marks: 0 };
    for Labelled { label, schedule } in schedules {
        picture.text += &format!("\\ScheduleLabel{{{}}}\n{grid}", tex_text::sentence(label));
        picture.draw_boxes(schedule, &axis)?;
        picture.draw_arrows(schedule, &axis)?;
        picture.text += "\\end{RTGrid}\n\n\\medskip\n";
    }
    let mut text = picture.text + LEGEND;
    if let Some(unit) = document.unit {
        text += &format!(" Times are in {}.", tex_text::sentence(unit.symbol()));
    }
    Ok(text + "\n" + ENDING)
}

/// The start of an `RTGrid`, with its task names and times.
fn labelled_grid(document: &Document, axis: &Axis) -> String {
    let rows = document.tasks.len();
    let slots = axis.slots;
    let height = 3 * (3 * rows + 1);
    let mut text = format!(
        "\\begin{{RTGrid}}[width=13cm,height={height}mm,nosymbols=1,nonumbers=1]{{{rows}}}{{{slots}}}\n"
    );
    for (row, task) in (1..).zip(&document.tasks) {
        text += &format!("  \\RowLabel{{{row}}}{{{}}}\n", tex_text::task_name(&task.name, row));
    }
    text + &axis.labels(Scale::fitting(document.times()))
}

/// The source so far, and the number of boxes and arrows in it.
struct Picture {
    text: String,
    marks: usize,
}

impl Picture {
    fn draw_boxes(&mut self, schedule: &Schedule, axis: &Axis) -> Result<(), Error> {
        for slice in schedule.slices() {
            if slice.end <= axis.from || slice.start >= axis.to {
                continue;
            }
            let row = schedule.task_of(slice.job) + 1;
            let start = slice.start.max(axis.from);
            let end = slice.end.min(axis.to);
            // The hatched box takes a length, and the plain one an end.
            if slice.is_delay {
                self.draw("TaskRespTime[color=black]", row, &[axis.place(start), axis.length(end - start)])?;
            } else {
                self.draw("TaskExecution", row, &[axis.place(start), axis.place(end)])?;
            }
        }
        Ok(())
    }

    fn draw_arrows(&mut self, schedule: &Schedule, axis: &Axis) -> Result<(), Error> {
        let window = axis.from..=axis.to;
        for job in schedule.jobs() {
            let row = job.task + 1;
            if window.contains(&job.release) {
                self.draw("TaskArrival", row, &[axis.place(job.release)])?;
            }
            if window.contains(&job.deadline) {
                let command = if schedule.misses(&job) { "DeadlineMiss" } else { "TaskDeadline" };
                self.draw(command, row, &[axis.place(job.deadline)])?;
            }
        }
        Ok(())
    }

    fn draw(&mut self, command: &str, row: usize, arguments: &[String]) -> Result<(), Error> {
        if self.marks == MAX_MARKS {
            bail!(
                "The window holds more than {MAX_MARKS} boxes and arrows, too many for TeX. \
                 Zoom in, or export SVG."
            );
        }
        self.marks += 1;
        self.text += &format!("  \\{command}{{{row}}}");
        for argument in arguments {
            self.text.extend(["{", argument, "}"]);
        }
        self.text.push('\n');
        Ok(())
    }
}

//! Releases that the page plays to make a point. They stand in for the user's own without replacing them.

use std::ops::Range;
use std::rc::Rc;

use cpedf_core::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use cpedf_core::model::{Error, Magnified, Pattern, Release, Ticks};
use cpedf_core::policy::{Assessment, Report};
use cpedf_core::schedule::{Arrival, witness};

use super::{Headline, Run, ValidDraft};

#[derive(Clone, PartialEq)]
pub struct Replay {
    /// The user's tasks with these releases. Its ticks may differ from the user's own.
    pub valid: Rc<ValidDraft>,
    /// Under the scheduler on show.
    pub run: Run,
    /// The failing l that is behind the releases, if one is. It is in the user's own ticks.
    pub l: Option<Ticks>,
    /// Where the window of that length lies. It need not open on a tick.
    pub window: Option<Range<f64>>,
    /// Tells one press of the button from the next.
    pub serial: u32,
    original: Rc<ValidDraft>,
    /// Whether the limits left no room to release one job just after another.
    is_cramped: bool,
}

impl Replay {
    /// Releases that are known to miss.
    pub fn new(original: &Rc<ValidDraft>, report: &Report, releases: Vec<Release>) -> Result<Self, Error> {
        let valid = original.with_pattern(Pattern::Custom(releases))?;
        let arrivals = Arrival::list(valid.document.custom_releases(), valid.set.scale);
        let deadlines = arrivals.iter().map(|arrival| arrival.time + valid.set.tasks[arrival.task].deadline);
        // Long enough for a late job to finish as well.
        let until = (2 * deadlines.max().unwrap_or(1)).min(MAX_TICKS);
        Ok(Self {
            run: run_on(&valid, original, &report.assessment, until),
            valid: valid.into(),
            l: None,
            window: None,
            serial: 0,
            original: original.clone(),
            is_cramped: false,
        })
    }

    /// The releases that the test assumes for a window of length `l`.
    pub fn of_window(original: &Rc<ValidDraft>, report: &Report, l: Ticks) -> Result<Self, Error> {
        let fine = Magnified::new(&original.set, report.rule());
        let scenario = report.window(&original.set, l);
        let witness = scenario.and_then(|scenario| witness(&fine, &scenario)).ok_or_else(|| {
            Error::new(format!(
                "That window is too long to play: a pattern holds at most {MAX_CUSTOM_RELEASES} jobs and 10^15 ticks."
            ))
        })?;
        let releases = witness.releases.iter().map(|arrival| arrival.release(fine.set.scale)).collect();
        let replay = Self::new(original, report, releases)?;
        let scale = replay.valid.set.scale;
        let start = witness.start as f64 * scale.per(fine.set.scale);
        let length = scale.converted(l, original.set.scale) as f64;
        Ok(Self { l: Some(l), window: Some(start..start + length), is_cramped: fine.zoom == 1, ..replay })
    }

    pub fn numbered(self, serial: u32) -> Self {
        Self { serial, ..self }
    }

    /// The same releases under another scheduler, as assessed for the user's own draft.
    pub fn run_under(&self, assessment: &Assessment) -> Run {
        run_on(&self.valid, &self.original, assessment, self.run.timeline.schedule.until)
    }

    /// Any edit since makes its words untrue.
    pub fn is_of(&self, valid: &ValidDraft) -> bool {
        self.original.document == valid.document
    }

    /// Where playing stops: at the miss, or else at the end of the window.
    pub fn stops_at(&self) -> Ticks {
        let miss = self.run.timeline.schedule.first_miss();
        miss.map_or(self.window_end(), |job| job.deadline)
    }

    /// How far the chart has to reach.
    pub fn ends_at(&self) -> Ticks {
        let late_finish = self.run.timeline.schedule.first_miss().and_then(|job| job.finish);
        self.stops_at().max(self.window_end()).max(late_finish.unwrap_or(0))
    }

    fn window_end(&self) -> Ticks {
        self.window.as_ref().map_or(0, |window| window.end.ceil() as Ticks)
    }

    /// It names the miss on show, if there is one.
    pub fn headline(&self) -> Option<Headline> {
        let Ok(Some(late)) = self.run.first_miss(&self.valid) else { return None };
        Some(Headline::of_run(&self.valid, "In the pattern below", late))
    }

    pub fn describe(&self) -> String {
        let source = match self.l {
            Some(l) => {
                format!("These are the releases that the test assumes for l = {}.", self.original.spoken(l))
            }
            None => "The tasks allow these releases, and they are enough for a miss.".into(),
        };
        match self.run.timeline.schedule.first_miss() {
            Some(job) => {
                format!(
                    "{source} {} is not done by {}.",
                    self.valid.names[job.task],
                    self.valid.spoken(job.deadline)
                )
            }
            None if self.is_cramped => {
                format!(
                    "{source} No job misses on them, but the limit on digits keeps them from coming any closer."
                )
            }
            None => format!("{source} No job misses on them: the test is only sufficient."),
        }
    }
}

/// `assessment` is of the `original` draft, so its chunks have to follow the change of ticks.
fn run_on(valid: &ValidDraft, original: &ValidDraft, assessment: &Assessment, until: Ticks) -> Run {
    let mut assessment = assessment.clone();
    if let Some(chunking) = &mut assessment.rule.control.chunking {
        for length in &mut chunking.lengths {
            *length = valid.set.scale.converted(*length, original.set.scale);
        }
    }
    Run::on(valid, &assessment, &valid.document.pattern, until)
}

//! The link: a scene as the fragment of a URL. See docs/interfaces.md.

mod exercise;
mod experiments;
#[cfg(test)]
mod tests;
mod viewpoint;

use std::rc::Rc;
use std::str::FromStr;

use cpedf_core::model::Error;
use cpedf_files::link::{Fragment, Parameters, Setup, escape, join, read_bit};

pub use self::exercise::LinkedExercise;
use crate::{Appearance, OwnExperiment, Panel, PaperExperiment, Step, View, Viewpoint};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// The playground's task set.
    pub setup: Option<Setup>,
    pub page: Page,
}

/// What a link says besides that.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    pub view: View,
    pub lesson: Option<String>,
    /// The step of the lesson, counted from 1.
    pub step: Option<u32>,
    pub exercise: Option<Rc<LinkedExercise>>,
    /// The student's set in that step or exercise. It takes the place of the link's own task set.
    pub answer: Option<Rc<Setup>>,
    /// The student's prediction in that step, counted from 0.
    pub choice: Option<usize>,
    pub embed: Vec<Panel>,
    pub present: bool,
    pub theme: Option<Appearance>,
    pub viewpoint: Viewpoint,
    pub paper: PaperExperiment,
    /// An experiment of one's own, which is shown instead of the paper's.
    pub own: Option<OwnExperiment>,
}

impl Page {
    pub fn of_step(step: Step) -> Self {
        match step {
            Step::OfLesson { lesson, number } => {
                Self { view: View::Lessons, lesson: Some(lesson), step: Some(number), ..Self::default() }
            }
            Step::Exercise(exercise) => {
                Self { view: View::Exercise, exercise: Some(exercise), ..Self::default() }
            }
        }
    }
}

impl Link {
    pub fn read(fragment: &str) -> Result<Self, Error> {
        let given = &mut Parameters::new(fragment)?;
        let mut setup = Setup::take_from(given)?;
        let mut page = read_page(given)?;
        exercise::read(given, &mut setup, &mut page)?;
        if setup.is_some() && given.take_parsed("answer", read_bit)? == Some(true) {
            page.answer = setup.take().map(Rc::new);
        }
        given.finish()?;
        Ok(Self { setup, page })
    }

    /// The setup that the key `tasks` holds. A student's answer comes first.
    pub fn written_setup(&self) -> Option<&Setup> {
        let start_of_exercise = self.page.exercise.as_ref().map(|exercise| &exercise.start);
        self.page.answer.as_deref().or(start_of_exercise).or(self.setup.as_ref())
    }

    /// The fragment, without its `#`. It has the oldest version that can say all this.
    pub fn write(&self) -> String {
        let mut fragment = Fragment::default();
        if let Some(setup) = self.written_setup() {
            setup.write(&mut fragment);
        }
        write_page(&mut fragment, &self.page);
        let keys = fragment.into_text();
        let version = self.written_setup().map_or(1, Setup::version).max(page_version(&keys));
        if keys.is_empty() { format!("v={version}") } else { format!("v={version}&{keys}") }
    }
}

/// The first version that has all the page's keys among those `written`.
fn page_version(written: &str) -> u64 {
    let version_of = |pair: &str| match pair.split_once('=').unwrap_or_default() {
        ("view", "homework") | ("answer" | "against", _) => 2,
        ("goal" | "theme" | "hide" | "window" | "l" | "b" | "t" | "stepper", _) => 3,
        (
            "choice" | "show" | "replay" | "task" | "plot" | "lengths" | "rank" | "times" | "job" | "rows"
            | "plotted" | "figure" | "point",
            _,
        ) => 4,
        _ => 1,
    };
    written.split('&').map(version_of).fold(1, u64::max)
}

fn read_page(given: &mut Parameters) -> Result<Page, Error> {
    let lesson = given.take_text("lesson")?;
    let named_view =
        given.take_parsed("view", |key| key.parse().ok().filter(|&view| view != View::Exercise))?;
    let own = experiments::read_own(given)?;
    let view = match named_view {
        Some(view) => view,
        None if lesson.is_some() => View::Lessons,
        None if own.is_some() => View::Experiments,
        None => View::Playground,
    };
    Ok(Page {
        view,
        lesson,
        step: given.take_number("step")?,
        exercise: None,
        answer: None,
        choice: given.take_parsed("choice", read_ordinal)?,
        embed: given
            .take_parsed("embed", |keys| read_names(keys).filter(|panels| !panels.is_empty()))?
            .unwrap_or_default(),
        present: given.take_parsed("present", read_bit)?.unwrap_or(false),
        theme: given.take_parsed("theme", |key| key.parse().ok())?,
        viewpoint: viewpoint::read(given)?,
        paper: experiments::read_paper(given)?,
        own,
    })
}

fn write_page(fragment: &mut Fragment, page: &Page) {
    let Page { view, lesson, step, exercise, answer, choice, embed, present, theme, viewpoint, paper, own } =
        page;
    if !matches!(view, View::Playground | View::Exercise) {
        fragment.put("view", view.into());
    }
    fragment.put_if_some("lesson", lesson.as_deref().map(escape));
    fragment.put_if_some("step", *step);
    match exercise {
        Some(exercise) => exercise::write(fragment, exercise, answer.is_some()),
        None => fragment.put_if_some("answer", answer.as_ref().map(|_| 1)),
    }
    fragment.put_if_some("choice", choice.map(ordinal));
    fragment.put_if_some("embed", (!embed.is_empty()).then(|| names(embed)));
    fragment.put_if_some("present", present.then_some(1));
    fragment.put_if_some("theme", theme.map(<&str>::from));
    viewpoint::write(fragment, viewpoint);
    experiments::write_paper(fragment, paper);
    if let Some(own) = own {
        experiments::write_own(fragment, own);
    }
}

fn read_names<T: FromStr>(list: &str) -> Option<Vec<T>> {
    list.split(',').filter(|name| !name.is_empty()).map(|name| name.parse().ok()).collect()
}

fn names<T: Copy + Into<&'static str>>(items: &[T]) -> String {
    join(items, ",", |&item| item.into().to_owned())
}

/// The page's keys count from 1, as the page does.
fn read_ordinal(text: &str) -> Option<usize> {
    let number: u32 = text.parse().ok()?;
    Some(number.checked_sub(1)? as usize)
}

fn ordinal(index: usize) -> usize {
    index + 1
}

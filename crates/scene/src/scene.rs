//! The scene, what each action does to it, and its link.

use std::rc::Rc;

use cpedf_core::experiment::{Against, Plan, Plotted};
use cpedf_editor::{Draft, Edit};
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::link::{Link, LinkedExercise, Page};
use super::{Action, Experiments, Panel, Part, Parts, Step, Viewpoint, Visit, Workbench, with_choice};

/// A link names a view by its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum View {
    #[default]
    Playground,
    Lessons,
    Experiments,
    Homework,
    /// A link asks for this one by its `goal`, and never by name.
    Exercise,
}

/// A link names it by its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Appearance {
    Light,
    Dark,
}

/// A view that is not on show keeps what was chosen in it. The link holds only the one that is.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub view: View,
    /// If not empty, only these panels are shown.
    pub embed: Vec<Panel>,
    pub present: bool,
    /// `None` follows the browser's setting.
    pub theme: Option<Appearance>,
    pub playground: Workbench,
    pub experiments: Experiments,
    /// The open lesson, or `None` for the list of lessons.
    pub lesson: Option<String>,
    /// The step of the open lesson, counted from 1.
    pub step_number: u32,
    pub exercise: Option<Rc<LinkedExercise>>,
    /// Every step that has been on show, as it was left.
    visits: Vec<Rc<Visit>>,
}

impl Scene {
    /// `draft` goes into the playground. It is the link's own task set, or work from storage.
    pub fn new(draft: Draft, page: Page) -> Self {
        let mut scene = Self {
            view: View::Playground,
            embed: Vec::new(),
            present: false,
            theme: None,
            playground: Workbench::new(draft, Viewpoint::default()),
            experiments: Experiments::default(),
            lesson: None,
            step_number: 1,
            exercise: None,
            visits: Vec::new(),
        };
        scene.follow(Link { setup: None, page });
        scene
    }

    /// The step of a lesson, or the exercise, that is on show.
    pub fn step(&self) -> Option<Step> {
        match self.view {
            View::Lessons => Some(Step::OfLesson { lesson: self.lesson.clone()?, number: self.step_number }),
            View::Exercise => self.exercise.clone().map(Step::Exercise),
            View::Playground | View::Experiments | View::Homework => None,
        }
    }

    pub fn visit(&self) -> Option<&Rc<Visit>> {
        let step = self.step()?;
        self.visits.iter().find(|visit| visit.step == step)
    }

    fn visit_mut(&mut self) -> Option<&mut Visit> {
        let step = self.step()?;
        let index = self.visits.iter().position(|visit| visit.step == step).unwrap_or_else(|| {
            self.visits.push(Visit::new(step).into());
            self.visits.len() - 1
        });
        Some(Rc::make_mut(&mut self.visits[index]))
    }

    /// The workbench that is on show, if one is.
    pub fn workbench(&self) -> Option<&Workbench> {
        if self.view == View::Playground { Some(&self.playground) } else { Some(&self.visit()?.workbench) }
    }

    fn workbench_mut(&mut self) -> Option<&mut Workbench> {
        if self.view == View::Playground {
            Some(&mut self.playground)
        } else {
            Some(&mut self.visit_mut()?.workbench)
        }
    }

    pub fn parts(&self) -> Parts {
        match self.visit() {
            Some(visit) => Parts::new(&visit.workbench, visit.panels(), visit.start.as_deref(), self.present),
            None => Parts::new(&self.playground, &self.embed, None, self.present),
        }
    }

    /// Each view, lesson and step is a place, and gets an entry in the browser's history.
    pub fn is_same_place(&self, other: &Self) -> bool {
        self.view == other.view && self.step() == other.step()
    }

    pub fn apply(&mut self, action: Action) {
        let parts = self.parts();
        match action {
            Action::Edit(edit) => self.on_workbench(|workbench| workbench.edit(edit)),
            Action::Look(look) => self.on_workbench(|workbench| workbench.look(look)),
            Action::ShowWindow(is_open) => {
                self.on_workbench(|workbench| parts.show_window(workbench, is_open))
            }
            Action::Toggle(part) => self.on_workbench(|workbench| parts.toggle(workbench, part)),
            Action::Go(view) => self.go(view),
            Action::Present(present) => self.present = present,
            Action::Open(draft) => {
                self.go(View::Playground);
                self.playground.edit(Edit::Open(draft));
            }
            Action::Follow(link) => self.follow(*link),
            Action::Revisit(link) => self.revisit(*link),
            Action::ListLessons => {
                self.go(View::Lessons);
                self.lesson = None;
                self.step_number = 1;
            }
            Action::GoToStep { lesson, number } => {
                self.go(View::Lessons);
                self.lesson = Some(lesson);
                self.step_number = number;
            }
            Action::Begin { step, start, saved } => {
                if let Some(visit) =
                    self.visit_mut().filter(|visit| visit.step == step && visit.start.is_none())
                {
                    visit.begin(*start, saved);
                }
            }
            Action::Predict(choice) => {
                if let Some(visit) = self.visit_mut() {
                    visit.choice = Some(choice);
                }
            }
            Action::ShowOwnExperiment(true) if self.experiments.own.is_none() => {
                self.experiments.run(Plan::usual(Against::Utilization));
            }
            Action::ShowOwnExperiment(shows_own) => self.experiments.shows_own = shows_own,
            Action::RunPaper(settings) => {
                self.experiments.paper.sets = Some(settings.sets);
                self.experiments.paper.seed = Some(settings.seed);
            }
            Action::Plot(curve, is_on) => {
                let paper = &mut self.experiments.paper;
                paper.curves = Some(with_choice(Plotted::all(), &paper.curves(), curve, is_on));
            }
            Action::ChoosePaperPoint(point) => self.experiments.paper.point = Some(point),
            Action::RunPlan(plan) => self.experiments.run(plan),
            Action::ChooseOwnPoint(point) => {
                if let Some(own) = &mut self.experiments.own {
                    own.point = Some(point);
                }
            }
        }
        // A step that has come on show has a visit from now on.
        self.visit_mut();
        if !self.parts().has(Part::Schedule) {
            self.pause();
        }
    }

    fn on_workbench(&mut self, change: impl FnOnce(&mut Workbench)) {
        if let Some(workbench) = self.workbench_mut() {
            change(workbench);
        }
    }

    fn pause(&mut self) {
        if self.workbench().is_some_and(|workbench| workbench.playing.is_some()) {
            self.on_workbench(|workbench| workbench.playing = None);
        }
    }

    fn go(&mut self, view: View) {
        self.pause();
        self.view = view;
    }

    /// Goes to the view that a link names, and there to its lesson, its exercise or its experiment.
    fn go_to_place(&mut self, page: &Page) {
        self.go(page.view);
        self.embed.clone_from(&page.embed);
        match page.view {
            View::Lessons => {
                self.lesson.clone_from(&page.lesson);
                self.step_number = page.step.unwrap_or(1).max(1);
            }
            View::Exercise => self.exercise.clone_from(&page.exercise),
            View::Experiments => {
                self.experiments.shows_own = page.own.is_some();
                match &page.own {
                    Some(own) => self.experiments.own = Some(own.clone()),
                    None => self.experiments.paper = page.paper.clone(),
                }
            }
            View::Playground | View::Homework => {}
        }
    }

    fn follow(&mut self, Link { setup, page }: Link) {
        self.go_to_place(&page);
        // A link opens its step afresh, unless that would throw away work on a challenge.
        let step = self.step();
        let holds_work = |visit: &Visit| visit.is_challenge() && visit.workbench.editor.draft.worth_keeping;
        self.visits.retain(|visit| Some(&visit.step) != step.as_ref() || holds_work(visit));
        self.present = page.present;
        self.theme = page.theme;
        if let Some(setup) = setup {
            self.playground.open(setup.into(), Viewpoint::default());
        }
        if let Some(visit) = self.visit_mut() {
            visit.choice = page.choice;
            if let Some(answer) = page.answer {
                visit.workbench.edit(Edit::Open(Rc::unwrap_or_clone(answer).into()));
            }
        }
        self.on_workbench(|workbench| workbench.viewpoint = page.viewpoint);
    }

    /// Back and Forward move between places, and Undo between edits. Presenting and the theme stay as they are.
    fn revisit(&mut self, Link { setup, page }: Link) {
        let before = self.clone();
        self.go_to_place(&page);
        let was_on_show = self.is_same_place(&before);
        let setup = match self.visit() {
            None if self.step().is_some() => {
                return self.follow(Link {
                    setup: None,
                    page: Page { present: self.present, theme: self.theme, ..page },
                });
            }
            None => setup,
            Some(visit) => {
                let start = visit.start.as_ref().map(|start| start.setup.clone());
                page.answer.map(Rc::unwrap_or_clone).or(start)
            }
        };
        if let Some(setup) = setup {
            self.on_workbench(|workbench| workbench.revisit(setup, page.viewpoint, was_on_show));
        }
    }

    /// All that it takes to show the view on show again. While a table has a fault, it holds the last valid rows.
    pub fn link(&self) -> Link {
        let mut page = Page {
            view: self.view,
            embed: self.embed.clone(),
            present: self.present,
            theme: self.theme,
            viewpoint: self.workbench().map(|workbench| workbench.viewpoint.clone()).unwrap_or_default(),
            ..self.step().map(Page::of_step).unwrap_or_default()
        };
        if let Some(visit) = self.visit() {
            page.answer = visit.answer().map(Rc::new);
            page.choice = visit.choice;
        }
        if self.view == View::Experiments {
            match self.experiments.shown_own() {
                Some(own) => page.own = Some(own.clone()),
                None => page.paper = self.experiments.paper.clone(),
            }
        }
        let setup = if self.view == View::Playground { self.playground.setup() } else { None };
        Link { setup, page }
    }
}

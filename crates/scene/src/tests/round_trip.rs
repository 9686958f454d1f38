//! Whatever the user does, the link and storage bring the same scene back.

use cpedf_charts::{Projection, Viewport};
use cpedf_core::experiment::{Against, Plan, Plotted};
use cpedf_core::model::examples::EXAMPLES;
use cpedf_core::model::limits::MAX_TICKS;
use cpedf_core::model::{
    Decimal, Field, Pattern, PlannedJob, Policy, Priorities, Rule, Scale, Scheduler, Ties, Unit,
};
use cpedf_core::schedule::{NthJob, Schedule, arrivals};
use cpedf_editor::{Edit, Editor, JobList, Saved};
use cpedf_files::link::Setup;
use rand::seq::IteratorRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use strum::VariantArray;

use super::{EXAMPLE_2, let_lesson_arrive, open};
use crate::link::Link;
use crate::{Action, Extra, Look, PaperPoint, PaperSettings, Part, Playhead, Scene, Span, View, rounded};

const TEXTS: [&str; 12] =
    ["1", "2", "7", "30", "0.5", "0,25", "0.000001", "6e14", "1e15", "500000000000001", "", "é&;,#%"];

struct User(Xoshiro256PlusPlus);

impl User {
    fn pick<T>(&mut self, choices: impl IntoIterator<Item = T>) -> T {
        choices.into_iter().choose(&mut self.0).unwrap()
    }

    fn time(&mut self) -> Decimal {
        rounded(10f64.powf(self.0.random_range(-3.0..14.0)), 1e-4)
    }

    fn span(&mut self) -> Span {
        let from = self.time().to_f64();
        let scale = self.pick(Scale::all());
        Span::of(Viewport { from, to: from + self.time().to_f64() }, scale)
    }

    fn releases(&mut self, editor: &Editor) -> Pattern {
        let tasks = editor.valid.as_ref().map_or(1, |valid| valid.names.len());
        Pattern::custom((0..tasks).map(|task| PlannedJob::new(task, self.time())).collect())
    }

    fn drag(&mut self, editor: &Editor) -> Option<Pattern> {
        let valid = editor.valid.as_ref()?;
        let releases = arrivals(&valid.set, &valid.document.pattern).take(9);
        let list = JobList::new(
            valid,
            &Schedule::run(&valid.set, &Rule::controlled(&valid.set), releases, MAX_TICKS),
        );
        let job = NthJob { task: 0, nth: 0 };
        let distance = self.pick([0.0, -0.7, 3.0, 1e15, -1e30, 1e30]);
        if self.0.random() {
            list.with_release_moved(job, distance)
        } else {
            list.with_end_moved(job, distance)
        }
        .ok()
    }

    fn edit(&mut self, editor: &Editor) -> Edit {
        let text = self.pick(TEXTS).to_owned();
        let row = self.pick(0..editor.draft.rows.len().max(1));
        let edits = [
            Edit::Rename(row, text.clone()),
            Edit::EditCell(row, self.pick(Field::all()), text.clone()),
            Edit::EditCell(row, Field::Priority, text.clone()),
            Edit::SetPreempts(row, self.0.random()),
            self.pick([Edit::Add, Edit::Duplicate(row), Edit::Delete(row)]),
            Edit::SetAlpha(text.clone()),
            Edit::SetUnit(Unit::ALL.get(self.pick(0..5)).copied()),
            Edit::SetX(vec![self.0.random(); row + 1]),
            Edit::SetPolicy(*self.pick(Policy::ALL)),
            Edit::SetPriorities(*self.pick(Priorities::ALL)),
            Edit::SetTies(*self.pick(Ties::ALL)),
            Edit::SetVersus((0..row % 3).map(|_| self.pick(Scheduler::all())).collect()),
            Edit::SetPattern(Pattern::Sporadic { seed: self.0.random() }),
            Edit::SetPattern(self.releases(editor)),
            Edit::AdjustPattern(Pattern::custom(vec![PlannedJob::new(row, (MAX_TICKS + 1).into())])),
            self.drag(editor).map_or(Edit::Redo, Edit::AdjustPattern),
            Edit::SetUntil(text.parse().ok()),
            Edit::Open(Setup::from(self.pick(&EXAMPLES).document()).into()),
            Edit::Undo,
        ];
        self.pick(edits)
    }

    fn look(&mut self, editor: &Editor) -> Look {
        let index = self.pick(0..4);
        let looks = [
            Look::Show(*self.pick(Extra::VARIANTS), self.0.random()),
            Look::ChooseL(self.time()),
            Look::TryB(Some(self.time())),
            Look::ChooseTask(index),
            Look::Project(self.pick([Projection::Stack, Projection::Slack, Projection::Logarithmic])),
            Look::ViewLengths(Some(self.span())),
            self.pick([Look::Stepper(Some(0)), Look::StepOn { last: 3 }, Look::StepBack { last: 3 }]),
            Look::Replay(self.releases(editor)),
            self.pick([Look::KeepReplay, Look::EndReplay, Look::Play, Look::Pause]),
            Look::Seek(Some(Playhead { time: self.time(), rank: self.pick([None, Some(1)]) })),
            Look::Advance { time: 1.0, rounded: self.time() },
            Look::ViewTimes(self.span()),
            Look::ChooseJob(Some(NthJob { task: index, nth: self.pick(0..9) })),
            Look::TurnRows(index),
        ];
        self.pick(looks)
    }

    fn action(&mut self, scene: &Scene, history: &[String]) -> Action {
        let earlier = Link::read(self.pick(history)).unwrap().into();
        let actions = match (self.pick(0..10), scene.workbench()) {
            (0..4, Some(workbench)) => vec![self.edit(&workbench.editor).into()],
            (4..8, Some(workbench)) => vec![self.look(&workbench.editor).into()],
            (8, Some(_)) => vec![
                Action::ShowWindow(self.0.random()),
                Action::Toggle(*self.pick(Part::VARIANTS)),
                Action::Present(self.0.random()),
                Action::Predict(self.pick(0..3)),
            ],
            (0..8, None) if scene.view == View::Experiments => vec![
                Action::ShowOwnExperiment(self.0.random()),
                Action::RunPaper(PaperSettings { sets: self.0.random(), seed: self.0.random() }),
                Action::Plot(self.pick(Plotted::all()), self.0.random()),
                Action::ChoosePaperPoint(PaperPoint { panel: self.pick(0..4), column: self.pick(0..7) }),
                Action::RunPlan(Plan::usual(self.pick(Against::ALL.iter().copied()))),
                Action::ChooseOwnPoint(self.pick(0..9)),
            ],
            _ => vec![
                Action::Go(self.pick([View::Playground, View::Lessons, View::Experiments, View::Homework])),
                Action::GoToStep { lesson: "a b".into(), number: self.pick(1..3) },
                if self.0.random() { Action::Follow(earlier) } else { Action::Revisit(earlier) },
            ],
        };
        self.pick(actions)
    }
}

/// All of a scene that its view shows. It does not go by the link, which is what is being tested.
fn on_show(scene: &Scene) -> String {
    let Scene { view, embed, present, theme, experiments, .. } = scene;
    let workbench =
        scene.workbench().map(|workbench| (workbench.setup(), &workbench.viewpoint, scene.parts()));
    let paper = Some(&experiments.paper).filter(|_| !experiments.shows_own);
    let experiment = Some((paper, experiments.shown_own())).filter(|_| *view == View::Experiments);
    let choice = scene.visit().and_then(|visit| visit.choice);
    format!("{:?}", (view, embed, present, theme, scene.step(), choice, workbench, experiment))
}

fn assert_survives_storage(editor: &Editor) {
    let json =
        serde_json::to_string(&Saved::new(0, String::new(), String::new(), editor.draft.clone())).unwrap();
    let saved: Saved = serde_json::from_str(&json).expect(&json);
    let reloaded = Editor::new((*saved.draft).clone());
    let current = |editor: &Editor| editor.current().map(|valid| valid.setup());
    assert_eq!(current(&reloaded), current(editor), "{json}");
}

#[test]
fn after_any_actions_the_link_opens_the_same_scene() {
    let exercise = format!("{EXAMPLE_2}&goal=passes&free=X&theme=dark");
    let starts = [
        EXAMPLE_2,
        "tasks=6e14,3e14,6e14;1e15,500000000000001,1e15&embed=demand,gantt",
        &exercise,
        "view=experiments",
    ];
    let mut user = User(Xoshiro256PlusPlus::seed_from_u64(81));
    let mut history = Vec::new();
    for start in starts.repeat(40) {
        let mut scene = open(start);
        history.push(start.to_owned());
        for _ in 0..25 {
            scene.apply(user.action(&scene, &history));
            let_lesson_arrive(&mut scene);
            if let Some(workbench) = scene.workbench() {
                assert_survives_storage(&workbench.editor);
                // A link cannot hold a table that has never been valid.
                let Some(setup) = workbench.setup() else { continue };
                let link = scene.link();
                if link.written_setup().is_some() {
                    assert_eq!(
                        Setup::in_link(&link.write()),
                        Ok(Some(setup)),
                        "the file readers know every key"
                    );
                }
            }
            let fragment = scene.link().write();
            assert_eq!(on_show(&open(&fragment)), on_show(&scene), "{fragment}");
            history.push(fragment);
        }
    }
    for key in [
        "replay=", "task=", "lengths=", "times=", "stepper=", "choice=", "start=", "plotted=", "point=",
        "window=0",
    ] {
        assert!(history.iter().any(|link| link.contains(key)), "no scene had {key}");
    }
}

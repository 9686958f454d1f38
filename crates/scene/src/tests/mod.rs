mod behaviour;
mod round_trip;

use cpedf_files::link::Setup;

use crate::link::Link;
use crate::{Action, Panel, Scene, Step, StepStart};

const EXAMPLE_2: &str = "alpha=1&tasks=7,1,2;6,1,4;7,2,6";

fn setup(link: &str) -> Setup {
    Setup::in_link(link).unwrap().unwrap()
}

/// As the page opens it, with nothing in storage.
fn open(fragment: &str) -> Scene {
    let Link { setup, page } = Link::read(fragment).expect(fragment);
    let mut scene = Scene::new(setup.unwrap_or_default().into(), page);
    let_lesson_arrive(&mut scene);
    scene
}

/// Every step of a lesson starts with Example 2. The second opens on its window.
fn let_lesson_arrive(scene: &mut Scene) {
    let Some(step) = scene.step() else { return };
    let start = match &step {
        Step::Exercise(exercise) => StepStart { setup: exercise.start.clone(), ..StepStart::default() },
        Step::OfLesson { number, .. } => StepStart {
            setup: setup(EXAMPLE_2),
            panels: vec![Panel::Demand],
            revealed_panels: vec![Panel::Demand, Panel::Gantt],
            l: (*number == 2).then(|| 4.into()),
            ..StepStart::default()
        },
    };
    scene.apply(Action::Begin { step, start: start.into(), saved: None });
}

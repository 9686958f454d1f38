//! The shell: the scene, what is worked out from it, and the view that is on show.

use cpedf_scene::{Action, Look, Scene, View};
use yew::prelude::*;

use super::browser::dom;
use super::browser::notices::Notices;
use super::browser::presenting::use_presenter_input;
use super::browser::screen::{Screen, use_screen_source};
use super::dialogs::{ExportList, ShareDialog};
use super::experiments::use_runs;
use super::header::Header;
use super::homework::{Collector, Homework, Inbox, deliver};
use super::lessons::{ExerciseView, Lessons};
use super::playground::{Playground, SkipLinks, use_shown};
use super::store::{send, use_scene};

#[component]
pub fn App() -> Html {
    let scene = use_scene();
    let shown = use_shown(&scene);
    let runs = use_runs(&scene);
    let screen = use_screen_source(scene.present, scene.theme);
    use_presenter_input(scene.present);

    let inbox: Inbox = use_state(Default::default);
    let on_sources = use_callback(inbox.clone(), |sources, inbox| {
        deliver(inbox, sources);
        send(Action::Go(View::Homework));
    });
    let is_sharing = use_state_eq(|| false);
    let on_share = use_callback(is_sharing.setter(), |is_open, is_sharing| {
        // The link would otherwise change with every frame.
        send(Look::Pause);
        is_sharing.set(is_open);
    });
    let close_share = is_sharing.setter();
    use_effect_with(scene.view, move |_| close_share.set(false));
    let share = is_sharing.then(|| {
        let exports = match &shown {
            Some(shown) => shown.exports(&scene),
            None if scene.view == View::Experiments => runs.exports(&scene.experiments),
            None => Vec::new(),
        };
        html! {
            <ShareDialog scene={&scene} on_close={on_share.reform(|()| false)}>
                <ExportList title="Export" {exports} />
            </ShareDialog>
        }
    });

    let view = match (scene.view, &scene.exercise) {
        (View::Playground, _) => html! { <Playground scene={&scene} {shown} /> },
        (View::Lessons, _) => html! { <Lessons scene={&scene} {shown} /> },
        (View::Exercise, Some(exercise)) => html! { <ExerciseView {exercise} scene={&scene} {shown} /> },
        (View::Experiments, _) => runs.view(&scene.experiments),
        // The table of homework stays mounted, so that marking goes on while the teacher looks at something else.
        (View::Homework | View::Exercise, _) => Html::default(),
    };
    let is_checking_homework = scene.view == View::Homework;
    let embedded = !scene.embed.is_empty();
    html! {
        <ContextProvider<Screen> context={screen}>
            if !embedded && scene.view == View::Playground { <SkipLinks /> }
            if !embedded {
                <Header view={scene.view} presenting={scene.present} {on_share} collector={Collector { is_open: is_checking_homework, on_sources }} />
            }
            {share.unwrap_or_default()}
            <Notices />
            <main class={classes!(embedded.then_some("embedded"))}>
                {view}
                if is_checking_homework || !inbox.is_empty() {
                    <Homework inbox={inbox.clone()} hidden={!is_checking_homework} />
                }
            </main>
            if embedded {
                <a class="escape" target="_blank" href={address_of_full_page(&scene)}>{"Open in the cp-EDF playground"}</a>
            }
        </ContextProvider<Screen>>
    }
}

fn address_of_full_page(scene: &Scene) -> String {
    let mut link = scene.link();
    link.page.embed.clear();
    dom::address_with(&link.write())
}

//! What is on screen as a link, as homework, as an iframe, and as files.

use std::rc::Rc;

use cpedf_editor::Editor;
use cpedf_scene::link::{Link, Page};
use cpedf_scene::{Appearance, Panel, Scene, with_choice};
use yew::prelude::*;

use super::clipboard::use_clipboard;
use super::homework::HomeworkForm;
use crate::web::browser::dom;
use crate::web::widgets::{Dialog, Fold, Select, checkbox};

const THEMES: [(Option<Appearance>, &str); 3] = [
    (None, "as the viewer's browser has them"),
    (Some(Appearance::Light), "light"),
    (Some(Appearance::Dark), "dark"),
];

#[derive(PartialEq, Properties)]
pub struct ShareProps {
    pub scene: Rc<Scene>,
    /// The list of exports.
    pub children: Html,
    pub on_close: Callback<()>,
}

#[component]
pub fn ShareDialog(ShareProps { scene, children, on_close }: &ShareProps) -> Html {
    let link = &scene.link();
    let is_challenge = scene.visit().is_some_and(|visit| visit.is_challenge());
    let caveat = scene.workbench().and_then(|workbench| caveat(&workbench.editor, is_challenge));
    let clipboard = use_clipboard();
    let is_comparison = link.setup.as_ref().is_some_and(|setup| !setup.versus.is_empty());
    let chart = if is_comparison { Panel::Gantt } else { Panel::Demand };
    let panels = use_state(|| vec![Panel::Alpha, Panel::Verdict, chart]);
    let theme = use_state(|| 0);
    let (chosen_theme, _) = THEMES[*theme];
    let on_theme = callback!([theme] move |index| theme.set(index));
    let address = dom::address_with(&link.write());
    let copy = clipboard.copy.clone();
    use_effect_with(address.clone(), move |address| copy.emit(address.clone()));

    let boxes = Panel::ALL.into_iter().map(|panel| {
        let toggle =
            callback!([panels] move |is_on| panels.set(with_choice(Panel::ALL, &panels, panel, is_on)));
        checkbox(panel_label(panel), panels.contains(&panel), toggle)
    });
    html! {
        <Dialog title="Share" {on_close}>
            if let Some(caveat) = caveat { <p class="notice problem" role="alert">{caveat}</p> }
            {clipboard.field("Link", address)}
            if is_challenge && caveat.is_none() && link.page.answer.is_some() { <p>{"It holds your answer to the challenge."}</p> }
            if let Some(setup) = &link.setup {
                <Fold title="Set as homework"><HomeworkForm setup={setup.clone()} clipboard={clipboard.clone()} /></Fold>
                <Fold title="Embed in a course page">
                    <div class="bar">{for boxes}</div>
                    <Select label="Colours" options={THEMES.map(|(_, label)| label).to_vec()} chosen={*theme} on_choose={on_theme} />
                    {clipboard.field("HTML to embed", iframe(link, &panels, chosen_theme))}
                </Fold>
            }
            {children.clone()}
        </Dialog>
    }
}

/// A link cannot hold a table that has a fault.
fn caveat(editor: &Editor, is_challenge: bool) -> Option<&'static str> {
    match editor.valid {
        _ if editor.current().is_some() => None,
        None => Some("The table has a fault, so the link holds no tasks."),
        Some(_) if is_challenge => Some(
            "The table has a fault, so the link holds an earlier answer, and not what you have typed. \
             Mend the marked field before you hand it in.",
        ),
        Some(_) => Some("The table has a fault, so the link holds its last valid state."),
    }
}

fn panel_label(panel: Panel) -> &'static str {
    match panel {
        Panel::Tasks => "Task table",
        Panel::Alpha => "α and policies",
        Panel::Verdict => "Answer",
        Panel::Demand => "Demand or response times",
        Panel::Gantt => "Gantt chart",
    }
}

/// The HTML that embeds these panels in another page.
fn iframe(link: &Link, panels: &[Panel], theme: Option<Appearance>) -> String {
    let embedded = Link { page: Page { embed: panels.to_vec(), theme, ..link.page.clone() }, ..link.clone() };
    let source = dom::address_with(&embedded.write()).replace('&', "&amp;");
    format!(r#"<iframe src="{source}" title="cp-EDF playground" width="100%" height="640"></iframe>"#)
}

//! What is on screen as a link, as homework, as an iframe, and as files.

use cpedf_files::link::{Appearance, Link, Page, Panel};
use yew::prelude::*;

use super::clipboard::use_clipboard;
use super::export_list::AllExports;
use super::homework::HomeworkForm;
use crate::web::browser::dom;
use crate::web::widgets::{Dialog, Fold, Select, checkbox, with_choice};

const THEMES: [(Option<Appearance>, &str); 3] = [
    (None, "as the viewer's browser has them"),
    (Some(Appearance::Light), "light"),
    (Some(Appearance::Dark), "dark"),
];

#[derive(PartialEq, Properties)]
pub struct ShareProps {
    pub link: Link,
    pub out_of_date: bool,
    pub on_close: Callback<()>,
}

#[component]
pub fn ShareDialog(ShareProps { link, out_of_date, on_close }: &ShareProps) -> Html {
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
            {clipboard.field("Link", address)}
            if link.page.answer.is_some() { <p>{"It holds your answer to the challenge."}</p> }
            if *out_of_date { <p class="problem">{"The table has a fault, so the link holds its last valid state."}</p> }
            if let Some(setup) = &link.setup {
                <Fold title="Set as homework"><HomeworkForm setup={setup.clone()} clipboard={clipboard.clone()} /></Fold>
                <Fold title="Embed in a course page">
                    <div class="bar">{for boxes}</div>
                    <Select label="Colours" options={THEMES.map(|(_, label)| label).to_vec()} chosen={*theme} on_choose={on_theme} />
                    {clipboard.field("HTML to embed", iframe(link, &panels, chosen_theme))}
                </Fold>
            }
            <AllExports />
        </Dialog>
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

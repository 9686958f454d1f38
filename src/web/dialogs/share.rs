//! The link to what is on screen, and the same for an iframe.

use cpedf_files::link::{Link, Page, Panel};
use yew::prelude::*;

use crate::web::browser::{dom, files};
use crate::web::widgets::{Dialog, Fold, checkbox};
use crate::web::workers::use_task;

#[derive(PartialEq, Properties)]
pub struct ShareProps {
    pub link: Link,
    pub out_of_date: bool,
    pub on_close: Callback<()>,
}

#[component]
pub fn ShareDialog(ShareProps { link, out_of_date, on_close }: &ShareProps) -> Html {
    let task = use_task();
    let copied = use_state(|| false);
    let panels = use_state(|| vec![Panel::Alpha, Panel::Verdict, Panel::Demand]);
    let address = dom::address_with(&link.write());
    let set_copied = copied.setter();
    use_effect_with(address.clone(), move |address| {
        let address = address.clone();
        task.run(async move { set_copied.set(files::copy(&address).await) });
    });

    let boxes = Panel::ALL.into_iter().map(|panel| {
        let toggle = callback!([panels] move |is_on: bool| {
            let is_wanted = |other: &Panel| if *other == panel { is_on } else { panels.contains(other) };
            panels.set(Panel::ALL.into_iter().filter(is_wanted).collect());
        });
        checkbox(panel_label(panel), panels.contains(&panel), toggle)
    });
    html! {
        <Dialog title="Share" {on_close}>
            <p role="status">{if *copied { "The link is on your clipboard." } else { "Copy this link." }}</p>
            <textarea aria-label="Link" readonly=true rows="3" value={address} />
            if link.page.answer.is_some() { <p>{"It holds your answer to the challenge."}</p> }
            if *out_of_date { <p class="problem">{"The table has a fault, so the link holds its last valid state."}</p> }
            if link.setup.is_some() {
                <Fold title="Embed in a course page">
                    <div class="bar">{for boxes}</div>
                    <textarea aria-label="HTML to embed" readonly=true rows="4" value={iframe(link, &panels)} />
                </Fold>
            }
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
fn iframe(link: &Link, panels: &[Panel]) -> String {
    let embedded = Link { page: Page { embed: panels.to_vec(), ..link.page.clone() }, ..link.clone() };
    let source = dom::address_with(&embedded.write()).replace('&', "&amp;");
    format!(r#"<iframe src="{source}" title="cp-EDF playground" width="100%" height="640"></iframe>"#)
}

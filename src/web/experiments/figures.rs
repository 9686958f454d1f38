//! Figures 1 and 2, and the chosen point.

use std::rc::Rc;

use yew::prelude::*;

use super::tables;
use crate::chart::{Chart, Figure, Printed};
use crate::experiment::{ALPHAS, PANELS, Results};
use crate::session::Draft;
use crate::web::browser::{
    notices,
    screen::{use_screen, use_size},
};
use crate::web::dialogs::{Export, Slot, use_export};
use crate::web::widgets::{Canvas, Fold, Legend, Select, use_drawing};

const TITLES: [&str; 6] = [
    "1(a) Constrained deadlines, uniform periods",
    "1(b) Implicit deadlines, uniform periods",
    "1(c) Constrained deadlines, trimodal periods",
    "1(d) Implicit deadlines, trimodal periods",
    "2(a) The sets of 1(a) by size, α = 1",
    "2(b) The sets of 1(a) by size, α = 4",
];
const ALPHA_NAMES: [&str; ALPHAS.len()] =
    ["0", "1", "2", "4", "8", "16", "32", "64", "128", "256", "512", "1024"];

fn offers(results: &Rc<Results>, figures: &[Figure]) -> Vec<Export> {
    let part = |index: usize| {
        let chart: Rc<dyn Chart> = Rc::new(Figure { chosen: None, ..figures[index].clone() });
        (format!("Figure {}", TITLES[index]), chart, 260.0)
    };
    let results = results.clone();
    vec![
        Export::new("Counts").text("CSV", "experiments.csv", move || Ok(results.csv())),
        Export::new("Figure 1").picture("figure-1", Printed((0..PANELS.len()).map(part).collect())),
        Export::new("Figure 2")
            .picture("figure-2", Printed((PANELS.len()..TITLES.len()).map(part).collect())),
    ]
}

#[derive(PartialEq, Properties)]
pub struct FiguresProps {
    pub results: Rc<Results>,
    pub on_open: Callback<Draft>,
}

#[component]
pub fn Figures(FiguresProps { results, on_open }: &FiguresProps) -> Html {
    let chosen = use_state(|| (0, 6));
    let (panel, column) = *chosen;
    let by_alpha = results.0.iter().enumerate().map(|(index, tally)| Figure {
        chosen: (index == panel).then_some(column),
        ..Figure::by_alpha(tally)
    });
    let figures: Vec<_> = by_alpha.chain([0, 1].map(|part| Figure::by_size(&results.0[0], part))).collect();
    let offers = offers(results, &figures);
    let on_news = Callback::from(|news: Vec<String>| news.iter().for_each(notices::complain));
    let downloads: Vec<_> = offers.iter().map(|offer| offer.view(&on_news)).collect();
    use_export(Slot::Experiments, offers);
    let views = figures.iter().zip(TITLES).enumerate().map(|(index, (figure, title))| {
        let on_column =
            (index < PANELS.len()).then(|| callback!([chosen] move |column| chosen.set((index, column))));
        html! { <FigureView figure={figure.clone()} {title} {on_column} /> }
    });
    html! {
        <div class="study">
            <div class="stack">
                <Legend keys={figures[0].legend()} />
                <div class="figures">{for views}</div>
            </div>
            <div class="stack">
                <h3>{"Beside the paper"}</h3>
                {tables::claims(results)}
                <p class="muted">{"Ours are shares of all sets, with Algorithm 3 as cp-EDF. At full size our two gains for \
                    constrained deadlines stay well below the paper's. It does not give every detail of its generator, and we \
                    do not know the cause."}</p>
                <h3>{"Real sets from a point"}</h3>
                <div class="bar">
                    <Select label="Figure" bare=true options={TITLES[..PANELS.len()].to_vec()} chosen={panel}
                        on_choose={callback!([chosen] move |panel| chosen.set((panel, column)))} />
                    <Select label="α" options={ALPHA_NAMES.to_vec()} chosen={column}
                        on_choose={callback!([chosen] move |column| chosen.set((panel, column)))} />
                </div>
                {tables::samples(&results.0[panel], column, on_open)}
                <h3>{"Download"}</h3>
                {for downloads}
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct FigureProps {
    figure: Figure,
    title: &'static str,
    on_column: Option<Callback<usize>>,
}

#[component]
fn FigureView(FigureProps { figure, title, on_column }: &FigureProps) -> Html {
    let frame = use_node_ref();
    let (size, zoom) = (use_size(&frame), use_screen().zoom);
    let (axis, drawing) = (figure.x_axis(size), use_drawing(figure.clone()));
    let onclick = on_column.as_ref().map(|on_column| {
        on_column.reform(move |event: MouseEvent| {
            (axis.value(f64::from(event.offset_x()) / zoom).round() as usize).min(ALPHAS.len() - 1)
        })
    });
    html! {
        <figure>
            <figcaption>{*title}</figcaption>
            <div class={classes!("plot", onclick.is_some().then_some("clickable"))} ref={frame} {onclick}>
                <Canvas {drawing} {size} />
            </div>
            <Fold title="As a table">{tables::figure(title, figure)}</Fold>
        </figure>
    }
}

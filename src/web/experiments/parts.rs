//! What both kinds of experiment are made of.

use cpedf_charts::Figure;
use cpedf_core::model::Error;
use yew::prelude::*;

use crate::web::browser::screen::{use_screen, use_size};
use crate::web::browser::{dom, notices};
use crate::web::dialogs::{Export, Slot, use_export};
use crate::web::widgets::{Canvas, table, use_drawing};

pub const POLICIES_IN_BRIEF: &str = "Under fp-EDF every task preempts, and under np-EDF none. Algorithms 2 and 3 choose \
    which do: that is cp-EDF. lp-EDF runs jobs in chunks.";

/// 100000 as "100,000".
pub fn thousands(count: impl Into<u64>) -> String {
    match count.into() {
        small @ ..1000 => small.to_string(),
        large => format!("{},{:03}", thousands(large / 1000), large % 1000),
    }
}

pub fn problem(error: Option<&Error>) -> Html {
    html! { if let Some(error) = error { <p class="problem" role="alert">{error.to_string()}</p> } }
}

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub figure: Figure,
    pub caption: AttrValue,
    #[prop_or_default]
    pub on_column: Option<Callback<usize>>,
}

#[component]
pub fn FigureView(FigureProps { figure, caption, on_column }: &FigureProps) -> Html {
    let frame = use_node_ref();
    let (size, zoom, drawing) = (use_size(&frame), use_screen().zoom, use_drawing(figure.clone()));
    let onclick = on_column.as_ref().map(|on_column| {
        let figure = figure.clone();
        on_column.reform(move |event: MouseEvent| figure.column_at(f64::from(event.offset_x()) / zoom, size))
    });
    html! {
        <figure>
            <figcaption>{caption}</figcaption>
            <div class={classes!("plot", onclick.is_some().then_some("clickable"))} ref={frame} {onclick}>
                <Canvas {drawing} {size} />
            </div>
        </figure>
    }
}

/// The figure in numbers, for those who cannot see it or want a value.
pub fn figure_table(label: &'static str, figure: &Figure) -> Html {
    let headings: Vec<_> =
        [figure.x_name].into_iter().chain(figure.series.iter().map(|it| it.label)).collect();
    let rows = figure.columns.iter().enumerate().map(|(column, x)| {
        let shares = figure.series.iter().map(|series| match series.shares[column] {
            share if share.of > 0 => format!("{:.2}%", share.percent()).into(),
            _ => "–".into(),
        });
        [x.into()].into_iter().chain(shares).collect()
    });
    table(label, &headings, rows.collect())
}

/// Chooses a column of the figure, as a click on it does.
pub fn point_slider(symbol: &str, figure: &Figure, column: usize, on_column: &Callback<usize>) -> Html {
    let text = format!("{symbol} = {}", figure.columns[column]);
    let oninput = on_column.reform(|event: InputEvent| dom::value(&event).parse().unwrap_or(0));
    html! {
        <div class="bar point">
            <b>{&text}</b>
            <input type="range" aria-label="Point" aria-valuetext={text.clone()} min="0"
                max={(figure.columns.len() - 1).to_string()} value={column.to_string()} {oninput} />
        </div>
    }
}

#[derive(Properties)]
pub struct DownloadsProps {
    pub exports: Vec<Export>,
}

/// An export holds functions, which cannot be compared.
impl PartialEq for DownloadsProps {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// They are in the Export dialog too.
#[component]
pub fn Downloads(DownloadsProps { exports }: &DownloadsProps) -> Html {
    use_export(Slot::Experiments, exports.clone());
    let on_news = Callback::from(|news: Vec<String>| news.iter().for_each(notices::complain));
    html! {
        <div class="downloads">
            <h3>{"Download"}</h3>
            {for exports.iter().map(|export| export.view(&on_news))}
        </div>
    }
}

//! The components and texts that the paper's experiment and one's own share.

use cpedf_charts::Figure;
use cpedf_core::experiment::Proportion;
use cpedf_core::model::{Document, Error};
use cpedf_files::link::Setup;
use cpedf_scene::Action;
use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::browser::screen::{use_screen, use_size};
use crate::web::dialogs::{Export, ExportList};
use crate::web::store::send;
use crate::web::widgets::{Canvas, table, use_drawing};

pub const POLICIES_IN_BRIEF: &str = "Under fp-EDF every task preempts, and under np-EDF none. Algorithms 2 and 3 choose \
    which do: that is cp-EDF. lp-EDF runs jobs in chunks.";

/// 100000 as "100,000".
pub fn thousands(count: impl Into<u64>) -> String {
    let count = count.into();
    if count < 1000 {
        return count.to_string();
    }
    format!("{},{:03}", thousands(count / 1000), count % 1000)
}

pub fn problem(error: Option<&Error>) -> Html {
    html! { if let Some(error) = error { <p class="problem" role="alert">{error.to_string()}</p> } }
}

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub figure: Figure,
    pub caption: AttrValue,
    /// Gets the column that was clicked.
    #[prop_or_default]
    pub on_column: Option<Callback<usize>>,
}

#[component]
pub fn FigureView(FigureProps { figure, caption, on_column }: &FigureProps) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let zoom = use_screen().zoom;
    let drawing = use_drawing(figure.clone());
    let onclick = on_column.as_ref().map(|on_column| {
        let figure = figure.clone();
        on_column.reform(move |event: MouseEvent| {
            let pixel = f64::from(event.offset_x()) / zoom;
            figure.column_at(pixel, size)
        })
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
    let mut headings = vec![figure.x_name];
    headings.extend(figure.series.iter().map(|series| series.label));
    let rows = figure.columns.iter().enumerate().map(|(column, x_value)| {
        let mut cells: Vec<Html> = vec![x_value.into()];
        cells.extend(figure.series.iter().map(|series| share_cell(series.shares[column])));
        cells
    });
    table(label, &headings, rows.collect())
}

fn share_cell(share: Proportion) -> Html {
    if share.of == 0 {
        return "–".into();
    }
    format!("{:.2}%", share.percent()).into()
}

/// Chooses a column of the figure, as a click on it does.
pub fn point_slider(symbol: &str, figure: &Figure, column: usize, on_column: &Callback<usize>) -> Html {
    let text = format!("{symbol} = {}", figure.columns[column]);
    let last_column = figure.columns.len() - 1;
    let oninput = on_column.reform(|event: InputEvent| dom::value(&event).parse().unwrap_or(0));
    html! {
        <div class="bar point">
            <b>{&text}</b>
            <input type="range" aria-label="Point" aria-valuetext={text.clone()} min="0"
                max={last_column.to_string()} value={column.to_string()} {oninput} />
        </div>
    }
}

pub fn downloads(exports: Vec<Export>) -> Html {
    html! { <div class="downloads"><ExportList title="Download" {exports} /></div> }
}

pub fn open_in_playground(document: Document) {
    send(Action::Open(Setup::from(document).into()));
}

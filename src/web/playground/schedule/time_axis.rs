//! The time axis that the Gantt charts share. It stays in sight while their rows scroll.

use cpedf_charts::GanttChart;
use yew::prelude::*;

use crate::web::browser::screen::use_size;
use crate::web::widgets::{Canvas, use_drawing};

#[derive(PartialEq, Properties)]
pub struct PinnedAxisProps {
    pub chart: GanttChart,
}

#[component]
pub fn PinnedAxis(PinnedAxisProps { chart }: &PinnedAxisProps) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let drawing = use_drawing(chart.time_axis(size));
    html! { <div class="time-axis" ref={frame}><Canvas {drawing} {size} /></div> }
}

//! The components in a real browser: `wasm-pack test --headless --chrome`.

use cpedf_core::experiment::{Experiment, Tally};
use cpedf_core::model::{Budget, Policy, Scheduler, samples};
use cpedf_core::policy::report;
use cpedf_scene::Scene;
use cpedf_scene::link::Link;
use cpedf_workers::values;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{Element, HtmlCanvasElement, HtmlElement, HtmlInputElement};
use yew::AppHandle;
use yew::prelude::*;
use yew::scheduler::flush;

use super::app::App;
use super::browser::{crash, dom};
use super::store;

wasm_bindgen_test_configure!(run_in_browser);

const EXAMPLE_2: &str = "alpha=1&tasks=7,1,2,1,1;6,1,4,1,1;7,2,6,0";

/// The app on the page, opened from a link.
struct Mounted {
    root: Element,
    app: Option<AppHandle<App>>,
}

impl Drop for Mounted {
    fn drop(&mut self) {
        if let Some(app) = self.app.take() {
            app.destroy();
        }
    }
}

impl Mounted {
    async fn new(link: &'static str) -> Self {
        let root: Element = dom::create("div").unwrap();
        dom::document().body().unwrap().append_child(&root).unwrap();
        let Link { setup, page } = Link::read(link).unwrap();
        store::install(Scene::new(setup.unwrap().into(), page));
        let app = yew::Renderer::<App>::with_root(root.clone()).render();
        flush().await;
        Self { root, app: Some(app) }
    }

    fn find<T: JsCast>(&self, selector: &str) -> T {
        self.root.query_selector(selector).unwrap().expect(selector).unchecked_into()
    }

    fn text(&self, selector: &str) -> String {
        self.find::<Element>(selector).text_content().unwrap()
    }

    async fn click(&self, selector: &str) {
        self.find::<HtmlElement>(selector).click();
        flush().await;
    }

    async fn enter(&self, selector: &str, text: &str) {
        let input: HtmlInputElement = self.find(selector);
        input.set_value(text);
        input.dispatch_event(&Event::new("input").unwrap()).unwrap();
        flush().await;
    }
}

#[wasm_bindgen_test]
async fn the_slider_moves_the_verdict_and_the_chart() {
    let page = Mounted::new(EXAMPLE_2).await;
    let picture = || page.find::<HtmlCanvasElement>(".schedule .surface canvas").to_data_url().unwrap();
    let before = picture();
    assert!(page.text(".verdict").contains("passes Theorem 1"));
    page.enter(".alpha [type=range]", "2").await;
    page.click(".verdict [aria-expanded]").await;
    assert!(page.text(".verdict").contains("At l = 2 the demand is 3"));
    assert_eq!(page.text(".interval"), "2 up to 8");
    assert_ne!(picture(), before);
}

#[wasm_bindgen_test]
async fn a_bad_cell_keeps_its_text_and_marks_the_results() {
    let page = Mounted::new(EXAMPLE_2).await;
    page.enter("#task-1-wcet", "-3").await;
    assert_eq!(page.find::<HtmlInputElement>("[aria-invalid=true]").value(), "-3");
    assert_eq!(page.text("#cell-faults"), "The WCET C of τ2 cannot be negative.");
    assert!(page.text(".out-of-date .verdict").contains("Out of date"));
}

#[wasm_bindgen_test]
async fn choosing_a_policy_shows_it_and_a_box_takes_its_x_over() {
    let page = Mounted::new(EXAMPLE_2).await;
    let x = || {
        [1, 2, 3].map(|task| {
            page.find::<HtmlInputElement>(&format!("[aria-label='τ{task} may preempt']")).checked()
        })
    };
    page.click(".offers button").await;
    for (policy, verdict) in
        [(Policy::Optimal, "Algorithm 2 passes"), (Policy::Np, "np-EDF fails"), (Policy::Fp, "fp-EDF fails")]
    {
        page.click(&format!("[data-policy={}] button", policy.key())).await;
        assert!(page.text(".verdict .test").starts_with(verdict), "{policy:?}");
    }
    assert_eq!(x(), [true, true, true]);
    page.click("[data-policy=own] button").await;
    assert_eq!(x(), [true, true, false]);
    page.click("[data-policy=np] button").await;
    page.click("[aria-label='τ3 may preempt']").await;
    assert_eq!(x(), [false, false, true]);
    assert!(page.text(".verdict .test").starts_with("cp-EDF"));
}

#[wasm_bindgen_test]
async fn the_student_can_move_b() {
    let page = Mounted::new(EXAMPLE_2).await;
    page.click(".offer").await;
    assert_eq!(page.text(".terms tr:last-child"), "sumthe maximum over b2");
    page.enter("[aria-label=b]", "1").await;
    assert_eq!(page.text(".terms tr:last-child"), "sumbelow the maximum, 2 at b = 01");
    assert!(page.text(".story").contains("That leaves τ1 no room for a job."));
}

#[wasm_bindgen_test]
async fn stepping_shows_the_queue_and_the_decision() {
    let page = Mounted::new(EXAMPLE_2).await;
    page.click("[aria-label='Next event']").await;
    assert_eq!(page.text(".queue"), "Runningτ1 due 3paying its delayWaitingτ2 due 5τ3 due 6");
    page.click("[aria-label='Previous event']").await;
    assert!(page.text(".moment").contains("τ3 is released"));
}

#[wasm_bindgen_test]
async fn a_long_list_of_terms_is_summed_until_it_is_asked_for() {
    let page = Mounted::new("tasks=9,1,9;9,1,9;9,1,9;9,1,9;9,1,9;9,1,9;9,1,9;9,1,9;9,1,9").await;
    page.click(".offer").await;
    let rows = || page.find::<Element>(".terms").child_element_count();
    let last_term = || page.text(".terms tr:nth-last-child(2)");
    assert_eq!(rows(), 8);
    assert_eq!(last_term(), "otherslist more tasks3");
    page.click(".terms button").await;
    assert_eq!(rows(), 10);
    assert_eq!(last_term(), "τ9DBF(9) = 1×11");
}

#[wasm_bindgen_test]
async fn a_name_stays_text() {
    let page = Mounted::new("names=%3Cem%3Ex&tasks=4,1,4&embed=demand,gantt").await;
    assert!(page.text(".moment").contains("<em>x is released"));
    assert_eq!(page.root.query_selector("em, .tasks").unwrap(), None);
}

#[wasm_bindgen_test]
async fn a_crash_before_any_edit_shows_a_link_to_what_is_open() {
    let _page = Mounted::new("alpha=1&tasks=7,1,2&versus=np&t=3").await;
    crash::show("a test").unwrap();
    let link = dom::document().query_selector(".crash a").unwrap().unwrap();
    let address = link.get_attribute("href").unwrap();
    assert!(address.ends_with("#v=1&alpha=1&tasks=7,1,2,1&versus=np"));
}

#[wasm_bindgen_test]
fn numbers_too_large_for_a_double_cross_to_a_worker_exactly() {
    let set = samples::set(samples::EXAMPLE_2, 1, "111");
    let report = report(&set, Scheduler::default(), &mut Budget::frame()).unwrap();
    let too_large = (1u64 << 60) + 1;
    let sent = (report, too_large);
    assert_eq!(values::from_js(values::to_js(&sent).unwrap()), Ok(sent));
}

#[wasm_bindgen_test]
fn a_tally_crosses_to_the_page_whole() {
    let experiment = Experiment::new(crate::Deadlines::Constrained, crate::Periods::Uniform, 20, 1);
    let tally = experiment.batches().unwrap()[0].run();
    assert_eq!(values::from_js::<Tally>(values::to_js(&tally).unwrap()), Ok(tally));
}

use std::rc::Rc;

use cpedf_core::analysis::Demand;
use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::samples::{EXAMPLE_2, set, small_sets};
use cpedf_core::model::{Budget, Pattern, Rule, TaskSet};
use cpedf_core::schedule::{Schedule, Timeline, arrivals};

use super::*;

fn svg(chart: impl Chart + 'static) -> String {
    Printed(vec![("caption".into(), Rc::new(chart), 200.0)]).svg()
}

fn gantt(set: &TaskSet, until: u64) -> GanttChart {
    let schedule = Schedule::run(set, &Rule::controlled(set), arrivals(set, &Pattern::Periodic), until);
    GanttChart {
        timeline: Rc::new(Timeline::new(schedule, set.tasks.len())),
        names: vec!["<b>&".to_owned(); set.tasks.len()].into(),
        scale: set.scale,
        unit: None,
        with_processor: true,
        window: Window::up_to(until as f64),
        rows: 0..set.tasks.len(),
        pointed_task: None,
        marked_window: None,
        chosen_release: None,
    }
}

#[test]
fn no_failure_is_lost_between_samples_and_none_is_invented() {
    for set in small_sets(71, 400) {
        let demand = Demand::published(&set);
        let fails = |l| demand.at(l, &mut Budget::full()).unwrap().fails();
        for (projection, columns) in
            [(Projection::Stack, 7), (Projection::Stack, 200), (Projection::Logarithmic, 20)]
        {
            let window = projection.placed(Window::up_to(100.0));
            let curve =
                Curve::sample(&demand, set.tasks.len(), projection, window, columns, &mut Budget::full());
            assert_eq!((curve.every_tick, curve.coarse), (columns == 200, false));
            for l in 0..=100 {
                let shaded = curve.failing.iter().any(|range| (range.0..range.1).contains(&l));
                assert!(shaded == fails(l) || shaded && !curve.every_tick, "{set:?} at {l}");
            }
            assert!(curve.failing.iter().all(|range| fails(range.1 - 1)));
        }
    }
}

#[test]
fn the_largest_table_is_sampled_in_full_within_the_pages_budget() {
    let tuples: Vec<_> = (0..MAX_TASKS as u64)
        .map(|task| (1e5 * 1e3f64.powf(task as f64 / MAX_TASKS as f64)) as u64)
        .map(|period| (period, period / 2_100, period - period / 4))
        .collect();
    let demand = Demand::published(&set(&tuples, 0, ""));
    let curve = Curve::sample(
        &demand,
        MAX_TASKS,
        Projection::Stack,
        Window::up_to(1.2e8),
        140,
        &mut Budget::new(cpedf_core::model::allowance::DEMAND_CURVE),
    );
    assert_eq!((curve.samples.len(), curve.coarse), (141, false));
}

#[test]
fn a_line_loses_only_points_that_it_passes_within_a_unit() {
    struct Points(Vec<(i32, i32)>);
    impl Surface for Points {
        fn put(&mut self, shape: Shape, _: plotters::style::RGBAColor) {
            if let Shape::Path(points, _) = shape {
                self.0 = points.to_vec();
            }
        }
    }
    let drawn = |spots: &[(f64, f64)]| {
        let mut points = Points(Vec::new());
        Pen::new(&mut points, Theme::LIGHT).path(spots, 1.0, Theme::LIGHT.ink);
        points.0
    };
    let stairs = [(0.0, 9.0), (1.0, 9.0), (1.0, 9.0), (2.0, 9.0), (2.0, 5.0), (3.0, 5.0)];
    assert_eq!(drawn(&stairs), [(0, 36), (8, 36), (8, 20), (12, 20)]);

    let bend = |x: i32| f64::from(x * x) / 800.0 + if x == 150 { 1.0 } else { 0.0 };
    let spots: Vec<_> = (0..300).map(|x| (f64::from(x), bend(x))).collect();
    let kept = drawn(&spots);
    assert!(kept.len() < 60, "{}", kept.len());
    for (x, y) in spots.iter().map(|spot| (spot.0 * UNITS_PER_PIXEL, (spot.1 * UNITS_PER_PIXEL).round())) {
        let run = kept.windows(2).find(|run| f64::from(run[1].0) >= x).unwrap();
        let slope = f64::from(run[1].1 - run[0].1) / f64::from(run[1].0 - run[0].0);
        assert!((f64::from(run[0].1) + slope * (x - f64::from(run[0].0)) - y).abs() <= 1.0, "at {x}");
    }
}

#[test]
fn a_hundred_times_the_jobs_is_no_more_to_draw() {
    let set = set(EXAMPLE_2, 1, "111");
    let marks = |until| svg(gantt(&set, until)).lines().count();
    assert!(marks(150_000) < 2 * marks(1_500), "{} and {}", marks(150_000), marks(1_500));
}

#[test]
fn names_stay_text_and_the_legend_is_in_the_file() {
    let svg = svg(gantt(&set(EXAMPLE_2, 1, "110"), 20));
    assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>"));
    assert!(svg.contains("past its deadline") && svg.starts_with(r#"<svg width="400""#));
}

#[test]
fn red_is_drawn_only_for_a_failure() {
    let red_marks = |x| {
        let set = set(EXAMPLE_2, 1, x);
        let curve = Curve::sample(
            &Demand::published(&set),
            3,
            Projection::Stack,
            Window::up_to(20.0),
            100,
            &mut Budget::full(),
        );
        let names = vec![String::new(); 3].into();
        let chart = DemandChart {
            curve: curve.into(),
            names,
            scale: set.scale,
            unit: None,
            pointed_task: None,
            band: None,
        };
        svg(chart).to_lowercase().matches(&css(Theme::LIGHT.failure)).count()
    };
    assert_eq!(red_marks("110"), 0);
    assert!(red_marks("100") > 2);
}

#[test]
fn a_window_stays_in_range_and_zooms_about_its_anchor() {
    let window = Window::up_to(100.0);
    assert_eq!(window.zoomed(0.5, 80.0), Window { from: 40.0, to: 90.0 });
    assert_eq!(window.shifted(-30.0).within(500.0), window);
    assert_eq!(window.zoomed(1e9, 50.0).within(500.0), Window::up_to(500.0));
    assert_eq!(window.zoomed(1e-9, 50.0).span(), 4.0);
}

#[test]
fn periods_from_1_to_1000_open_on_the_tightest_region() {
    let set = set(&[(1_000, 200, 1_000), (40_000, 21_000, 30_000), (1_000_000, 100_000, 1_000_000)], 0, "");
    let demand = Demand::published(&set).without_blocking();
    assert_eq!(tightest(&set, &demand), 30_000);
    let home = Projection::Stack.home(&set, &demand, 30_000);
    assert!(home.contains(30_000.0) && home.span() <= 20_000.0, "{home:?}");
}

use std::rc::Rc;

use cpedf_core::analysis::Demand;
use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::samples::{EXAMPLE_2, set, small_sets};
use cpedf_core::model::{Budget, Pattern, Rule, Scheduler, TaskSet, work_limit};
use cpedf_core::policy::{DemandBreakdown, report};
use cpedf_core::schedule::{Timeline, arrivals};
use plotters::style::RGBAColor;

use super::*;

fn svg(chart: impl Chart + 'static) -> String {
    Printed::single("caption".into(), Rc::new(chart), 200.0).svg()
}

fn gantt(set: &TaskSet, until: u64) -> GanttChart {
    GanttChart {
        timeline: Rc::new(Timeline::run(
            set,
            &Rule::controlled(set),
            arrivals(set, &Pattern::Periodic),
            until,
        )),
        names: vec!["<b>&".to_owned(); set.tasks.len()].into(),
        scale: set.scale,
        unit: None,
        with_processor: true,
        viewport: Viewport::up_to(until as f64),
        rows: 0..set.tasks.len(),
        pointed_task: None,
        with_axis: true,
        chosen_job: None,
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
            let viewport = projection.placed(Viewport::up_to(100.0));
            let curve =
                Curve::sample(&demand, set.tasks.len(), projection, viewport, columns, &mut Budget::full());
            assert_eq!(curve.every_tick, columns == 200);
            assert!(!curve.coarse);
            for l in 0..=100 {
                let is_shaded = curve.failing.iter().any(|range| range.contains(&l));
                let may_be_widened = is_shaded && !curve.every_tick;
                assert!(is_shaded == fails(l) || may_be_widened, "{set:?} at {l}");
            }
            assert!(curve.failing.iter().all(|range| fails(range.end - 1)));
        }
    }
}

#[test]
fn the_largest_table_is_sampled_in_full_within_the_pages_budget() {
    let mut tasks = Vec::new();
    for index in 0..MAX_TASKS {
        let period = (1e5 * 1e3f64.powf(index as f64 / MAX_TASKS as f64)) as u64;
        let wcet = period / 2_100;
        let deadline = period - period / 4;
        tasks.push((period, wcet, deadline));
    }
    let demand = Demand::published(&set(&tasks, 0, ""));
    let mut budget = Budget::new(work_limit::DEMAND_CURVE);
    let curve =
        Curve::sample(&demand, MAX_TASKS, Projection::Stack, Viewport::up_to(1.2e8), 140, &mut budget);
    assert_eq!(curve.samples.len(), 141);
    assert!(!curve.coarse);
}

/// A surface that only remembers the last path.
#[derive(Default)]
struct PathRecorder {
    points: Vec<UnitPoint>,
}

impl Surface for PathRecorder {
    fn put(&mut self, shape: Shape, _: RGBAColor) {
        if let Shape::Path { points, .. } = shape {
            self.points = points.to_vec();
        }
    }
}

fn points_drawn_for(spots: &[Spot]) -> Vec<UnitPoint> {
    let mut recorder = PathRecorder::default();
    Pen::new(&mut recorder, Theme::LIGHT).path(spots, 1.0, Theme::LIGHT.ink);
    recorder.points
}

fn height_of_line(line: &[UnitPoint], x: f64) -> f64 {
    let &[(from_x, from_y), (to_x, to_y)] =
        line.array_windows().find(|&&[_, (to_x, _)]| f64::from(to_x) >= x).unwrap();
    let slope = f64::from(to_y - from_y) / f64::from(to_x - from_x);
    f64::from(from_y) + slope * (x - f64::from(from_x))
}

#[test]
fn a_line_loses_only_points_that_it_passes_within_a_unit() {
    let stairs = [(0.0, 9.0), (1.0, 9.0), (1.0, 9.0), (2.0, 9.0), (2.0, 5.0), (3.0, 5.0)];
    assert_eq!(points_drawn_for(&stairs), [(0, 36), (8, 36), (8, 20), (12, 20)]);

    let bend_with_spike = |x: i32| f64::from(x * x) / 800.0 + if x == 150 { 1.0 } else { 0.0 };
    let spots: Vec<Spot> = (0..300).map(|x| (f64::from(x), bend_with_spike(x))).collect();
    let kept = points_drawn_for(&spots);
    assert!(kept.len() < 60, "{}", kept.len());
    for (x, y) in spots {
        let drawn = height_of_line(&kept, x * UNITS_PER_PIXEL);
        let wanted = (y * UNITS_PER_PIXEL).round();
        assert!((drawn - wanted).abs() <= 1.0, "at {x}");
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
    assert!(svg.contains("deadline") && svg.starts_with(r#"<svg width="400""#));
}

#[test]
fn red_is_drawn_only_for_a_failure() {
    let red_marks = |x| {
        let set = set(EXAMPLE_2, 1, x);
        let demand = Demand::published(&set);
        let curve =
            Curve::sample(&demand, 3, Projection::Stack, Viewport::up_to(20.0), 100, &mut Budget::full());
        let chart = DemandChart {
            curve: Rc::new(curve),
            names: vec![String::new(); 3].into(),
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
fn a_viewport_stays_in_range_and_zooms_about_its_anchor() {
    let viewport = Viewport::up_to(100.0);
    assert_eq!(viewport.zoomed(0.5, 80.0), Viewport { from: 40.0, to: 90.0 });
    assert_eq!(viewport.shifted(-30.0).within(500.0), viewport);
    assert_eq!(viewport.zoomed(1e9, 50.0).within(500.0), Viewport::up_to(500.0));
    assert_eq!(viewport.zoomed(1e-9, 50.0).span(), 4.0);
}

#[test]
fn periods_from_1_to_1000_open_on_the_tightest_region() {
    let set = set(&[(1_000, 200, 1_000), (40_000, 21_000, 30_000), (1_000_000, 100_000, 1_000_000)], 0, "");
    let demand = Demand::published(&set).without_blocking();
    assert_eq!(tightest(&set, &demand), 30_000);
    let home = Projection::Stack.home(&set, &demand, 30_000);
    assert!(home.contains(30_000.0) && home.span() <= 20_000.0, "{home:?}");
}

fn window_chart(set: &TaskSet, l: u64) -> WindowChart {
    let report = report(set, Scheduler::default(), &mut Budget::full()).unwrap();
    let demand = &report.demand().unwrap().demand;
    let point = demand.at(l, &mut Budget::full()).unwrap();
    let breakdown = DemandBreakdown::of_window(set, &report, demand, &point);
    WindowChart {
        run: breakdown.real_run(set, report.rule()).map(Rc::new),
        breakdown: Rc::new(breakdown),
        largest_total: point.lhs,
        kind: WindowKind::Demand { has_b: true, has_chunks: false },
        names: (0..set.tasks.len()).map(cpedf_core::model::default_name).collect(),
        scale: set.scale,
        unit: None,
        lit: None,
    }
}

#[test]
fn a_window_names_its_blocker_and_is_red_only_where_it_overflows() {
    let red = css(Theme::LIGHT.failure);
    let failing = svg(window_chart(&set(EXAMPLE_2, 1, "100"), 4));
    for text in ["τ3 blocks", "5 &gt; 4", "τ2 misses"] {
        assert!(failing.contains(text), "{text}");
    }
    assert!(failing.to_lowercase().contains(&red));
    let passing = svg(window_chart(&set(EXAMPLE_2, 1, "110"), 4));
    assert!(
        passing.contains("4 ≤ 4") && passing.contains("no miss") && !passing.to_lowercase().contains(&red)
    );
}

#[test]
fn the_lanes_of_a_window_tell_like_names_apart() {
    let names = ["wheel_sensor_front_left_read", "wheel_sensor_rear_left_read", "pump"];
    let chart =
        WindowChart { names: names.map(String::from).into(), ..window_chart(&set(EXAMPLE_2, 1, "100"), 4) };
    let picture = svg(chart);
    assert!(picture.contains("w…f_l_r") && picture.contains("w…r_l_r"), "{picture}");
}

#[test]
fn each_block_of_a_window_is_a_term_of_the_sum() {
    let chart = window_chart(&set(EXAMPLE_2, 1, "100"), 4);
    let size = Size { width: 600.0, height: 260.0 };
    let of_task = |task: usize, preempts: bool, is_delay: bool| {
        Term::Jobs(JobTerm { task: Some(task), preempts: Some(preempts), is_delay: Some(is_delay) })
    };
    for (time, term) in [
        (1.0, Term::Blocking),
        (2.5, of_task(0, true, true)),
        (3.5, of_task(0, true, false)),
        (4.5, of_task(1, false, false)),
    ] {
        let x = chart.x_axis(size).pixel(time);
        let mut from_the_top: Vec<_> = (0..260).map(|y| chart.term_at((x, y.into()), size)).collect();
        from_the_top.dedup();
        assert_eq!(from_the_top, [None, Some(term), None, Some(term), None], "at {time}");
    }
}

#[test]
fn a_window_with_very_many_jobs_is_no_more_to_draw() {
    let set = set(EXAMPLE_2, 1, "111");
    let marks = |l| svg(window_chart(&set, l)).lines().count();
    assert!(marks(1_000) < 1_500, "{}", marks(1_000));
    assert!(marks(1 << 60) < 1_500, "{}", marks(1 << 60));
}

#[test]
fn no_two_of_twenty_tasks_have_a_like_colour() {
    let channels = |task: usize| {
        let plotters::style::RGBColor(red, green, blue) = task_colour(task);
        [red, green, blue].map(f64::from)
    };
    for task in 0..20 {
        for earlier in 0..task {
            let pairs = channels(task).into_iter().zip(channels(earlier));
            let distance = pairs.map(|(one, other)| (one - other).powi(2)).sum::<f64>().sqrt();
            assert!(distance > 60.0, "{earlier} and {task}");
        }
    }
}

#[test]
fn an_exported_schedule_has_a_tick_at_every_half() {
    /// Collects the middle of each narrow, low rectangle, in pixels.
    struct TickRecorder(Vec<f64>);
    impl Surface for TickRecorder {
        fn put(&mut self, shape: Shape, _: RGBAColor) {
            if let Shape::Rect { from: (left, top), to: (right, bottom) } = shape
                && right - left < 4
                && bottom - top <= 24
            {
                self.0.push(f64::from(left + right) / 2.0 / UNITS_PER_PIXEL);
            }
        }
    }
    let set = set(&[(70, 10, 20), (60, 10, 40)], 10, "11");
    let chart = gantt(&set, 300);
    let size = Size { width: 400.0, height: 200.0 };
    let mut recorder = TickRecorder(Vec::new());
    chart.draw(&mut Pen::new(&mut recorder, Theme::LIGHT), size);
    let wanted = chart.x_axis(size).pixel(245.0);
    assert!(recorder.0.iter().any(|x| (x - wanted).abs() < 0.25));
}

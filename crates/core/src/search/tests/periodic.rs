use crate::model::samples::{set, small_sets};
use crate::model::{Budget, Pattern, Rule, Scheduler};
use crate::policy::rule;
use crate::schedule::{Schedule, arrivals};
use crate::search::{Periodic, periodic};

#[test]
fn offsets_can_save_a_set_that_fails_the_test() {
    let mut set = set(&[(4, 2, 2), (4, 2, 2)], 0, "");
    let rule = Rule::controlled(&set);
    assert_eq!(periodic(&set, &rule, &mut Budget::full()), Periodic::Misses { task: 1, deadline: 2 });
    set.tasks[1].offset = 2;
    assert_eq!(periodic(&set, &rule, &mut Budget::full()), Periodic::NeverMisses);
}

#[test]
fn a_backlog_that_grows_for_many_hyperperiods_is_followed_to_its_miss() {
    let set = set(&[(10, 11, 500)], 0, "");
    let within = |units| periodic(&set, &Rule::controlled(&set), &mut Budget::new(units));
    assert_eq!(within(crate::model::work_limit::FULL), Periodic::Misses { task: 0, deadline: 5_400 });
    assert_eq!(within(1_000), Periodic::Undecided);
}

#[test]
fn a_long_schedule_agrees() {
    let mut safe = 0;
    let mut missing = 0;
    for (set, scheduler) in small_sets(81, 800).zip(Scheduler::all().cycle()) {
        let rule = rule(&set, scheduler, &mut Budget::full()).unwrap();
        let schedule = Schedule::run(&set, &rule, arrivals(&set, &Pattern::Periodic), 1_500);
        let expected = match schedule.first_miss() {
            Some(job) => Periodic::Misses { task: job.task, deadline: job.deadline },
            None => Periodic::NeverMisses,
        };
        assert_eq!(periodic(&set, &rule, &mut Budget::full()), expected, "{scheduler:?} {set:?}");
        *if expected == Periodic::NeverMisses { &mut safe } else { &mut missing } += 1;
    }
    assert!(safe > 100 && missing > 100, "{safe} safe, {missing} missing");
}

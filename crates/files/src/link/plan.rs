//! An experiment of one's own, as keys of the link.

use cpedf_core::experiment::{Against, Deadlines, Plan, Setting};
use cpedf_core::model::{Error, Scheduler};

use super::parameters::{Fragment, Parameters, join};

/// Three settings go by other names, because `tasks`, `alpha` and `step` mean other things in a link.
fn setting_key(setting: Setting) -> &'static str {
    match setting {
        Setting::From => "from",
        Setting::To => "to",
        Setting::Step => "by",
        Setting::Tasks => "n",
        Setting::Utilization => "utilization",
        Setting::Alpha => "delay",
        Setting::Shortest => "shortest",
        Setting::Longest => "longest",
        Setting::Sets => "sets",
        Setting::Seed => "seed",
    }
}

fn against_key(against: Against) -> &'static str {
    match against {
        Against::Utilization => "utilization",
        Against::Alpha => "alpha",
        Against::Tasks => "tasks",
    }
}

pub fn scheduler_key(scheduler: Scheduler) -> String {
    format!("{}:{}", scheduler.priorities.key(), scheduler.policy.key())
}

/// There is a plan if the link has `against`. Its numbers are not checked against their limits here:
/// the page does that, in a form where the user can mend them.
pub fn read_plan(given: &mut Parameters) -> Result<Option<Plan>, Error> {
    let Some(against) = given.take_parsed("against", read_against)? else { return Ok(None) };
    let mut plan = Plan::usual(against);
    for setting in Setting::ALL {
        if let Some(value) = given.take_time(setting_key(setting))? {
            plan[setting] = value;
        }
    }
    if let Some(deadlines) = given.take_parsed("deadlines", read_deadlines)? {
        plan.deadlines = deadlines;
    }
    if let Some(curves) = given.take_parsed("curves", read_curves)? {
        plan.curves = curves;
    }
    Ok(Some(plan))
}

fn read_against(key: &str) -> Option<Against> {
    Against::ALL.into_iter().find(|&against| against_key(against) == key)
}

fn read_deadlines(key: &str) -> Option<Deadlines> {
    Deadlines::ALL.into_iter().find(|deadlines| deadlines.key() == key)
}

/// Each curve comes once and in the order of [`Plan::choices`], however the link lists them.
fn read_curves(keys: &str) -> Option<Vec<Scheduler>> {
    let mut named = Vec::new();
    for key in keys.split(',') {
        named.push(Plan::choices().find(|&choice| scheduler_key(choice) == key)?);
    }
    Some(Plan::choices().filter(|choice| named.contains(choice)).collect())
}

/// Writes every setting that the plan uses, so that the link keeps its meaning if the usual values change.
pub fn write_plan(fragment: &mut Fragment, plan: &Plan) {
    fragment.put("against", against_key(plan.against));
    for setting in plan.settings() {
        fragment.put(setting_key(setting), &plan[setting].to_string());
    }
    fragment.put("deadlines", plan.deadlines.key());
    fragment.put("curves", &join(&plan.curves, ",", |&curve| scheduler_key(curve)));
}

#[cfg(test)]
mod tests {
    use cpedf_core::experiment::{Against, Plan, Setting};

    use crate::link::{Link, View};

    #[test]
    fn a_plan_travels_whole_as_version_2() {
        let text = "v=2&view=experiments&against=alpha&from=0.5&to=4&by=0.25&n=7&utilization=0.85&shortest=2.5\
                    &longest=900&sets=30&seed=9&deadlines=implicit&curves=edf:combined,rm:fp,dm:np";
        let link = Link::read(text).unwrap();
        assert_eq!(link.write(), text);
        let sweep = link.page.plan.unwrap().sweep().unwrap();
        assert_eq!(sweep.tasks, [7]);
        assert_eq!(sweep.alpha.len(), 15);
        assert_eq!(sweep.sets, 30);
        assert_eq!(sweep.policies.len(), 3);
    }

    #[test]
    fn what_a_link_leaves_out_is_as_usual() {
        let page = Link::read("against=tasks&seed=4").unwrap().page;
        let mut plan = Plan::usual(Against::Tasks);
        plan[Setting::Seed] = 4.into();
        assert_eq!(page.view, View::Experiments);
        assert_eq!(page.plan, Some(plan));
        assert_eq!(page.seed, None);
    }

    #[test]
    fn a_link_to_the_papers_figures_stays_version_1() {
        let text = "v=1&view=experiments&sets=200&seed=5";
        assert_eq!(Link::read(text).unwrap().write(), text);
    }

    #[test]
    fn a_bad_key_is_named() {
        for (text, named) in [
            ("against=speed", "“against”"),
            ("against=alpha&n=-1", "“n”"),
            ("against=alpha&curves=rm:limited", "“curves”"),
            ("against=alpha&curves=given:fp", "“curves”"),
            ("view=experiments&curves=edf:fp", "“curves”"),
        ] {
            assert!(Link::read(text).unwrap_err().to_string().contains(named), "{text}");
        }
    }
}

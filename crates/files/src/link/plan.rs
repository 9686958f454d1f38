//! An experiment of one's own, as keys of the link.

use cpedf_core::experiment::{Against, Deadlines, Plan, Setting};
use cpedf_core::model::{Error, Scheduler};

use super::read::Parameters;

/// `tasks`, `alpha` and `step` mean other things in a link.
fn key(setting: Setting) -> &'static str {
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
    ["utilization", "alpha", "tasks"][against as usize]
}

fn curve_key(curve: Scheduler) -> String {
    format!("{}:{}", curve.priorities.key(), curve.policy.key())
}

/// There is a plan if the link has `against`. Limits are left to the page, where the form can mend a number.
pub(super) fn read_plan(given: &mut Parameters) -> Result<Option<Plan>, Error> {
    let against = |text: &str| Against::ALL.into_iter().find(|&it| against_key(it) == text);
    let Some(mut plan) = given.take_parsed("against", against)?.map(Plan::usual) else { return Ok(None) };
    for setting in Setting::ALL {
        plan[setting] = given.take_time(key(setting))?.unwrap_or(plan[setting]);
    }
    let deadlines = |text: &str| Deadlines::ALL.into_iter().find(|it| it.key() == text);
    plan.deadlines = given.take_parsed("deadlines", deadlines)?.unwrap_or(plan.deadlines);
    let curve = |text: &str| Plan::choices().find(|&it| curve_key(it) == text);
    if let Some(curves) =
        given.take_parsed("curves", |text| text.split(',').map(curve).collect::<Option<Vec<_>>>())?
    {
        plan.curves = Plan::choices().filter(|it| curves.contains(it)).collect();
    }
    Ok(Some(plan))
}

/// Every setting that has a say, so that the link outlasts a change to the usual ones.
pub(super) fn plan_keys(plan: &Plan) -> Vec<(&'static str, String)> {
    let mut keys = vec![("against", against_key(plan.against).into())];
    keys.extend(plan.settings().map(|setting| (key(setting), plan[setting].to_string())));
    keys.push(("deadlines", plan.deadlines.key().into()));
    keys.push(("curves", plan.curves.iter().copied().map(curve_key).collect::<Vec<_>>().join(",")));
    keys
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
        assert_eq!((sweep.tasks, sweep.alpha.len(), sweep.sets, sweep.policies.len()), (vec![7], 15, 30, 3));
    }

    #[test]
    fn what_a_link_leaves_out_is_as_usual() {
        let page = Link::read("against=tasks&seed=4").unwrap().page;
        let mut plan = Plan::usual(Against::Tasks);
        plan[Setting::Seed] = 4.into();
        assert_eq!((page.view, page.plan, page.seed), (View::Experiments, Some(plan), None));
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

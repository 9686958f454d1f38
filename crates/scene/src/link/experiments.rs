//! The keys of the two experiments.

use cpedf_core::experiment::{ALPHAS, Against, Deadlines, PANELS, Plan, Plotted, Setting};
use cpedf_core::model::{Error, Scheduler};
use cpedf_files::link::{Fragment, Parameters, join, scheduler_key};

use super::{ordinal, read_ordinal};
use crate::{OwnExperiment, PaperExperiment, PaperPoint};

pub(super) fn read_paper(given: &mut Parameters) -> Result<PaperExperiment, Error> {
    let panel =
        given.take_parsed("figure", |text| read_ordinal(text).filter(|&panel| panel < PANELS.len()))?;
    let column =
        given.take_parsed("point", |text| read_ordinal(text).filter(|&column| column < ALPHAS.len()))?;
    let usual = PaperExperiment::default().point();
    let point = PaperPoint { panel: panel.unwrap_or(usual.panel), column: column.unwrap_or(usual.column) };
    Ok(PaperExperiment {
        sets: given.take_number("sets")?,
        seed: given.take_number("seed")?,
        curves: given.take_parsed("plotted", read_plotted)?,
        point: panel.or(column).map(|_| point),
    })
}

pub(super) fn write_paper(
    fragment: &mut Fragment,
    PaperExperiment { sets, seed, curves, point }: &PaperExperiment,
) {
    fragment.put_if_some("sets", *sets);
    fragment.put_if_some("seed", *seed);
    fragment.put_if_some(
        "plotted",
        curves.as_ref().map(|curves| join(curves, ",", |&curve| plotted_key(curve).into())),
    );
    fragment.put_if_some("figure", point.map(|point| ordinal(point.panel)));
    fragment.put_if_some("point", point.map(|point| ordinal(point.column)));
}

fn plotted_key(curve: Plotted) -> &'static str {
    if curve == Plotted::Guarded { "guarded" } else { curve.policy().key() }
}

fn read_plotted(list: &str) -> Option<Vec<Plotted>> {
    let keys: Vec<&str> = list.split(',').filter(|key| !key.is_empty()).collect();
    let curves: Vec<_> = Plotted::all().filter(|&curve| keys.contains(&plotted_key(curve))).collect();
    (curves.len() == keys.len()).then_some(curves)
}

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

/// There is a plan if the link has `against`. Its numbers are not checked against their limits here:
/// the page does that, in a form where the user can mend them.
pub(super) fn read_own(given: &mut Parameters) -> Result<Option<OwnExperiment>, Error> {
    let Some(against) = given.take_parsed("against", Against::from_key)? else { return Ok(None) };
    let mut plan = Plan::usual(against);
    for setting in Setting::ALL {
        if let Some(value) = given.take_time(setting_key(setting))? {
            plan[setting] = value;
        }
    }
    if let Some(deadlines) = given.take_parsed("deadlines", Deadlines::from_key)? {
        plan.deadlines = deadlines;
    }
    if let Some(curves) = given.take_parsed("curves", read_curves)? {
        plan.curves = curves;
    }
    Ok(Some(OwnExperiment { plan, point: given.take_parsed("point", read_ordinal)? }))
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
pub(super) fn write_own(fragment: &mut Fragment, OwnExperiment { plan, point }: &OwnExperiment) {
    fragment.put("against", plan.against.key());
    for setting in plan.settings() {
        fragment.put(setting_key(setting), &plan[setting].to_string());
    }
    fragment.put("deadlines", plan.deadlines.key());
    fragment.put("curves", &join(&plan.curves, ",", |&curve| scheduler_key(curve)));
    fragment.put_if_some("point", point.map(ordinal));
}

#[cfg(test)]
mod tests {
    use cpedf_core::experiment::{Against, Plan, Setting};

    use crate::View;
    use crate::link::Link;

    #[test]
    fn a_plan_travels_whole_as_version_2() {
        let text = "v=2&view=experiments&against=alpha&from=0.5&to=4&by=0.25&n=7&utilization=0.85&shortest=2.5\
                    &longest=900&sets=30&seed=9&deadlines=implicit&curves=edf:combined,rm:fp,dm:np";
        let link = Link::read(text).unwrap();
        assert_eq!(link.write(), text);
        let sweep = link.page.own.unwrap().plan.sweep().unwrap();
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
        assert_eq!(page.own.unwrap().plan, plan);
        assert_eq!(page.paper.seed, None);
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

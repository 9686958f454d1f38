//! Whatever the page holds comes back from storage and from its link.

use cpedf_core::model::examples::EXAMPLES;
use cpedf_core::model::limits::MAX_TICKS;
use cpedf_core::model::{
    Budget, Field, Magnified, Pattern, Policy, Priorities, Release, Scheduler, Ties, Unit,
};
use cpedf_core::policy::report;
use cpedf_core::schedule::{Arrival, NthJob, witness};
use cpedf_files::link::Setup;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{editor, link};
use crate::homework::links_in;
use crate::{Action, Editor, JobList, Replay, Saved, Unreadable};

const VERSION_1: &str = include_str!("../../../../tests/fixtures/storage-v1.json");

fn read(json: &str) -> Result<Saved, Unreadable> {
    Saved::read(|| serde_json::from_str(json).ok(), || serde_json::from_str(json).ok())
}

fn stored(editor: &Editor) -> String {
    serde_json::to_string(&Saved::new(0, "slot".into(), String::new(), editor.draft.clone())).unwrap()
}

#[test]
fn storage_version_1_opens_whole_and_others_are_told_apart() {
    let saved = read(VERSION_1).unwrap();
    assert_eq!(saved.draft.rows[0].text(Field::Wcet), "half typed");
    assert_eq!(saved.draft.scheduler.policy, Policy::Heuristic);
    assert_eq!(saved.draft.versus, [Scheduler::edf(Policy::Limited)]);
    assert_eq!(serde_json::to_string(&saved).unwrap(), VERSION_1.trim());
    assert_eq!(read(r#"{"version":4,"draft":7}"#), Err(Unreadable::Version(4)));
    assert_eq!(read(&VERSION_1[..VERSION_1.len() - 9]), Err(Unreadable::Damaged));
}

#[test]
fn storage_version_2_opens_whole() {
    for json in include_str!("../../fixtures/storage-v2.jsonl").lines() {
        let saved = read(json).unwrap();
        assert_eq!(link(&Editor::new((*saved.draft).clone())), saved.address);
        assert_eq!(serde_json::to_string(&saved).unwrap(), json);
    }
    let json = include_str!("../../fixtures/storage-v2-half-typed.json").trim();
    let saved = read(json).unwrap();
    assert_eq!(saved.draft.rows[1].text(Field::Wcet), "half typed");
    assert_eq!(saved.draft.rows[2].text(Field::Priority), "low");
    assert_eq!(serde_json::to_string(&saved).unwrap(), json);
}

#[test]
fn a_row_with_fewer_columns_than_the_table_is_not_damaged() {
    let saved = read(&VERSION_1.replace(r#","1",""]"#, "]")).unwrap();
    assert_eq!(saved.draft.rows[0].cells[..5], ["7", "half typed", "2", "", ""]);
}

#[test]
fn a_draft_is_stored_in_the_oldest_version_that_can_hold_it() {
    for (rest, version) in [
        ("policy=limited&versus=np", 1),
        ("policy=combined", 2),
        ("unit=ms", 2),
        ("priority=1", 2),
        ("versus=rm", 2),
        ("ties=arrival", 3),
        ("chunks=1", 3),
        ("releases=0,0,0,0.5", 3),
    ] {
        let json = stored(&editor(&format!("tasks=7,1,2&{rest}")));
        assert!(json.starts_with(&format!(r#"{{"version":{version},"#)), "{rest}");
    }
}

fn any_action(editor: &Editor, rng: &mut impl Rng) -> Action {
    const TEXTS: [&str; 12] =
        ["1", "2", "7", "30", "0.5", "0,25", "0.000001", "6e14", "1e15", "500000000000001", "", "é&;,#%"];
    let text = (*TEXTS.choose(rng).unwrap()).to_owned();
    let row = rng.random_range(0..editor.draft.rows.len().max(1));
    let schedulers: Vec<_> = Scheduler::all().collect();
    match rng.random_range(0..21) {
        0 => Action::Rename(row, text),
        1 | 2 => Action::EditCell(row, Field::all().choose(rng).unwrap(), text),
        3 => Action::EditCell(row, Field::Priority, text),
        4 => Action::SetPreempts(row, rng.random()),
        5 => [Action::Add, Action::Duplicate(row), Action::Delete(row)].choose(rng).unwrap().clone(),
        6 => Action::SetAlpha(text),
        7 => Action::SetUnit(Unit::ALL.get(rng.random_range(0..5)).copied()),
        8 => Action::SetX(vec![rng.random(); row + 1]),
        9 => Action::SetPolicy(*Policy::ALL.choose(rng).unwrap()),
        10 => Action::SetPriorities(*Priorities::ALL.choose(rng).unwrap()),
        11 => Action::SetVersus((0..row % 3).map(|_| *schedulers.choose(rng).unwrap()).collect()),
        12 => Action::SetPattern(Pattern::Sporadic { seed: rng.random() }),
        13 => Action::SetUntil(text.parse().ok()),
        14 => Action::Open(Setup::from(EXAMPLES.choose(rng).unwrap().document()).into()),
        15 => {
            let past_the_limit = Release { task: row, time: (MAX_TICKS + 1).into(), rank: 0 };
            Action::AdjustPattern(Pattern::Custom(vec![past_the_limit]))
        }
        16 | 17 => shown_and_dragged(editor, rng).map_or(Action::Redo, Action::SetPattern),
        18 => Action::SetTies(*Ties::ALL.choose(rng).unwrap()),
        _ => Action::Undo,
    }
}

/// The releases that "Watch it" plays, taken over as the user's own, with the first job dragged by its release or its end.
fn shown_and_dragged(editor: &Editor, rng: &mut impl Rng) -> Option<Pattern> {
    let valid = editor.current()?;
    let report = report(&valid.set, valid.document.scheduler(), &mut Budget::new(20_000)).ok()?;
    let fine = Magnified::new(&valid.set, report.rule());
    let releases = witness(&fine, &report.worst_case(&valid.set)?)?.releases;
    let Replay { valid, run, .. } =
        Replay::new(valid, &report, Arrival::planned(&releases, fine.set.scale)).ok()?;
    let schedule = &run.timeline.schedule;
    let list = JobList::new(&valid, schedule, f64::MAX);
    let job = NthJob { task: schedule.jobs().next()?.task, nth: 0 };
    let distance = *[0.0, -0.7, 3.0, 1e15, -1e30, 1e30].choose(rng)?;
    let dragged = if rng.random() {
        list.with_release_moved(job, distance)
    } else {
        list.with_end_moved(job, distance)
    };
    Some(Pattern::custom(dragged.ok()?.jobs()?.into_iter().take(40).collect()))
}

/// `None` while the table has a fault.
fn current_setup(editor: &Editor) -> Option<Setup> {
    Some(editor.current()?.setup())
}

#[test]
fn nothing_that_the_page_makes_fails_to_load_again() {
    let near_the_limits = "tasks=6e14,3e14,6e14;1e15,500000000000001,1e15";
    let small = "alpha=1&tasks=7,1,2;6,1,4;7,2,6";
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(81);
    let mut links_tried = 0;
    for start in [near_the_limits, small].repeat(60) {
        let mut edited = editor(start);
        for _ in 0..12 {
            edited.apply(any_action(&edited, &mut rng));
            let json = stored(&edited);
            let reloaded = Editor::new((*read(&json).expect(&json).draft).clone());
            assert_eq!(current_setup(&reloaded), current_setup(&edited), "{json}");
            assert_eq!(reloaded.faults.is_empty(), edited.faults.is_empty(), "{json}");
            if let Some(setup) = current_setup(&edited) {
                let from_link = editor(&link(&edited));
                assert_eq!(current_setup(&from_link), Some(setup));
                let address = format!("https://example.org/#{}", link(&edited));
                for line in
                    [address.clone(), format!("Ada,{address}, with thanks"), format!("Mine is {address}.")]
                {
                    let fragment = links_in(&line).remove(0).fragment.expect(&line);
                    assert_eq!(current_setup(&editor(&fragment)), current_setup(&edited), "{line}");
                }
                links_tried += 1;
            }
        }
    }
    assert!(links_tried > 500, "{links_tried}");
}

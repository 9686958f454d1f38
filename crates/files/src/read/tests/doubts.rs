//! What could bear on a value is understood whole, or asked about.

use cpedf_core::model::{Policy, Scheduler, Unit};

use super::*;

fn latex(columns: &str, rows: &str) -> String {
    format!("\\begin{{tabular}}{{{columns}}} {rows} \\end{{tabular}}")
}

#[test]
fn latex_skips_only_style() {
    let import = reads(input("left-bracket.tex"), "pump 5000 3000 5000; valve 8000 4000 8000", &["mixes"]);
    assert_eq!(import.document.unit, Some(Unit::Us));
    reads(latex("ll", r"T \bfseries[ms] & C [us] \\ 8 & 1"), "τ1 8000 1 8000", &["mixes"]);
    reads(latex("ll", r"T & C\footnote{measured} \\ 8 & 1"), "τ1 8 1 8", &["“measured”"]);
    refuses(latex("ll", r"T & C \\ 10\textsuperscript{3} & 1"), "“10^3” is not");
    refuses(latex("ll", r"T & C \\ \makecell{5\\100} & 1"), "is not a number");
    asks(latex("ll", r"T [\kilo\second] & C \\ 8 & 1"), "Say which");
    for (columns, rows, quote) in [
        ("ll", r"T & C\footnote{in microseconds} \\ 8 & 1", "“in microseconds”"),
        ("ll", r"T & C \\ 8 & 1 \\ \multicolumn{2}{c}{C is in ms}", "“C is in ms”"),
        ("r<{000}r", r"T & C \\ 8 & 1", "“<{000}”"),
        ("ll", "T & C \\\\ 8 & 1 \\\\\n\\input{more}\n", "input"),
    ] {
        assert_eq!(options(latex(columns, rows), quote), ["τ1 8 1 8"]);
    }
    asks(latex("ll", r"T & C \\ 8 & 1") + "\n\\caption{T in ms, C in $\\mu$s}", "Line 2");
}

#[test]
fn a_policy_is_understood_whole() {
    let named = |name: &str| format!(r#"{{"scheduler": "{name}", "tasks": [{{"T": 4, "C": 1}}]}}"#);
    for (name, expected) in [
        ("EDF (non-preemptive)", "edf np -"),
        ("EDF, without preemption", "edf np -"),
        ("npEDF", "edf np -"),
        ("Rate monotonic [NP]", "rm np -"),
        ("Fixed priority (rate monotonic), preemptive", "rm own -"),
        ("non-preemptive", "edf np -"),
        ("limited-preemptive EDF", "edf limited -"),
    ] {
        assert_eq!(scheduler(&reads(named(name), "τ1 4 1 4", &[])), expected, "{name}");
    }
    for name in ["EDF (nicht unterbrechbar)", "RM with thresholds", "preemptive EDF (non-preemptive)"] {
        assert_eq!(options(named(name), name).len(), 6);
    }
    let from_key = reads("scheduler: RM\npreemptive: false\ntasks:\n- {T: 4, C: 1}", "τ1 4 1 4", &[]);
    assert_eq!(scheduler(&from_key), "rm np -");
    assert_eq!(scheduler(&reads("Policy: EDF (non-preemptive)\nT,C\n4,1", "τ1 4 1 4", &[])), "edf np -");
    assert_eq!(opens(input("np-in-brackets.json")).document.policy, Policy::Np);
    asks("T,C,preemptible\n4,1,yes\n5,1,no", "“preemptible”");
    reads("They run non-preemptively.\n\n| T | C |\n|--|--|\n| 4 | 1 |", "τ1 4 1 4", &["Line 1"]);
}

#[test]
fn the_direction_of_priorities_is_understood_whole() {
    let file = |heading: &str| format!("T,C,\"{heading}\"\n4,1,31\n5,1,4");
    for (heading, expected) in [
        ("Priority (31 = highest)", "1 2"),
        ("Priority [highest = 99]", "1 2"),
        ("Priority (higher number = higher priority)", "1 2"),
        ("Priority (0-31, larger is more urgent)", "1 2"),
        ("Priorität (31 = höchste)", "1 2"),
        ("Priority (31 = lowest)", "31 4"),
        ("Priority (lower is higher)", "31 4"),
        ("Priority (1 = high, 31 = low)", "31 4"),
    ] {
        let import = opens(file(heading));
        assert_eq!(scheduler(&import), format!("given own {expected}"), "{heading}");
    }
    for heading in
        ["Priority (10 = highest)", "Priority (1 is not the highest)", "Priority (1 = high, 31 = high)"]
    {
        asks(file(heading), heading);
    }
    assert_eq!(scheduler(&opens(input("priority-31.csv"))), "given own 1 2");
}

#[test]
fn numbers_that_cannot_be_meant_are_a_question() {
    let sets = options(input("many-sets.md"), "several task sets");
    assert!(sets.iter().all(|question| question.contains("In the order (T, C, D)")), "{sets:?}");
    assert_eq!(guessed("(1, 5, 5), (2, 8, 8)", "C is above T"), "τ1 5 1 5; τ2 8 2 8");
    let sheet = "First (4, 3, 4), (8, 2, 8).\nThen (5, 4, 5), (9, 1, 9).";
    assert_eq!(options(sheet, "several task sets")[1], "τ1 5 4 5; τ2 9 1 9");
    asks("τ1 = (9, 1, 9)\nτ2 = (8, 1, 8)\nτ1 = (7, 1, 7)\nτ2 = (6, 1, 6)", "several task sets");
    assert_eq!(options("T,C\n4,900\n5,800", "C is above T for 2 of 2"), ["τ1 4 900 4; τ2 5 800 5"]);
    asks("name,T,C\na,4,2\nb,4,1\na,5,2\nb,5,1", "“a” comes twice");
    reads("T,C\n4,5", "τ1 4 5 4", &[]);
}

#[test]
fn a_guess_at_the_language_replaces_nothing() {
    asks(input("chapter.tex"), "several task sets");
    let cause = parse(&input("settings.cfg"), "").unwrap_err().to_string();
    assert!(!cause.contains("Python") && !cause.contains("in C"), "{cause}");
}

#[test]
fn a_table_that_cannot_hold_tasks_is_no_rival() {
    let readme = "| Task | Priority | Release |\n|--|--|--|\n| a | 1 | 0 |\n| b | 2 | 3 |\n\n\
                  | Task | T | C |\n|--|--|--|\n| a | 8 | 2 |";
    reads(readme, "a 8 2 8", &["Left out"]);
}

#[test]
fn a_display_factor_belongs_to_the_unit_that_is_shown() {
    reads(input("display-factor.fods"), "τ1 4000 4500 4000", &["mixes"]);
}

#[test]
fn only_a_file_that_names_no_scheduler_keeps_the_one_in_use() {
    let under_rm = |text: &str| {
        let mut proposal = proposed(text, &Choices::default());
        proposal.fall_back_on(Scheduler { priorities: Priorities::Rm, policy: Policy::Np });
        scheduler(&Import::of(proposal.document))
    };
    assert_eq!(under_rm("T,C\n4,1"), "rm np -");
    assert_eq!(under_rm("T,C,policy\n4,1,EDF"), "edf own -");
    let ours = Document::from_tuples(0, &[(4, 1, 4)]);
    for text in [crate::write::json(&ours), crate::write::csv(&ours), "#tasks=4,1,4".into()] {
        assert_eq!(under_rm(&text), "edf own -");
    }
}

use cpedf_core::model::{Priorities, Unit};

use super::{asks, guessed, input, offered, options, proposed, reads, refuses, tasks};
use crate::read::Choices;

#[test]
fn several_tables_are_asked_about_or_named() {
    let both = options(input("two-tables.md"), "several task sets");
    assert_eq!(both, ["P 8 2 8; Q 16 3 16; R 4 1 4", "P 8 2 8; Q 16 3 16"]);
    assert_eq!(options("Set 1\nT,C\n4,1\nSet 2\nT,C\n5,2", "Row 4: Set 2"), ["τ1 4 1 4", "τ1 5 2 5"]);
    asks("jakso;kesto\n8;2\n16;3\n\nT;C\n8;2", "several task sets");
    asks("| jakso | kesto |\n|--|--|\n| 8 | 2 |\n\n| T | C |\n|--|--|\n| 8 | 2 |", "several task sets");
    reads("name,C,T\na,1,4\n\nU,0.25\nH,4", "a 4 1 4", &["row 4 “U 0.25”, row 5"]);
    let with_results = "T,C\n8,2\n\nResults\nstep,demand\n1,2\n2,4";
    reads(with_results, "τ1 8 2 8", &["Row 4: Results"]);
    assert_eq!(proposed(with_results, &Choices::default()).guesses.len(), 1);
    reads("| T | C |\n|--|--|\n| 8 | 2 |\n\nAdd (9, 1, 9).", "τ1 8 2 8", &["line 5"]);
}

#[test]
fn reads_headings_in_tex() {
    reads(input("math-headings.md"), "τ1 4 1 4; τ2 9 2.5 9", &[]);
}

#[test]
fn settings_may_stand_around_a_table() {
    let document = reads("Policy: RM\nUnit,ms\nname,T,C\nalpha,4,1\nα = 0.5", "alpha 4 1 4", &[]).document;
    assert_eq!(document.alpha.to_string(), "0.5");
    assert_eq!(document.priorities, Priorities::Rm);
    assert_eq!(document.unit, Some(Unit::Ms));
}

#[test]
fn headings_of_several_words_may_be_set_off_by_spaces() {
    reads("Tarefa   Tempo de execução   Período\nbomba 1   2   8", "bomba 1 8 2 8", &[]);
    assert_eq!(guessed("Tarefa Tempo de execução Período\na 2 8", "no header"), "a 8 2 8");
    asks(input("horizon-first.txt"), "Skipped above the table: “120”");
    reads("pump: C = 2 ms, T = 8 ms\nvalve: C = 3 ms, T = 16 ms.", "pump 8 2 8; valve 16 3 16", &[]);
}

#[test]
fn a_link_gives_its_document() {
    for link in ["https://example.org/cpedf/#v=1&tasks=10,3,5,0&alpha=1\n", "#tasks=10,3,5,0&alpha=1"] {
        assert_eq!(reads(link, "τ1 10 3 5 X=0", &[]).document.alpha, 1.into());
    }
    refuses("https://example.org/#tasks=10,3", "The link cannot be read. Task 1");
    refuses("https://example.org/tasks.csv", "nothing is fetched");
}

#[test]
fn other_kinds_of_text_get_their_true_cause() {
    refuses("[[task]]\nperiod = 8\nwcet = 2", "TOML or INI");
    asks("#include <rt.h>\nstruct task set[] = {\n {\"a\", 8, 2},\n {\"b\", 9, 1, 3}\n};", "program in C");
    asks("thread pump\n Period => 8 ms;\nend pump;", "AADL");
    refuses(r"{\rtf1\ansi T C}", "RTF");
}

#[test]
fn a_guessed_code_page_can_be_chosen() {
    let readings = offered(b"name,T,C\n\xE8as,4,1", "code page");
    assert_eq!(tasks(&readings[0]), "èas 4 1 4");
    assert_eq!(tasks(&readings[2]), "čas 4 1 4");
    assert_eq!(tasks(&readings[7]), "иas 4 1 4");
    assert_eq!(readings[2].warnings, [""; 0]);
}

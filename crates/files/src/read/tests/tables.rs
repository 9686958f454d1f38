use cpedf_core::model::limits::MAX_FILE_BYTES;

use super::*;

#[test]
fn finds_columns_by_name() {
    for header in [
        "Task,WCET,Deadline,Period",
        "name,c,d,t",
        "TASK ID, Execution Time (C), Relative Deadline (D), Period (T)",
        "taskName,executionTime,relativeDeadline,minInterArrivalTime",
        "τ_i,$C_i$,Di,T_{i}",
        "Tâche,Worst-case execution time (WCET),Échéance,Période",
        "id,cost_ms,deadline in ms,Period [ms]",
        "Process,C/µs,D/µs,T/μs",
    ] {
        reads(format!("{header}\na,3,5,10"), "a 10 3 5", &[]);
    }
    reads("T,C,phase,X\n10,3,2,no", "τ1 10 3 10 +2 X=0", &[]);
    reads("id,name,P,T,C\n1,a,2,10,3", "a 10 3 10", &["Not used: “id”", "“P” does not say"]);
    reads("p,e\n10,3", "τ1 10 3 10", &["not as a priority"]);
    reads("Task,a,b\nC,1,2\nT,5,6", "a 5 1 5; b 6 2 6", &[]);
}

#[test]
fn reads_tables_as_people_save_them() {
    for text in [
        "\u{feff}T,C\r\r\n10,1.5\r\r\n",
        "T;C\r10;1,5\r;\r",
        "sep=;\nT ; C;\n\n 10 ; 1,5 ;",
        "T\tC\n10\t1,5",
        "\"T\", \"C\"\n\"10\", \"1.5\"",
        "T,C\n10,\"1,5\"",
        "# T C\n10   1.5",
        "T (ms)  Execution time (ms)\n10  1.5",
        "```csv\nT,C\n10,1.5\n```\n",
        "Each has a period, WCET\n\n| **T** | $C$ |\n|--:|---|\n| 10 | `1.5` |\n\nThe end.",
        "T,C\n１０,１．５",
        "T,C\n-,-\n10,1.5",
        "T,C\n(ms),(ms)\n1e1,1.5 ms",
    ] {
        reads(text, "τ1 10 1.5 10", &[]);
    }
}

#[test]
fn reads_tables_in_other_encodings() {
    let text = "T\tC\n10\t1.5";
    let marked_big_endian: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    reads(marked_big_endian, "τ1 10 1.5 10", &[]);
    let unmarked_little_endian: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    reads(unmarked_little_endian, "τ1 10 1.5 10", &[]);
    reads(b"name;T;C\nT\xFCr\xF6ffner;10;1", "Türöffner 10 1 10", &["windows-1252"]);
    reads(["name,T,C\näöüß".as_bytes(), b"\xE9,2,1"].concat(), "äöüß\u{fffd} 2 1 2", &["not valid UTF-8"]);
}

#[test]
fn tells_tasks_from_notes_and_totals() {
    reads("Task name  T  C\nSum  4  1\nb  5  1", "Sum 4 1 4; b 5 1 5", &[]);
    reads("Lab 2, 2024\n\nname,T,C\na,10,1\n# spare\nTotal,10,1", "a 10 1 10", &["Lab 2", "row 6"]);
}

#[test]
fn a_blank_deadline_is_the_period() {
    reads("T,C,D\n10,1,\n8,1,4", "τ1 10 1 10; τ2 8 1 4", &["Row 2 leaves “deadline D” blank"]);
}

#[test]
fn converts_units() {
    reads(b"T (ms),C (\xB5s)\n10,250", "τ1 10000 250 10000", &["now in µs", "code page"]);
    reads(
        "T,C,offset\n1s,0.0000005 s,0\n2 ms,5ns,0",
        "τ1 1000000000 500 1000000000; τ2 2000000 5 2000000",
        &["ns"],
    );
    reads("T (ms),C\n10,2", "τ1 10 2 10", &["has no unit"]);
    assert_eq!(options("T (s),C (ms),D\n1,2,3", "no unit"), ["τ1 1000 2 3", "τ1 1000 2 3000"]);
    refuses("T (ms),C (cycles)\n10,2", "do not convert");
    refuses("T,C\n10 kg,2", "Row 2, column “T”: “10 kg” is not a number");
}

#[test]
fn infers_the_decimal_mark_or_asks() {
    assert_eq!(options("T\tC\n1,000\t2", "“1,000” is ambiguous"), ["τ1 1000 2 1000", "τ1 1 2 1"]);
    assert_eq!(options("T;C\n1.250;2", "“1.250” is ambiguous"), ["τ1 1.25 2 1.25", "τ1 1250 2 1250"]);
    reads("T;C\n1.000;2,5", "τ1 1000 2.5 1000", &["is read as 1000"]);
    reads("T,C\n\"1,000\",2.5", "τ1 1000 2.5 1000", &["is read as 1000"]);
    reads("T,C\n1.000,2", "τ1 1 2 1", &[]);
    reads("T;C;D\n1\u{a0}200,5;0,125;1.000.000", "τ1 1200.5 0.125 1000000", &[]);
    for number in ["1.2.3", "1,2,3", "12 34", "1.5,5", "1,23.4"] {
        refuses(format!("T;C\n{number};1"), "is not a number");
    }
    refuses("T,C\n10,1,5", "Row 2 has 3 cells");
}

#[test]
fn asks_which_column_is_which() {
    let text = "0,2,24,33\n1,8,65,71";
    let question = asks(text, "no header");
    let choices = |columns: &[Column]| Choices { columns: Some(columns.into()), ..Choices::default() };
    let columns = [Column::OFFSET, Column::WCET, Column::DEADLINE, Column::PERIOD];
    assert_eq!(question.ask, Ask::Columns(columns.into()));
    assert_eq!(question.preview[1].join(" "), "1 8 65 71");
    assert_eq!(answered(text, &choices(&columns)), "τ1 33 2 24; τ2 71 8 65 +1");
    assert_eq!(answered("a b c d\n0 2 24 33", &choices(&columns)), "τ1 33 2 24");
    assert_eq!(answered(text, &choices(&columns[..3])), "Choose a column for the period T.");
    asks("T,C,C\n1,2,3", "Both “C” and “C”");
    asks("name,T\na,10", "WCET");
    asks("name,WCET,Deadline\na,1,2", "period");
    asks("T,C,Deadline (absolute)\n1,2,3", "relative deadline");
}

#[test]
fn wide_digits_raise_the_same_questions_as_others() {
    asks("T,C\n１０,500 µs\n20 ms,800 µs", "has no unit");
    asks("T\tC\n１,０００\t5", "is ambiguous");
}

#[test]
fn reads_tuples() {
    reads(r"\tau_2 &= (C_2=2, T_2=10)\\", "τ2 10 2 10", &[]);
    reads("τ1 = （10，3，5）\nτ2 = (8, 1, 8)", "τ1 10 3 5; τ2 8 1 8", &["(T, C, D)"]);
    reads("τ1 = (10, 3, 5)\nτ2 = (10, 5, 10)", "τ1 10 3 5; τ2 10 5 10", &["(T, C, D)"]);
    reads("{(10,3,5), (8,0.5,8)}", "τ1 10 3 5; τ2 8 0.5 8", &["(T, C, D)"]);
    reads("τi = (φi, Ci, Ti, Di)\na: (1, 3, 10, 5)", "a 10 3 5 +1", &[]);
    let import = reads("$\\tau_1(C_1 = 3, T_1 = 10)$ and b(T=4, C=1), α = 0.5.", "τ1 10 3 10; b 4 1 4", &[]);
    assert_eq!(import.document.alpha.to_string(), "0.5");
    reads(
        r"$\mathcal{T} = \{\tau_1 = (9, 2, 4), \tau_2 = (8, 1, 8)\}$",
        "τ1 9 2 4; τ2 8 1 8",
        &["(T, C, D)"],
    );
    asks("(1,000, 200)", "no header");
    asks("(4, 1), (5, 2)", "no header");
    refuses("(10, 3, 5)\n(10, x, 5)", "Line 2, column “C”");
    refuses("(10, 3, 5)\n(10, 3, 5", "Line 2: a tuple has no closing");
    refuses("(10, 3, 5)\n(10, 3)", "Line 2: a tuple has 2 values");
}

#[test]
fn warns_of_what_is_not_modelled() {
    let text = "T,C,Jitter,PE,Policy,Blocking,BCET\n4,1,0,0,LLF,1,1\n5,1,2,1,LLF,0,1";
    reads(text, "τ1 4 1 4; τ2 5 1 5", &["jitter", "2 processors", "“LLF”", "resources", "Not used: “BCET”"]);
    reads("T,C,Jitter,PE\n4,0,0,0", "τ1 4 0 4", &["greater than 0"]);
}

#[test]
fn names_the_row_the_column_and_the_cause() {
    refuses("T,C\r\r\n\r\r\n1,1\r\r\n4,-1", "Row 4, column “C”: “-1” cannot be negative");
    refuses("T,C\n4,", "Row 2, column “C”: the value is empty");
    refuses("T,C,note\n4,1,\"a\n5,1,b", "Row 2 opens a quote");
    refuses("T,C,X\n4,1,2", "must be 1 or 0");
    refuses("Task ID,Job ID,Cost max,Deadline\n1,1,2,10", "jobs");
    refuses("Task ID, Job ID, Arrival min, Cost max, Deadline\n1, 1, 0, 2, 10", "jobs");
    refuses("T,C\n1e15,0.5", "Row 2, column “T”: “1e15” is past the limit");
    refuses("T,C\n1,0.1234567", "6 decimals");
    refuses(format!("T,C\n{}", "9,1\n".repeat(2001)), "2000 tasks");
    refuses(vec![b' '; MAX_FILE_BYTES + 1], "5 MB");
    refuses("T,C\n", "No tasks");
    refuses(" \n", "empty");
    refuses(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor");
}

#[test]
fn a_table_that_is_too_wide_is_refused_for_that() {
    for separator in [",", ";", "\t", "|"] {
        let row = |cell: &str| [cell; 300].join(separator);
        refuses(format!("{}\n{}\n", row("T"), row("5")), "Row 1 has more than 256 columns");
    }
}

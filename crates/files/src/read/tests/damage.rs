//! No bytes make a reader panic, and every question can be answered.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::workbooks::{SHEET, entries, pack};
use super::{fixture, input};
use crate::read::{Ask, Choices, Column, Reading, read};

const ROUNDS: usize = 100;

/// Pieces of text that mean something to one reader or another.
#[rustfmt::skip]
const SPLINTERS: [&str; 36] = [
    ",", ";", "\t", "\n", "\r", "\"", "'", "(", ")", "[", "]", "{", "<", ">", "/>", "&", "|", "=", " ", ".",
    "-", "τ", "\0", "1e999", "4294967295", "99999999999999999999", "1,000", "µs", "```", "\u{feff}",
    "\\", "}", "#", ":", "*", "$",
];

fn damaged(bytes: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.random_range(1..4) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + random.random_range(0..12));
        match random.random_range(0..8) {
            0 => bytes.truncate(start),
            1 => {
                bytes.drain(start..end);
            }
            2 => {
                let copies = bytes[start..end].repeat(3);
                bytes.splice(start..start, copies);
            }
            3 => bytes[start..end].fill_with(|| random.random()),
            _ => {
                let splinter = SPLINTERS.choose(random).unwrap();
                bytes.splice(start..start, splinter.bytes());
            }
        }
    }
    bytes
}

/// Reads `bytes`, and answers up to five questions at random.
fn read_to_the_end(bytes: &[u8], random: &mut Random) {
    let mut choices = Choices::default();
    for _ in 0..5 {
        let Ok(Reading::Open(question)) = read(bytes, "", &choices) else { return };
        match question.ask {
            Ask::OneOf(answers) => {
                let (_, answer) = answers.choose(random).unwrap();
                choices = answer.clone();
            }
            Ask::Columns(_) => {
                let width = question.preview[0].len();
                let columns = (0..width).map(|_| *Column::all().choose(random).unwrap()).collect();
                choices.columns = Some(columns);
            }
        }
    }
}

fn read_damaged_copies(samples: &[impl AsRef<[u8]>], random: &mut Random) {
    for sample in samples {
        for _ in 0..ROUNDS {
            let bytes = damaged(sample.as_ref(), random);
            read_to_the_end(&bytes, random);
        }
    }
}

#[test]
fn damaged_files_never_panic() {
    let random = &mut Random::seed_from_u64(1);
    let files =
        ["version1.json", "version1.csv", "simso_old.xml", "simso_new.xml", "cheddar2.xml", "cheddar3.xml"];
    let texts = [
        "Title\nname;T (ms);C\nms;ms;µs\na;1.000;2,5\nTotal;1;2",
        "| T | C |\n|---|---|\n| 4 | 1 |",
        "(T, C, D)\nτ1 = (10, 3, 5), b(T=4, C=1), α = 1",
        "1 2 3\n4 5 6",
        "T,4,5\nC,1,2",
        "[[4, 1], [5, 2]]",
    ];
    read_damaged_copies(&files.map(fixture), random);
    read_damaged_copies(&texts, random);
    read_damaged_copies(&[pack(&entries(&[SHEET]))], random);
}

#[test]
fn damaged_code_and_markup_never_panic() {
    let random = &mut Random::seed_from_u64(3);
    let files =
        ["report.tex", "rt-app.json", "tasks.py", "tasks.yml", "two-tables.md", "priority-column.csv"];
    let texts = [
        r"\begin{tabular}{ll} \multirow{-2}{*}{T} & \multicolumn{2}{c}{C} \\[1pt] \SI{4}{\ms} & \frac12 \end{tabular}",
        "class Task:\n  t: int = 4\n  c: int\na = Task(c=1)\nts = [a]\nts.append(Task(5, 'é'))",
        "a: &a {T: [4], C: [1]}\nb:\n  <<: *a\n---\n- [1, 2]",
        "{tasks: {a: {instance: 2, phases: {p: {loop: 2, run: 1, sleep: 1, timer: {period: 4}}}}}}",
        "#v=1&tasks=4,1,4",
    ];
    read_damaged_copies(&files.map(input), random);
    read_damaged_copies(&texts, random);
}

/// An xls has no checksum, and keeps its shape only if it keeps its length.
#[test]
fn damage_inside_an_xls_never_panics() {
    let random = &mut Random::seed_from_u64(4);
    let whole = input("calculated.xls");
    for _ in 0..10 * ROUNDS {
        let mut bytes = whole.clone();
        for _ in 0..4 {
            bytes[random.random_range(0..whole.len())] = random.random();
        }
        read_to_the_end(&bytes, random);
    }
}

/// The entries are damaged before they are packed. Damage to the archive itself would fail its checksum,
/// and never reach the workbook reader.
#[test]
fn damage_inside_a_workbook_never_panics() {
    let random = &mut Random::seed_from_u64(2);
    for round in 0..ROUNDS {
        let mut entries = entries(&[SHEET]);
        let index = round % entries.len();
        entries[index].bytes = damaged(&entries[index].bytes, random);
        read_to_the_end(&pack(&entries), random);
    }
}

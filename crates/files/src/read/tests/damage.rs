//! No bytes make a reader panic, and every question can be answered.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::workbooks::{SHEET, pack, parts};
use super::*;

const ROUNDS: usize = 100;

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
        let (range, patch) = match random.random_range(0..8) {
            0 => (start..bytes.len(), vec![]),
            1 => (start..end, vec![]),
            2 => (start..start, bytes[start..end].repeat(3)),
            3 => (start..end, (start..end).map(|_| random.random()).collect()),
            _ => (start..start, SPLINTERS.choose(random).unwrap().as_bytes().to_vec()),
        };
        bytes.splice(range, patch);
    }
    bytes
}

fn read_to_the_end(bytes: &[u8], random: &mut Random) {
    let mut choices = Choices::default();
    for _ in 0..5 {
        let Ok(Reading::Open(question)) = read(bytes, "", &choices) else { return };
        match question.ask {
            Ask::OneOf(options) => choices = options.choose(random).unwrap().1.clone(),
            Ask::Columns(_) => {
                choices.columns =
                    Some(question.preview[0].iter().map(|_| *Column::ALL.choose(random).unwrap()).collect());
            }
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
    for sample in files.map(fixture).into_iter().chain(texts.map(Vec::from)).chain([pack(&parts(&[SHEET]))]) {
        (0..ROUNDS).for_each(|_| read_to_the_end(&damaged(&sample, random), random));
    }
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
    for sample in files.map(input).into_iter().chain(texts.map(Vec::from)) {
        (0..ROUNDS).for_each(|_| read_to_the_end(&damaged(&sample, random), random));
    }
}

/// An xls has no checksum, and keeps its shape only if it keeps its length.
#[test]
fn damage_inside_an_xls_never_panics() {
    let (random, whole) = (&mut Random::seed_from_u64(4), input("calculated.xls"));
    for _ in 0..10 * ROUNDS {
        let mut bytes = whole.clone();
        (0..4).for_each(|_| bytes[random.random_range(0..whole.len())] = random.random());
        read_to_the_end(&bytes, random);
    }
}

/// Damage to the archive fails its checksum, and never reaches the workbook reader.
#[test]
fn damage_inside_a_workbook_never_panics() {
    let random = &mut Random::seed_from_u64(2);
    for round in 0..ROUNDS {
        let mut parts = parts(&[SHEET]);
        let index = round % parts.len();
        parts[index].1 = damaged(&parts[index].1, random);
        read_to_the_end(&pack(&parts), random);
    }
}

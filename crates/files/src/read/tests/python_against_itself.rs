//! Generated programs, read by us and run by Python. We must give the same tasks, or none.

use std::io::Write;
use std::process::{Command, Stdio};

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::read::parse;

const PROGRAMS: usize = 1500;

/// Takes a JSON list of programs. For each it gives T, C and D of every task, or null if the program fails.
const DRIVER: &str = "
import contextlib, io, json, sys
def times(task):
    get = task.get if isinstance(task, dict) else lambda key: getattr(task, key, None)
    return [get('period'), get('wcet'), get('deadline') or get('period')]
def run(program):
    scope = {'__name__': '__main__'}
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(program, scope)
        return [times(task) for task in scope['tasks']]
    except Exception:
        return None
print(json.dumps([run(program) for program in json.load(sys.stdin)]))";

const IMPORTS: &str =
    "import random\nfrom collections import namedtuple\nfrom dataclasses import dataclass, field\nw = 2\n";

/// Ways to define `Task`. Each `#` becomes a small number.
const DEFINITIONS: [&str; 17] = [
    "@dataclass\nclass Task:\n  period: int\n  wcet: int\n  deadline: int = None",
    "@dataclass\nclass Task:\n  wcet: int\n  period: int\n  deadline: int = 1#",
    "@dataclass\nclass Task:\n  period: int\n  wcet: int\n  deadline: int = w",
    "@dataclass\nclass Task:\n  period: int\n  wcet: int\n  deadline: int = field(default=#)",
    "@dataclass\nclass Task:\n  period: int\n  wcet: int\n  def __post_init__(self):\n    self.wcet += 1",
    "@dataclass\nclass Task:\n  period: int\n  wcet: int\n  def __post_init__(self):\n    self.deadline = self.wcet",
    "@dataclass\nclass Task:\n  period: int\n  wcet: int\n  deadline = #",
    "@dataclass\nclass Task:\n  period: int\n  wcet: int\n  @property\n  def deadline(self):\n    return 5",
    "@dataclass\nclass Base:\n  wcet: int\n@dataclass\nclass Task(Base):\n  period: int",
    "class Task:\n  def __init__(self, period, wcet, deadline=None):\n    self.period = period\n    self.wcet = wcet\n    self.deadline = deadline or period",
    "class Task:\n  def __init__(self, period, wcet):\n    self.period = wcet\n    self.wcet = period\n  def slow(self):\n    self.wcet = 9",
    "class Task:\n  def __init__(self, period, wcet):\n    self.period, self.wcet = wcet, period",
    "class Task:\n  def __init__(self, period, wcet, deadline=None):\n    if deadline is None:\n      deadline = wcet\n    period *= 2\n    self.period = period\n    self.wcet = wcet\n    self.deadline = deadline",
    "Task = namedtuple('Task', 'period wcet deadline', defaults=[#])",
    "def Task(period, wcet):\n  return {'period': period, 'wcet': wcet, 'deadline': w}",
    "def Task(period, wcet):\n  if period > 14:\n    return dict(period=period, wcet=1)\n  return dict(period=period, wcet=wcet)",
    "def Task(*times):\n  return dict(period=times[0], wcet=times[1])",
];

/// Each `@` in a statement becomes one of these.
const CALLS: [&str; 7] = [
    "Task(1#, #)",
    "Task(1#, #)",
    "Task(2#, w)",
    "Task(period=1#, wcet=#)",
    "Task(2#, #, 1#)",
    "Task(1#, wcet=#)",
    "{'period': 1#, 'wcet': #}",
];

const LISTS: [&str; 6] = [
    "tasks = [@, @]",
    "tasks = [@] + [@]",
    "a = @\nb = @\ntasks = [a, b]",
    "tasks = []\ntasks.append(@)\ntasks.append(@)",
    "tasks = list((@, @))",
    "first = [@]\ntasks = []\ntasks.extend(first)\ntasks += [@]",
];

const NUMBER_CHANGES: [&str; 7] = [
    "",
    "",
    "w = #",
    "w *= #",
    "for w in range(1, #): pass",
    "if w > 1: w = #",
    "def g():\n  global w\n  w = #\ng()",
];

const AFTERWARDS: [&str; 30] = [
    "print(tasks)",
    "for t in tasks: print(t)",
    "n = len(tasks)",
    "other = list(tasks)\nother.pop()",
    "seen = []\nfor t in tasks: seen.append(t)",
    "w = #",
    "tasks.append(@)",
    "tasks += [@]",
    "tasks = tasks + [@]",
    "tasks = [@]",
    "tasks = tasks[1:]",
    "tasks.pop()",
    "tasks.reverse()",
    "tasks[0] = @",
    "del tasks[0]",
    "tasks[0].wcet = #",
    "tasks[-1].deadline = #",
    "tasks[1]['wcet'] = #",
    "tasks[0].slow()",
    "for t in tasks: t.slow()",
    "for t in tasks: t.period *= 2",
    "for t in tasks: setattr(t, 'wcet', #)",
    "same = tasks\nsame.append(@)",
    "same = tasks\nif w: same.pop()",
    "def add(to, task):\n  to.append(task)\nadd(tasks, @)",
    "def drop(items):\n  while len(items) > 1: items.pop()\ndrop(tasks)",
    "def never():\n  tasks.append(@)",
    "def twice():\n  tasks.append(@)\nfor _ in range(2): twice()",
    "if w == 2: tasks.append(@)",
    "random.Random(1).shuffle(tasks)",
];

fn program(random: &mut Random) -> String {
    let mut statements = Vec::new();
    for choices in [&DEFINITIONS[..], &NUMBER_CHANGES, &LISTS] {
        statements.extend(choices.choose(random).copied());
    }
    let count = random.random_range(0..3);
    statements.extend(AFTERWARDS.choose_multiple(random, count).copied());
    let mut text = format!("{IMPORTS}{}\n", statements.join("\n"));
    for (sign, fillings) in
        [("(@", &CALLS[..]), ("[@", &CALLS), (" @", &CALLS), ("#", &["2", "3", "4", "5", "7"])]
    {
        while text.contains(sign) {
            let filling = sign.replace(['@', '#'], fillings.choose(random).unwrap());
            text = text.replacen(sign, &filling, 1);
        }
    }
    text
}

fn run_by_python(programs: &[String]) -> Vec<Option<Vec<[f64; 3]>>> {
    let mut python = Command::new("python3")
        .args(["-c", DRIVER])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 is installed");
    python.stdin.take().unwrap().write_all(&serde_json::to_vec(programs).unwrap()).unwrap();
    serde_json::from_slice(&python.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
fn a_program_gives_the_tasks_that_python_gives_or_none() {
    let random = &mut Random::seed_from_u64(20);
    let programs: Vec<String> = (0..PROGRAMS).map(|_| program(random)).collect();
    let mut opened = 0;
    let mut stopped = 0;
    for (program, truth) in programs.iter().zip(run_by_python(&programs)) {
        let Some(truth) = truth else { continue };
        let Ok(import) = parse(program.as_bytes(), "") else {
            stopped += 1;
            continue;
        };
        let tasks = import.document.tasks.iter();
        let times: Vec<_> =
            tasks.map(|task| [task.period, task.wcet, task.deadline].map(|time| time.to_f64())).collect();
        assert_eq!(times, truth, "\n{program}");
        opened += 1;
    }
    assert!(opened > 100 && stopped > 100, "{opened} opened, and {stopped} did not");
}

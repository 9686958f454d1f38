use super::*;

const TASKS: &str = "tasks = [dict(name='pump', T=8, C=2), dict(name='valve', T=16, C=3)]\n";

#[test]
fn reads_the_values_that_python_writes_out() {
    reads(input("tasks.py"), PUMP_AND_VALVE, &["line 1 “# TASKS"]);
    for python in [
        "tasks = [Task(name='pump', period=8, wcet=2), model.Task(name=\"valve\", wcet=3, period=1_6)]",
        "tasks: list[dict] = [dict(name='pump', T=8, C=2),  # it's (1, 2)\n  dict(name='valve', T=16, C=3),]",
        "'''tasks = [(1, 2, 3)]'''\ntasks = {\n 'pump': {'T': 8, 'C': 2},\n 'valve': {'T': 16, 'C': 3}}",
        "@dataclass\nclass Task:\n  name: str\n  wcet: int\n  period: int = 8\n\nts = [Task('pump', 2), Task('valve', 3, 16)]",
        "class Job:\n  def __init__(self, name, c, t, d=None):\n    self.c = c\nts = []\n\
         ts.append(Job('pump', 2, 8))\nts += [Job('valve', 3, t=16)]",
        "Task(name='pump', T=8, C=2)\nTask(name='valve', T=16, C=3)",
        "tasks = (\n {'name': 'pump', 'T': 8, 'C': 2},\n {'name': 'valve', 'T': 16, 'C': 3},\n)",
        "pump = SporadicTask(2, 8)\nvalve = SporadicTask(3, 16)",
        "import numpy as np\nnames = ['pump', 'valve']\nT = np.array([8, 16])\nC = [2, 3]\nprint(T)",
        "df = pd.DataFrame([['pump', 8, 2], ['valve', 16, 3]], columns=['name', 'T', 'C'])",
        "import simso\nconf.add_task(name='pump', period=8, wcet=2)\nconf.add_task(name='valve', period=16, wcet=3)",
        "a = Task(name='pump', T=8, C=2)\nb = Task(name='valve', T=16, C=3)\ntasks = [a, b]",
    ] {
        reads(python, PUMP_AND_VALVE, &[]);
    }
    reads(
        "Task = namedtuple('Task', 'name C T')\nts = [Task('pump', 2, 8), Task('valve', 3, 16)]",
        PUMP_AND_VALVE,
        &[],
    );
    reads("# name, wcet, period\ntasks = [('pump', 2, 8), ('valve', 3, 16)]", PUMP_AND_VALVE, &["as line 1"]);
    reads("tasks = [(10, 3, 5), (8, 1, 8)]", "τ1 10 3 5; τ2 8 1 8", &["(T, C, D)"]);
    assert_eq!(guessed("tasks = [('pump', 2, 8), ('valve', 3, 16)]", "no header"), PUMP_AND_VALVE);
    assert_eq!(
        options("a = [dict(T=8, C=1)]\na = [dict(T=8, C=2)]", "several task sets"),
        ["τ1 8 1 8", "τ1 8 2 8"]
    );
}

#[test]
fn reads_code_as_it_is_pasted() {
    for python in [
        format!("    {TASKS}    print(tasks)"),
        format!("const {}", TASKS.replace('\n', ";")),
        format!("%matplotlib inline\n{TASKS}print \"done\""),
        format!("def main():\n    {TASKS}\nif __name__ == '__main__':\n    main()"),
        format!("def example():\n    {TASKS}    return tasks"),
    ] {
        reads(python, PUMP_AND_VALVE, &[]);
    }
}

#[test]
fn code_that_only_looks_at_the_tasks_is_no_reason_to_ask() {
    let analysis = "
def response(tasks, i):
    r = tasks[i]['C']
    for other in tasks[:i]:
        r += math.ceil(r / other['T']) * other['C']
    return r
results = []
for i, task in enumerate(sorted(tasks, key=lambda task: task['T'])):
    task['response'] = response(tasks, i)
    results.append(task)
print(sum(task['C'] / task['T'] for task in tasks))";
    assert_eq!(tasks(&opens(format!("{TASKS}{analysis}"))), PUMP_AND_VALVE);
}

#[test]
fn the_files_own_classes_are_followed() {
    reads(input("arguments.py"), "pump 5 2 5; valve 7 5 7", &[]);
    let class = "class Task:
    def __init__(self, name, a, b, deadline=None):
        self.period = b
        self.wcet = a
        self.deadline = deadline if deadline is not None else b
        self.done = False
";
    reads(
        format!("{class}ts = [Task('pump', 2, 8), Task('valve', 3, 16, 9)]"),
        "pump 8 2 8; valve 16 3 9",
        &[],
    );
    assert_eq!(options(input("inherited.py"), "Line 8, “class Task(Entity):”"), ["1 10 6 10; 2 12 9 12"]);
}

#[test]
fn whatever_may_change_a_task_is_quoted() {
    for line in [
        "for t in tasks: t['C'] *= 2",
        "tasks.pop()",
        "del tasks[0]",
        "tasks = tasks[:1]",
        "scale(tasks)",
        "more = [dict(T=t, C=1) for t in (4, 5)] + tasks",
        "more = [{**t, 'C': 2 * t['C']} for t in tasks]",
        "exec(code)",
        "alpha = 2 * 3",
        "not valid here",
    ] {
        assert_eq!(options(format!("{TASKS}{line}"), &format!("Line 2, “{line}”")), [PUMP_AND_VALVE]);
    }
    asks("T = [8, 16]\nC = [2, 3]\nD = [t / 2 for t in T]", "Line 3");
    asks("tasks = [Task(5, period=8, wcet=2)]", "Line 1");
}

#[test]
fn a_task_that_stands_only_in_a_call_is_quoted() {
    let program = |call: &str| format!("{TASKS}def check(some, more=None): print(some, more)\n{call}");
    for call in ["check(tasks + [{'T': 5, 'C': 3}])", "check([(5, 3, 5)])", "check(tasks, dict(T=5, C=3))"] {
        assert_eq!(options(program(call), "Line 3, “check("), [PUMP_AND_VALVE]);
    }
    for call in ["check(tasks)", "check(list(tasks), (0, 100))", "check([tasks[0]], {'width': 3})"] {
        reads(program(call), PUMP_AND_VALVE, &[]);
    }
}

#[test]
fn a_value_is_never_computed() {
    refuses(input("reassigned.py"), "Line 2, “w *= 3”");
    refuses(input("computed-deadline.py"), "Line 6, “self.deadline = period // 2”");
    refuses("tasks = [{'T': 2 * 4, 'C': 1}]", "“2 * 4” is not a number");
    refuses("tasks = [{'T': 8, 'C': ms(1)}]", "“ms(1)” is not a number");
    refuses("import os\ntasks = [dict(T=t, C=1) for t in range(9)]", "never run");
    refuses("tasks = []\nfor i in range(3):\n  tasks.append(dict(T=8, C=1))", "never run");
}

#[test]
fn no_program_overflows_the_stack_or_runs_for_ever() {
    for piece in ["1 + ", "-", "lambda a, b: ", "not ", "a if b else ", "f(", "a.", "a[0] ** "] {
        refuses(format!("{TASKS}x = {}1", piece.repeat(20_000)), "nested too deeply");
    }
    reads(format!("{TASKS}print({}1)", "1 + ".repeat(200)), PUMP_AND_VALVE, &[]);
    refuses(format!("{TASKS}def f():\n  f()\n  f()\nf()"), "larger than");
    refuses(format!("{TASKS}{}", "tasks += tasks\n".repeat(60)), "larger than");
    refuses(format!("{TASKS}tasks.append(tasks)"), "never run");
}

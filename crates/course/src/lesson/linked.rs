//! A challenge that a teacher has put into a link. It is a lesson's step with no text, no hint and no solution.

use cpedf_core::analysis::TestResult;
use cpedf_core::model::{Budget, Document, Error, Field, Policy, Scheduler, bail};
use cpedf_core::policy::assess;
use cpedf_scene::Panel;
use cpedf_scene::link::{Link, LinkedExercise, Page};

use super::facts::Fact;
use super::{Challenge, ChallengeStatus, LessonStep, cell_word};

/// A goal that a link can name in one word.
pub struct Goal {
    pub word: &'static str,
    fact: &'static str,
    /// It completes "until …".
    pub phrase: &'static str,
}

const PASSES: &str = "verdict = passes";

pub const GOALS: [Goal; 4] = [
    Goal { word: "passes", fact: PASSES, phrase: "the set passes its test" },
    Goal { word: "fails", fact: "verdict = fails", phrase: "the set fails its test" },
    Goal { word: "misses", fact: "schedule = misses", phrase: "a job in the schedule misses its deadline" },
    Goal { word: "meets", fact: "schedule = meets", phrase: "every job in the schedule meets its deadline" },
];

/// The fields that a challenge can set free cell by cell.
pub const CELL_FIELDS: [Field; 4] = [Field::Period, Field::Wcet, Field::Deadline, Field::Chunk];

impl LessonStep {
    /// The error names a word of the link that means nothing for its set.
    pub fn of_exercise(exercise: &LinkedExercise) -> Result<Self, Error> {
        let LinkedExercise { start, goal, free } = exercise;
        if let Some(word) = free.iter().find(|word| !can_be_free(word, &start.document)) {
            bail!(
                "“free” cannot hold “{word}”. It takes alpha, X, offsets, policy, priorities, and cells such as C1."
            );
        }
        let as_fact = |text: &String| {
            GOALS.iter().find(|goal| goal.word == text).map_or(text.clone(), |goal| goal.fact.into())
        };
        let challenge = Challenge {
            goal: goal.iter().map(as_fact).collect(),
            may_change: free.clone(),
            ..Challenge::default()
        };
        let page = Page { embed: panels_for(&challenge), ..Page::default() };
        let link = Link { setup: Some(start.clone()), page }.write();
        let valid = super::valid_draft(&link)?;
        for fact in &challenge.goal {
            Fact::read(fact)?.holds(&valid)?;
        }
        Ok(Self { link, challenge: Some(challenge), ..Self::default() })
    }

    /// Why this would be poor homework, where that is quick to tell.
    pub fn objection(&self) -> Option<&'static str> {
        let challenge = self.challenge.as_ref()?;
        let start = super::valid_draft(&self.link).ok()?;
        if challenge.status(&self.link, &start) == Ok(ChallengeStatus::Solved) {
            return Some(
                "The set meets this goal already. Close this, and change the set so that it does not.",
            );
        }
        let asks_for_x = challenge.goal == [PASSES]
            && challenge.may_change == ["X"]
            && start.document.scheduler() == Scheduler::default();
        if !asks_for_x {
            return None;
        }
        let solver = Scheduler::edf(Policy::Optimal);
        match assess(&start.set, solver, &mut Budget::frame()).ok()?.judgement.result() {
            TestResult::Fails => Some("No X passes at this α, so nobody can solve this exercise."),
            TestResult::Caution => Some(
                "Algorithm 2's X passes Theorem 1, but not the guarded test. So a job may miss in an answer that counts as solved.",
            ),
            TestResult::Passes | TestResult::Undecided => None,
        }
    }
}

fn can_be_free(word: &str, document: &Document) -> bool {
    let names_cell =
        |&field: &Field| (1..=document.tasks.len()).any(|number| word == cell_word(field, number));
    matches!(word, "alpha" | "X" | "offsets" | "policy" | "priorities") || CELL_FIELDS.iter().any(names_cell)
}

/// The answer and the test name releases that miss, which would give away a goal that is about the schedule.
fn panels_for(challenge: &Challenge) -> Vec<Panel> {
    let is_about_schedule =
        challenge.goal.iter().all(|fact| fact.starts_with("schedule") || fact.starts_with("first-miss"));
    if is_about_schedule { vec![Panel::Tasks, Panel::Alpha, Panel::Gantt] } else { Panel::ALL.into() }
}

impl Challenge {
    /// Such as "Change the X boxes, until the set passes its test."
    pub fn instruction(&self, start_link: &str) -> String {
        format!("Change {}, until {}.", self.freedom(start_link), self.goal_in_words())
    }

    fn goal_in_words(&self) -> String {
        let phrase = |fact: &String| match GOALS.iter().find(|goal| goal.fact == fact) {
            Some(goal) => goal.phrase.to_owned(),
            None => format!("“{fact}” holds"),
        };
        self.goal.iter().map(phrase).collect::<Vec<_>>().join(" and ")
    }
}

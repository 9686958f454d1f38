//! Runs every lesson in www/lessons.

use super::facts::Fact;
use super::*;

/// A digit after one of these is a name or a reference, and not a result.
const NAMING: [&str; 9] =
    ["τ", "Eq. (", "Example ", "Algorithm ", "Theorem ", "Step ", "X = ", "l = ", "b = "];

fn read<T: serde::de::DeserializeOwned>(name: &str) -> T {
    let path = format!("{}/www/lessons/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(&path).expect(&path)).expect(&path)
}

fn untrue(text: &str, link: &str) -> Vec<String> {
    let valid = valid(link).unwrap();
    let complaints = pieces(text).filter_map(|(is_fact, piece)| {
        if is_fact {
            let value = Fact::read(piece).and_then(|fact| fact.value(&valid)).unwrap();
            return (value != Fact::stated(piece)).then(|| format!("{{{piece}}} is really {value}"));
        }
        let numbers = piece.match_indices(|letter: char| letter.is_ascii_digit()).map(|(at, _)| &piece[..at]);
        let mut unchecked = numbers
            .map(|before| before.trim_end_matches(|letter: char| letter.is_ascii_digit()))
            .filter(|before| !NAMING.iter().any(|name| before.ends_with(name)));
        unchecked.next().map(|before| format!("the number after “{before}” is in no fact"))
    });
    complaints.collect()
}

#[test]
fn the_check_itself_can_fail() {
    assert_eq!(untrue("At l = 2 τ1 needs {lhs 2 = 9}, or 3.", "tasks=7,1,2").len(), 2);
    assert_eq!(prose("It needs {lhs 2 = 1}."), "It needs 1.");
}

#[test]
fn every_lesson_is_true_and_can_be_solved() {
    let (index, mut complaints) = (read::<Vec<Listing>>("index"), Vec::new());
    assert!(index.len() >= 8);
    for Listing { id, .. } in index {
        let steps: Vec<LessonStep> = read(&id);
        assert!(
            steps.iter().any(|step| step.predict.is_some())
                && steps.iter().any(|step| step.challenge.is_some())
        );
        for step in &steps {
            let mut texts: Vec<_> = step.text.iter().map(|text| (text, &step.link)).collect();
            if let Some(predict) = &step.predict {
                let right = (0..predict.choices.len()).filter(|&choice| predict.is_right(choice).unwrap());
                assert_eq!(right.count(), 1, "{id}: {:?}", predict.choices);
                texts.push((&predict.because, &predict.reveal));
            }
            if let Some(challenge) = &step.challenge {
                let progress = |link| challenge.progress(step, &valid(link).unwrap()).unwrap();
                assert_eq!(progress(&step.link), Progress::NotYet, "{id}");
                assert_eq!(progress(&challenge.solution), Progress::Solved, "{id}");
                assert_eq!(progress("tasks=9,1,9"), Progress::OutOfBounds, "{id}");
                let mut switched = valid(&challenge.solution).unwrap();
                std::rc::Rc::make_mut(&mut switched.document).policy = crate::Policy::Combined;
                assert_eq!(challenge.progress(step, &switched), Ok(Progress::OutOfBounds), "{id}");
                texts.extend([(&challenge.hint, &step.link), (&challenge.success, &challenge.solution)]);
            }
            let found = texts.into_iter().flat_map(|(text, link)| untrue(text, link));
            complaints.extend(found.map(|complaint| format!("{id}: {complaint}")));
        }
    }
    assert!(complaints.is_empty(), "{complaints:#?}");
}

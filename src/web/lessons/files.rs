//! The files in the site's lessons folder.

use std::rc::Rc;

use cpedf_core::model::Error;
use serde::de::DeserializeOwned;
use yew::prelude::*;

use crate::web::browser::dom::from_json;
use crate::web::browser::files::fetch_text;
use crate::web::workers::use_task;

/// The name of the file that lists the lessons.
pub const INDEX: &str = "index";

pub async fn fetch<T: DeserializeOwned>(name: &str) -> Result<Vec<T>, Error> {
    let path = format!("lessons/{name}.json");
    let content = fetch_text(&path).await.and_then(|json| from_json(&json));
    content.map_err(|error| Error::new(format!("{path} cannot be read: {error}")))
}

/// The state of a file that lists lessons or steps.
#[derive(Clone)]
pub enum LessonFile<T> {
    /// It has not arrived yet, or none was asked for.
    Awaited,
    Failed(Error),
    Read(Rc<Vec<T>>),
}

impl<T> LessonFile<T> {
    /// Empty unless the file has been read.
    pub fn entries(&self) -> Rc<Vec<T>> {
        match self {
            Self::Read(entries) => entries.clone(),
            Self::Awaited | Self::Failed(_) => Rc::default(),
        }
    }
}

#[hook]
pub fn use_lesson_file<T>(name: Option<String>) -> LessonFile<T>
where
    T: Clone + DeserializeOwned + 'static,
{
    let task = use_task();
    let latest = use_state(|| None);
    let set_latest = latest.setter();
    use_effect_with(name.clone(), move |name| {
        let Some(name) = name.clone() else { return };
        task.run(async move {
            let file = match fetch(&name).await {
                Ok(entries) => LessonFile::Read(Rc::new(entries)),
                Err(error) => LessonFile::Failed(error),
            };
            set_latest.set(Some((name, file)));
        });
    });
    // The latest file to arrive may be one that was asked for earlier.
    match &*latest {
        Some((latest_name, file)) if Some(latest_name) == name.as_ref() => file.clone(),
        _ => LessonFile::Awaited,
    }
}

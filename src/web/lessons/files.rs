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

/// The entries of a file that lists lessons or steps. `None` until it has arrived, or if none was asked for.
pub type LessonFile<T> = Option<Result<Rc<Vec<T>>, Error>>;

#[hook]
pub fn use_lesson_file<T>(name: Option<String>) -> LessonFile<T>
where
    T: DeserializeOwned + 'static,
{
    let task = use_task();
    let latest = use_state(|| None);
    let set_latest = latest.setter();
    use_effect_with(name.clone(), move |name| {
        let Some(name) = name.clone() else { return };
        task.run(async move {
            let entries = fetch(&name).await.map(Rc::new);
            set_latest.set(Some((name, entries)));
        });
    });
    // The latest file to arrive may be one that was asked for earlier.
    let (latest_name, entries) = latest.as_ref()?;
    (Some(latest_name) == name.as_ref()).then(|| entries.clone())
}

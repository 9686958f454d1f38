//! The files in the site's lessons folder.

use std::rc::Rc;

use cpedf_core::model::Error;
use serde::de::DeserializeOwned;
use yew::prelude::*;

use crate::web::browser::dom::from_json;
use crate::web::browser::files::fetch_text;
use crate::web::workers::use_task;

pub const INDEX: &str = "index";

pub async fn fetch<T: DeserializeOwned>(name: &str) -> Result<Vec<T>, Error> {
    let path = format!("lessons/{name}.json");
    let content = fetch_text(&path).await.and_then(|json| from_json(&json));
    content.map_err(|error| Error::new(format!("{path} cannot be read: {error}")))
}

/// `None` until the file of that name has arrived.
#[hook]
pub fn use_lesson_file<T>(name: Option<String>) -> Option<Result<Rc<Vec<T>>, Error>>
where
    T: DeserializeOwned + 'static,
{
    let (task, loaded) = (use_task(), use_state(|| None));
    let on_loaded = loaded.setter();
    use_effect_with(name.clone(), move |name| {
        let Some(name) = name.clone() else { return };
        task.run(async move {
            let content = fetch(&name).await.map(Rc::new);
            on_loaded.set(Some((name, content)));
        });
    });
    (*loaded).clone().filter(|loaded| Some(&loaded.0) == name.as_ref()).map(|loaded| loaded.1)
}

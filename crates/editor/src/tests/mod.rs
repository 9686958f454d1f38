mod editing;
mod jobs;
mod storage;

use cpedf_files::link::{Fragment, Setup};

use super::Editor;

fn editor(link: &str) -> Editor {
    Editor::new(Setup::in_link(link).unwrap().unwrap().into())
}

fn link(editor: &Editor) -> String {
    let setup = editor.current().unwrap().setup();
    let mut fragment = Fragment::default();
    fragment.put("v", &setup.version().to_string());
    setup.write(&mut fragment);
    fragment.into_text()
}

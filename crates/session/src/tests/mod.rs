mod editing;
mod jobs;
mod keeping;
mod sentences;

use cpedf_files::link::Link;

use super::Editor;

fn editor(link: &str) -> Editor {
    Editor::new(Link::read(link).unwrap().setup.unwrap().into())
}

fn link(editor: &Editor) -> String {
    Link { setup: Some(editor.current().unwrap().setup()), ..Link::default() }.write()
}

//! Gives the workers' code an id, by which the page knows its own workers.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

/// All that the workers are built from. An edit to the page, a chart, a style sheet or a lesson leaves them alone.
const SOURCES: [&str; 8] = [
    "src",
    "../core/src",
    "../course/src",
    "../editor/src",
    "../files/src",
    "../scene/src",
    "../sentences/src",
    "../../Cargo.lock",
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let is_for_browser = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32");
    if !is_for_browser {
        return Ok(());
    }
    let mut hasher = DefaultHasher::new();
    for source in SOURCES {
        let path = Path::new(source);
        // In a package made by `cargo package`, only the first is there.
        if path.exists() {
            println!("cargo::rerun-if-changed={source}");
            digest(path, &mut hasher)?;
        }
    }
    println!("cargo::rustc-env=CPEDF_BUILD={:016x}", hasher.finish());
    Ok(())
}

/// Hashes a file, or all that is in a folder, in an order that is the same on every machine.
fn digest(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let mut children = Vec::new();
    for entry in fs::read_dir(path)? {
        children.push(entry?.path());
    }
    children.sort();
    for child in &children {
        digest(child, hasher)?;
    }
    Ok(())
}

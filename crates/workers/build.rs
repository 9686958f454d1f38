//! Gives the workers' code an id, by which the page knows its own workers.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

/// All that the workers are built from. An edit to the page, a chart, a style sheet or a lesson leaves them alone.
const SOURCES: [&str; 5] = ["src", "../core/src", "../files/src", "../session/src", "../../Cargo.lock"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        let mut hasher = DefaultHasher::new();
        // In a package made by `cargo package`, only the first is there.
        for source in SOURCES.into_iter().filter(|source| Path::new(source).exists()) {
            println!("cargo::rerun-if-changed={source}");
            digest(Path::new(source), &mut hasher)?;
        }
        println!("cargo::rustc-env=CPEDF_BUILD={:016x}", hasher.finish());
    }
    Ok(())
}

fn digest(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| digest(entry, hasher))
}

//! Gives each build an id, by which the page knows its own workers and its own offline cache.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::{env, fs, io, path::Path};

const SOURCES: [&str; 4] = ["src", "www", "index.html", "Cargo.lock"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        let mut hasher = DefaultHasher::new();
        for source in SOURCES {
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

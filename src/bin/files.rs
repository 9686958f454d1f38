//! The worker that reads and writes task files, apart because its libraries are large.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cpedf::start_files();
}

//! The worker that reads files, apart because its libraries are large.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cpedf::start_reader();
}

//! The page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cpedf::start_app();
}

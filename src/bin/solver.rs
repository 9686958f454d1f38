//! The worker for searches and experiments.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cpedf::start_solver();
}

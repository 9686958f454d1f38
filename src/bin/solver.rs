//! The worker for searches and experiments.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cpedf::start_solver();
}

/// Faster than the default allocator, and the experiments allocate for every set.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

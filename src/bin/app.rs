//! The page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cpedf::start_app();
}

/// Smaller and faster than the default allocator.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

//! Starts the service worker that keeps a copy of the site.

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::dom;
use crate::web::BUILD;

/// The copy includes the workers, which must not compete with the first screen.
const DELAY_MS: u32 = 3_000;

pub fn install() {
    spawn_local(async {
        TimeoutFuture::new(DELAY_MS).await;
        let navigator = dom::window().navigator();
        // There is none over plain HTTP or in a sandboxed frame; the page then needs the network.
        if dom::property(&navigator, "serviceWorker").is_truthy() {
            let _ = JsFuture::from(navigator.service_worker().register(&format!("offline.js?build={BUILD}")))
                .await;
        }
    });
}

//! Starts the service worker that keeps a copy of the site.

use std::hash::{DefaultHasher, Hash, Hasher};

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::dom;

/// Making the copy downloads the workers too. It waits this long, so as not to slow down the first screen.
const DELAY_MS: u32 = 3_000;

pub fn install() {
    let address = format!("offline.js?build={}", site_id());
    spawn_local(async move {
        TimeoutFuture::new(DELAY_MS).await;
        let navigator = dom::window().navigator();
        // Plain HTTP and sandboxed frames have no service workers. The page then needs the network.
        if dom::property(&navigator, "serviceWorker").is_truthy() {
            let _ = JsFuture::from(navigator.service_worker().register(&address)).await;
        }
    });
}

/// An id that changes with the workers, the page's program or a style sheet. A new id replaces the copy.
/// Trunk puts a hash of each file's contents into the name that the page's head links to.
fn site_id() -> String {
    let mut hasher = DefaultHasher::new();
    if let Ok(links) = dom::document().query_selector_all("link[integrity], link[rel=stylesheet]") {
        for link in (0..links.length()).filter_map(|index| links.get(index)) {
            dom::property(&link, "href").as_string().hash(&mut hasher);
        }
    }
    format!("{}-{:x}", cpedf_workers::BUILD, hasher.finish())
}

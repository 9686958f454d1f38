//! Lets a busy worker see that it has been cancelled.
//!
//! After `terminate`, Chromium lets a worker's script run on for up to 2 seconds, which is as long as a whole
//! search. A busy worker gets no messages, and shared memory needs HTTP headers that a static host may not send.
//! But it can load a script. So the page keeps an empty one at a blob address, and revokes that to cancel.

use std::cell::Cell;

use web_sys::{Blob, BlobPropertyBag, Url, WorkerGlobalScope};

/// The page's side. Dropping it cancels what the worker is computing.
pub struct Cancellation {
    /// Empty if the browser refused to make one.
    pub address: String,
}

impl Cancellation {
    #[expect(clippy::new_without_default, reason = "it registers an address with the browser")]
    pub fn new() -> Self {
        let options = BlobPropertyBag::new();
        options.set_type("text/javascript");
        let script = Blob::new_with_str_sequence_and_options(&js_sys::Array::new(), &options);
        let address = script.and_then(|script| Url::create_object_url_with_blob(&script));
        Self { address: address.unwrap_or_default() }
    }
}

impl Drop for Cancellation {
    fn drop(&mut self) {
        let _ = Url::revoke_object_url(&self.address);
    }
}

/// The worker's side: a function that tells whether the page has revoked `address`.
pub fn watch(address: &str, scope: &WorkerGlobalScope) -> impl Fn() -> bool {
    let has_loaded = Cell::new(false);
    move || {
        let loads = scope.import_scripts_1(address).is_ok();
        // A host's security policy may forbid such scripts. So a failure counts only after a success.
        let loaded_last_time = has_loaded.replace(loads);
        loaded_last_time && !loads
    }
}

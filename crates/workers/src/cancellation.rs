//! Lets a busy worker see that it has been cancelled.
//!
//! After `terminate`, Chromium lets a worker's script run on for up to 2 seconds, which is as long as a whole
//! search. A busy worker gets no messages, and shared memory needs HTTP headers that a static host may not send.
//! But it can load a script. So the page keeps an empty one at a blob address, and revokes that to cancel.

use std::cell::Cell;

use web_sys::{Blob, BlobPropertyBag, Url, WorkerGlobalScope};

/// The page's side. Dropping it cancels the worker's present question.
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

/// The worker's side, which tries to load the script at the cancellation's address.
pub struct CancellationWatch {
    address: String,
    has_loaded: Cell<bool>,
}

impl CancellationWatch {
    pub fn new(address: String) -> Self {
        Self { address, has_loaded: Cell::new(false) }
    }

    /// A host's security policy may forbid such scripts. So a failure counts only after a success.
    pub fn is_revoked(&self, scope: &WorkerGlobalScope) -> bool {
        let loads = scope.import_scripts_1(&self.address).is_ok();
        let loaded_last_time = self.has_loaded.replace(loads);
        loaded_last_time && !loads
    }
}

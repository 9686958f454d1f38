//! What goes into and out of the page: downloads, chosen files, fetched text and the clipboard.

use cpedf_core::model::limits::MAX_FILE_BYTES;
use cpedf_core::model::{Error, bail};
use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, RequestCache, RequestInit, Response, Url};

use super::dom::{self, thrown};

/// The browser does not say when a download has ended, so its address is kept for this long.
const DOWNLOAD_MS: u32 = 60_000;

pub fn download_text(name: &str, text: &str) -> Result<(), Error> {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob =
        Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).map_err(thrown)?;
    let url = Url::create_object_url_with_blob(&blob).map_err(thrown)?;
    download(name, &url)?;
    let free_blob = move || {
        let _ = Url::revoke_object_url(&url);
    };
    Timeout::new(DOWNLOAD_MS, free_blob).forget();
    Ok(())
}

pub fn download(name: &str, url: &str) -> Result<(), Error> {
    let anchor: HtmlAnchorElement =
        dom::create("a").ok_or(Error::new("The browser refused the download."))?;
    anchor.set_href(url);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}

/// A file's contents, up to one byte past the limit. That is enough for the reader to say that it is too large.
pub async fn bytes(file: &File) -> Result<Uint8Array, Error> {
    let start = file.slice_with_i32_and_i32(0, MAX_FILE_BYTES as i32 + 1).map_err(thrown)?;
    let buffer = JsFuture::from(start.array_buffer()).await.map_err(thrown)?;
    Ok(Uint8Array::new(&buffer))
}

/// Always asks the server: a lesson can change with no new build, and the browser would keep the old one.
pub async fn fetch_text(path: &str) -> Result<String, Error> {
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    let request = dom::window().fetch_with_str_and_init(path, &options);
    let response: Response = JsFuture::from(request).await.map_err(thrown)?.unchecked_into();
    if !response.ok() {
        bail!("the server answered {}", response.status());
    }
    let body = response.text().map_err(thrown)?;
    let text = JsFuture::from(body).await.map_err(thrown)?;
    Ok(text.as_string().unwrap_or_default())
}

/// Returns whether the text is now on the clipboard.
pub async fn copy(text: &str) -> bool {
    let navigator = dom::window().navigator();
    // A page that is served over plain HTTP has no clipboard.
    if !dom::property(&navigator, "clipboard").is_truthy() {
        return false;
    }
    JsFuture::from(navigator.clipboard().write_text(text)).await.is_ok()
}

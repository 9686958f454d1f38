//! Bytes into and out of the page.

use cpedf_core::model::Error;
use cpedf_core::model::limits::MAX_FILE_BYTES;
use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, RequestCache, RequestInit, Response, Url};

use super::dom::{self, thrown};

pub fn download_text(name: &str, text: &str) -> Result<(), Error> {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob =
        Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).map_err(thrown)?;
    let url = Url::create_object_url_with_blob(&blob).map_err(thrown)?;
    download(name, &url)?;
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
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

/// Stops one byte past the limit, which is enough for the reader to refuse it by name.
pub async fn bytes(file: &File) -> Result<Uint8Array, Error> {
    let start = file.slice_with_i32_and_i32(0, MAX_FILE_BYTES as i32 + 1).map_err(thrown)?;
    Ok(Uint8Array::new(&JsFuture::from(start.array_buffer()).await.map_err(thrown)?))
}

/// Always asks the server: a lesson can change with no new build, and the browser would keep the old one.
pub async fn fetch_text(path: &str) -> Result<String, Error> {
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    let request = dom::window().fetch_with_str_and_init(path, &options);
    let response: Response = JsFuture::from(request).await.map_err(thrown)?.unchecked_into();
    if !response.ok() {
        return Err(Error::new(format!("the server answered {}", response.status())));
    }
    Ok(JsFuture::from(response.text().map_err(thrown)?)
        .await
        .map_err(thrown)?
        .as_string()
        .unwrap_or_default())
}

pub async fn copy(text: &str) -> bool {
    let navigator = dom::window().navigator();
    dom::property(&navigator, "clipboard").is_truthy()
        && JsFuture::from(navigator.clipboard().write_text(text)).await.is_ok()
}

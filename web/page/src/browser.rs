//! Small services of the browser.

use std::time::Duration;

use futures::channel::oneshot;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, File, FileList, HtmlAnchorElement, MediaQueryList, Response, Url,
    UrlSearchParams,
};

#[wasm_bindgen(module = "/js/browser.js")]
extern "C" {
    /// What WebGPU would run on: `hardware`, `software` or `none`.
    #[wasm_bindgen(js_name = adapterKind)]
    pub async fn adapter_kind() -> JsValue;

    /// Has the service worker keep a copy of the site's essential files, and of this one.
    #[wasm_bindgen(js_name = keepOffline)]
    pub fn keep_offline(address: &str);

    /// Scrolls as far as needed to show an element, once the page has been updated.
    pub fn reveal(selector: &str);

    #[wasm_bindgen(catch, js_name = copyText)]
    pub async fn copy_text(text: &str) -> Result<(), JsValue>;
}

#[wasm_bindgen(module = "/js/clicks.js")]
extern "C" {
    /// From now on, the second click of a double click only counts on what the first one hit.
    #[wasm_bindgen(js_name = ignoreStraySecondClicks)]
    pub fn ignore_stray_second_clicks();
}

/// The value of `?name=` in the page's address.
pub fn query(name: &str) -> Option<String> {
    UrlSearchParams::new_with_str(&location().search().ok()?).ok()?.get(name)
}

/// The address of a file of this release.
pub fn release_file(name: &str) -> String {
    format!("{}/{name}", root_attribute("data-release"))
}

/// Whether this is the quick build that `cargo xtask serve` starts with. It has no WebGPU worker.
pub fn is_preview() -> bool {
    root_attribute("data-preview") == "true"
}

fn root_attribute(name: &str) -> String {
    document().document_element().and_then(|root| root.get_attribute(name)).unwrap_or_default()
}

pub fn media(query: &str) -> Option<MediaQueryList> {
    window().match_media(query).ok().flatten()
}

/// Whether the style sheets leave the element that `selector` finds on the screen.
pub fn is_shown(selector: &str) -> bool {
    let element = document().query_selector(selector).ok().flatten();
    element.is_some_and(|element| element.client_width() > 0)
}

pub fn prefers_stillness() -> bool {
    media("(prefers-reduced-motion: reduce)").is_some_and(|list| list.matches())
}

pub async fn sleep(duration: Duration) {
    let (wake, woken) = oneshot::channel();
    set_timeout(move || _ = wake.send(()), duration);
    _ = woken.await;
}

/// Hands `bytes` to the user as a file.
pub fn download_bytes(file_name: &str, media_type: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    download(file_name, &Blob::new_with_u8_array_sequence_and_options(&parts, &options)?)
}

/// Hands `contents` to the user as a file.
pub fn download(file_name: &str, contents: &Blob) -> Result<(), JsValue> {
    let address = Url::create_object_url_with_blob(contents)?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&address);
    link.set_download(file_name);
    link.click();
    set_timeout(move || _ = Url::revoke_object_url(&address), Duration::from_secs(60));
    Ok(())
}

/// A JavaScript function that lives as long as the page.
pub fn callback(action: impl Fn() + 'static) -> js_sys::Function {
    Closure::<dyn Fn()>::new(action).into_js_value().unchecked_into()
}

pub fn files_in(list: Option<FileList>) -> Vec<File> {
    let Some(list) = list else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

pub async fn fetch(address: &str) -> Result<Vec<u8>, JsValue> {
    let response: Response =
        JsFuture::from(window().fetch_with_str(address)).await?.unchecked_into();
    if response.ok() { bytes_of(response.array_buffer()?).await } else { Err(response.into()) }
}

pub async fn bytes_of(buffer: js_sys::Promise) -> Result<Vec<u8>, JsValue> {
    Ok(js_sys::Uint8Array::new(&JsFuture::from(buffer).await?).to_vec())
}

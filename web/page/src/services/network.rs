//! One request, and what to say if it fails.

use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::host;

#[wasm_bindgen(module = "/js/network.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    async fn request(address: &str, seconds: u32) -> Result<JsValue, JsValue>;
}

pub enum Silence {
    Late,
    /// Browsers do not tell a page why.
    Unreached,
}

/// The status and the body of the reply, within so many `seconds`.
pub async fn get(address: &str, seconds: u32) -> Result<(u16, Blob), Silence> {
    let reply = request(address, seconds).await;
    let reply = reply
        .map_err(|error| if error.is_string() { Silence::Late } else { Silence::Unreached })?;
    let reply: Array = reply.unchecked_into();
    Ok((reply.get(0).as_f64().unwrap_or_default() as u16, reply.get(1).unchecked_into()))
}

/// A public server is known to be set up for browsers, and any other may not be.
pub fn unreached(address: &str, is_public: bool) -> String {
    let fault = format!("{} could not be reached.", host(address));
    let is_mixed =
        address.starts_with("http:") && location().protocol().is_ok_and(|it| it == "https:");
    let cors = "The server must allow this site by a CORS header, Access-Control-Allow-Origin.";
    match (is_public, is_mixed) {
        (true, _) => format!("{fault} Check the connection."),
        (_, true) => format!(
            "{fault} This page came by https, so a browser may block an http:// server as mixed content. {cors}"
        ),
        _ => format!(
            "{fault} Check the connection and its address. {cors} From an https page, an http:// server is blocked as mixed content."
        ),
    }
}

pub fn failed(address: &str, status: u16) -> String {
    match status {
        429 => format!("{} has had too many requests. Wait a minute.", host(address)),
        _ => format!("{} answered with error {status}.", host(address)),
    }
}

pub fn unreadable(address: &str) -> String {
    format!("The reply of {} could not be read. Is its address right?", host(address))
}

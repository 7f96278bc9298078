//! A worker's end of its connection to the page.

use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::messages::{Reply, Request, decode, encode};

/// Calls `on_request` with each request from now on.
pub fn listen(on_request: impl Fn(Request) + 'static) {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        on_request(decode(&event.data().unchecked_into()));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

/// Makes a panic tell the page, which would otherwise wait for ever.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        report_crash(panic.payload_as_str().unwrap_or("an internal error"));
    }));
}

/// Tells the page that this worker is of no more use.
pub fn report_crash(reason: &str) {
    post(&reason.into());
}

/// Posts `reply` to the page.
pub fn send(reply: &Reply) {
    post(&encode(reply));
}

fn post(message: &JsValue) {
    scope().post_message(message).expect("bytes and strings can be posted");
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

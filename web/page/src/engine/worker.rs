//! The page's end of one Web Worker.

use futures::StreamExt;
use futures::channel::mpsc::{UnboundedReceiver, unbounded};
use magic_tsp_worker::{Progress, Reply, Request, decode, encode};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, WorkerOptions, WorkerType};

use crate::browser;

/// Why a worker is of no more use.
pub struct Crash(pub String);

/// A running worker. Dropping it terminates it, which is how every job is cancelled.
pub struct Worker {
    pub program: &'static str,
    handle: web_sys::Worker,
    inbox: UnboundedReceiver<JsValue>,
    is_ready: bool,
    _listener: Closure<dyn Fn(Event)>,
}

impl Worker {
    /// Starts to load the worker that runs this `program`.
    pub fn running(program: &'static str) -> Result<Self, Crash> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        options.set_name(program);
        let handle =
            web_sys::Worker::new_with_options(&browser::release_file("worker.js"), &options)
                .map_err(|_| Crash("this browser would not start a worker".into()))?;
        let (sender, inbox) = unbounded();
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            let message = event.dyn_ref().map(MessageEvent::data);
            _ = sender.unbounded_send(message.unwrap_or_else(|| "it could not be loaded".into()));
        });
        handle.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        handle.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Ok(Self { program, handle, inbox, is_ready: false, _listener: listener })
    }

    /// Waits until the worker has loaded.
    pub async fn ready(&mut self) -> Result<(), Crash> {
        while !self.is_ready {
            self.is_ready = matches!(self.receive().await?, Reply::Ready);
        }
        Ok(())
    }

    /// Sends `request` and waits for the last reply to it.
    pub async fn ask(
        &mut self,
        request: &Request,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Result<Reply, Crash> {
        self.send(request).await?;
        loop {
            match self.receive().await? {
                Reply::Progress(progress) => on_progress(progress),
                last => return Ok(last),
            }
        }
    }

    pub async fn send(&mut self, request: &Request) -> Result<(), Crash> {
        self.ready().await?;
        let sent = self.handle.post_message(&encode(request));
        sent.map_err(|_| Crash("the cities could not be sent to it".into()))
    }

    pub async fn receive(&mut self) -> Result<Reply, Crash> {
        let message = self.inbox.next().await.expect("the listener holds the channel open");
        match message.as_string() {
            Some(reason) => Err(Crash(reason)),
            None => Ok(decode(message.unchecked_ref())),
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.handle.set_onmessage(None);
        self.handle.set_onerror(None);
        self.handle.terminate();
    }
}

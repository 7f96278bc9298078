//! A worker's life: wait for a request, do it, reply.

use std::error::Error;

use magic_tsp_solver::{Backend, Solver};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::observers::{Recorder, Reporter};
use crate::{Reply, Request, Task, decode, encode};

/// Answers the page's requests on `device` from now on.
pub fn serve<B: Backend>(device: B::Device, device_name: &'static str) {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let request = decode(&event.data().unchecked_into());
        let solver = Solver::<B>::new(device.clone(), device_name);
        spawn_local(async move {
            let reply = answer(solver, request).await;
            send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
        });
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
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

async fn answer<B: Backend>(
    mut solver: Solver<B>,
    Request { weights, task }: Request,
) -> Result<Reply, Box<dyn Error>> {
    for file in weights {
        solver.load_weights(&file)?;
    }
    Ok(match task {
        Task::Solve(instance, options) => {
            let reporter = Reporter::new(instance.cities());
            let solution = solver.solve(&instance, &options, &reporter).await?;
            reporter.finish();
            Reply::Solved(solution)
        }
        Task::Trace(instance, options) => {
            let recorder = Recorder::new();
            solver.solve(&instance, &options, &recorder).await?;
            Reply::Traced(recorder.into_tours())
        }
        Task::Replay(instance, network, seed) => {
            Reply::Replayed(solver.replay(&instance, network, seed).await?)
        }
        Task::Identify(file) => Reply::Identified(solver.load_weights(&file)?),
    })
}

pub(crate) fn send(reply: &Reply) {
    post(&encode(reply));
}

fn post(message: &JsValue) {
    scope().post_message(message).expect("bytes and strings can be posted");
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
